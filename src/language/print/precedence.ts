// Where an expression needs parentheses. The printer and every edit that replaces an expression ask here.
import { withParentheses } from '../syntax/bounds.js';
import { supports } from '../syntax/features.js';
import { fieldsOf, isExpr, isName, type Expr, type Node } from '../syntax/nodes.js';
import { Level, OPERATOR_OF, PREFIXES } from '../syntax/operators.js';
import { VARIABLE_KINDS } from '../syntax/parser/expressions.js';
import type { Version } from '../syntax/version.js';

/** A place for an expression. */
export interface Slot {
  parent: Node;
  field: string;
}

/** An expression, and the source that its offsets point into if it is written as it stands there. */
export interface Operand {
  node: Expr;
  source?: string;
}

const OTHER_LEVELS: Partial<Record<Node['kind'], number>> = {
  Expr_AssignRef: Level.ASSIGN,
  Expr_Ternary: Level.TERNARY,
  Expr_Instanceof: Level.INSTANCEOF,
  Expr_Include: Level.INCLUDE,
  Expr_Yield: Level.YIELD,
  Expr_ArrowFunction: Level.THROW,
};

const PREFIX_KINDS = new Set<string>([
  ...[...PREFIXES.values()].map(({ kind }) => kind),
  'Expr_Include',
  'Expr_Yield',
  'Expr_ArrowFunction',
]);

const isNegative = (node: Node) =>
  (node.kind === 'Scalar_Int' || node.kind === 'Scalar_Float') && (node.value < 0 || Object.is(node.value, -0));
const levelOf = (node: Node): number =>
  OPERATOR_OF.get(node.kind)?.level ?? OTHER_LEVELS[node.kind] ?? (isNegative(node) ? Level.UNARY : Level.PRIMARY);
/** Whether an expression has an operator at its top, as opposed to being a call, an access or a literal. */
export const isOperator = (node: Node): boolean => levelOf(node) !== Level.PRIMARY;
const isPrefix = (node: Node) => PREFIX_KINDS.has(node.kind) || isNegative(node);

/** The field of an operator's last operand, which has no token of the operator after it. */
export function lastOperandField(node: Node): string | undefined {
  if (levelOf(node) === Level.PRIMARY || node.kind === 'Expr_Instanceof' || isNegative(node)) return undefined;
  return 'right' in node
    ? 'right'
    : node.kind === 'Expr_Ternary'
      ? 'else'
      : node.kind === 'Expr_Yield'
        ? 'value'
        : 'expr';
}

/** How tightly the token after a slot binds, if it could take the end of what stands in the slot. */
export function followerLevel({ parent, field }: Slot): number | undefined {
  if (
    field === 'left' ||
    (field === 'cond' && parent.kind === 'Expr_Ternary') ||
    (field === 'expr' && parent.kind === 'Expr_Instanceof')
  )
    return levelOf(parent);
  return field === 'key' || field === 'conds' ? Level.YIELD + 0.5 : undefined;
}

/** Whether the expression ends in a prefix operator or assignment that would swallow a following operator. */
export function swallows({ node, source }: Operand, follower: number, version: Version): boolean {
  const isArrow = !Number.isInteger(follower);
  for (let inner: Expr | null = node; inner;) {
    const isOpen = isPrefix(inner) || levelOf(inner) === Level.ASSIGN;
    if (isArrow ? inner.kind === 'Expr_Yield' && !inner.key : isOpen && levelOf(inner) < follower) return true;
    const field = lastOperandField(inner);
    const next: Expr | null = field ? (fieldsOf(inner)[field] as Expr | null) : null;
    const isGrouped: boolean =
      next !== null &&
      (source === undefined
        ? needsParentheses({ node: next }, { parent: inner, field: field! }, version)
        : next.end < inner.end);
    inner = isGrouped ? null : next;
  }
  return false;
}

/** `clone($a, [])` and `exit(status: 1)` are read as calls, but to PHP's grammar they are operators. */
const isKeywordCall = (node: Node) =>
  node.kind === 'Expr_FuncCall' && node.name.kind === 'Name' && /^(clone|exit|die)$/i.test(node.name.name);

