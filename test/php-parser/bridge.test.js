import Engine from 'php-parser';
import { ConfigError, FileParseError, InvalidCodeError, LimitError, NotFoundError, PhpFile } from 'php-morph';
import { adoptTree, hasMatch, phpParserTree, toQuery } from 'php-morph/php-parser';
import { describe, expect, it } from 'vitest';
import { find } from './finding.js';

const open = (code, options) => PhpFile.fromString(`<?php ${code}`, options);
const ownTree = (code) => new Engine({ ast: { withPositions: true } }).parseCode(`<?php ${code}`, 'a.php');

function thrownBy(step) {
  try {
    step();
  } catch (error) {
    return error;
  }
}

describe('phpParserTree', () => {
  it("gives php-parser's own tree of the present text", () => {
    const file = open('f(1);').rewrite('f($A)', 'g($A)');
    expect(phpParserTree(file)).toEqual(ownTree('g(1);'));
  });

  it('passes options on, leaves them as they are, and keeps positions on', () => {
    const options = { parser: { extractDoc: true, version: '7.4' }, ast: { withSource: true, withPositions: false } };
    const given = structuredClone(options);
    const file = open('/** a */ function f() { /* b */ }');
    const [declaration] = phpParserTree(file, options).children;
    expect(declaration.leadingComments[0].value).toBe('/** a */');
    expect(toQuery(file, declaration).texts()).toEqual(['function f() { /* b */ }']);
    expect(options).toEqual(given);
  });

  it("tries the file's version if php-parser's default fails, but not against a given one", () => {
    const file = open('$a |> f(...);');
    expect(toQuery(file, find(phpParserTree(file), 'bin')).texts()).toEqual(['$a |> f(...)']);
    expect(() => phpParserTree(file, { parser: { version: '8.3' } })).toThrow(FileParseError);
  });

  it('opens lazy bodies', () => {
    const file = open('function a() { b(); }', { lazy: true });
    expect(toQuery(file, find(phpParserTree(file), 'call')).texts()).toEqual(['b()']);
  });

  it('names the place that php-parser cannot read', () => {
    const error = thrownBy(() => phpParserTree(open('f();\nfunction readonly() {}')));
    expect(error).toBeInstanceOf(FileParseError);
    expect(error).toMatchObject({ line: 2, column: 10, cause: expect.any(SyntaxError) });
    expect(error.reason).toMatch(/^php-parser cannot read this file: Parse Error/);
  });

  it('maps the sound parts of a broken file', () => {
    const file = open('a(); function b() { c(1 2); } d();', { tolerant: true });
    const nodes = find(phpParserTree(file, { parser: { suppressErrors: true } }), 'call', 'function');
    expect(
      toQuery(
        file,
        nodes.filter((node) => hasMatch(file, node)),
      ).texts(),
    ).toEqual(['a()', 'd()']);
  });

  it('reports a chain that is too long for php-parser', () => {
    expect(() => phpParserTree(open(`1${' . 1'.repeat(50_000)};`))).toThrow(LimitError);
  });

  it.each([[{ version: '8.1' }], [null], ['8.1'], [{ parser: { version: 'x' } }]])(
    'refuses the options %j',
    (options) => {
      expect(() => phpParserTree(open(''), options)).toThrow(ConfigError);
    },
  );
});

