// The type of an expression, by what PHP enforces.
import { isName, type Node, type NodeOf } from 'php-morph/ast';
import { isMethodCall, isPropertyFetch, isThis, type MethodCall, type PropertyFetch } from '../proofs/node-tests.js';
import { calleeOf, isBuiltIn, memberAt, receiverOf } from './members.js';
import type { Prover } from './prover.js';
import { fromNative, isAll, join, unionOf, without, type Words } from './type-words.js';
import { typeOfVariable } from './variable-types.js';

/** The kinds whose type does not depend on their operands. */
const FIXED: readonly (readonly [RegExp, Words])[] = [
  [/^Scalar_(Int|MagicConst_Line)$|^Expr_(Cast_Int|Print|BinaryOp_Spaceship)$/, ['int']],
  [/^Scalar_Float$|^Expr_Cast_Double$/, ['float']],
  [/^Scalar_|^Expr_(Cast_String|(Binary|Assign)Op_Concat)$/, ['string']],
  [/^Expr_(Cast_)?Array$/, ['array']],
  [/^Expr_(Cast_Bool|BooleanNot|Isset|Empty|Instanceof)$/, ['bool']],
  [/^Expr_BinaryOp_(Boolean|Logical|Greater|Smaller|(Not)?(Equal|Identical))/, ['bool']],
  [/^Expr_(Closure|ArrowFunction)$/, ['\\Closure']],
  [/^Expr_(Throw|Exit)$/, []],
];

/** Before PHP 8, the other functions return `null` or `false` for a bad argument. */
const ALWAYS_BOOL = /^is_(array|bool|callable|float|int|null|numeric|object|scalar|string)$/;

/** The classes whose objects were resources in an earlier PHP 8. */
const FORMER_RESOURCE = /^\\(finfo$|GdFont$|(FTP|IMAP|LDAP|PgSql|PSpell|Dba|Odbc)\\)/;

const constantNamed = (node: Node | null) =>
  node?.kind === 'Expr_ConstFetch' ? node.name.name.toLowerCase() : undefined;

/** The type of an expression that shows it at a glance. */
export function evidentTypeOf(node: Node): Words | undefined {
  const constant = constantNamed(node);
  if (constant === 'null' || constant === 'false') return [constant];
  return constant === 'true' ? ['bool'] : FIXED.find(([kinds]) => kinds.test(node.kind))?.[1];
}

function typeOfConstant(prover: Prover, node: NodeOf<'Expr_ClassConstFetch'>): Words | undefined {
  if (node.name.kind !== 'Identifier') return undefined;
  if (node.name.name.toLowerCase() === 'class') return ['string'];
  const [word = 'static'] = (isName(node.class) && prover.read(node.class)) || [];
  const constant =
    word === 'static' ? undefined : prover.tools.codebase.findClass(word.slice(1))?.findConstant(node.name.name);
  if (constant?.node?.kind === 'Stmt_EnumCase') return [`\\${constant.owner.name}`];
  if (constant?.node?.kind !== 'Const') return undefined;
  const { type } = constant.node.parent as NodeOf<'Stmt_ClassConst'>;
  const value = prover.valueOf(constant.node.value);
  // A constant that is declared as `float` converts its value.
  return type && isAll(value, 'int') ? prover.read(type) : value;
}

function typeOfGlobalConstant(prover: Prover, node: NodeOf<'Expr_ConstFetch'>): Words | undefined {
  const { codebase } = prover.tools;
  const constant = codebase.definitionOf(node);
  if (constant?.origin === 'php') return fromNative(prover.tools, codebase.enforcedTypeOf(node).toNative('8.2'));
  return constant?.node?.kind === 'Const' ? prover.valueOf(constant.node.value) : undefined;
}

/** `null` if a `?->` in the chain may skip this link. */
function skippedBy(prover: Prover, node: MethodCall | PropertyFetch): Words {
  let link: Node = node;
  while ('var' in link && !link.kind.includes('Nullsafe')) link = link.var;
  const mayBeNull = receiverOf(prover, node)!.includes('null');
  return mayBeNull && (link.kind.includes('Nullsafe') || isPropertyFetch(node)) ? ['null'] : [];
}

