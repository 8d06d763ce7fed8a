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
    "2:3: php-parser's call has no sure match: its code has been removed, rewritten or rearranged since. Take a fresh tree with phpParserTree(file), or give all nodes to one toQuery before you edit.",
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

const reversing = (kind, field) => (file) => file.traverse({ [kind]: (node) => void node[field].reverse() });

it.each([
  ['items', "$x = [\n  'a' => w(1),\n  'b' => w(1),\n];", reversing('Expr_Array', 'items')],
  ['statements', '$a = w(1); $b = w(1);', reversing('File', 'stmts')],
  ['statements that are alike', 'w(1); w(1);', reversing('File', 'stmts')],
  ['operands', '$a[w(1)] + $b[w(1)];', (file) => file.rewrite('$A + $B', '$B + $A')],
  [
    'branches',
    'if ($a) { w(1); } else { w(1); echo 2; }',
    (file) =>
      file.traverse({ Stmt_If: (node) => void ([node.stmts, node.else.stmts] = [node.else.stmts, node.stmts]) }),
  ],
  ['a statement that became two', 'w(1);', (file) => file.astQuery(file.statements[0]).replace('w(2);\nw(1);')],
])('refuses the nodes in rearranged %s', (_, code, edit) => {
  const { file, texts } = open(code, 'call');
  edit(file);
  expect(texts().filter(Boolean)).toEqual([]);
});

it('follows what a visitor or a rewrite has left alone', () => {
  const { file, texts } = open('f(1); g([a(), b()]); h(2); i(3);', 'call');
  reversing('Expr_Array', 'items')(file).rewrite('h($A)', 'j($A)');
  expect(texts()).toEqual(['f(1)', 'g([b(), a()])', null, null, null, 'i(3)']);
});

it.each([
  ['reverted', (file, edit) => (edit(), file.revert())],
  ['failed', (file, edit) => expect(() => file.edit(() => (edit(), file.getClass()))).toThrow(NotFoundError)],
])('forgets a %s edit, and refuses a tree from that time', (_, undoing) => {
  const { file, nodes } = open('\nf(1);\nf(1);\n', 'expressionstatement');
  let between;
  undoing(file, () => {
    toQuery(file, nodes[0]).remove();
    [between] = phpParserTree(file).children;
  });
  expect(hasMatch(file, between)).toBe(false);
  toQuery(file, nodes[0]).insertAfter('z();');
  toQuery(file, nodes[1]).remove();
  expect(file.toString()).toBe('<?php \nf(1);\nz();\n');
});

it('does not revive a node when edits bring the old text back', () => {
  const { file, nodes } = open('\nf(1);\nf(1);\n', 'expressionstatement');
  toQuery(file, nodes[1]).remove();
  toQuery(file, nodes[0]).insertBefore('f(1);');
  expect(file.hasChanges()).toBe(false);
  expect([toQuery(file, nodes[0]).first() === file.statements[1], hasMatch(file, nodes[1])]).toEqual([true, false]);
});

const MEMBERS =
  'class A {\n  const B = 1, C = 2;\n  public $d, $e = 1;\n  function f($g, int $h = 1) {}\n  function i() { j(); }\n}';

it.each([
  ['if ($a) f(); else g(); while ($b) h();', ['call'], (query) => query.insertAfter('z();').addArgument(1)],
  ['if ($a) f(); else g(); while ($b) h();', ['call'], (query) => query.insertBefore('z();')],
  ['if ($a) {} elseif ($b) { f(); } elseif ($c) { g(); } else { h(); }', ['call'], (query) => query.remove()],
  ['try {} catch (A) {} catch (B) {} catch (C) {} finally {}', ['catch'], (query) => query.remove()],
  ['f(function () { g(); }, fn () => h(), new class(i()) {});', ['call', 'new'], (query) => query.addArgument(1)],
  ['$a = [[], [1, []], array()];', ['array'], (query) => query.array().add('x')],
  ['$a = [1, 1, 2 => 1, B];', ['entry'], (query) => query.remove()],
  ['?><?= f() ?> <?php g() ?> <?= "{$a->h()} {$a->h()}" ?>', ['call'], (query) => query.addArgument(1)],
  [MEMBERS, ['constant', 'property', 'parameter'], (query) => query.handles()[0].setValue(3)],
  [MEMBERS, ['constant', 'property', 'method'], (query) => query.handles()[0].remove()],
  [MEMBERS, ['class', 'method'], (query) => query.handles()[0].setModifiers({ final: true }).addAttribute('Z')],
  [MEMBERS, ['class', 'method', 'property'], (query) => query.handles()[0].rename(`z${query.handles()[0].name}`)],
])('edits each node in turn, as one query would: %s %s', (code, kinds, edit) => {
  const { file, nodes } = open(code, ...kinds);
  const twin = open(code, ...kinds);
  for (const query of twin.nodes.map((node) => twin.file.astQuery(toQuery(twin.file, node).first()))) edit(query);
  for (const node of nodes) edit(toQuery(file, node));
  expect(file.hasChanges()).toBe(true);
  expect(file.toString()).toBe(twin.file.toString());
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
