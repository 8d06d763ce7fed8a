// Every removal and insertion of a statement or clause in random templates, with the tree that it should give.
import fc from 'fast-check';
import { PhpFile } from 'php-morph';
import { childrenOf, parse } from 'php-morph/ast';
import { randomTemplate } from './random-templates.js';

const NOT_CODE = new Set(['start', 'end', 'parent', 'comments']);
const isHtml = (node) => node?.kind === 'Stmt_InlineHTML';

/** A tree as plain data, without comments and the braces of blocks, and with HTML in one piece. `change` may swap a node. */
export function outline(value, change = (node) => [node]) {
  if (Array.isArray(value)) {
    const items = value.flatMap(change).map((item) => outline(item, change));
    return items
      .flatMap((item) => (item.kind === 'Stmt_Block' ? item.stmts : item.kind === 'Stmt_Nop' ? [] : [item]))
      .reduce(
        (all, item) =>
          isHtml(item) && isHtml(all.at(-1))
            ? [...all.slice(0, -1), { ...item, value: all.at(-1).value + item.value }]
            : [...all, item],
        [],
      );
  }
  if (!value?.kind) return value;
  const fields = Object.keys(value).filter((name) => !NOT_CODE.has(name));
  const field = (inner) => outline(inner?.kind ? (change(inner)[0] ?? null) : inner, change);
  return Object.fromEntries(fields.map((name) => [name, field(value[name])]));
}

function statementsIn(file) {
  const nodes = [...file.statements];
  for (const node of nodes) nodes.push(...childrenOf(node));
  return nodes.filter(({ kind }) => kind.startsWith('Stmt_') && kind !== 'Stmt_Nop');
}

const [NEW_IF, NEW_SWITCH, NEW_TRY, NEW_ECHO] = parse(
  '<?php if (0) {} elseif ($n) if ($m) echo -1; else {} else { echo -2; } switch (0) { case -3: echo -3; } try {} catch (N) {} finally {} echo -4;',
).statements;
const OPEN_ELSEIF = parse('<?php if (0) {} elseif ($n) if ($m) echo -1;').statements[0].elseifs[0];
const SIBLINGS = {
  Stmt_ElseIf: ['elseif ($n) if ($m) echo -1;', OPEN_ELSEIF],
  Stmt_Case: ['case -3: echo -3;', NEW_SWITCH.cases[0]],
  Stmt_Catch: ['catch (N) {}', NEW_TRY.catches[0]],
};

/** The edits of a node, each with what stands in the node's place afterwards. */
function editsOf(node) {
  const edits = [
    ['remove', (file, it) => file.astQuery(it).remove(), () => []],
    [
      'visit',
      (file, { kind, start }) => file.traverse({ [kind]: (each) => (each.start === start ? 'remove' : undefined) }),
      () => [],
    ],
  ];
  if (node.kind === 'Stmt_Else' || node.kind === 'Stmt_Finally') return edits;
  const [code, added] = SIBLINGS[node.kind] ?? ['echo -4;', NEW_ECHO];
  const field = { Stmt_ElseIf: 'elseifs', Stmt_Catch: 'catches' }[node.kind];
  const insert = (side) => (file, it) => {
    if (!field) return file.astQuery(it)[side === 0 ? 'insertBefore' : 'insertAfter'](code);
    const clauses = it.parent[field];
    return file.astQuery(it.parent).replaceProperty(field, clauses.toSpliced(clauses.indexOf(it) + side, 0, code));
  };
  edits.push(['before', insert(0), (it) => [added, it]], ['after', insert(1), (it) => [it, added]]);
  if (node.stmts && !node.stmts.some(({ kind }) => kind !== 'Stmt_Nop'))
    edits.push([
      'fill',
      (file, it) => file.astQuery(it).insertStmt('echo -4;'),
      (it) => [{ ...it, stmts: [NEW_ECHO] }],
    ]);
  if (node.kind === 'Stmt_If' && !node.else)
    edits.push([
      'else',
      (file, it) => file.astQuery(it).replaceProperty('else', 'else { echo -2; }'),
      (it) => [{ ...it, else: NEW_IF.else }],
    ]);
  return edits;
}

/** Removals of several nodes in one step, each with a way to pick them. */
const SEVERAL = [
  [
    'all of the kind',
    (file, { kind }) => file.astQuery().ofKind(kind).remove(),
    () => [],
    (nodes, { kind }) => nodes.filter((each) => each.kind === kind),
  ],
  [
    'with the next',
    (file, _, targets) => {
      const visit = ({ kind, start }) =>
        targets.some((each) => each.kind === kind && each.start === start) ? 'remove' : undefined;
      file.traverse(Object.fromEntries(targets.map(({ kind }) => [kind, visit])));
    },
    () => [],
    (nodes, node) => nodes.slice(nodes.indexOf(node)).slice(0, 2 + (node.start % 3)),
  ],
];

function parses(source) {
  try {
    return Boolean(parse(source));
  } catch {
    return false;
  }
}

/** Each edit, with the edited `file` and the `expected` outline, and the `error` if it threw. Short sources come first. */
export function* templateTrials(seed, numRuns) {
  const sources = fc.sample(randomTemplate, { seed, numRuns }).filter(parses);
  for (const source of sources.sort((a, b) => a.length - b.length))
    for (const [index, original] of statementsIn(PhpFile.fromString(source)).entries())
      for (const [name, edit, inPlace, pick] of [...editsOf(original), ...SEVERAL]) {
        const file = PhpFile.fromString(source);
        const nodes = statementsIn(file);
        const node = nodes[index];
        const targets = pick?.(nodes, node) ?? [node];
        const expected = outline(file.statements, (each) => (targets.includes(each) ? inPlace({ ...each }) : [each]));
        const trial = { name: `${name} ${node.kind} at ${node.start}`, source, file, expected };
        try {
          edit(file, node, targets);
        } catch (error) {
          trial.error = error;
        }
        yield trial;
      }
}