function typeOfCall(prover: Prover, call: MethodCall | NodeOf<'Expr_FuncCall'>): Words | undefined {
  if (call.args[0]?.kind === 'VariadicPlaceholder') return ['\\Closure'];
  const callee = calleeOf(prover, call);
  const type = callee && prover.typeOf(callee);
  if (!type) return undefined;
  if (isBuiltIn(prover, callee)) {
    if (!prover.tools.targets('8.0') && !ALWAYS_BOOL.test(callee.name.name)) return undefined;
    if (!prover.tools.targets('8.4') && type.some((word) => FORMER_RESOURCE.test(word))) return undefined;
    // `str_replace` and its like give the kind of value that they get, and no author would declare both.
    if (type.includes('array') && type.includes('string')) return undefined;
  }
  if (!isMethodCall(call)) return type;
  const isForwarded =
    'class' in call && isName(call.class) && ['self', 'parent'].includes(call.class.name.toLowerCase());
  const receiver = isForwarded ? ['static'] : without(receiverOf(prover, call)!, 'null');
  return join(
    unionOf(type, (word) => (word === 'static' ? receiver : [word])),
    skippedBy(prover, call),
  );
}

function typeOfProperty(prover: Prover, fetch: PropertyFetch): Words | undefined {
  const { node, modifiers } = memberAt(prover, fetch) ?? {};
  if (node?.kind !== 'PropertyItem' && node?.kind !== 'Param') return undefined;
  if (Boolean(modifiers!.static) !== 'class' in fetch || (node.kind === 'Param' && !node.type)) return undefined;
  const type = prover.typeOf(node);
  return type && join(type, skippedBy(prover, fetch));
}

/** A sum of integers may overflow into a float, and objects such as GMP have operators too. */
function typeOfArithmetic(operator: string, left: Words | undefined, right: Words | undefined): Words | undefined {
  if (operator === 'Plus' && isAll(left, 'array') && isAll(right, 'array')) return ['array'];
  if (!isAll(left, 'int', 'float') || !isAll(right, 'int', 'float')) return undefined;
  if (/^(Mod|Shift|Bitwise)/.test(operator)) return ['int'];
  return isAll(left, 'float') || isAll(right, 'float') ? ['float'] : undefined;
}

/** A typed property converts what it is given, so an assignment has the property's type. */
const typeOfStored = (property: Words | undefined, value: Words | undefined) =>
  property && value && (value.includes('null') ? property : without(property, 'null'));

export function typeOfExpression(prover: Prover, node: Node): Words | undefined {
  const of = (operand: Node) => prover.valueOf(operand);
  const orElse = (first: Node, second: Node, ...empty: string[]) => {
    const type = of(first);
    return type && join(without(type, ...empty), of(second));
  };
  const evident = evidentTypeOf(node);
  if (evident) return evident;
  if (isMethodCall(node) || node.kind === 'Expr_FuncCall') return typeOfCall(prover, node);
  if (isPropertyFetch(node)) return typeOfProperty(prover, node);
  switch (node.kind) {
    case 'Expr_Variable':
      return isThis(node) ? prover.classAt(node) && ['static'] : typeOfVariable(prover, node);
    case 'Expr_New':
      return isName(node.class) ? prover.read(node.class) : undefined;
    case 'Expr_ConstFetch':
      return typeOfGlobalConstant(prover, node);
    case 'Expr_ClassConstFetch':
      return typeOfConstant(prover, node);
    case 'Expr_Clone':
      return of(node.expr) && without(of(node.expr)!, 'null');
    case 'Expr_ErrorSuppress':
      return of(node.expr);
    case 'Expr_Assign':
    case 'Expr_AssignOp_Coalesce':
      return isPropertyFetch(node.var) ? typeOfStored(of(node.var), of(node.expr)) : undefined;
    case 'Expr_BinaryOp_Coalesce':
      return orElse(node.left, node.right, 'null');
    case 'Expr_Ternary':
      return node.if ? unionOf([node.if, node.else], of) : orElse(node.cond, node.else, 'null', 'false');
    case 'Expr_Match':
      return unionOf(node.arms, ({ body }) => of(body));
    case 'Expr_UnaryMinus':
      return node.expr.kind === 'Scalar_Int' || isAll(of(node.expr), 'float') ? of(node.expr) : undefined;
    default: {
      const [, operator] = /^Expr_BinaryOp_(Plus|Minus|Mul|Div|Pow|Mod|Shift\w+|Bitwise\w+)$/.exec(node.kind) ?? [];
      return operator && 'left' in node ? typeOfArithmetic(operator, of(node.left), of(node.right)) : undefined;
    }
  }
}
