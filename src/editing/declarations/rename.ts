// What certainly refers to a declaration in its own file.
import { SUPERGLOBAL } from '../../language/check/functions.js';
import { isConstructor, parameterName } from '../../language/check/declared-keys.js';
import type { Document } from '../edit/document.js';
import { retarget } from '../edit/retarget.js';
import { overwrite, type Splice } from '../edit/splice.js';
import { ConflictError } from '../../language/errors/errors.js';
import { joinName, sameName, type SymbolKind } from '../../language/names/scope.js';
import { declares } from '../edit/imports.js';
import {
  isClassLike,
  isFunctionLike,
  isName,
  type ClassLike,
  type FunctionLike,
  type Node,
  type NodeOf,
} from '../../language/syntax/nodes.js';
import { findAll, findAncestor, walk } from '../../language/syntax/walk.js';
import type { MemberKind } from './members.js';

export const fullNameOf = (doc: Document, node: ClassLike | NodeOf<'Stmt_Function'>): string =>
  node.name ? joinName(doc.scopeAt(node).namespace, node.name.name) : '';

/** Whether an object or class expression is sure to be this class. */
function isSurely(doc: Document, subject: Node, owner: ClassLike): boolean {
  const isOwn = () => findAncestor(subject, isClassLike) === owner;
  if (subject.kind === 'Expr_Variable') return subject.name === 'this' && isOwn();
  if (subject.kind === 'Expr_New') return isSurely(doc, subject.class, owner);
  if (!isName(subject)) return false;
  return /^(self|static)$/i.test(subject.name)
    ? isOwn()
    : sameName(doc.scopeAt(subject).resolveNode(subject), fullNameOf(doc, owner));
}

const ACCESSES: Record<MemberKind, RegExp> = {
  method: /^Expr_(Static|(Nullsafe)?Method)Call$/,
  property: /PropertyFetch$/,
  constant: /^Expr_ClassConstFetch$/,
  case: /^Expr_ClassConstFetch$/,
};

/** The calls or fetches of a member through `$this`, `self`, `static` or the class's own name. */
export function accessesOf(doc: Document, owner: ClassLike, kind: MemberKind, name: string): (Node & { name: Node })[] {
  return findAll(doc.root, (node): node is Node & { name: Node } => {
    if (!ACCESSES[kind].test(node.kind)) return false;
    const access = node as NodeOf<'Expr_MethodCall' | 'Expr_StaticPropertyFetch'>;
    if (access.name.kind !== 'Identifier' && access.name.kind !== 'VarLikeIdentifier') return false;
    const isNamed = kind === 'method' ? sameName(access.name.name, name) : access.name.name === name;
    return isNamed && isSurely(doc, 'var' in access ? access.var : access.class, owner);
  });
}

/** Swaps a name inside a node, and keeps the `$` or `${…}` around it. */
export function nameSwap(doc: Document, node: Node, name: string): Splice {
  return overwrite(
    node,
    doc.textOf(node).replace(/[^${}]+/, () => name),
  );
}

/** The uses of a variable in a function, also in the arrow functions and closures that share it. */
function usesOfVariable(owner: FunctionLike, name: string): Node[] {
  const uses: Node[] = [];
  walk(owner, (node) => {
    if (node.kind === 'Expr_Variable' && node.name === name) uses.push(node);
    if (node === owner || !isFunctionLike(node)) return true;
    if (node.kind === 'Expr_Closure') return node.uses.some((use) => use.var.name === name);
    return node.kind === 'Expr_ArrowFunction' && !node.params.some((parameter) => parameterName(parameter) === name);
  });
  return uses;
}

function callsOf(doc: Document, owner: FunctionLike): Node[] {
  if (owner.kind === 'Stmt_Function') {
    const isCall = (node: Node) =>
      node.kind === 'Expr_FuncCall' &&
      isName(node.name) &&
      [owner.name.name, fullNameOf(doc, owner)].some((name) =>
        sameName(doc.scopeAt(node).resolveNode(node.name as NodeOf<'Name'>), name),
      );
    return findAll(doc.root, isCall);
  }
  if (owner.kind !== 'Stmt_ClassMethod') return [];
  const holder = owner.parent as ClassLike;
  const made = isConstructor(owner)
    ? findAll(doc.root, (node) => node.kind === 'Expr_New' && isSurely(doc, node, holder))
    : [];
  return [...made, ...accessesOf(doc, holder, 'method', owner.name.name)];
}

/** Renames a parameter, its uses, and the named arguments of the calls that are sure to be of its function. */
export function parameterRenaming(doc: Document, parameter: NodeOf<'Param'>, name: string): Splice[] {
  const owner = parameter.parent as FunctionLike;
  const old = parameterName(parameter);
  const uses = usesOfVariable(owner, old);
  const scopes = new Set(uses.map((use) => findAncestor(use, isFunctionLike)!));
  const rival = [...scopes].flatMap((scope) => usesOfVariable(scope, name))[0];
  if (rival || SUPERGLOBAL.test(name))
    throw new ConflictError(`Cannot rename $${old}: the function already has a $${name}.`, doc.placeOf(rival));
  const labels = callsOf(doc, owner)
    .flatMap((call) => ('args' in call ? call.args : []))
    .flatMap((argument) => (argument.kind === 'Arg' && argument.name?.name === old ? [argument.name] : []));
  return [...uses, ...labels].map((node) => nameSwap(doc, node, name));
}

/** Renames a class or function, and the names in code and docblocks that resolve to it. */
export function renameSymbol(doc: Document, node: ClassLike | NodeOf<'Stmt_Function'>, name: string): void {
  const kind: SymbolKind = node.kind === 'Stmt_Function' ? 'function' : 'class';
  const [scope, old] = [doc.scopeAt(node), fullNameOf(doc, node)];
  if (!node.name) throw new ConflictError('An anonymous class has no name to change.', doc.placeOf(node));
  if (!sameName(name, node.name.name) && (scope.importAs(name, kind) || declares(scope, name, kind))) {
    throw new ConflictError(
      `Cannot rename ${node.name.name}: the file already has a ${kind} ${name}.`,
      doc.placeOf(node.name),
    );
  }
  const fresh = joinName(scope.namespace, name);
  retarget(doc, { moved: (other, otherKind) => (otherKind === kind && sameName(other, old) ? fresh : undefined) }, () =>
    doc.apply([overwrite(node.name!, name)]),
  );
}
