// An unqualified function or constant is the namespace's own if it has one, and else the global one.
import type { Name, Node } from '../syntax/nodes.js';
import { rootOf } from '../syntax/walk.js';
import { hasPhpSymbol } from './php-stubs.js';
import { declaredIn } from './references.js';
import { foldName, joinName, sameName, symbolKindOf, type Scope, type SymbolKind } from './scope.js';

const isDeclaration = (node: Node) => node.kind === 'Stmt_Function' || node.kind === 'Stmt_Const';
const declarations = new WeakMap<Scope, { source: string | undefined; keys: Set<string> }>();

function declaredKeys(scope: Scope): Set<string> {
  const root = rootOf(scope.node);
  const known = declarations.get(scope);
  if (known && known.source === root?.source) return known.keys;
  const keys = new Set<string>();
  for (const block of root?.stmts ?? []) {
    if (block.kind !== 'Stmt_Namespace' || !sameName(block.name?.name ?? '', scope.namespace)) continue;
    for (const node of declaredIn(block, isDeclaration)) {
      if (node.kind === 'Stmt_Function') keys.add(`function ${foldName(node.name.name)}`);
      else for (const { name } of node.consts) keys.add(`const ${name.name}`);
    }
  }
  declarations.set(scope, { source: root?.source, keys });
  return keys;
}

/** Whether the file declares a function or constant of this short name in the scope's namespace. */
export const hasOwn = (scope: Scope, name: string, kind: SymbolKind): boolean =>
  scope.namespace !== '' && !name.includes('\\') && declaredKeys(scope).has(`${kind} ${foldName(name, kind)}`);

/** The full name that a name node stands for, as far as its file shows. */
export function fullNameOf(scope: Scope, node: Name): string {
  const [resolved, kind] = [scope.resolveNode(node), symbolKindOf(node)];
  const isOwn =
    node.kind === 'Name' && kind && kind !== 'class' && resolved === node.name && hasOwn(scope, resolved, kind);
  return isOwn ? joinName(scope.namespace, resolved) : resolved;
}

/** Whether PHP itself has a global function or constant of this name. */
export function isPhpGlobal(name: string, kind: SymbolKind | undefined): boolean {
  return (kind === 'function' || kind === 'const') && !name.includes('\\') && hasPhpSymbol(kind, name);
}
