import { PhpFile, php } from 'php-morph';
import { describe, expect, it } from 'vitest';
import { code, edits, refuses } from '../support/edits.js';

/** An edit of the array that a file returns. */
const array = (name, edit, before, after, options) =>
  edits(
    name,
    (file) => edit(file.returnArray()),
    [before, after].map((text) => `<?php\nreturn ${text};\n`),
    options,
  );

describe('adding', () => {
  array('stays on one line', (a) => a.add(3).insert(0, { position: 'first' }), '[ 1,2 ]', '[ 0,1,2,3 ]');
  array('fills an empty array', (a) => a.set('a', { b: [1] }), '[]', "['a' => ['b' => [1]]]");
  array('replaces a placeholder', (a) => a.add('a'), '[\n    //\n]', "[\n    'a',\n]");
  array(
    'goes below a comment that is no placeholder',
    (a) => a.add('a'),
    '[\n    // none yet\n]',
    "[\n    // none yet\n    'a',\n]",
  );
  array(
    'keeps blank lines between items',
    (a) => a.set('c', 3),
    "[\n\n    'a' => 1,\n\n    'b' => 2,\n\n]",
    "[\n\n    'a' => 1,\n\n    'b' => 2,\n\n    'c' => 3,\n\n]",
  );
  array(
    'lines up an arrow, and moves no other',
    (a) => a.set('c', 3).set('longest', 4),
    "[\n    'a'   => 1,\n    'bbb' => 2,\n]",
    "[\n    'a'   => 1,\n    'bbb' => 2,\n    'c'   => 3,\n    'longest' => 4,\n]",
  );
  array(
    'goes before a key, above its comment',
    (a) => a.set('x', 0, { position: { before: 'b' } }),
    "[\n    'a' => 1,\n    // b\n    'b' => 2,\n]",
    "[\n    'a' => 1,\n    'x' => 0,\n    // b\n    'b' => 2,\n]",
  );
  array('follows leading commas', (a) => a.add(3), '[ 1\n    , 2\n    ]', '[ 1\n    , 2\n    , 3\n    ]');
  array(
    'wraps when the line grows too long',
    (a) => a.add('a third long value'),
    "['a first long value', 'a second']",
    "[\n    'a first long value',\n    'a second',\n    'a third long value',\n]",
    { style: { lineWidth: 50 } },
  );
  array('continues a list without a key', (a) => a.set(1, 'b').set(5, 'f'), "['a']", "['a', 'b', 5 => 'f']");
  array(
    "follows PHP's rules for keys",
    (a) => a.set('1', 'x').set(null, 'y').set(true, 'x'),
    "[1.5 => 'a', '' => 'b']",
    "[1.5 => 'x', '' => 'y']",
  );
  array('sets the last of two equal keys', (a) => a.set('a', 3), "['a' => 1, 'a' => 2]", "['a' => 1, 'a' => 3]");
  array(
    'takes constants as keys, and leaves spreads alone',
    (a) => a.set(php.constant('A::B'), php`f(${'x'})`).add(1),
    '[...$more, a::B => 0]',
    "[...$more, a::B => f('x'), 1]",
  );
  array(
    'merges deeply',
    (a) => a.merge({ a: [2, 1], b: { c: 1 }, d: 0 }),
    "['a' => [1], 'd' => 9]",
    "['a' => [1, 2], 'd' => 0, 'b' => ['c' => 1]]",
  );
});

describe('removing', () => {
  array(
    'keeps a list without a trailing comma without one',
    (a) => a.removeValue('b'),
    "[\n    'a', // one\n    'b' // two\n]",
    "[\n    'a' // one\n]",
  );
  array('removes from one line', (a) => a.removeValue(1).removeValue(3), '[1, 2, 3, 4, 3]', '[2, 4]');
  array(
    'removes from a line with several items',
    (a) => a.removeValue(2).removeValue(3),
    '[\n    1, 2,\n    3, 4,\n]',
    '[\n    1,\n    4,\n]',
  );
  array(
    'closes an emptied array',
    (a) => a.at('a').clear(),
    "['a' => array(\n    1, // one\n    2,\n)]",
    "['a' => array()]",
  );
  array(
    'does nothing for a path that is not there',
    (a) => a.remove(['x', 'y']).at('z').clear().removeValue(1),
    '[1]',
    '[1]',
  );
});

describe('finding the array', () => {
  edits("makes a property's on the first write", (file) => file.getProperty('a').array().at('k').add(1), [
    '<?php class A { public $a; }',
    "<?php class A { public $a = ['k' => [1]]; }",
  ]);
  edits(
    'looks through array_merge and a variable',
    (file) => file.getFunctions().forEach((found) => found.returnArray().add(2)),
    [
      '<?php function a() { return array_merge(b(), [1]); } function b() { $x = [1]; return $x; }',
      '<?php function a() { return array_merge(b(), [1, 2]); } function b() { $x = [1, 2]; return $x; }',
    ],
  );
  edits('adds a return to a file that has none', (file) => file.returnArray().set('a', 1), [
    '<?php\n',
    "<?php\n\nreturn [\n    'a' => 1,\n];\n",
  ]);
  edits('edits the array of any node', (file) => file.astQuery().funcCall().array().add('b'), [
    "<?php use_all(['a']);",
    "<?php use_all(['a', 'b']);",
  ]);
  refuses(
    'refuses a function that returns something else',
    '<?php function f() { return g(); }',
    (file) => file.getFunction('f').returnArray(),
    'NotFoundError',
    'does not return an array literal',
  );
  refuses(
    'undoes the values before a bad one',
    '<?php return [];',
    (file) => file.returnArray().add(1, new Date()),
    'InvalidCodeError',
    'Cannot write a Date object',
  );
  refuses(
    "refuses a call deep in a property's default",
    '<?php class A { public $a = [[1]]; }',
    (file) => file.getProperty('a').array().at(0).add(php.code('f()')),
    'InvalidCodeError',
    'Only a constant expression',
  );
});

it('reads values', () => {
  const array = PhpFile.fromString(
    code`
    <?php
    use X\Post;
    return ['big' => 9007199254740993, 'calc' => 2 ** 3 . 'x', 7 => 'a', 'b', Post::class => PHP_EOL, 'call' => f( 1 ), '__proto__' => [2 => 1, 1 => 2]];
  `,
  ).returnArray();
  expect(array.keys().map(String)).toEqual(['big', 'calc', '7', '8', '\\X\\Post::class', 'call', '__proto__']);
  expect([array.get('big'), array.get('calc'), array.get(8), array.get('none')]).toEqual([
    9007199254740993n,
    '8x',
    'b',
    undefined,
  ]);
  expect([array.get('X\\Post'), array.get('call')]).toEqual([php.constant('PHP_EOL'), php.code('f( 1 )')]);
  expect([...array.get('__proto__')]).toEqual([
    [2, 1],
    [1, 2],
  ]);
});
