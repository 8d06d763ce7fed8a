// Finding the classes, functions and constants of a namespace block by name, without reading all of its statements.
import { declaredKeys } from '../../language/check/declared-keys.js';
import { declaredIn } from '../../language/names/references.js';
import { foldName, type Scope, type SymbolKind } from '../../language/names/scope.js';
import { isSearchedOften, lookUp, type KeysOf } from '../../language/syntax/list-index.js';
import { isClassLike, type Node } from '../../language/syntax/nodes.js';

const isDeclaration = (node: Node): node is Node =>
  isClassLike(node) || node.kind === 'Stmt_Function' || node.kind === 'Stmt_Const';

/** What a statement declares outside every function and class body. Inside an `if` counts. */
export const declarationsAt = (statement: Node): Node[] =>
  isDeclaration(statement) ? [statement] : declaredIn(statement, isDeclaration);

const byDeclaration: KeysOf = (statement) => declarationsAt(statement).flatMap(declaredKeys);

/** The declarations of a short name, in source order. */
export function declarationsNamed({ node: owner }: Pick<Scope, 'node'>, name: string, kind: SymbolKind): Node[] {
  const key = `${kind} ${foldName(name, kind)}`;
  const candidates = isSearchedOften(owner, owner.stmts, byDeclaration)
    ? lookUp(owner, owner.stmts, byDeclaration, key).flatMap(declarationsAt)
    : declaredIn(owner, isDeclaration);
  return candidates.filter((node) => declaredKeys(node).includes(key));
}
