import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { PhpFile } from 'php-morph';
import { childrenOf, dump, evaluate, findAll, findByKind, parse, print, tokenize } from 'php-morph/ast';
import { describe, expect, it } from 'vitest';
import { mutated, randomFrom } from '../support/random-edits.js';
import { inRepository, ownSamples } from '../support/samples.js';

const expressionIn = (code, options) => parse(`<?php ${code};`, options).statements[0].expr;

/** An expression with every operand that has operands of its own in brackets. */
function grouping(code, options) {
  const source = `<?php ${code};`;
  const show = (node) =>
    childrenOf(node).reduceRight(
      (text, child) => {
        const inner = /^Expr_(Variable|ConstFetch)|^Scalar|^Name/.test(child.kind) ? show(child) : `{${show(child)}}`;
        return text.slice(0, child.start - node.start) + inner + text.slice(child.end - node.start);
      },
      source.slice(node.start, node.end),
    );
  return show(expressionIn(code, options));
}

describe('operators', () => {
  it.each([
    ['1 . 2 + 3', '1 . {2 + 3}'],
    ['1 . 2 + 3', '{1 . 2} + 3', { phpVersion: '7.4' }],
    ['-$a ** 2', '-{$a ** 2}'],
    ['!$a instanceof B', '!{$a instanceof B}'],
    ['$a && $b = 1 || 2', '$a && {$b = {1 || 2}}'],
    ['$a = 1 and 2', '{$a = 1} and 2'],
    ['1 ?? 2 ?? 3', '1 ?? {2 ?? 3}'],
    ['1 ?: 2 ?: 3', '{1 ?: 2} ?: 3'],
    ['yield 1 => 2 or 3', '{yield 1 => 2} or 3'],
    ['1 . 2 |> $f == 3', '{{1 . 2} |> $f} == 3'],
  ])('groups %s as %s', (code, expected, options) => expect(grouping(code, options)).toBe(expected));
});

describe('literals', () => {
  it.each([
    ['0x1F', 31],
    ['0b11', 3],
    ['017', 15],
    ['0o17', 15],
    ['1_000', 1000],
    ['9223372036854775807', 2n ** 63n - 1n],
    ['9223372036854775808', 2 ** 63],
    ['.5e1', 5],
    [String.raw`'a\'\\\n'`, "a'\\\\n"],
    [String.raw`"\101\x41\u{41}\$\q"`, 'AAA$\\q'],
    [String.raw`"\xE2\x82\xAC\xFF"`, '€\udcff'],
    ['<<<A\n   x\n\n    y\\n\n   A', 'x\n\n y\n'],
    ["<<<'A'\n$a\\n\nAB\nA", '$a\\n\nAB'],
  ])('reads %s', (code, value) => expect(evaluate(expressionIn(code))).toBe(value));
});

it('gives every node a range inside its parent, that parses to the same again', () => {
  const source = readFileSync(inRepository('test/fixtures/every-syntax.php'), 'utf8');
  const nodes = findAll(parse(source).statements, () => true);
  expect(nodes.filter((node) => node.start < node.parent.start || node.end > node.parent.end)).toEqual([]);
  const standsAlone = (node) =>
    /^(Expr|Scalar)_(?!List)/.test(node.kind) && !/^"?\$\w+\[|^(0|key)$/.test(source.slice(node.start, node.end));
  for (const node of nodes.filter(standsAlone))
    expect(dump(expressionIn(source.slice(node.start, node.end)))).toBe(dump(node));
});

it('dumps as PHP-Parser does', () => {
  expect(dump(parse('<?php\n// c\nuse A;').statements, { comments: true, positions: true })).toBe(
    'array(\n    0: Stmt_Use[3:1 - 3:6](\n        type: TYPE_NORMAL (1)\n        uses: array(\n            0: UseItem[3:5 - 3:5](\n                type: TYPE_UNKNOWN (0)\n                name: Name[3:5 - 3:5](\n                    name: A\n                )\n                alias: null\n            )\n        )\n        comments: array(\n            0: // c\n        )\n    )\n)',
  );
});

it('gives a comment to the outermost node after it', () => {
  const [call] = findByKind(parse('<?php f(/* a */ $a + /* b */ $b);').statements, 'Expr_FuncCall');
  expect(findAll(call, (node) => node.comments).map((node) => [node.kind, node.comments[0].text])).toEqual([
    ['Arg', '/* a */'],
    ['Expr_Variable', '/* b */'],
  ]);
});

