// Names that are made at run time: from `__NAMESPACE__`, and by `define()`.
import { joinName, scopeAt, unrooted, type Scope } from '../../../language/names/scope.js';
import { isClassLike, isName, type Node } from '../../../language/syntax/nodes.js';
import { findAll, findAncestor } from '../../../language/syntax/walk.js';
import type { Source } from '../../../meaning/codebase/library.js';
import { constantStart, isCallOf, isLiteral, piecesAfter, piecesOf } from './concatenation.js';
import type { Renaming } from './renaming.js';

/** A doubt whose offset is read once the file has been edited. */
export interface NodeDoubt {
  node: Node;
  reason: string;
}

const isNamespaceConstant = (node: Node) => node.kind === 'Scalar_MagicConst_Namespace';

/** Each `define()` of a file whose name is constant, with that name as it would be in any namespace. */
export function definedConstants(
  source: Source | undefined,
): { scope: Scope; nameIn: (namespace: string) => string }[] {
  if (!source) return [];
  return findAll(source.root, (node) => isCallOf(node, 'define')).flatMap((call) => {
    const pieces = call.args[0]?.kind === 'Arg' ? piecesOf(call.args[0].value) : [];
    if (pieces.length === 0 || !pieces.every((piece) => isLiteral(piece) || isNamespaceConstant(piece))) return [];
    const nameIn = (namespace: string) =>
      unrooted(pieces.map((piece) => (isLiteral(piece) ? piece.value : namespace)).join(''));
    return [{ scope: scopeAt(source.scopes, call), nameIn }];
  });
}

/** Whether `__NAMESPACE__` with what is appended to it names the same thing after the move. */
function keepsItsMeaning(node: Node, namespace: string, newNamespace: string, renaming: Renaming): boolean {
  const { text, isWhole } = constantStart(piecesAfter(node));
  const name = unrooted(namespace + text.replace(/(::|@).*/s, ''));
  const newName = unrooted(newNamespace + text.replace(/(::|@).*/s, ''));
  if (isWhole && text.startsWith('\\') && !text.endsWith('\\')) {
    const moved = renaming.moved(name, 'class') ?? renaming.moved(name, 'function') ?? renaming.moved(name, 'const');
    return (moved ?? name) === newName;
  }
  if (namespace !== newNamespace)
    return renaming.isNamespace && text.startsWith('\\') && !findAncestor(node, (other) => isCallOf(other, 'define'));
  const mayName = (old: string) => old.startsWith(name) && !old.slice(name.length + 1).includes('\\');
  return !renaming.symbols.some((symbol) => mayName(symbol.name));
}

/** The uses of `__NAMESPACE__` whose meaning the move may change. To be asked before the file is edited. */
export function namespaceConstantDoubts(source: Source, renaming: Renaming): NodeDoubt[] {
  return findAll(source.root, isNamespaceConstant).flatMap((node) => {
    const scope = scopeAt(source.scopes, node);
    const newNamespace = renaming.namespaceFor(source.path, scope) ?? scope.namespace;
    if (keepsItsMeaning(node, scope.namespace, newNamespace, renaming)) return [];
    const reason =
      newNamespace === scope.namespace
        ? `A name that is built from __NAMESPACE__ may be ${renaming.from}.`
        : `__NAMESPACE__ was "${scope.namespace}" here, and is now "${newNamespace}".`;
    return [{ node, reason }];
  });
}

/** The names that are made by adding to that of a moved class, as `User::class . 'Policy'` is. To be asked before the file is edited. */
export function suffixedNameDoubts(source: Source, renaming: Renaming): NodeDoubt[] {
  const classNamed = (node: Node): string | undefined => {
    const scope = scopeAt(source.scopes, node);
    const isClassName =
      node.kind === 'Expr_ClassConstFetch' &&
      node.name.kind === 'Identifier' &&
      node.name.name.toLowerCase() === 'class';
    if (isClassName && isName(node.class) && !/^(self|static)$/i.test(node.class.name))
      return scope.resolveNode(node.class);
    const own =
      isClassName || node.kind === 'Scalar_MagicConst_Class' ? findAncestor(node, isClassLike)?.name : undefined;
    return own ? joinName(scope.namespace, own.name) : undefined;
  };
  const operands = renaming.isNamespace
    ? []
    : findAll(source.root, ({ parent }) => parent?.kind === 'Expr_BinaryOp_Concat');
  return operands.flatMap((node) => {
    const name = classNamed(node);
    const isSuffixed =
      name !== undefined && renaming.moved(name, 'class') && /^[\w\\]/.test(constantStart(piecesAfter(node)).text);
    return isSuffixed ? [{ node, reason: `The name that is built here from that of ${name} changes with it.` }] : [];
  });
}
