import { hasPhpSymbol } from './php-stubs.js';
import type { SymbolKind } from './scope.js';

/** Whether PHP itself has a global function or constant of this name. */
export function isPhpGlobal(name: string, kind: SymbolKind | undefined): boolean {
  return (kind === 'function' || kind === 'const') && !name.includes('\\') && hasPhpSymbol(kind, name);
}
