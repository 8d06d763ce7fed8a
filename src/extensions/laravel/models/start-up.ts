// The code that runs when a model is booted and made: constructors, initializers, boot methods, and what they call.
import { shortName } from 'php-morph';
import { findAll, findAncestor, isClassLike, isFunctionLike, type Node, type NodeOf } from 'php-morph/ast';
import { nameOf } from '../calls.js';
import { isRelativeClass, isThis } from '../node-tests.js';
import { ATTRIBUTES, type Declared, type Lineage, type Method } from './lineage.js';
import { isUnconditional } from './method-body.js';

export interface Step extends Declared<Node> {
  method: Method;
  /** Whether the method runs for each new model. */
  isReached: boolean;
}

export const isCertain = ({ isReached, method, node }: Step): boolean =>
  isReached && isUnconditional(node, method.node);

const isOwnStaticCall = (node: Node | null | undefined): node is NodeOf<'Expr_StaticCall'> =>
  node?.kind === 'Expr_StaticCall' && isRelativeClass(node.class);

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
    const isOwnCall = node.kind === 'Expr_MethodCall' && isModel(node.var);
    if (!isOwnCall && !isOwnStaticCall(node)) return;
    const method = lineage.methodCalledBy(node, owner);
    if (method) run(method, isCertain(step));
    else if (!isOwnCall && nameOf(node)?.toLowerCase() === '__construct') runEloquent(isCertain(step));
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
