// Jumps, and what may stand in the body of a control structure.
import { openingBrace } from '../syntax/bounds.js';
import { tokenAt } from '../syntax/lexer.js';
import type { Node, NodeOf } from '../syntax/nodes.js';
import { bodyAround, findInBody, isBody, type Body, type Checker, type Rules } from './rule.js';

const isLoop = (node: Node) => /^Stmt_(For|Foreach|While|Do|Switch)$/.test(node.kind);
const isFinally = (node: Node) => node.kind === 'Stmt_Finally';

/** The loops and `finally` blocks around a statement in its function, innermost first. */
function barriersAround(node: Node): Node[] {
  const barriers: Node[] = [];
  for (let above = node.parent; above && !isBody(above); above = above.parent)
    if (isLoop(above) || isFinally(above)) barriers.push(above);
  return barriers;
}

function checkBreak(node: NodeOf<'Stmt_Break' | 'Stmt_Continue'>, check: Checker): void {
  const keyword = `"${node.kind.slice('Stmt_'.length).toLowerCase()}"`;
  const levels = !node.num ? 1 : node.num.kind === 'Scalar_Int' ? Number(node.num.value) : 0;
  if (levels < 1) return check.refuse(true, `${keyword} takes only a positive whole number`);
  const barriers = barriersAround(node);
  const target = barriers.filter(isLoop)[levels - 1];
  check.refuse(!target, `${keyword} has no loop or switch to leave here`);
  check.refuse(
    target && barriers.slice(0, barriers.indexOf(target)).some(isFinally),
    `${keyword} cannot jump out of "finally"`,
  );
}

function labelsIn(body: Body): Map<string, Node[]> {
  const labels = new Map<string, Node[]>();
  for (const label of findInBody(body, (node) => node.kind === 'Stmt_Label'))
    labels.set(label.name.name, [...(labels.get(label.name.name) ?? []), label]);
  return labels;
}

const labelsNamed = (node: NodeOf<'Stmt_Goto' | 'Stmt_Label'>, check: Checker) =>
  check.once(labelsIn, bodyAround(node)).get(node.name.name) ?? [];

function checkGoto(node: NodeOf<'Stmt_Goto'>, check: Checker): void {
  const [label] = labelsNamed(node, check);
  if (!label) return check.refuse(true, `There is no label ${node.name.name}`);
  const [from, to] = [barriersAround(node), barriersAround(label)];
  const entered = to.filter((barrier) => !from.includes(barrier));
  const left = from.filter((barrier) => !to.includes(barrier));
  check.refuse(entered.some(isLoop), '"goto" cannot jump into a loop or switch');
  check.refuse([...entered, ...left].some(isFinally), '"goto" cannot jump into or out of "finally"');
}

/** A declaration can stand in braces or after a colon, but is not itself the body of an `if` or a loop. */
function checkDeclarationPlace(node: Node, check: Checker): void {
  const parent = node.parent!;
  if (!/^Stmt_(If|ElseIf|Else|For|Foreach|While|Do|Declare)$/.test(parent.kind)) return;
  if ((parent as NodeOf<'Stmt_If'>).stmts.length > 1 || openingBrace(check.source, parent, 'stmts') !== undefined)
    return;
  const lexer = tokenAt(check.source, parent.start);
  while (lexer.ahead().start < node.start) lexer.next();
  check.refuse(/^(\)|else|do)$/.test(lexer.type), 'A declaration needs braces around it here');
}

export const STATEMENT_RULES: Rules = {
  Stmt_Break: checkBreak,
  Stmt_Continue: checkBreak,
  Stmt_Goto: checkGoto,
  Stmt_Label: (node, check) =>
    check.refuse(labelsNamed(node, check).length > 1, `Cannot declare the label ${node.name.name} twice`),
  Stmt_Switch: (node, check) =>
    check.refuse(node.cases.filter((clause) => !clause.cond).length > 1, 'A switch can have only one default'),
  Stmt_Function: checkDeclarationPlace,
  Stmt_Class: checkDeclarationPlace,
  Stmt_Interface: checkDeclarationPlace,
  Stmt_Trait: checkDeclarationPlace,
  Stmt_Enum: checkDeclarationPlace,
};
