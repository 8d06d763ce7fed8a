// PHP's own symbols as sources, so that they are read as any other declaration is.
import { phpStub } from '../../language/names/php-stubs.js';
import { foldName, scopesOf, type SymbolKind } from '../../language/names/scope.js';
import { parseTree } from '../../language/syntax/parse.js';
import { NEWEST } from '../../language/syntax/version.js';
import type { Source } from './library.js';

const sources = new Map<string, Source>();

export function builtInSource(kind: SymbolKind, name: string): Source | undefined {
  const key = `${kind} ${foldName(name, kind)}`;
  const text = sources.has(key) ? undefined : phpStub(kind, name);
  if (text !== undefined) {
    const { root } = parseTree(text, { version: NEWEST });
    sources.set(key, { path: undefined, root, scopes: scopesOf(root), revision: 0, isBuiltIn: true });
  }
  return sources.get(key);
}
