// Code that runs only after a test of PHP's version or features.
import { findAncestor, findByKind, findFirst, previousSibling, type Node, type NodeOf } from 'php-morph/ast';
import { writtenName } from '../proofs/calls.js';

const FEATURE_TEST =
  /^(function_exists|method_exists|class_exists|is_callable|defined|extension_loaded|version_compare|phpversion)$/i;

const VERSION_CONSTANT = /^PHP_(MAJOR_|MINOR_)?VERSION(_ID)?$/;

/** Whether a condition asks for PHP's version, or whether a name or its extension exists. */
function testsPhp(condition: Node, name: string): boolean {
  const isRelated = (text: string) => name.toLowerCase().split('_')[0]!.startsWith(text.toLowerCase().split('_')[0]!);
  const isTest = (node: Node) => {
    if (node.kind === 'Expr_ConstFetch') return VERSION_CONSTANT.test(node.name.name);
    if (node.kind !== 'Expr_FuncCall' || !FEATURE_TEST.test(writtenName(node))) return false;
    const asked = findByKind(node, 'Scalar_String').at(-1)?.value.replace(/^\\/, '');
    // A fallback stands beside a test for its successor, whose name may be any.
    return /version|function_exists/.test(writtenName(node)) || (asked !== undefined && isRelated(asked));
  };
  return findFirst(condition, isTest) !== undefined;
}

const leavesEarly = (statement: NodeOf<'Stmt_If'>) =>
  findFirst(statement.stmts.slice(-1), ({ kind }) => /^(Stmt_Return|Expr_Throw|Expr_Exit)$/.test(kind)) !== undefined;

/** The conditions that decide whether a node runs, once its parent does. */
function conditionsOf(node: Node): Node[] {
  const parent = node.parent!;
  const conditions: Node[] = [];
  if (parent.kind === 'Stmt_If') conditions.push(parent.cond, ...parent.elseifs.map(({ cond }) => cond));
  if (parent.kind === 'Expr_Ternary') conditions.push(parent.cond);
  if (/^Expr_BinaryOp_(Boolean|Logical)/.test(parent.kind) && 'left' in parent) conditions.push(parent.left);
  const isInFunction = findAncestor(node, (outer) => 'params' in outer) !== undefined;
  for (let before = previousSibling(node); before && isInFunction; before = previousSibling(before))
    if (before.kind === 'Stmt_If' && leavesEarly(before)) conditions.push(before.cond);
  return conditions.filter((condition) => condition.end <= node.start);
}

/** Whether code runs only after a test of PHP's version or features, and so is meant for the versions that have the name. */
export function isGuarded(node: Node, name: string): boolean {
  // The test around the declaration of a polyfill says nothing of its body.
  for (let inner = node; inner.parent && !/^Stmt_(Function|Class)$/.test(inner.kind); inner = inner.parent)
    if (conditionsOf(inner).some((condition) => testsPhp(condition, name))) return true;
  return false;
}
