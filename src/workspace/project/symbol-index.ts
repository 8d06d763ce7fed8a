import { declaredIn } from '../../language/names/references.js';
import type { Document } from '../../editing/edit/document.js';
import { foldName, joinName, type Scope, type SymbolKind } from '../../language/names/scope.js';
import { isClassLike, type Node } from '../../language/syntax/nodes.js';

export interface DeclaredSymbol {
  name: string;
  kind: SymbolKind;
}

export const symbolKey = (name: string, kind: SymbolKind): string => `${kind} ${foldName(name, kind)}`;

/** The classes, functions and constants that a namespace block declares, by their full names. */
export function symbolsIn(scope: Scope): DeclaredSymbol[] {
  const symbol = (name: string, kind: SymbolKind) => ({ name: joinName(scope.namespace, name), kind });
  return declaredIn(scope.node, (node): node is Node => node.kind.startsWith('Stmt_')).flatMap((node) => {
    if (node.kind === 'Stmt_Const') return node.consts.map((item) => symbol(item.name.name, 'const'));
    if (node.kind === 'Stmt_Function') return [symbol(node.name.name, 'function')];
    return isClassLike(node) && node.name ? [symbol(node.name.name, 'class')] : [];
  });
}

/** Which files declare what. */
export class SymbolIndex {
  private readonly entries = new Map<string, DeclaredSymbol & { paths: string[] }>();

  add(path: string, doc: Document): void {
    for (const symbol of doc.scopes.flatMap(symbolsIn)) {
      const key = symbolKey(symbol.name, symbol.kind);
      this.entries.set(key, { ...symbol, paths: [...new Set([...(this.entries.get(key)?.paths ?? []), path])] });
    }
  }

  find(name: string, kind: SymbolKind): (DeclaredSymbol & { paths: string[] }) | undefined {
    return this.entries.get(symbolKey(name, kind));
  }

  get all(): (DeclaredSymbol & { paths: string[] })[] {
    return [...this.entries.values()];
  }
}
