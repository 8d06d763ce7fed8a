import { expect, it } from 'vitest';
import { casesOf } from '../../support/rule-cases.js';
import { applyRule } from '../../support/rules.js';

const { changes, leaves } = casesOf('array-first-last', (code) => `function f($a, $b) { ${code} }`);

changes('the item of the first key', 'echo $a[array_key_first($a)] ?? 1;', 'echo array_first($a) ?? 1;');
changes(
  'a part of the last item',
  'echo isset($a->b[\\array_key_last($a->b)][1]);',
  'echo isset(\\array_last($a->b)[1]);',
);
changes('the first of the values', 'echo array_values(g())[0];', 'echo array_first(g());');
changes('the last of the values', 'echo array_values($a)[count($a) - 1];', 'echo array_last($a);');

leaves("another array's key", 'echo $a[array_key_first($b)];');
leaves('an array that is made twice', 'echo g()[array_key_first(g())];');
leaves('writes', '$a[array_key_last($a)][] = 1; unset($a[array_key_last($a)]); $a[array_key_last($a)]->b = 1;');
leaves('references', '$b = &$a[array_key_last($a)]; sort($a[array_key_last($a)]);');
leaves('places that take no call', 'echo isset($a[array_key_last($a)]), "{$a[array_key_last($a)]}";');
leaves(
  'an argument of an unknown function',
  'g($a[array_key_last($a)]);',
  'the item goes to a function that is not known, and may take it by reference',
);

leaves('a key with a comment', 'echo $a[array_key_last(/* b */ $a)];', 'a comment would lose its place');

it('leaves the item that a hook gives by reference', () => {
  const code = 'class A { public $all = []; public $last { &get => $this->all[array_key_last($this->all)]; } }';
  expect(applyRule('array-first-last', code)).toEqual({ code, notes: [] });
});
