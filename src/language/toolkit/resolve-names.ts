import { mayFallBackToGlobal, scopeAt, scopesOf, symbolKindOf, type Scope } from '../names/scope.js';
import { isRelativeClass } from '../syntax/keywords.js';
import { isName, type Name, type Node, type Stmt } from '../syntax/nodes.js';
import { findAll, rootOf } from '../syntax/walk.js';
import { cloneTree } from './make-node.js';

/**
 * A copy of a file's statements in which each name that can be resolved is a `Name_FullyQualified`.
 * `self`, `static`, `parent` and, in a namespace, unqualified functions and constants that are not imported stay as they are.
 */
export function resolveNames(statements: readonly Stmt[]): Stmt[] {
  const source = statements[0] && rootOf(statements[0])?.source;
  const root = cloneTree({
    kind: 'File',
    start: 0,
    end: source?.length ?? -1,
    parent: null,
    stmts: [...statements],
    ...(source !== undefined && { source }),
  });
  for (const scope of scopesOf(root)) {
    const resolved = findAll(scope.node, isName).flatMap((name) => {
      if (!symbolKindOf(name) || mayFallBackToGlobal(scope, name) || isRelativeClass(name.name)) return [];
      return [{ name, full: scope.resolveNode(name, name.start < 0 ? undefined : name.start) }];
    });
    for (const { name, full } of resolved) Object.assign(name, { kind: 'Name_FullyQualified', name: full });
  }
  return root.stmts;
}

const scopes = new WeakMap<Node, { source: string; all: Scope[] }>();

/** The full name, without a leading backslash, that a name in a parsed tree stands for. */
export function resolveName(name: Name): string {
  const root = rootOf(name);
  if (!root) return name.name;
  if (scopes.get(root)?.source !== root.source) scopes.set(root, { source: root.source, all: scopesOf(root) });
  return scopeAt(scopes.get(root)!.all, name).resolveNode(name, name.start);
}
