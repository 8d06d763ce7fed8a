// Whether expressions can be left out, or evaluated in another order, without anyone noticing.
import type { Node } from '../syntax/nodes.js';
import { findFirst, walk } from '../syntax/walk.js';
import { isClosure, isFirstClassCallable } from '../syntax/node-tests.js';

const ACTS =
  /^Expr_(.*Call|New|Assign.*|(Pre|Post)(Inc|Dec)|Yield.*|Include|Eval|Exit|Print|Throw|ShellExec|Clone|BinaryOp_Pipe)$/;

/** Whether a node that runs when the expression is evaluated passes a test. */
function runs(expression: Node, test: (node: Node) => boolean): boolean {
  let isFound = false;
  walk(expression, (node) => {
    isFound ||= test(node);
    return !isFound && !isClosure(node);
  });
  return isFound;
}

/** Like `hasEffects`, for a node itself and not its operands. */
export const hasOwnEffect = (node: Node): boolean => ACTS.test(node.kind) && !isFirstClassCallable(node);

/** Whether evaluating an expression calls, assigns, throws or prints. Magic methods and warnings do not count. */
export const hasEffects = (expression: Node): boolean => runs(expression, hasOwnEffect);

/** Whether what one expression does may change what another gives. A local variable can only be changed where it is named. */
function mayChange(actor: Node, other: Node): boolean {
  if (!hasEffects(actor)) return false;
  const isShared = (node: Node) =>
    node.kind === 'Expr_Variable' &&
    (typeof node.name !== 'string' ||
      (node.name !== 'this' &&
        findFirst(actor, (inner) => inner.kind === node.kind && inner.name === node.name) !== undefined));
  return (
    hasEffects(other) ||
    runs(other, ({ kind }) => /(Property|Dim)Fetch$/.test(kind)) ||
    findFirst(other, isShared) !== undefined
  );
}

export const dependOnOrder = (a: Node, b: Node): boolean => mayChange(a, b) || mayChange(b, a);
