// The code that runs when a model is booted and made: constructors, initializers, boot methods, and what they call.
import { shortName } from 'php-morph';
import { findAll, findAncestor, isFunctionLike, isClassLike, isName, type Node, type NodeOf } from 'php-morph/ast';
import { ATTRIBUTES, isThis, nameOf, nodesOf, type Declared, type Lineage } from './lineage.js';

type Method = Declared<NodeOf<'Stmt_ClassMethod'>>;

export interface Step extends Declared<Node> {
  method: Method;
  /** Whether the method runs for each new model. */
  isReached: boolean;
}

/** The nodes that evaluate all their parts. */
const STRAIGHT = new Set<Node['kind']>([
  'Stmt_Expression',
  'Stmt_Return',
  'Expr_Assign',
  'Expr_MethodCall',
  'Expr_StaticCall',
  'Expr_FuncCall',
  'Arg',
]);

/** Whether a node runs whenever its method does. */
export function isUnconditional(node: Node, method: Method['node']): boolean {
  if (findAncestor(node, (up) => !STRAIGHT.has(up.kind)) !== method) return false;
  return !nodesOf(method).some((one) => one.kind === 'Stmt_Return' && one.end <= node.start);
}

export const isCertain = ({ isReached, method, node }: Step): boolean =>
  isReached && isUnconditional(node, method.node);

const isOwnStaticCall = (node: Node | null | undefined): node is NodeOf<'Expr_StaticCall'> =>
  node?.kind === 'Expr_StaticCall' && isName(node.class) && /^(self|static|parent)$/i.test(node.class.name);

/** The methods of `Model` that return the model. */
const FLUENT = /^((make|merge|set)[A-Z]|(append|fillable|guard|fill|forceFill)$)/;

/** Whether this is `$this`, the model that an event's listener gets, or a chain of setters on one of them. */
export function isModel(node: Node): boolean {
  if (node.kind === 'Expr_MethodCall') return FLUENT.test(nameOf(node) ?? '') && isModel(node.var);
  if (node.kind !== 'Expr_Variable') return false;
  const listener = findAncestor(node, (up) => isFunctionLike(up) && isOwnStaticCall(up.parent?.parent));
  return isThis(node) || Boolean(listener && isFunctionLike(listener) && listener.params[0]?.var.name === node.name);
}

const cache = new WeakMap<Lineage, Step[]>();

/** Every node of that code, in the order in which it runs. */
export function startUpSteps(lineage: Lineage): Step[] {
  const cached = cache.get(lineage);
  if (cached) return cached;
  const steps: Step[] = [];
  const pending = new Set<Node>();
  // A method that may or may not run has nothing new to tell the second time.
  const seenInDoubt = new Set<Node>();

  const hooks = (prefix: 'boot' | 'initialize', attribute: string) => {
    const marked = lineage.all
      .flatMap(({ node }) => node.stmts.filter((member) => member.kind === 'Stmt_ClassMethod'))
      .filter(({ attrGroups }) =>
        attrGroups.some(({ attrs }) =>
          attrs.some(({ name }) => lineage.codebase.fullNameOf(name) === ATTRIBUTES + attribute),
        ),
      );
    const traits = lineage.classes.toReversed().flatMap((one) => lineage.withTraits(one).slice(1));
    return new Set([...traits.map(({ name }) => prefix + shortName(name)), ...marked.map(({ name }) => name.name)]);
  };
  const runEloquent = (isReached: boolean) => {
    for (const name of ['booting', 'boot', ...hooks('boot', 'Boot'), 'booted']) run(lineage.method(name), false);
    for (const name of hooks('initialize', 'Initialize')) run(lineage.method(name), isReached);
  };
  const follow = (step: Step) => {
    const { node, owner } = step;
    if (node.kind === 'Expr_MethodCall' && isModel(node.var)) {
      const method = lineage.method(nameOf(node) ?? '');
      if (method) run(method, isCertain(step));
    } else if (isOwnStaticCall(node)) {
      const name = nameOf(node) ?? '';
      const isOfParent = isName(node.class) && /^parent$/i.test(node.class.name);
      const method = isOfParent ? lineage.parentMethod(name, owner) : lineage.method(name);
      if (method) run(method, isCertain(step));
      else if (name.toLowerCase() === '__construct') runEloquent(isCertain(step));
    }
  };
  function run(method: Method | undefined, isReached: boolean): void {
    if (!method || pending.has(method.node) || (!isReached && seenInDoubt.has(method.node))) return;
    if (!isReached) seenInDoubt.add(method.node);
    pending.add(method.node);
    const nodes = findAll(method.node, (node) => findAncestor(node, isClassLike) === method.node.parent);
    for (const node of nodes.sort((a, b) => a.end - b.end)) {
      const step = { owner: method.owner, node, method, isReached };
      steps.push(step);
      follow(step);
    }
    pending.delete(method.node);
  }

  const constructor = lineage.method('__construct');
  if (constructor) run(constructor, true);
  else runEloquent(true);
  cache.set(lineage, steps);
  return steps;
}

/** The model's own code that may switch off the protection from mass assignment. */
export function unguardingOf(lineage: Lineage): Declared<Node | null> | undefined {
  const property = lineage.property('unguarded');
  if (property?.node && lineage.evaluate(property.node) !== false) return property;
  const isOff = (value: Node | undefined) => value !== undefined && lineage.evaluate(value) === false;
  return startUpSteps(lineage).find(({ node }) => {
    if (node.kind === 'Expr_StaticCall' || node.kind === 'Expr_MethodCall')
      return nameOf(node) === 'unguard' && !isOff(node.args.find((arg) => arg.kind === 'Arg')?.value);
    if (node.kind !== 'Expr_Assign' || node.var.kind !== 'Expr_StaticPropertyFetch') return false;
    return node.var.name.kind === 'VarLikeIdentifier' && node.var.name.name === 'unguarded' && !isOff(node.expr);
  });
}