function canBeAccessed({ node, source }: Operand, { parent }: Slot, version: Version): boolean {
  const isCall = parent.kind === 'Expr_FuncCall';
  if (node.kind === 'Expr_New') {
    const hasArgumentList =
      source === undefined || node.class.kind === 'Stmt_Class' || node.end > withParentheses(source, node.class).end;
    return hasArgumentList && supports(version, 'newWithoutParentheses');
  }
  if (isKeywordCall(node)) return false;
  if (node.kind === 'Scalar_String' || node.kind === 'Scalar_InterpolatedString') {
    return (
      !/^b?</i.test(source?.slice(node.start, node.start + 2) ?? '') &&
      (node.kind === 'Scalar_String' || supports(version, 'dereferencableInterpolatedStrings'))
    );
  }
  if (node.kind === 'Expr_ConstFetch' || node.kind.startsWith('Scalar_Magic'))
    return parent.kind === 'Expr_ArrayDimFetch'
      ? node.kind === 'Expr_ConstFetch' || supports(version, 'dereferencableMagicConstants')
      : supports(version, 'dereferencableConstants') && 'var' in parent;
  if (node.kind === 'Expr_ClassConstFetch')
    return !isCall && (supports(version, 'dereferencableConstants') || parent.kind === 'Expr_ArrayDimFetch');
  return (
    node.kind === 'Expr_Array' || (VARIABLE_KINDS.has(node.kind) && !(isCall && node.kind.endsWith('PropertyFetch')))
  );
}

/** After `new` and `instanceof` only a variable without calls can stand bare. */
function canNameClass(node: Node): boolean {
  if (node.kind === 'Expr_StaticPropertyFetch') return isName(node.class) || canNameClass(node.class);
  return (
    node.kind === 'Expr_Variable' ||
    (/^Expr_(ArrayDim|(Nullsafe)?Property)Fetch$/.test(node.kind) && 'var' in node && canNameClass(node.var!))
  );
}

const isAccessSlot = ({ parent, field }: Slot): boolean =>
  parent.kind === 'Expr_FuncCall'
    ? field === 'name'
    : (field === 'var' || field === 'class') && /^Expr_.*(Fetch|Call)$/.test(parent.kind);

/** `.` with `+`, `-`, `<<` or `>>` groups differently before PHP 8, so there the parentheses are spelled out. */
function mixesConcat(a: Node, b: Node): boolean {
  const levels = [levelOf(a), levelOf(b)];
  return levels.includes(Level.CONCAT) && (levels.includes(Level.SUM) || levels.includes(Level.SHIFT));
}

/** Whether an expression needs parentheses to stay whole in a slot. */
export function needsParentheses(operand: Operand, slot: Slot, version: Version): boolean {
  const { node } = operand;
  const { parent, field } = slot;
  if (isAccessSlot(slot)) return !canBeAccessed(operand, slot, version);
  // Nothing else can be written to. With parentheses it is a syntax error; without, `$a + $b = 1` would mean something else.
  if ((field === 'var' && isExpr(parent)) || parent.kind === 'Expr_AssignRef')
    return !VARIABLE_KINDS.has(node.kind) && !/^Expr_(List|Array|New)$/.test(node.kind);
  if (field === 'class') return !canNameClass(node);
  const follower = followerLevel(slot);
  if (follower !== undefined && swallows(operand, follower, version)) return true;
  const isLeft = follower !== undefined && Number.isInteger(follower);
  if (
    !isExpr(parent) ||
    (!isLeft && field !== lastOperandField(parent) && !(field === 'key' && parent.kind === 'Expr_Yield'))
  )
    return false;
  if (parent.kind === 'Expr_BinaryOp_Pipe' && node.kind === 'Expr_ArrowFunction') return true;
  if (/^Expr_Unary/.test(parent.kind) && (node.kind === parent.kind || /^Expr_Pre/.test(node.kind) || isNegative(node)))
    return true;
  if (isPrefix(node)) return false;
  if (!supports(version, 'concatBelowSums') && mixesConcat(node, parent)) return true;
  const [inner, outer] = [levelOf(node), levelOf(parent)];
  if (inner !== outer) return inner < outer;
  if (node.kind === 'Expr_Ternary') return !(isLeft && !node.if && parent.kind === 'Expr_Ternary' && !parent.if);
  return (OPERATOR_OF.get(parent.kind)?.groups ?? (isLeft ? 'left' : 'right')) !== (isLeft ? 'left' : 'right');
}

/** Whether an expression can stand in a string as `{$…}`. */
export function canInterpolate(node: Node): boolean {
  let base = node;
  while (base.kind !== 'Expr_Variable') {
    if (!VARIABLE_KINDS.has(base.kind)) return false;
    const { var: object, class: owner, name } = fieldsOf(base) as Record<string, Node | undefined>;
    base = (object ?? owner ?? name)!;
  }
  return true;
}
