// Adding code to the body of a function or to the top level of a file.
import { sourceBlock } from '../specs/write-source.js';
import { isCode } from '../../language/syntax/equality.js';
import { parseMembers, parseStatements } from '../../language/syntax/fragments.js';
import { isClassLike, isImport, type Node } from '../../language/syntax/nodes.js';
import { isShebang } from '../../language/syntax/parser/parser.js';
import type { Style } from '../../language/style/style.js';
import { isBlankText, trim } from '../../language/syntax/trim.js';
import type { PhpValue } from '../../language/values/php.js';
import { writeValue } from '../../language/values/write-value.js';
import type { Document } from './document.js';
import { hasStatements } from './find-statements.js';
import { LineList } from './line-list.js';
import { writerAt } from './refer.js';

const standsApart = (node: Node) =>
  isClassLike(node) || isImport(node) || /^Stmt_(Function|Declare|Namespace)$/.test(node.kind);

const parseFor = (owner: Node, code: string) => (isClassLike(owner) ? parseMembers(code) : parseStatements(code));

/** Whether a list already has these statements, one after the other. */
function contains(doc: Document, list: LineList, code: string): boolean {
  const wanted = parseFor(list.owner, code).filter(isCode);
  if (wanted.length === 0)
    return doc.textOf(list.owner.kind === 'Stmt_Namespace' ? doc.root : list.owner).includes(trim(code));
  return hasStatements(doc, list, wanted);
}

/** The index after a list's own statements and before a closing `return` or `__halt_compiler`. */
export function closingIndex(items: readonly Node[]): number {
  const last = items.findLastIndex(
    (node) => isCode(node) && (node.kind !== 'Stmt_InlineHTML' || !isBlankText(node.value)),
  );
  const isClosing = items[last]?.kind === 'Stmt_Return' || items[last]?.kind === 'Stmt_HaltCompiler';
  return isClosing ? last : last < 0 ? items.length : last + 1;
}

/** The index after the `declare` statements and imports at the top of a list. */
export function openingIndex(items: readonly Node[]): number {
  const index = items.findIndex((node) => !isImport(node) && node.kind !== 'Stmt_Declare' && !isShebang(node));
  return index < 0 ? items.length : index;
}

/** Inserts a block of statements, a blank line away from declarations and imports. */
export function insertStatements(
  doc: Document,
  list: LineList,
  index: number,
  block: string,
  gap = 0,
  gapBelow = 0,
): void {
  const [previous, next] = list.neighbours(index);
  const isTop = list.owner.kind === 'File' || list.owner.kind === 'Stmt_Namespace';
  const spacing = {
    above: previous && standsApart(previous) ? 1 : gap,
    below: next && isTop && (standsApart(next) || next.kind === 'Stmt_Return') ? 1 : gapBelow,
  };
  doc.apply(list.insert(index, block, { ...spacing, belowComments: true }));
}

/** Adds code at the start or the end of a list, unless it is there already. */
export function addCode(doc: Document, owner: Node, code: string, where: 'first' | 'last'): void {
  const list = new LineList(doc, owner);
  if (contains(doc, list, code)) return;
  const index = where === 'first' ? openingIndex(list.items) : closingIndex(list.items);
  const near = list.neighbours(index).find(Boolean) ?? owner;
  insertStatements(
    doc,
    list,
    index,
    sourceBlock(code, parseFor(owner, code), writerAt(doc, near, list.marginAt(index))),
    isClassLike(owner) ? 1 : 0,
  );
}

/** Ends a list with the `return` of a value. */
export function appendReturn(doc: Document, owner: Node, value: PhpValue): void {
  const list = new LineList(doc, owner);
  const writer = writerAt(doc, list.items.at(-1) ?? owner, list.marginAt(list.items.length));
  // What a file or method returns is there to grow, so it starts with one item to a line.
  const style = Object.create(writer.style, {
    multilineMaps: { value: true },
    multilineLists: { value: Array.isArray(value) || writer.style.multilineLists },
  }) as Style;
  const block = `return ${writeValue(value, { ...writer, style }, { taken: 8 })};`;
  insertStatements(doc, list, list.items.length, block, 1);
}
