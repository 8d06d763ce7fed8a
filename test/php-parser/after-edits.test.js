import fc from 'fast-check';
import { NotFoundError, PhpFile } from 'php-morph';
import { hasMatch, phpParserTree, toQuery } from 'php-morph/php-parser';
import { expect, it } from 'vitest';
import { find } from './finding.js';

function open(code, ...kinds) {
  const file = PhpFile.fromString(`<?php ${code}`);
  const nodes = find(phpParserTree(file), ...kinds);
  const texts = () => nodes.map((node) => (hasMatch(file, node) ? toQuery(file, node).texts()[0] : null));
  return { file, nodes, texts };
}

it.each([
  ['from the outside in', (nodes) => nodes],
  ['from the inside out', (nodes) => nodes.toReversed()],
])('edits one node after another, %s', (_, inOrder) => {
  const { file, nodes } = open('f(f(1)); $a->f(2)->f(3); echo f(4) . f(4) . f(4), "{$b->f()}";', 'call');
  for (const node of inOrder(nodes)) toQuery(file, node).addArgument(0);
  expect(file.toString()).toBe(
    '<?php f(f(1, 0), 0); $a->f(2, 0)->f(3, 0); echo f(4, 0) . f(4, 0) . f(4, 0), "{$b->f(0)}";',
  );
});

it('renames the links of a chain in either order', () => {
  for (const order of [
    [0, 1, 2],
    [2, 1, 0],
  ]) {
    const { file, nodes } = open('$a->f()->f()->f();', 'call');
    for (const i of order) toQuery(file, nodes[i]).replaceProperty('name', `g${i}`);
    expect(file.toString()).toBe('<?php $a->g2()->g1()->g0();');
  }
});

it('removes statements that are all alike, one by one', () => {
  const { file, nodes, texts } = open('\nf();\n// a\nf();\n// b\nf();\n', 'call');
  toQuery(file, nodes[0]).remove();
  expect(texts()).toEqual([null, 'f()', 'f()']);
  toQuery(file, nodes[2]).remove();
  expect(file.toString()).toBe('<?php \n// a\nf();\n');
});

it('follows a class and its members through edits of other calls', () => {
  const { file, nodes } = open('class A { function b() { c(); } }', 'class', 'method', 'call');
  file.setNamespace('N').addImplements('Lib\\I').addProperty({ name: 'p' }).getMethod('b').prependCode('d();');
  const [type, method, call] = nodes.map((node) => toQuery(file, node));
  expect([type.handles()[0].fullName, method.handles()[0].name, call.texts()]).toEqual(['N\\A', 'b', ['c()']]);
});

it('refuses a node that was removed, and says what to do', () => {
  const { file, nodes } = open('\nf(g());', 'call');
  toQuery(file, nodes[0]).remove();
  expect(() => toQuery(file, nodes[1])).toThrow(NotFoundError);
  expect(() => toQuery(file, nodes[1])).toThrow(
    "2:3: php-parser's call has no sure match: an edit has removed or rewritten its code. Give all nodes to one toQuery before you edit, or get a new tree.",
  );
});

it.each([
  ['a chain that lost a link', '$a->w(1)->w(1)->w(1);', '$a->w(1)->w(1)'],
  ['a chain that got a link', '$a->w(1)->w(1);', '$a->w(1)->w(1)->w(1)'],
  ['a call that was wrapped', 'w(1);', 'w(w(1))'],
  ['a call that was replaced', 'w(1);', 'v(1)'],
  ['operands that changed places', 'w(1) + w(2);', 'w(2) + w(1)'],
  ['links that changed places', '$a->w(1)->w(2);', '$a->w(2)->w(1)'],
  ['operands that slid', 'w(1) . w(1) . w(1) . w(1);', 'w(1) . w(1) . w(1)'],
])('takes no node for another in %s', (_, code, replacement) => {
  const { file, texts } = open(code, 'call');
  file.astQuery(file.statements[0].expr).replace(replacement);
  expect(texts().filter(Boolean)).toEqual([]);
});

it('maps all nodes again after an edit is undone', () => {
  const { file, nodes, texts } = open('f(1); $a->f(2)->f(3);', 'call');
  const before = texts();
  toQuery(file, nodes[0]).remove();
  toQuery(file, nodes[1]).replace('$a->f(2)');
  file.revert();
  expect(texts()).toEqual(before);
});

it('never gives another call, whatever edits came between', () => {
  const { code } = fc.letrec((tie) => ({
    code: fc.oneof(
      { maxDepth: 4 },
      fc.constant('w(#)'),
      tie('code').map((inner) => `w(#, ${inner})`),
      tie('code').map((inner) => `(${inner})->w(#)->w(#)`),
      fc.array(tie('code'), { minLength: 2, maxLength: 4 }).map((operands) => operands.join(' . ')),
      fc.array(tie('code'), { minLength: 1, maxLength: 3 }).map((items) => `[${items.join(', ')}]`),
    ),
  }));
  const rewrites = [
    ['$A->w($B)', '$A'],
    ['$A->w($B)', '$A->w($B)->w(0)'],
    ['$A->w($B)->w($C)', '$A->w($C)->w($B)'],
    ['w($A, $B)', '$B'],
    ['w($$$A)', 'w(0, w($$$A))'],
    ['w($A)', "w($A, 'more')"],
    ['$A . $B', '$A'],
    ['$A . $B', '$B'],
    ['$A . $B', '$B . $A'],
    ['$A . $B', '$A . $B . w(0)'],
    ['[$A, $$$B]', '[$$$B, $A]'],
    ['[$A, $$$B]', '[$$$B]'],
  ];
  const edits = fc.array(fc.tuple(fc.constantFrom(...rewrites), fc.nat()), { minLength: 1, maxLength: 4 });
  let followed = 0;
  const property = fc.property(fc.array(code, { minLength: 1, maxLength: 2 }), edits, (statements, steps) => {
    let serial = 0;
    const { file, nodes } = open(
      statements.map((one) => `$x = ${one};`.replaceAll('#', () => ++serial)).join('\n'),
      'call',
    );
    for (const [[pattern, replacement], pick] of steps) {
      const found = file.match(pattern).get();
      const chosen = found[pick % found.length];
      file
        .match(pattern)
        .where((node) => node === chosen)
        .replace(replacement);
    }
    for (const node of nodes.filter((one) => hasMatch(file, one))) {
      expect(String(toQuery(file, node).first().args[0].value.value)).toBe(node.arguments[0].value);
      followed++;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
  expect(followed).toBeGreaterThan(1000);
});
