import type { Document } from '../edit/document.js';
import { removal } from '../edit/lists.js';
import { checkedName, sameName, type Import, type SymbolKind } from '../../language/names/scope.js';

export const importsIn = (doc: Document, kind?: SymbolKind): Import[] =>
  doc.scopes.flatMap((scope) => scope.imports).filter((found) => !kind || found.kind === kind);

/** The imports of a full name or, if there are none and the name has no backslash, those that go by it. */
export function importsNamed(doc: Document, name: string, kind?: SymbolKind): Import[] {
  checkedName(name, 'an import');
  const imports = importsIn(doc, kind);
  const exact = imports.filter((found) => sameName(found.name, name, found.kind));
  return exact.length > 0 || name.includes('\\')
    ? exact
    : imports.filter((found) => sameName(found.alias, name, found.kind));
}

export const removeImports = (doc: Document, imports: Import[]): void =>
  doc.apply(
    removal(
      doc,
      imports.map(({ item }) => item),
    ),
  );

export function unusedImports(doc: Document): Import[] {
  if (doc.faults.length > 0) return [];
  const used = new Set(doc.references().map(({ scope, written, kind }) => scope.importBehind(written, kind)));
  return importsIn(doc).filter((found) => !used.has(found));
}
