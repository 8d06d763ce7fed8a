// How many of php-parser's nodes map to ours, and how many wrongly: node bench/php-parser.js folder [every nth file]
// The judge shares nothing with the matcher. php-parser reads the text of our node again, on its own, and must give the node
// that was mapped: the same kinds, names, arguments, items and leaves. Its own range must start inside ours, and no two
// nodes may have one match.
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import Engine from 'php-parser';
import { PhpFile, PhpMorphError } from 'php-morph';
import { hasMatch, phpParserTree, toQuery } from 'php-morph/php-parser';

const [folder, every = 1] = process.argv.slice(2);
if (!folder) throw new Error('Usage: node bench/php-parser.js folder [every nth file]');

const parse = (code, version) => Engine.parseEval(code, { parser: { version } }).children[0];

/** Neither version reads all that the other does. */
function statement(code) {
  try {
    return parse(code, '8.3');
  } catch {
    return parse(code, '8.5');
  }
}
const expression = (code) => statement(`return ${code}\n;`).expr;
const member = (code, owner) => statement(`${owner.kind} A { ${code}\n}`).body[0];

/** For each row of the report: php-parser's kinds, ours, and how to read the text of one of ours. */
const GROUPS = {
  classes: {
    kinds: ['class', 'interface', 'trait', 'enum'],
    ours: /^Stmt_(Class|Interface|Trait|Enum)$/,
    read: (code, node) => (node.isAnonymous ? expression(`new ${code}`).what : statement(code)),
  },
  members: {
    kinds: ['method', 'propertystatement', 'property', 'classconstant', 'constant', 'enumcase', 'traituse'],
    ours: /^(Stmt_(ClassMethod|Property|ClassConst|EnumCase|TraitUse)|PropertyItem|Const)$/,
    read(code, node, parent) {
      if (node.kind === 'constant') return member(`const ${code};`, { kind: 'class' }).constants[0];
      if (node.kind !== 'property') return member(code, parent);
      const { name, value } = member(`public ${code};`, { kind: 'class' }).properties[0];
      return { ...node, name, value };
    },
  },
  calls: { kinds: ['call', 'new'], ours: /^Expr_(\w+Call|New)$/, read: expression },
  arrays: {
    kinds: ['array', 'list'],
    ours: /^Expr_(Array|List)$/,
    read: (code, node) => (node.kind === 'list' ? expression(`${code} = 1`).left : expression(code)),
  },
  operators: {
    kinds: ['assign', 'bin', 'cast', 'retif', 'silent', 'unary'],
    ours: /^Expr_/,
    read: expression,
  },
};

/** What php-parser puts in these fields depends on the code around a node. */
const NOT_COMPARED = new Set(['loc', 'raw', 'parenthesizedExpression', 'byref', 'resolution', 'attrGroups']);
const contentOf = (node) => JSON.stringify(node, (key, value) => (NOT_COMPARED.has(key) ? undefined : value));

function isRight(group, node, parent, match, text) {
  const { offset } = node.loc.start;
  const start = node.kind === 'property' ? node.name.loc.start.offset : offset + (text[offset] === '&' ? 1 : 0);
  if (!group.ours.test(match.kind) || start < match.start || start >= match.end) return false;
  try {
    return contentOf(group.read(text.slice(match.start, match.end), node, parent)) === contentOf(node);
  } catch {
    return false;
  }
}

function nodesWithParents(program) {
  const found = new Map([[program, undefined]]);
  for (const parent of found.keys())
    for (const child of Object.values(parent).flat()) if (child?.kind) found.set(child, parent);
  return found;
}

const counts = Object.fromEntries(Object.keys(GROUPS).map((name) => [name, { nodes: 0, mapped: 0, wrong: 0 }]));

function measure(file, program) {
  const taken = new Set();
  for (const [node, parent] of nodesWithParents(program)) {
    const name = Object.keys(GROUPS).find((one) => GROUPS[one].kinds.includes(node.kind));
    if (!name) continue;
    const place = `${file.path}:${node.loc.start.line}: ${node.kind}`;
    counts[name].nodes++;
    if (!hasMatch(file, node)) {
      console.error(`${place} has no match`);
      continue;
    }
    counts[name].mapped++;
    const match = toQuery(file, node).first();
    if (taken.has(match) || !isRight(GROUPS[name], node, parent, match, file.toString())) {
      counts[name].wrong++;
      console.error(`${place} is mapped wrongly`);
    }
    taken.add(match);
  }
}

const paths = readdirSync(folder, { recursive: true })
  .map((name) => join(folder, name))
  .filter((path) => path.endsWith('.php') && statSync(path, { throwIfNoEntry: false })?.isFile())
  .sort()
  .filter((_, i) => i % every === 0);
let unread = 0;
for (const path of paths) {
  try {
    const file = PhpFile.load(path);
    measure(file, phpParserTree(file));
  } catch (error) {
    if (!(error instanceof PhpMorphError) || error.code !== 'FILE_PARSE') throw error;
    console.error(`${path}: ${error.reason}`);
    unread++;
  }
}

console.log(`${paths.length} files, of which ${unread} could not be parsed\n`);
console.log('| | Nodes | Mapped | Wrong |\n| --- | --- | --- | --- |');
for (const [name, { nodes, mapped, wrong }] of Object.entries(counts))
  console.log(`| ${name} | ${nodes} | ${mapped} | ${wrong} |`);
process.exitCode = Object.values(counts).some(({ wrong }) => wrong > 0) ? 1 : 0;
