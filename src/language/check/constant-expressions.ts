import { isTrueFalseOrNull } from '../syntax/keywords.js';
import { lookUp } from '../syntax/list-index.js';
import { isClassNameFetch, isFirstClassCallable } from '../syntax/node-tests.js';
import { isClassLike, isExpr, isName, type Expr, type Node } from '../syntax/nodes.js';
import { findAncestor, findFirst, walk } from '../syntax/walk.js';
import { tryEvaluate } from '../values/evaluate.js';
import { toBool, type Runtime } from '../values/semantics.js';
import { declaredKeys } from './declared-keys.js';
import type { Checker } from './rule.js';

const ALWAYS =
  /^(Scalar_(?!Interpolated)|Expr_(BinaryOp_(?!Pipe)|Unary|Array|ConstFetch|BitwiseNot|BooleanNot|Ternary))/;

/** A constant other than `true`, `false`, `null` and `::class`, which PHP may look up only when it is used. */
export const isNamedConstant = (node: Node): boolean =>
  node.kind === 'Expr_ConstFetch'
    ? tryEvaluate(node) === undefined || !isTrueFalseOrNull(node.name.name)
    : node.kind === 'Expr_ClassConstFetch' && !isClassNameFetch(node);

/** `A::class`, `__DIR__` and their like: strings that PHP knows when it compiles, and that depend on the place. */
export const isCompiledName = (node: Node): boolean =>
  isClassNameFetch(node) || (node.kind.startsWith('Scalar_MagicConst') && node.kind !== 'Scalar_MagicConst_Line');

/** The value of an expression that PHP works out from literals when it compiles. */
export function compiledValue(node: Node): Runtime | undefined {
  const value = isExpr(node) ? tryEvaluate(node) : undefined;
  return value === undefined || findFirst(node, isNamedConstant) ? undefined : value;
}

/** The value of a constant that stands further up in the same class, which PHP puts in place of its name. */
export function earlierValueOf(node: Node): Expr | undefined {
  if (node.kind !== 'Expr_ClassConstFetch' || node.class.kind !== 'Name' || node.name.kind !== 'Identifier')
    return undefined;
  const owner = findAncestor(node, isClassLike);
  const written = node.class.name.toLowerCase();
  const name = node.name.name;
  if (!owner || owner.kind === 'Stmt_Trait' || (written !== 'self' && written !== owner.name?.name.toLowerCase()))
    return undefined;
  return lookUp(owner, owner.stmts, declaredKeys, `const ${name}`)
    .flatMap((member) => (member.kind === 'Stmt_ClassConst' ? member.consts : []))
    .find((item) => item.name.name === name && item.end < node.start)?.value;
}

/** The operand that a literal condition rules out. PHP drops it without looking at it. */
function deadOperandOf(node: Node): Expr | null {
  const isShortCircuit = /^Expr_BinaryOp_((Boolean|Logical)(And|Or)|Coalesce)$/.test(node.kind);
  const condition = node.kind === 'Expr_Ternary' ? node.cond : isShortCircuit && 'left' in node ? node.left : null;
  const value = condition ? compiledValue(condition) : undefined;
  if (value === undefined) return null;
  if (node.kind === 'Expr_Ternary') return toBool(value) ? node.else : node.if;
  const decides = node.kind.endsWith('Coalesce') ? value !== null : toBool(value) === node.kind.endsWith('Or');
  return decides && 'right' in node ? node.right : null;
}

function isDead(node: Node, whole: Node): boolean {
  for (let inner = node; inner !== whole; inner = inner.parent!) {
    const isFirstOperand = inner.start === inner.parent!.start;
    if (!isFirstOperand && deadOperandOf(inner.parent!) === inner) return true;
  }
  return false;
}

/** Whether the name of a class, function or method is known when PHP compiles. */
function isFixedName(node: Node): boolean {
  if (isName(node)) return node.name.toLowerCase() !== 'static';
  return node.kind === 'Identifier' || isCompiledName(node) || typeof compiledValue(node) === 'string';
}

function isConstant(node: Node, allowsObjects: boolean, check: Checker): boolean {
  switch (node.kind) {
    case 'Expr_ClassConstFetch':
      return isFixedName(node.class);
    case 'Expr_New':
      check.needs(allowsObjects, 'newInInitializers');
      return (
        allowsObjects &&
        isFixedName(node.class) &&
        node.args.every((argument) => argument.kind === 'Arg' && !argument.unpack)
      );
    case 'Expr_PropertyFetch':
    case 'Expr_NullsafePropertyFetch':
      check.needs(true, 'propertiesInConstantExpressions');
      return true;
    case 'Expr_Closure':
      check.needs(true, 'closuresInConstantExpressions');
      return node.static && node.uses.length === 0;
    case 'Expr_FuncCall':
    case 'Expr_StaticCall': {
      const isCallable = isFirstClassCallable(node);
      check.needs(isCallable, 'callablesInConstantExpressions');
      return isCallable && isFixedName(node.name) && (node.kind === 'Expr_FuncCall' || isFixedName(node.class));
    }
    case 'ArrayItem':
      return !node.byRef;
    default:
      if (!/^Expr_Cast_(Int|Double|String|Bool|Array|Object)$/.test(node.kind))
        return !isExpr(node) || ALWAYS.test(node.kind);
      check.needs(true, 'castsInConstantExpressions');
      return allowsObjects || node.kind !== 'Expr_Cast_Object';
  }
}

/** What has the default value or the argument that a node is part of. */
const holderOf = (node: Node) =>
  findAncestor(
    node,
    (above) => above.kind !== 'ArrayItem' && above.kind !== 'Arg' && (!isExpr(above) || above.kind === 'Expr_Closure'),
  );

/** Refuses what PHP cannot work out before the program runs. */
export function checkConstant(value: Node | null, check: Checker, allowsObjects = false): void {
  if (!value || value.kind === 'Scalar_String' || value.kind === 'Scalar_Int') return;
  const isStatic = holderOf(value)?.kind === 'StaticVar';
  if (isStatic && check.has('staticVariableExpressions')) return;
  walk(value, (node) => {
    if (isConstant(node, allowsObjects, check)) return node.kind !== 'Expr_Closure';
    if (isDead(node, value)) return false;
    const shown = check.source.slice(node.start, Math.min(node.end, node.start + 40));
    const message = `Only a constant expression can stand here, which ${shown} is not`;
    if (isStatic) check.refuseOnTarget(true, message);
    else check.refuse(true, message);
    return false;
  });
}

/** Checks an array item that an edit added to a default value, without looking at the rest of that value. */
export function checkConstantItem(item: Node, check: Checker): void {
  const holder = holderOf(item);
  if (!holder || !/^(PropertyItem|Const|Param|Attribute|Stmt_EnumCase|StaticVar)$/.test(holder.kind)) return;
  checkConstant(item, check, /^(Param|Attribute|StaticVar)$/.test(holder.kind) || holder.parent?.kind === 'Stmt_Const');
}
