// What a call or a callback in one file refers to, before the other files are known.
import {
  findAll,
  findAncestor,
  isClassLike,
  isFunctionLike,
  isName,
  resolveName,
  type Node,
  type TypeNode,
} from 'php-morph/ast';

/** A function by the names that PHP would try in turn, or a method of a class or of its parents. */
export type Target = { functions: string[] } | { owner: string; method: string };

export function namespaced(node: Node, name: string): string {
  const namespace = findAncestor(node, (above) => above.kind === 'Stmt_Namespace')?.name?.name;
  return namespace ? `${namespace}\\${name}` : name;
}

function ownClass(node: Node, parent = false): string | undefined {
  const owner = findAncestor(node, isClassLike);
  if (parent) return owner?.kind === 'Stmt_Class' && owner.extends ? resolveName(owner.extends) : undefined;
  return owner?.name ? namespaced(owner, owner.name.name) : undefined;
}

const ofType = (type: TypeNode | null | undefined): string | undefined =>
  type?.kind === 'NullableType' ? ofType(type.type) : type && isName(type) ? classOf(type) : undefined;

/** The class of a variable that is a typed parameter and never assigned, or that is assigned once, a `new`. */
function classOfVariable(node: Node, name: unknown): string | undefined {
  const owner = findAncestor(node, isFunctionLike);
  if (name === 'this' || !owner) return name === 'this' ? ownClass(node) : undefined;
  const parameter = owner.params.find((one) => one.var.name === name);
  if (!assignments.has(owner))
    assignments.set(
      owner,
      findAll(owner, (inner) => inner.kind === 'Expr_Assign'),
    );
  const assigned = assignments
    .get(owner)!
    .filter((inner) => inner.var.kind === 'Expr_Variable' && inner.var.name === name);
  if (parameter) return assigned.length === 0 ? ofType(parameter.type) : undefined;
  return assigned.length === 1 && assigned[0]!.expr.kind === 'Expr_New' ? classOf(assigned[0]!.expr) : undefined;
}

const assignments = new WeakMap<Node, Extract<Node, { kind: 'Expr_Assign' }>[]>();

function classOfProperty(node: Node, name: string): string | undefined {
  for (const member of findAncestor(node, isClassLike)?.stmts ?? []) {
    if (member.kind === 'Stmt_Property' && member.props.some((item) => item.name.name === name))
      return ofType(member.type);
    const promoted =
      member.kind === 'Stmt_ClassMethod'
        ? member.params.find((one) => one.flags !== 0 && one.var.name === name)
        : undefined;
    if (promoted) return ofType(promoted.type);
  }
  return undefined;
}

/** The class that a name or an expression is sure to be, or to be an instance of. */
function classOf(node: Node): string | undefined {
  if (isName(node))
    return /^(self|static|parent)$/i.test(node.name)
      ? ownClass(node, node.name.toLowerCase() === 'parent')
      : resolveName(node);
  switch (node.kind) {
    case 'Expr_Variable':
      return classOfVariable(node, node.name);
    case 'Expr_New':
      return isName(node.class) ? classOf(node.class) : undefined;
    case 'Expr_PropertyFetch':
      return node.var.kind === 'Expr_Variable' && node.var.name === 'this' && node.name.kind === 'Identifier'
        ? classOfProperty(node, node.name.name)
        : undefined;
    case 'Expr_ClassConstFetch':
      return node.name.kind === 'Identifier' && node.name.name === 'class' ? classOf(node.class) : undefined;
    case 'Scalar_MagicConst_Class':
      return ownClass(node);
    default:
      return node.kind === 'Scalar_String' ? node.value.replace(/^\\/, '') : undefined;
  }
}

function method(subject: Node, name: string | undefined): Target | undefined {
  const owner = name === undefined ? undefined : classOf(subject);
  return owner === undefined ? undefined : { owner, method: name! };
}

export function targetOfCall(node: Node): Target | undefined {
  if (node.kind === 'Expr_New') return method(node, '__construct');
  if (node.kind === 'Expr_FuncCall' && isName(node.name)) {
    const name = resolveName(node.name);
    return { functions: node.name.kind === 'Name' && !name.includes('\\') ? [namespaced(node, name), name] : [name] };
  }
  if (node.kind !== 'Expr_MethodCall' && node.kind !== 'Expr_NullsafeMethodCall' && node.kind !== 'Expr_StaticCall')
    return undefined;
  return method('var' in node ? node.var : node.class, node.name.kind === 'Identifier' ? node.name.name : undefined);
}

/** `'name'`, `'Class::name'`, `[$object, 'name']`, `__NAMESPACE__ . '\name'` or `name(...)`. */
export function targetOfCallback(node: Node): Target | undefined {
  if (node.kind === 'Scalar_String') {
    const [first, second] = node.value.replace(/^\\/, '').split('::') as [string, string?];
    return second === undefined ? { functions: [first] } : { owner: first, method: second };
  }
  if (node.kind === 'Expr_BinaryOp_Concat' && node.right.kind === 'Scalar_String') {
    return node.left.kind === 'Scalar_MagicConst_Namespace'
      ? { functions: [namespaced(node, node.right.value.replace(/^\\/, ''))] }
      : method(node.left, /^::(\w+)$/.exec(node.right.value)?.[1]);
  }
  if (node.kind !== 'Expr_Array')
    return 'args' in node && node.args[0]?.kind === 'VariadicPlaceholder' ? targetOfCall(node) : undefined;
  const [subject, name] = node.items.map(({ value }) => value);
  return subject && method(subject, name?.kind === 'Scalar_String' ? name.value : undefined);
}