describe('toQuery', () => {
  it('takes nodes of any kinds, and gives each once in source order', () => {
    const file = open('class A { const B = [1]; function c() { d(); } }');
    const nodes = find(phpParserTree(file), 'array', 'method', 'call');
    expect(toQuery(file, [...nodes.toReversed(), ...nodes]).texts()).toEqual(['[1]', 'function c() { d(); }', 'd()']);
    expect(toQuery(file, new Set(nodes)).count()).toBe(3);
    expect(toQuery(file, []).remove().end()).toBe(file);
  });

  it('goes on with steps, handles and edits', () => {
    const file = open('class A { public $b = [1]; function c() { d(2, $e, 3); } }');
    const tree = phpParserTree(file);
    toQuery(file, find(tree, 'array')).array().add(4);
    toQuery(file, find(tree, 'method')).handles()[0].rename('f');
    toQuery(file, find(tree, 'variable')).remove();
    expect(toQuery(file, find(tree, 'call')).args.evaluate()).toEqual([2, 3]);
    expect(toQuery(file, tree).funcCall().count()).toBe(1);
    expect(file.toString()).toBe('<?php class A { public $b = [1, 4]; function f() { d(2, 3); } }');
  });

  it('edits nodes inside each other at once, and drops what is removed', () => {
    const file = open('f(f(1)); g();');
    const [outer, inner, last] = find(phpParserTree(file), 'call');
    const removed = toQuery(file, last);
    toQuery(file, [outer, inner]).replace((_, { text }) => `h(${text})`);
    file.match('g()').remove();
    expect([file.toString(), removed.count()]).toEqual(['<?php h(f(h(f(1))));', 0]);
  });

  it('maps a node that was changed to the code that it was parsed from', () => {
    const file = open('f(1); g(2);');
    const [first, second] = find(phpParserTree(file), 'call');
    Object.assign(first, { what: second.what, loc: second.loc, arguments: [] });
    expect(toQuery(file, first).texts()).toEqual(['f(1)']);
    expect(file.hasChanges()).toBe(false);
  });

  it.each([
    ['propertylookup', "1:7: php-parser's propertylookup has no sure match: the lookup of a method is no node"],
    ['bin', "2:8: php-parser's bin has no sure match: php-parser groups the operators here otherwise than PHP does."],
    ['block', "2:22: php-parser's block has no sure match: a body is no node in php-morph."],
    ['commentline', "2:25: php-parser's commentline has no sure match: comments and empty places are no nodes"],
  ])('says why a %s has no match', (kind, message) => {
    const file = open('$a->b();\nwhile ($c . $d + $e) {} // f');
    const tree = phpParserTree(file, { parser: { extractDoc: true } });
    const error = thrownBy(() => toQuery(file, find(tree, kind)));
    expect(error).toBeInstanceOf(NotFoundError);
    expect(error.message.slice(0, message.length)).toBe(message);
  });

  it('refuses what is no node of this file, even if the text is the same', () => {
    const file = open('f();');
    const [call] = find(phpParserTree(file), 'call');
    for (const step of [toQuery, hasMatch]) {
      expect(() => step(open('f();'), call)).toThrow('This call is from the tree of another file.');
      expect(() => step(file, { ...call })).toThrow('This call is not from phpParserTree(file)');
      expect(() => step(file, find(ownTree('f();'), 'call')[0])).toThrow('call adoptTree(file, tree) first');
      expect(() => step(call, file)).toThrow('The first argument must be a PhpFile.');
      for (const value of [undefined, null, 'f()', [null], file.statements[0]])
        expect(() => step(file, value)).toThrow(InvalidCodeError);
    }
  });
});

describe('adoptTree', () => {
  it("takes a user's tree, also with links to parents", () => {
    const file = open('f(1); g(2);');
    const tree = ownTree('f(1); g(2);');
    const calls = find(tree, 'call');
    for (const call of calls) call.parent = tree;
    expect(adoptTree(file, tree)).toBe(tree);
    toQuery(file, calls[1]).addArgument(3);
    expect(file.toString()).toBe('<?php f(1); g(2, 3);');
  });

  it.each(['f(1);', 'f(1); f(1); f(1);', 'f(1); g(1);', 'f(1); f(2);', 'f(1); f();', '      f(1); f(1);'])(
    'refuses the tree of %j for another text',
    (code) => {
      expect(() => adoptTree(open('f(1); f(1);'), ownTree(code))).toThrow(
        "The tree does not agree with the file's present text.",
      );
    },
  );

  it('refuses a part of a tree, and a tree without positions', () => {
    const file = open('f();');
    expect(() => adoptTree(file, ownTree('f();').children[0])).toThrow('Only a whole tree can be adopted');
    expect(() => adoptTree(file, new Engine({}).parseCode('<?php f();', ''))).toThrow('The tree has no positions.');
  });
});
