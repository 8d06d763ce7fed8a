import { ConflictError, InvalidCodeError } from '../../language/errors/errors.js';
import { checkSpec } from '../specs/check-spec.js';
import type { ImportSpec } from '../specs/specs.js';
import { resolveReference } from '../../language/names/references.js';
import {
  checkedName,
  checkedWord,
  importsOf,
  joinName,
  namespaceOf,
  sameName,
  shortName,
  unrooted,
  type ImportStatement,
  type Scope,
  type SymbolKind,
} from '../../language/names/scope.js';
import { blankLinesAbove } from '../../language/syntax/lines.js';
import { isImport } from '../../language/syntax/nodes.js';
import { isShebang } from '../../language/syntax/parser/parser.js';
import { declarationsNamed } from './declared-names.js';
import type { Document } from './document.js';
import { LineList } from './line-list.js';
import { itemInsertion } from './lists.js';
import { ownedStart } from './ownership.js';
import { sortedPosition } from './sorted-position.js';
import type { Splice } from './splice.js';

export const IMPORT_KINDS: SymbolKind[] = ['class', 'function', 'const'];

export function checkImportKind(kind: SymbolKind): void {
  if (!IMPORT_KINDS.includes(kind))
    throw new InvalidCodeError(`The kind of an import is class, function or const, not ${JSON.stringify(kind)}.`);
}

/** Whether the scope itself declares a class, function or constant of this short name. */
export function declares(scope: Scope, alias: string, kind: SymbolKind): boolean {
  return declarationsNamed(scope, alias, kind).length > 0;
}

/** Whether importing `name` as `alias` would change what a name in the scope means. */
export function wouldCapture(doc: Document, scope: Scope, name: string, alias: string, kind: SymbolKind): boolean {
  if (!new RegExp(`(?<![\\w$\\\\])${alias}(?!\\w)`, 'i').test(doc.text)) return false;
  return doc.references().some((reference) => {
    const [head, ...rest] = reference.written.split('\\');
    if (
      reference.scope !== scope ||
      (rest.length > 0 ? 'class' : reference.kind) !== kind ||
      !sameName(head!, alias, kind)
    )
      return false;
    return !sameName(resolveReference(reference), [name, ...rest].join('\\'), kind);
  });
}

/** Runs of imports with no blank line between them. */
function blocksOf(doc: Document, statements: ImportStatement[]): ImportStatement[][] {
  const blocks: ImportStatement[][] = [];
  for (const statement of statements) {
    if (blocks.length === 0 || blankLinesAbove(doc.text, ownedStart(doc.root, statement)) > 0) blocks.push([]);
    blocks.at(-1)!.push(statement);
  }
  return blocks;
}

function sharedParts(a: string, b: string): number {
  const [left, right] = [a.toLowerCase().split('\\'), b.toLowerCase().split('\\')];
  const differs = left.findIndex((part, i) => part !== right[i]);
  return differs < 0 ? left.length : differs;
}

const nameOf = (statement: ImportStatement) => importsOf(statement)[0]!.name;

function besideItsKind(doc: Document, list: LineList, peers: ImportStatement[], name: string, code: string): Splice[] {
  const kinship = (block: ImportStatement[]) =>
    Math.max(...block.map((statement) => sharedParts(nameOf(statement), name)));
  const blocks = blocksOf(doc, peers);
  const kinships = blocks.length > 1 ? blocks.map(kinship) : [0];
  const block = blocks[kinships.lastIndexOf(Math.max(...kinships))]!;
  const index = sortedPosition(block.map(nameOf), name);
  if (index > 0) return list.insert(list.items.indexOf(block[index - 1]!) + 1, code);
  return list.insertAbove(block[0]!, code, 0);
}

/** Adds the statement, or the item of a group, that imports a name above the offset `at`. */
export function insertImport(
  doc: Document,
  scope: Scope,
  name: string,
  alias: string,
  kind: SymbolKind,
  at = Infinity,
): void {
  const list = new LineList(doc, scope.node);
  const aliased = (written: string) => (alias === shortName(name) ? written : `${written} as ${alias}`);
  const earlier = scope.imports.filter((found) => found.statement.start < at);
  const ofKind = earlier.filter((found) => found.kind === kind);
  const group = ofKind.find(
    ({ statement }) => statement.kind === 'Stmt_GroupUse' && sameName(statement.prefix.name, namespaceOf(name)),
  )?.statement;
  const keyword = kind === 'class' ? '' : `${kind} `;
  if (group) {
    const index = sortedPosition(
      group.uses.map((item) => item.name.name),
      shortName(name),
    );
    return doc.apply(
      itemInsertion(doc, group, 'uses', index, [(group.type ? '' : keyword) + aliased(shortName(name))]),
    );
  }
  const isRooted = earlier.length > 0 && earlier.every(({ item }) => doc.text[item.name.start] === '\\');
  const code = `use ${keyword}${isRooted ? '\\' : ''}${aliased(name)};`;
  if (ofKind.length > 0)
    return doc.apply(besideItsKind(doc, list, [...new Set(ofKind.map((found) => found.statement))], name, code));
  const above = earlier.findLast((found) => IMPORT_KINDS.indexOf(found.kind) < IMPORT_KINDS.indexOf(kind))?.statement;
  const first = list.items.findIndex((node) => isImport(node) || (node.kind !== 'Stmt_Declare' && !isShebang(node)));
  doc.apply(
    list.insert(above ? list.items.indexOf(above) + 1 : first < 0 ? list.items.length : first, code, {
      above: 1,
      below: 1,
    }),
  );
}

/** Imports a name because the user said so. Only a real clash is refused. */
export function addImportSpec(doc: Document, scope: Scope, input: string | ImportSpec): void {
  const spec = typeof input === 'string' ? { name: input } : input;
  checkSpec(spec, 'import');
  const { kind = 'class' } = spec;
  checkImportKind(kind);
  const name = unrooted(checkedName(spec.name, 'an import'));
  const alias = checkedWord(spec.alias ?? shortName(name), 'an alias');
  const taken = scope.importAs(alias, kind);
  if (taken && sameName(taken.name, name, kind)) return;
  if (taken)
    throw new ConflictError(
      `Cannot import ${name}: ${alias} already stands for ${taken.name}. Pass another { alias }.`,
      doc.placeOf(taken.item),
    );
  if (sameName(name, joinName(scope.namespace, alias), kind)) return;
  if (declares(scope, alias, kind))
    throw new ConflictError(
      `Cannot import ${name}: the file declares its own ${alias}. Pass another { alias }.`,
      doc.placeOf(),
    );
  const neighbour = joinName(scope.namespace, alias);
  if (
    kind === 'class' &&
    scope.namespace !== '' &&
    wouldCapture(doc, scope, name, alias, kind) &&
    doc.surroundings.hasClass?.(neighbour)
  )
    throw new ConflictError(
      `Cannot import ${name}: the file uses ${alias} for ${neighbour}. Pass another { alias }.`,
      doc.placeOf(),
    );
  insertImport(doc, scope, name, alias, kind);
}
