import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { PhpFile } from 'php-morph';
import * as ast from 'php-morph/ast';
import { describe, expect, it } from 'vitest';
import { EXPRESSIONS } from '../support/random-edits.js';
import { inRepository, ownSamples } from '../support/samples.js';
import { withoutNops } from '../support/trees.js';

const { b, dump, findAll, fromJson, isExpr, parse, print, toBuilderCode, toJson, traverse } = ast;
const NEWEST =
  '<?php #[A] const X = 1; class A { public private(set) int $a { final get => 1; set(int $v) {} } const int B = 1; } (void) new A()->b() |> f(...); clone($a, []); exit(status: 1); A::{$b}; "$a[-1]"; [$a, ,] = 1e999; __halt_compiler(); rest';
const sources = [...ownSamples().map(({ text }) => text), NEWEST];

describe('print', () => {
  it('gives code that parses to the same tree', () => {
    for (const source of sources) {
      const { statements } = parse(source);
      expect(withoutNops(dump(parse(print(statements, { file: true })).statements))).toBe(
        withoutNops(dump(statements)),
      );
    }
  });

  it('wraps at the line width, for the version', () => {
    const { statements } = parse('<?php function f($first, $second) { return send([1, 2], $first, $second); }');
    expect(print(statements, { lineWidth: 44, phpVersion: '7.2' })).toBe(
      'function f($first, $second)\n{\n    return send([1, 2], $first, $second);\n}',
    );
    expect(print(statements, { lineWidth: 20, phpVersion: '7.2' })).toBe(
      'function f(\n    $first,\n    $second\n) {\n    return send(\n        [1, 2],\n        $first,\n        $second\n    );\n}',
    );
  });

  it('keeps text as text', () => {
    expect(
      print([
        b.variable('a b'),
        b.string("'\0$"),
        b.interpolatedString([b.interpolatedStringPart('"$'), b.variable('a')]),
      ]),
    ).toBe('${\'a b\'}\n"\'\\x00\\$"\n"\\"\\${$a}"');
    expect(() => print(b.identifier('a(); b'))).toThrow('not a valid name');
  });
});

it('replaces a random expression by another, and gets the tree that the substitution means', () => {
  const piece = fc.constantFrom(...EXPRESSIONS);
  const property = fc.property(
    piece,
    piece,
    piece,
    fc.nat(),
    fc.nat(),
    fc.constantFrom('7.4', '8.5'),
    (outer, middle, inner, first, second, phpVersion) => {
      const file = PhpFile.fromString(`<?php $r = ${outer};`, { phpVersion });
      for (const [code, index] of [
        [middle, first],
        [inner, second],
      ]) {
        const isFree = (node) =>
          isExpr(node) &&
          !ast.findAncestor(node, (above) => above.kind === 'Scalar_InterpolatedString') &&
          node.parent.kind !== 'Stmt_Expression';
        const targets = findAll(file.statements, isFree);
        const { start, end } = targets[index % targets.length];
        const meant = traverse(parse(file.toString(), { phpVersion }).statements, {
          enter: (node) =>
            isFree(node) && node.start === start && node.end === end ? b.parseExpression(code) : undefined,
        });
        try {
          file.astQuery(targets[index % targets.length]).replace(index % 2 ? code : b.parseExpression(code));
        } catch (error) {
          // Some places, such as the left of "=", take only some expressions.
          expect(error.name).toBe('InvalidCodeError');
          return;
        }
        expect(dump(parse(file.toString(), { phpVersion }).statements)).toBe(dump(meant));
      }
    },
  );
  fc.assert(property, { seed: 4, numRuns: 4000 });
});

