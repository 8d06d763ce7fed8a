import { PhpFile } from 'php-morph';
import { findAll } from 'php-morph/ast';
import { expect, it } from 'vitest';
import { EMPTY_STATE } from '../../src/playground/state.ts';
import { builtEngine } from '../support/playground.js';
import { ownSamples } from '../support/samples.js';

const engine = builtEngine();
const load = (source, settings) => engine('load', { ...EMPTY_STATE, source, ...settings }, {});

function allRows(source) {
  let { rows } = load(source);
  for (let closed; (closed = rows.find(({ isOpen }) => isOpen === false));) rows = engine('setOpen', closed.id, true);
  return rows;
}

function detailsAt(source, text, from = 0) {
  load(source);
  const start = source.indexOf(text, from);
  return engine('describe', engine('reveal', { start, end: start + text.length }).id);
}

const TWINS = `<?php
class A { function f() { g(1, 1, $x, $x); } function F2() { return new class(1) { function f() { g(1); } }; } }
class B { function f() { g(1); [, $a] = $$b; } // end
}
if ($a) { function g() { echo "$a[0] {$a}", 'it\\'s'; } } else { function g() { echo "$a[0] {$a}"; } }
`;

it.each([...ownSamples(), { name: 'twins', text: TWINS }])('has a query for every node of $name', ({ text }) => {
  const file = PhpFile.fromString(text);
  const rows = allRows(text);
  expect(rows).toHaveLength(1 + findAll(file.statements, () => true).length);
  const reached = rows.map(({ id, kind, start, end }) => {
    const { query } = engine('describe', id);
    const result = new Function('file', `return ${query};`)(file);
    const nodes = query.endsWith(']') ? [result] : result.get();
    expect([query, ...nodes.map((node) => [node.kind, node.start, node.end])]).toEqual([query, [kind, start, end]]);
    return nodes[0];
  });
  expect(new Set(reached).size).toBe(rows.length);
});

it.each([
  ['class B { function f() { g(1); [, $a] = $$b; } // end\n}', "class().named('B')"],
  ['F2', "method().named('F2').name"],
  ['[, $a]', "class().named('B').method().named('f').list()"],
  ["'it\\'s'", "function().named('g').string()"],
  ['$x', "class().named('A').method().named('f').variable().named('x').get()[0]"],
])('writes a query for %s that a person would', (text, query) => {
  expect(detailsAt(TWINS, text).query).toBe(`file.astQuery().${query}`);
});

it('goes by way of a node above, where that tells a node from its twin', () => {
  const source = '<?php function f($a) { return g($a, 1); }';
  expect(detailsAt(source, '$a', 30).query).toBe("file.astQuery().function().named('f').arg().variable().named('a')");
});

it("gives an expression's type, with what PHP's own functions return", () => {
  const source = '<?php\nfunction f(?DateTime $d) { return [$d, strlen("é")]; }';
  expect(detailsAt(source, 'strlen("é")')).toMatchObject({ kind: 'Expr_FuncCall', type: 'int', place: '2:40–2:50' });
  expect(detailsAt(source, '$d', 35)).toMatchObject({ type: 'DateTime|null', values: ["name: 'd'"] });
  expect(detailsAt(source, 'return').type).toBeUndefined();
});

it('gives syntax errors with the tree of the rest, and reads old syntax for a rule', () => {
  const source = '<?php\necho $s{0};\nf();';
  const { problems, rows } = load(source, { phpVersion: '8.0' });
  expect(problems[0]).toMatchObject({ start: 13, end: 14 });
  expect(rows.at(-1).excerpt).toBe('f();');
  expect(load(source, { phpVersion: '8.0', mode: 'rule' }).problems).toEqual([]);
});

it('makes rows only below open nodes, however deep the tree is', () => {
  const source = `<?php echo 1${' . 2'.repeat(20_000)};`;
  expect(load(source).rows.map(({ kind }) => kind)).toEqual(['File', 'Stmt_Echo']);
  const { id, rows } = engine('reveal', { start: 11, end: 11 });
  expect(rows.find((row) => row.id === id)).toMatchObject({ kind: 'Scalar_Int', depth: 20_002, excerpt: '1' });
  expect(engine('reveal', { start: 11, end: 12 })).toEqual({ id, rows: undefined });
  expect(engine('describe', id).query).toBe("file.astQuery().int().where((_, { text }) => text === '1')");
});

it.each(['', '\n', '\r\n\r\n'])('ends a file at its last character before %j', (ending) => {
  const { rows } = load(`<?php\n{\n}${ending}`);
  expect(engine('describe', rows[0].id).place).toBe('1:1–3:1');
});
