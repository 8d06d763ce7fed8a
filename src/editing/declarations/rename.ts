// Renames a declaration, with what certainly refers to it in its own file.
import { AmbiguousError, ConflictError } from '../../language/errors/errors.js';
import { LineMap } from '../../language/errors/place.js';
import { joinName, sameName } from '../../language/names/scope.js';
import { isClassLike, type ClassLike, type Node, type NodeOf } from '../../language/syntax/nodes.js';
import { findClash, type Clash } from '../../meaning/references/clashes.js';
import { findReferences } from '../../meaning/references/find-references.js';
import { Search, type Hit } from '../../meaning/references/search.js';
import { symbolDeclaredBy } from '../../meaning/references/symbols.js';
import type { Document } from '../edit/document.js';
import { codebaseFor } from '../edit/meaning.js';
import { retarget } from '../edit/retarget.js';
import { overwrite, type Splice } from '../edit/splice.js';

export const fullNameOf = (doc: Document, node: ClassLike | NodeOf<'Stmt_Function'>): string =>
  node.name ? joinName(doc.scopeAt(node).namespace, node.name.name) : '';

/** Gives the certain ones among some references a new name. */
export const renaming = (hits: readonly Hit[], name: string): Splice[] =>
  hits.flatMap(({ word, doubt }) => (word && !doubt ? [overwrite(word, name)] : []));

export function clashError(old: string, { reason, source, range }: Clash): ConflictError {
  const path = (source as Partial<Document>).surroundings?.path;
  const place =
    range && !source.isBuiltIn ? new LineMap(source.root.source).place(range.start, range.end, path) : { path };
  return new ConflictError(`Cannot rename ${old}: ${reason}.`, place);
}

function renameClass(doc: Document, node: ClassLike, name: string): void {
  const [old, fresh] = [fullNameOf(doc, node), joinName(doc.scopeAt(node).namespace, name)];
  const moved = (other: string, kind: string) => (kind === 'class' && sameName(other, old) ? fresh : undefined);
  retarget(doc, { moved }, () => doc.apply([overwrite(node.name!, name)]));
}

export function renameInFile(doc: Document, node: Node, old: string, name: string): void {
  if (old === '') throw new ConflictError('An anonymous class has no name to change.', doc.placeOf(node));
  const search = new Search(codebaseFor(doc), doc);
  const symbol = symbolDeclaredBy(search.codebase, node, doc);
  if (!symbol) throw new ConflictError(`Cannot rename ${old}: it is declared twice.`, doc.placeOf(node));
  const hits = findReferences(search, symbol);
  const clash = findClash(search, symbol, name, hits);
  if (clash) throw clashError(old, clash);
  // No other code could be changed to make up for a variable that is gone.
  const byName = hits.find(({ kind, doubt }) => kind === 'variable' && doubt);
  if (byName) throw new AmbiguousError(`Cannot rename $${old}: ${byName.doubt}.`, doc.placeOf(byName.node));
  if (isClassLike(node)) renameClass(doc, node, name);
  else doc.apply(renaming(hits, name));
}
