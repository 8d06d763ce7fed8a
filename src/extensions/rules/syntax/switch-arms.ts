// Reads a switch as the arms of a match, if it has that shape.
import { isSameCode, nextSibling, previousSibling, type Expr, type Node, type NodeOf, type Stmt } from 'php-morph/ast';

export type Switch = NodeOf<'Stmt_Switch'>;

/** What a statement does with its one value. A `throw` fits in with any of the others. */
type Action = { use: 'return' | 'throw' | 'run'; value: Expr } | { use: 'assign'; value: Expr; target: Expr };

export interface Arm {
  /** The cases that share it. None if it is the default that comes from after the switch. */
  cases: NodeOf<'Stmt_Case'>[];
  /** What it is made from. None if it only keeps the target's value. */
  statement?: Stmt;
  value: Expr;
}

export interface MatchPlan {
  arms: Arm[];
  use: Action['use'];
  target?: Expr;
  /** The statement after the switch, if it becomes the default. */
  absorbed?: Stmt;
}

export const isDefault = ({ cases }: Arm): boolean => cases.length === 0 || cases.at(-1)!.cond === null;

const flattened = (statements: readonly Stmt[]): Stmt[] =>
  statements.flatMap((step) =>
    step.kind === 'Stmt_Block' ? flattened(step.stmts) : step.kind === 'Stmt_Nop' ? [] : [step],
  );

/** In a switch, `continue` does what `break` does. */
const leavesSwitch = (step: Stmt) =>
  (step.kind === 'Stmt_Break' || step.kind === 'Stmt_Continue') &&
  (step.num === null || (step.num.kind === 'Scalar_Int' && step.num.value === 1));

function actionOf(step: Node | undefined): Action | undefined {
  if (step?.kind === 'Stmt_Return') return step.expr ? { use: 'return', value: step.expr } : undefined;
  if (step?.kind !== 'Stmt_Expression' || step.expr.kind === 'Expr_Cast_Void') return undefined;
  const { expr } = step;
  if (expr.kind === 'Expr_Assign') return { use: 'assign', value: expr.expr, target: expr.var };
  return { use: expr.kind === 'Expr_Throw' ? 'throw' : 'run', value: expr };
}

/** Each body must be one statement that does not fall through. */
function armsOf({ cases }: Switch): (Arm & Action)[] | undefined {
  const arms: (Arm & Action)[] = [];
  let waiting: Arm['cases'] = [];
  for (const current of cases) {
    waiting.push(current);
    const [statement, ...rest] = flattened(current.stmts);
    if (!statement && current.cond) continue;
    const action = actionOf(statement);
    if (!action || !rest.every(leavesSwitch)) return undefined;
    const ends = rest.length > 0 || action.use === 'return' || action.use === 'throw' || current === cases.at(-1);
    if (!ends) return undefined;
    arms.push({ ...action, cases: waiting, statement });
    waiting = [];
  }
  return waiting.length === 0 ? arms : undefined;
}

/** Whether a variable is set just before the switch and returned just after it. */
function carriesDefault(node: Switch, target: Expr): boolean {
  const [before, after] = [actionOf(previousSibling(node)), actionOf(nextSibling(node))];
  const isSet = target.kind === 'Expr_Variable' && before?.use === 'assign' && isSameCode(before.target, target);
  return isSet && after?.use === 'return' && isSameCode(after.value, target);
}

/** A match throws if no arm fits, so a switch without a default must get one from the code around it. */
function withDefault(node: Switch, plan: MatchPlan): MatchPlan | undefined {
  const { arms, use, target } = plan;
  if (target)
    return carriesDefault(node, target) ? { ...plan, arms: [...arms, { cases: [], value: target }] } : undefined;
  const absorbed = nextSibling(node) as Stmt | undefined;
  const action = actionOf(absorbed);
  if (use !== 'return' || (action?.use !== 'return' && action?.use !== 'throw')) return undefined;
  return { ...plan, absorbed, arms: [...arms, { cases: [], statement: absorbed, value: action.value }] };
}

/** The arms with the default last, if all of them return, assign to one target, or only run. */
export function planMatch(node: Switch): MatchPlan | undefined {
  const arms = armsOf(node);
  if (!arms || arms.every(isDefault)) return undefined;
  const results = arms.filter(({ use }) => use !== 'throw');
  const first = results[0] ?? arms[0]!;
  const target = first.use === 'assign' ? first.target : undefined;
  const isAlike = (arm: Action) => arm.use === first.use && (arm.use !== 'assign' || isSameCode(arm.target, target!));
  if (!results.every(isAlike)) return undefined;
  const plan = { use: first.use, target, arms: [...arms.filter((arm) => !isDefault(arm)), ...arms.filter(isDefault)] };
  return arms.some(isDefault) ? plan : withDefault(node, plan);
}
