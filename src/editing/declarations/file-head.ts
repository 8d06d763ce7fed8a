// The namespace and the strict_types declaration of a file.
import { declaresStrictTypes } from '../../language/check/top-level.js';
import type { Document } from '../edit/document.js';
import { declares } from '../edit/imports.js';
import { LineList } from '../edit/line-list.js';
import { removal } from '../edit/lists.js';
import { retarget } from '../edit/retarget.js';
import { insertion, overwrite, type Splice } from '../edit/splice.js';
import { removeRange } from '../edit/whitespace.js';
import { AmbiguousError, ConflictError, InvalidCodeError } from '../../language/errors/errors.js';
import {
  checkedName,
  joinName,
  namespaceOf,
  sameName,
  shortName,
  unrooted,
  type Scope,
  type SymbolKind,
} from '../../language/names/scope.js';
import { bracketed } from '../../language/style/style.js';
import { bomLength } from '../../language/syntax/characters.js';
import { seekToken } from '../../language/syntax/lexer.js';
import type { NodeOf } from '../../language/syntax/nodes.js';
import { isShebang } from '../../language/syntax/parser/parser.js';

/** The file's one namespace block, or the one that is named. */
export function soleScope(doc: Document, namespace?: string): Scope {
  const scopes = doc.scopes.filter((scope) => namespace === undefined || sameName(scope.namespace, namespace));
  if (scopes.length === 1) return scopes[0]!;
  const names = doc.scopes.map((scope) => scope.namespace || '(global)').join(', ');
  throw new AmbiguousError(
    `The file has the namespace blocks ${names}, and this call needs exactly one. Go through getClass(name), or pass { namespace } where a call takes it.`,
    doc.placeOf(),
  );
}

export function namespaceChange(doc: Document, { node }: Scope, name: string): Splice[] {
  if (node.kind === 'File') {
    const index = node.stmts.findIndex((statement) => statement.kind !== 'Stmt_Declare' && !isShebang(statement));
    return new LineList(doc, node).insert(index < 0 ? node.stmts.length : index, `namespace ${name};`, {
      above: 1,
      below: 1,
    });
  }
  const keywordEnd = node.start + 'namespace'.length;
  if (name) return [node.name ? overwrite(node.name, name) : insertion(keywordEnd, ` ${name}`)];
  const head = seekToken(doc.text, node.start, ';', '{');
  return [
    head.type === '{'
      ? overwrite({ start: keywordEnd, end: node.name!.end }, '')
      : removeRange(doc.text, { start: node.start, end: head.end }, { first: false, last: false }),
  ];
}

/** Changes a namespace. What the block declares moves along, and every other name keeps its meaning. */
export function setNamespace(doc: Document, scope: Scope, given: string): void {
  const name = given === '' ? '' : unrooted(checkedName(given, 'a namespace'));
  if (name === scope.namespace) return;
  const isOwn = (other: string, kind: SymbolKind) =>
    sameName(namespaceOf(other), scope.namespace) && declares(scope, shortName(other), kind);
  const clash = scope.imports.find(
    (found) => sameName(namespaceOf(found.name), name) && declares(scope, shortName(found.name), found.kind),
  );
  if (clash)
    throw new ConflictError(`The file would become the ${clash.name} that it imports.`, doc.placeOf(clash.item));
  const moved = (other: string, kind: SymbolKind) =>
    isOwn(other, kind) ? joinName(name, shortName(other)) : undefined;
  const exists = (other: string, kind: SymbolKind) => kind === 'class' && doc.surroundings.hasClass?.(other) === true;
  retarget(doc, { moved, exists }, () => doc.apply(namespaceChange(doc, scope, name)));
}

const strictItem = (doc: Document): NodeOf<'DeclareItem'> | undefined =>
  doc.root.stmts.find(declaresStrictTypes)?.declares.find((item) => item.key.name.toLowerCase() === 'strict_types');

export function hasStrictTypes(doc: Document): boolean {
  const value = strictItem(doc)?.value;
  return value?.kind === 'Scalar_Int' && value.value === 1;
}

export function setStrictTypes(doc: Document, isStrict: boolean): void {
  const item = strictItem(doc);
  if (item) return doc.apply(isStrict ? [overwrite(item.value, '1')] : removal(doc, [item]));
  if (!isStrict) return;
  const { stmts } = doc.root;
  const index = stmts[0] && isShebang(stmts[0]) ? 1 : 0;
  const top = index > 0 ? stmts[0]!.end : bomLength(doc.text);
  if (stmts[index]?.kind === 'Stmt_InlineHTML' && stmts[index].start <= top)
    throw new InvalidCodeError(
      'strict_types must be the very first statement, and the file has output before its open tag.',
      doc.placeOf(stmts[index]),
    );
  const code = `declare${bracketed('(', 'strict_types=1', ')', doc.styles.at(doc.root))};`;
  doc.apply(new LineList(doc, doc.root).insert(index, code, { above: 1, below: 1 }));
}
