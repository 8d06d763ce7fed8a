import { isExpr, isName, type Node } from '../syntax/nodes.js';
import { walk } from '../syntax/walk.js';
import type { Checker } from './rule.js';

const ALWAYS =
  /^(Scalar_(?!Interpolated)|Expr_(BinaryOp_(?!Pipe)|Unary|Array|ConstFetch|BitwiseNot|BooleanNot|Ternary))/;

function isConstant(node: Node, allowsNew: boolean, check: Checker): boolean {
  const isPlainClass = 'class' in node && isName(node.class) && node.class.name.toLowerCase() !== 'static';
  switch (node.kind) {
    case 'Expr_ClassConstFetch':
      return isPlainClass;
    case 'Expr_New':
      check.since(allowsNew, 801, '"new" in a default value');
      return allowsNew && isPlainClass && node.args.every((argument) => argument.kind === 'Arg' && !argument.unpack);
    case 'Expr_PropertyFetch':
    case 'Expr_NullsafePropertyFetch':
      check.since(true, 802, 'A property of an enum case in a constant expression');
      return true;
    case 'Expr_Closure':
      check.since(true, 805, 'A closure in a constant expression');
      return node.static && node.uses.length === 0;
    case 'Expr_FuncCall':
    case 'Expr_StaticCall': {
      const isCallable = node.args[0]?.kind === 'VariadicPlaceholder';
      check.since(isCallable, 805, 'A callable in a constant expression');
      return isCallable;
    }
    case 'ArrayItem':
      return !node.byRef;
    default:
      if (!/^Expr_Cast_(Int|Double|String|Bool|Array)$/.test(node.kind)) return !isExpr(node) || ALWAYS.test(node.kind);
      check.since(true, 805, 'A cast in a constant expression');
      return true;
  }
}

/** Refuses what PHP cannot work out before the program runs. */
export function checkConstant(value: Node | null, check: Checker, allowsNew = false): void {
  if (!value) return;
  walk(value, (node) => {
    const fits = isConstant(node, allowsNew, check);
    if (!fits)
      check.refuse(
        true,
        `Only a constant expression can stand here, which ${check.source.slice(node.start, Math.min(node.end, node.start + 40))} is not`,
      );
    return fits && node.kind !== 'Expr_Closure';
  });
}

/** Checks an array item that an edit added to a default value, without looking at the rest of that value. */
export function checkConstantItem(item: Node, check: Checker): void {
  let holder = item.parent;
  while (
    holder &&
    (holder.kind === 'ArrayItem' || holder.kind === 'Arg' || (isExpr(holder) && holder.kind !== 'Expr_Closure'))
  )
    holder = holder.parent;
  if (!holder || !/^(PropertyItem|Const|Param|Attribute|Stmt_EnumCase|StaticVar)$/.test(holder.kind)) return;
  if (holder.kind === 'StaticVar' && check.version() >= 803) return;
  checkConstant(item, check, /^(Param|Attribute|StaticVar)$/.test(holder.kind) || holder.parent?.kind === 'Stmt_Const');
}