it.each(['<?php $a{0};', '<?php class Match {}', '<?php $a = &new B;'])('loads the older code %s', (source) => {
  expect(PhpFile.fromString(source).statements).toHaveLength(1);
  expect(() => PhpFile.fromString(source, { phpVersion: '8.0' })).toThrow(
    expect.objectContaining({ name: 'FileParseError' }),
  );
});

it('reads <?xml as text, and <? as a tag', () => {
  expect(parse('<?xml version="1.0"?><? echo 1 ?>').statements.map(({ kind }) => kind)).toEqual([
    'Stmt_InlineHTML',
    'Stmt_Echo',
  ]);
});

describe('errors', () => {
  it('names the place, with a code frame', () => {
    expect(() => parse('<?php\n\tf(1 2);\n', { path: 'a.php' })).toThrow(
      expect.objectContaining({
        name: 'FileParseError',
        code: 'FILE_PARSE',
        line: 2,
        column: 6,
        message:
          'a.php:2:6: Syntax error, unexpected "2", expecting ")"\n  1 | <?php\n> 2 | \tf(1 2);\n    | \t    ^\n  3 |',
      }),
    );
  });

  it.each([
    ['"a', 'Unterminated string'],
    ['/* a', 'Unterminated comment'],
    ['1 < 2 < 3;', 'unexpected "<"'],
    ['[1, , 2];', 'empty element'],
    ['try {}', 'without catch'],
    ['<<<A\n a\n  A;', 'indented at least'],
    ['"\\u{110000}";', 'codepoint'],
    ['function f() { use A; }', 'unexpected "use"'],
    ['if (1): if (2) {} else: endif;', 'unexpected ":"'],
  ])('refuses %s', (code, message) => expect(() => parse(`<?php ${code}`)).toThrow(message));

  it('recovers at the next statement or member', () => {
    const { statements, errors } = parse('<?php\nf(;\nclass A {\n    publi $a;\n    function b() { $c = 1 }\n}\ng();', {
      tolerant: true,
    });
    expect(errors.map(({ line, column, endColumn }) => [line, column, endColumn])).toEqual([
      [2, 3, 3],
      [4, 5, 9],
      [5, 27, 27],
    ]);
    expect(print(statements)).toBe('class A\n{\n    function b()\n    {\n        $c = 1;\n    }\n}\n\ng();');
  });

  it('comes back from any truncated or mutated file, with its text whole', () => {
    const property = fc.property(fc.constantFrom(...ownSamples()), fc.nat(), ({ text }, seed) => {
      const random = randomFrom(seed);
      const broken = mutated(mutated(text, random), random);
      expect(PhpFile.fromString(broken, { tolerant: true }).toString()).toBe(broken);
      expect(
        tokenize(broken)
          .map((token) => token.text)
          .join(''),
      ).toBe(broken);
    });
    fc.assert(property, { seed: 3, numRuns: 1500 });
  });
});

describe('limits', () => {
  it.each([
    '[',
    '(',
    '!',
    '$',
    'fn() => ',
    '$a = ',
    'if (1) ',
    'list(',
    '"{$a[',
    'function f() {',
    'new class { function f() {',
    'function f($a { set(',
  ])('refuses %s nested 50,000 times', (unit) => {
    const source = `<?php ${unit.repeat(50_000)}`;
    expect(() => PhpFile.fromString(source)).toThrow(
      expect.objectContaining({ name: expect.stringMatching(/^(Limit|FileParse)Error$/) }),
    );
    expect(parse(source, { tolerant: true }).errors.length).toBeGreaterThan(0);
  });

  it('takes nesting up to the limit', () => {
    const source = `<?php return ${'['.repeat(490)}1${']'.repeat(490)};`;
    expect(print(PhpFile.fromString(source).returnArray().add(2).end().statements, { lineWidth: Infinity })).toBe(
      `return ${'['.repeat(490)}1${']'.repeat(489)}, 2];`,
    );
  });

  it.each([" . 'x'", '->f()', ' ?? 1'])('edits and walks a chain of 30,000 times %s', (link) => {
    const file = PhpFile.fromString(`<?php $a${link.repeat(30_000)};`);
    file.astQuery().variable().replace('$b');
    expect(file.toString()).toBe(`<?php $b${link.repeat(30_000)};`);
  });

  it('prints a long chain, and says so where a tool cannot take one', () => {
    const { statements } = parse(`<?php $a${" . 'x'".repeat(30_000)};`);
    expect(print(statements)).toBe(`$a${" . 'x'".repeat(30_000)};`);
    expect(() => dump(statements)).toThrow(expect.objectContaining({ name: 'LimitError' }));
  });
});