describe('builders', () => {
  it('take strings for names and expressions for arguments', () => {
    expect(
      print(b.return(b.methodCall({ var: b.new({ class: '\\A\\B' }), name: 'run', args: [b.value({ a: [1] })] }))),
    ).toBe("return new \\A\\B()->run(['a' => [1]]);");
    expect(() => b.plus({ left: b.int(1) })).toThrow('The right of a Expr_BinaryOp_Plus must be Expr, not undefined.');
  });

  it("rebuild any node from toBuilderCode's output", () => {
    const nodes = sources.flatMap((source) => findAll(parse(source).statements, () => true));
    const property = fc.property(fc.constantFrom(...nodes.keys()), (i) => {
      expect(dump(new Function('b', `return ${toBuilderCode(nodes[i])}`)(b), { comments: true })).toBe(
        dump(nodes[i], { comments: true }),
      );
    });
    fc.assert(property, { seed: 5, numRuns: 1500 });
    expect(toBuilderCode(parse('<?php $a->b(1);').statements[0].expr)).toBe(
      "b.methodCall({ var: b.variable('a'), name: 'b', args: [b.arg(b.int(1))] })",
    );
  });
});

describe('JSON', () => {
  it('holds any tree', () => {
    for (const source of [...sources, '<?php 9007199254740993; "\\xff";'])
      expect(toJson(fromJson(toJson(parse(source).statements)))).toBe(toJson(parse(source).statements));
  });

  it('reads what version 1 stored', () => {
    const stored = readFileSync(inRepository('test/toolkit/stored-version-1.json'), 'utf8');
    expect(print(fromJson(stored), { file: true })).toBe(
      readFileSync(inRepository('test/toolkit/stored-version-1.txt'), 'utf8'),
    );
  });

  it('refuses a later version, and names the place of a fault', () => {
    expect(() => fromJson({ format: 'php-morph-ast', version: 2, nodes: [] })).toThrow('format version 2');
    expect(() =>
      fromJson({ format: 'php-morph-ast', version: 1, nodes: [{ kind: 'Stmt_Expression', expr: { kind: 'X' } }] }),
    ).toThrow('At /nodes/0/expr in the JSON');
  });
});

describe('walking', () => {
  const tree = () => parse('<?php\na(b());\nc();\nd();').statements;

  it('enters and leaves, skips and stops', () => {
    const seen = [];
    const name = (node) => node.kind === 'Expr_FuncCall' && node.name.name;
    traverse(tree(), {
      enter: (node) => (name(node) && seen.push(`+${name(node)}`) ? { a: 'skip', c: 'stop' }[name(node)] : undefined),
      leave: (node) => void (name(node) && seen.push(`-${name(node)}`)),
    });
    expect(seen).toEqual(['+a', '-a', '+c']);
  });

  it('finds nodes, siblings and places', () => {
    const statements = tree();
    const node = ast.nodeAt(statements, 2, 3);
    expect([ast.sourceOf(node), ast.sourceOf(node.parent), ast.positionOf(node.parent)]).toEqual([
      'b',
      'b()',
      { start: { line: 2, column: 3 }, end: { line: 2, column: 5 } },
    ]);
    expect([ast.nextSibling(statements[1]), ast.previousSibling(statements[0]), ast.nodeAt(statements, 9, 1)]).toEqual([
      statements[2],
      undefined,
      undefined,
    ]);
  });
});

it('resolves names', () => {
  const { statements } = parse(
    '<?php namespace N; use A\\B; use function A\\f; new B\\C(f(), g(), namespace\\D, self::E);',
  );
  expect(print(ast.resolveNames(statements)[0].stmts[2])).toBe('new \\A\\B\\C(\\A\\f(), g(), \\N\\D, self::E);');
});

it('tokenizes', () => {
  expect(ast.tokenize('a<?php $b->list /**/?>').map(({ kind, text }) => `${kind} ${text}`)).toEqual([
    'html a',
    'open-tag <?php',
    'whitespace  ',
    'variable $b',
    'operator ->',
    'name list',
    'whitespace  ',
    'comment /**/',
    'close-tag ?>',
  ]);
});

it('evaluates, asking about what it does not know', () => {
  expect(
    ast.evaluate(b.parseExpression("[A + 1, '5' * '2', 7 / 2, 1 <=> 2][0] . '!'"), (node) =>
      node.name.name === 'A' ? 41 : undefined,
    ),
  ).toBe('42!');
  expect(() => ast.evaluate(b.parseExpression('1 % 0'))).toThrow('it divides by zero');
});
