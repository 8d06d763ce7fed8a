// Edits a file in which all calls read the same, and alike a copy in which each has a number. The copy tells which is which.
import fc from 'fast-check';
import { PhpFile } from 'php-morph';
import { findAncestor, isStmt } from 'php-morph/ast';
import { hasMatch, phpParserTree, toQuery } from 'php-morph/php-parser';
import { expect, it } from 'vitest';
import { find } from './finding.js';

const STATEMENTS = [
  'w#();',
  '$a = w#();',
  '$b = w#();',
  'w#(w#());',
  'pair($a[w#()], $b[w#()]);',
  "$x = [\n    'a' => w#(),\n    'b' => w#(),\n];",
  '$x = [w#(), w#(), w#()];',
  'echo w#() . w#() . w#();',
  'if ($a) {\n    w#();\n} else {\n    w#();\n    echo 1;\n}',
];

const callsOf = (file) =>
  file
    .astQuery()
    .funcCall()
    .get()
    .filter(({ name }) => name.name.startsWith('w'));
const statementOf = (file, call) => file.astQuery(findAncestor(call, isStmt));
const reversing = (kind, field) => (file) => file.traverse({ [kind]: (node) => void node[field].reverse() });

/** Each takes the file, one of its calls and the source of a new call. A new statement has a number, so that none is there already. */
const PLAIN_EDITS = [
  (file, call, _, step) => file.astQuery(call).addArgument(step),
  (file, call, fresh, step) => statementOf(file, call).insertBefore(`${fresh};\necho ${step}, 0;`),
  (file, call, fresh, step) => statementOf(file, call).insertAfter(`echo ${step}, 0;\n${fresh};`),
  (file, call) => statementOf(file, call).remove(),
  (file, call) => file.astQuery(call).removeArgument(0),
  (file) => file.revert(),
  (file, call) => expect(() => file.edit(() => (statementOf(file, call).remove(), file.getClass()))).toThrow('class'),
];
const REARRANGEMENTS = [
  reversing('File', 'stmts'),
  reversing('Expr_Array', 'items'),
  reversing('Expr_FuncCall', 'args'),
  (file) => file.traverse({ Stmt_If: (node) => void ([node.stmts, node.else.stmts] = [node.else.stmts, node.stmts]) }),
  (file) => file.rewrite('pair($A, $B)', 'pair($B, $A)'),
  (file) => file.rewrite('$A . $B', '$B . $A'),
  (file) => file.rewrite('[$A, $$$B]', '[$$$B, $A]'),
  (file, call, fresh) => statementOf(file, call).replace((_, { text }) => `${fresh};\n${text}`),
  (file, call) => file.astQuery(call).replace((_, { text }) => `wrap(${text})`),
];

/** Gives how many calls that are still there were followed, and how many were refused. */
function check(edits, numRuns) {
  const counts = { followed: 0, refused: 0 };
  const statements = fc.array(fc.constantFrom(...STATEMENTS), { minLength: 1, maxLength: 4 });
  const steps = fc.array(fc.tuple(fc.constantFrom(...edits), fc.nat()), { minLength: 1, maxLength: 4 });
  const property = fc.property(statements, steps, (lines, chosen) => {
    const code = `<?php\n${lines.join('\n')}\n`;
    let serial = 0;
    const marked = PhpFile.fromString(code.replaceAll('#', () => serial++));
    const file = PhpFile.fromString(code.replaceAll('#', ''));
    const nodes = find(phpParserTree(file), 'call').filter(({ what }) => what.name === 'w');
    chosen.forEach(([edit, pick], step) => {
      const index = pick % callsOf(file).length;
      if (Number.isNaN(index)) return;
      edit(file, callsOf(file)[index], 'w()', step);
      edit(marked, callsOf(marked)[index], 'w999()', step);
      // Asking in between must make no difference.
      if (pick % 2 === 0) hasMatch(file, nodes[0]);
    });
    expect(marked.toString().replace(/\bw\d+/g, 'w')).toBe(file.toString());
    const names = callsOf(marked).map(({ name }) => name.name);
    nodes.forEach((node, i) => {
      if (!hasMatch(file, node)) return void (counts.refused += Number(names.includes(`w${i}`)));
      expect(names[callsOf(file).indexOf(toQuery(file, node).first())]).toBe(`w${i}`);
      counts.followed++;
    });
  });
  fc.assert(property, { seed: 1, numRuns });
  return counts;
}

it('follows each of identical calls through plain edits', () => {
  const { followed, refused } = check(PLAIN_EDITS, 150);
  expect(followed).toBeGreaterThan(300);
  expect(refused).toBe(0);
});

it('never takes a call for its twin', () => {
  const { followed, refused } = check([...PLAIN_EDITS, ...REARRANGEMENTS], 400);
  expect(followed).toBeGreaterThan(500);
  expect(refused).toBeGreaterThan(100);
});
