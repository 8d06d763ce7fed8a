// The functions, methods and constants that code refers to, where its own file declares them.
import type { Document } from '../edit/document.js';
import { declaredIn } from '../../language/names/references.js';
import { joinName, sameName } from '../../language/names/scope.js';
import { isThis } from '../../language/syntax/node-tests.js';
import {
  isClassLike,
  isName,
  type ClassLike,
  type Expr,
  type Name,
  type Node,
  type NodeOf,
} from '../../language/syntax/nodes.js';
import { findAncestor } from '../../language/syntax/walk.js';

type Callee = NodeOf<'Stmt_Function' | 'Stmt_ClassMethod'>;

const fullNameOf = (doc: Document, node: Node, name: string) => joinName(doc.scopeAt(node).namespace, name);

/** The names that PHP tries for a function or a constant. */
function candidatesFor(doc: Document, name: Name): string[] {
  const resolved = doc.scopeAt(name).resolveNode(name);
  return name.kind === 'Name' && resolved === name.name ? [fullNameOf(doc, name, resolved), resolved] : [resolved];
}

function classNamed(doc: Document, name: Name): ClassLike | undefined {
  if (/^(self|static)$/i.test(name.name)) return findAncestor(name, isClassLike);
  if (/^parent$/i.test(name.name)) return parentOf(doc, findAncestor(name, isClassLike));
  const full = doc.scopeAt(name).resolveNode(name);
  return declaredIn(doc.root, isClassLike).find(
    (found) => found.name && sameName(fullNameOf(doc, found, found.name.name), full),
  );
}

const parentOf = (doc: Document, child: ClassLike | undefined): ClassLike | undefined =>
  child?.kind === 'Stmt_Class' && child.extends && !/^parent$/i.test(child.extends.name)
    ? classNamed(doc, child.extends)
    : undefined;

/** The members of a class, then those of its ancestors as far as no trait comes between. */
function membersOf(doc: Document, start: ClassLike | undefined): Node[] {
  const lineage = new Set<ClassLike>();
  for (let next = start; next && !lineage.has(next); next = parentOf(doc, next)) {
    lineage.add(next);
    if (next.stmts.some((member) => member.kind === 'Stmt_TraitUse')) break;
  }
  return [...lineage].flatMap((found) => found.stmts);
}

export function calleeOf(doc: Document, call: Node): Callee | undefined {
  if (call.kind === 'Expr_FuncCall') {
    const names = isName(call.name) ? candidatesFor(doc, call.name) : [];
    return declaredIn(doc.root, (node) => node.kind === 'Stmt_Function').find((found) =>
      names.some((name) => sameName(name, fullNameOf(doc, found, found.name.name))),
    );
  }
  const method = (owner: ClassLike | undefined, name: Node) =>
    membersOf(doc, owner)
      .filter((member) => member.kind === 'Stmt_ClassMethod')
      .find((member) => name.kind === 'Identifier' && sameName(member.name.name, name.name));
  if (call.kind === 'Expr_StaticCall' && isName(call.class)) return method(classNamed(doc, call.class), call.name);
  if (call.kind === 'Expr_MethodCall' && isThis(call.var)) return method(findAncestor(call, isClassLike), call.name);
  return undefined;
}

/** The name, in lower case, of the global function that a call is to, unless the file declares it. */
export function builtInCalled(doc: Document, call: Node): string | undefined {
  if (call.kind !== 'Expr_FuncCall' || !isName(call.name) || calleeOf(doc, call)) return undefined;
  return doc.scopeAt(call).resolveNode(call.name).toLowerCase();
}

/** The expression that a constant is declared with. */
export function constantBehind(doc: Document, fetch: Node): Expr | undefined {
  if (fetch.kind === 'Expr_ConstFetch') {
    const names = candidatesFor(doc, fetch.name);
    return declaredIn(doc.root, (node) => node.kind === 'Stmt_Const')
      .flatMap((statement) => statement.consts)
      .find((found) => names.some((name) => sameName(name, fullNameOf(doc, found, found.name.name), 'const')))?.value;
  }
  if (fetch.kind !== 'Expr_ClassConstFetch' || !isName(fetch.class) || fetch.name.kind !== 'Identifier')
    return undefined;
  const { name } = fetch.name;
  return membersOf(doc, classNamed(doc, fetch.class))
    .flatMap((member) => (member.kind === 'Stmt_ClassConst' ? member.consts : []))
    .find((found) => found.name.name === name)?.value;
}
