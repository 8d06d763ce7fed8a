// One walk through a function, a file's top level or a member's value, with the closures in it.
import {
  Modifier,
  isClassLike,
  isExpr,
  isFunctionLike,
  type Expr,
  type FunctionLike,
  type Node,
} from '../../language/syntax/nodes.js';
import { findAll, findAncestor, walk as walkTree } from '../../language/syntax/walk.js';
import type { Codebase } from '../codebase/codebase.js';
import type { ClassInfo } from '../codebase/declarations.js';
import type { Source } from '../codebase/library.js';
import { assignTo, shareTarget } from './assignments.js';
import type { Branches, ClosureHints, Walk } from './context.js';
import { Environment, pathOf } from './environment.js';
import { typeOfExpression } from './expressions.js';
import type { Bindings } from './generics.js';
import type { MemberTypes } from './member-types.js';
import { conditionOf } from './narrowing.js';
import type { Relations } from './relations.js';
import type { Parameter, Signature } from './signatures.js';
import { Statements } from './statements.js';
import type { Site } from './type-reader.js';
import {
  ARRAY_KEY,
  MIXED,
  NEVER,
  NULL,
  arrayOf,
  classType,
  generalised,
  has,
  isMixed,
  join,
  type Type,
} from './type.js';
import type { Typing } from './typing.js';

export interface FlowResult {
  types: ReadonlyMap<Node, Type>;
  /** The types of values that the function itself does not use. They stand before those in `types`. */
  postponed: ReadonlyMap<Node, () => Type>;
  returns: Type;
  /** All that is written to properties of each name, on any object. `*` is a computed name. */
  writes: ReadonlyMap<string, Type>;
}

/** Nested loops, closures and `finally` blocks multiply the work. It is counted, not timed, so that results repeat. */
const MOST_WORK = 4_000_000;
/** The work of one step, beside one for each variable that it may have to copy. */
const STEP_WORK = 60;

export class TooMuchWork extends Error {}

/** What belongs to one function, and not to the closures in it. */
interface Frame {
  statements: Statements;
  yields: [key: Type, value: Type] | undefined;
  returnsReference: boolean;
  isTopLevel: boolean;
}

/** `@param array $rest` without dots may speak of each argument, or of all together. */
function mayDocumentWholeList({ native, doc }: Parameter, owner: FunctionLike): boolean {
  const hasDots = /\.\.\.\s*\$/.test(owner.comments?.at(-1)?.text ?? '');
  return isMixed(native) && doc !== undefined && has(doc, 'array') && !hasDots;
}

/** The variables of a file that its functions may write as items of `$GLOBALS`. */
function reachedThroughGlobals({ root: file }: Source): string[] {
  const variables = file.source.includes('$GLOBALS') ? findAll(file, (node) => node.kind === 'Expr_Variable') : [];
  const keys = variables
    .filter((node) => node.name === 'GLOBALS' && findAncestor(node, isFunctionLike))
    .map(({ parent }) =>
      parent?.kind === 'Expr_ArrayDimFetch' && parent.dim?.kind === 'Scalar_String'
        ? `$${parent.dim.value}`
        : undefined,
    );
  return keys.includes(undefined) ? variables.flatMap((node) => pathOf(node) ?? []) : (keys as string[]);
}

export class Flow implements Walk {
  readonly codebase: Codebase;
  readonly relations: Relations;
  readonly types = new Map<Node, Type>();
  self: ClassInfo | undefined;
  env = new Environment(true);
  isDead = false;
  private work = 0;
  private readonly postponed = new Map<Node, () => Type>();
  private readonly writes = new Map<string, Type>();
  private frame: Frame = {
    statements: new Statements(this),
    yields: undefined,
    returnsReference: false,
    isTopLevel: true,
  };

  constructor(
    readonly typing: Typing,
    readonly members: MemberTypes,
    readonly source: Source,
    private readonly unit: Node,
  ) {
    this.codebase = typing.codebase;
    this.relations = typing.relations;
    this.self = unit.kind === 'Stmt_Function' ? undefined : this.codebase.classAround(unit, source);
  }

  run(): FlowResult {
    const { unit, types, postponed, writes } = this;
    let returns = MIXED;
    if (isFunctionLike(unit)) {
      const hasThis = this.self && !('flags' in unit && unit.flags & Modifier.STATIC);
      const env = new Environment(false);
      env.narrow('$this', hasThis ? [this.typing.reader.selfOf(this.self!, true)] : MIXED);
      if (unit.kind === 'PropertyHook') env.narrow('$value', MIXED);
      returns = this.walkFunction(unit, env, []);
    } else if (unit.kind === 'File') {
      // Functions can change the variables that they declare as global.
      const globals = /\bglobal\b/i.test(this.source.root.source)
        ? findAll(unit, (node) => node.kind === 'Stmt_Global')
        : [];
      for (const variable of globals.flatMap(({ vars }) => vars)) this.env.share(pathOf(variable) ?? '');
      for (const path of reachedThroughGlobals(this.source)) this.env.share(path);
      this.frame.statements.run(unit.stmts, this.env);
    } else
      walkTree(unit, (node) => {
        if (isExpr(node)) this.evaluate(node);
        return !isExpr(node) && !isFunctionLike(node) && !isClassLike(node);
      });
    return { types, postponed, returns, writes };
  }

  get returnsReference(): boolean {
    return this.frame.returnsReference;
  }

  siteOf(node: Node): Site {
    return { source: this.source, node };
  }

  evaluate(node: Expr): Type {
    const type = typeOfExpression(this, node);
    this.types.set(node, type);
    return type;
  }

  postpone(node: Expr, type: () => Type): Type {
    this.postponed.set(node, type);
    return MIXED;
  }

  condition(node: Expr): Branches {
    return conditionOf(this, node);
  }

  assign(target: Expr, type: Type): void {
    assignTo(this, target, type);
  }

  mayThrow(): void {
    this.frame.statements.mayThrow();
  }

  countStep(): void {
    this.work += STEP_WORK + this.env.size;
    if (this.work > MOST_WORK) throw new TooMuchWork();
  }

  unknownEnvironment(): Environment {
    const env = this.env.copy();
    env.forgetAll();
    return env;
  }

  runsOtherCode(): void {
    this.env.forgetAll();
    this.mayThrow();
  }

  forgetGlobals(): void {
    if (this.frame.isTopLevel) this.env.forgetAll();
    else this.env.forgetShared();
  }

  noteWrite(property: string, type: Type): void {
    this.writes.set(property, join(this.writes.get(property) ?? NEVER, generalised(type)));
  }

  noteYield(key: Type, value: Type): void {
    const [keys, values] = this.frame.yields ?? [NEVER, NEVER];
    this.frame.yields = [join(keys, generalised(key)), join(values, generalised(value))];
  }

  closure(node: Expr, { params = [], isRebound = false, keepsThis = false }: ClosureHints): Type {
    if (node.kind !== 'Expr_Closure' && node.kind !== 'Expr_ArrowFunction') return this.evaluate(node);
    const env = node.kind === 'Expr_ArrowFunction' ? this.env.copy() : new Environment(false);
    env.forgetPaths((path) => path.includes('->'));
    // Whoever gets hold of a closure can bind it to another object.
    const hasSameThis = !isRebound && !node.static && (keepsThis || !this.typing.isStrict);
    env.narrow('$this', hasSameThis ? this.env.variable('$this') : MIXED);
    for (const { var: variable, byRef } of node.kind === 'Expr_Closure' ? node.uses : []) {
      const path = pathOf(variable)!;
      env.narrow(path, byRef ? MIXED : this.evaluate(variable));
      if (!byRef) continue;
      env.share(path);
      shareTarget(this, variable);
    }
    const { env: outer, isDead, self } = this;
    if (isRebound) this.self = undefined;
    const inferred = this.walkFunction(node, env, params);
    Object.assign(this, { env: outer, isDead, self });
    const { params: declared, returns } = this.typing.signatures.ofFunction(node, this.source);
    const callable = {
      params: declared.map(({ doc, native }) => this.relations.refine(doc, native)),
      returns: this.relations.refine(returns.doc ?? generalised(inferred), returns.native),
    };
    const type: Type = [{ kind: 'class', name: 'Closure', args: [], callable }];
    this.types.set(node, type);
    return type;
  }

  /** Gives what the function returns by its body. `hints` are the types that a callback will be passed. */
  private walkFunction(node: FunctionLike, env: Environment, hints: readonly Type[]): Type {
    const outer = this.frame;
    const frame = (this.frame = {
      statements: new Statements(this),
      yields: undefined,
      returnsReference: node.byRef,
      isTopLevel: false,
    } as Frame);
    this.env = env;
    this.isDead = false;
    this.declareParameters(node, hints);
    const body = node.kind === 'Expr_ArrowFunction' ? node.expr : node.kind === 'PropertyHook' ? node.body : node.stmts;
    let returns = MIXED;
    if (Array.isArray(body)) {
      const end = frame.statements.run(body, this.env);
      returns = end ? join(frame.statements.returns, NULL) : frame.statements.returns;
    } else if (body) returns = this.evaluate(body);
    if (node.kind === 'PropertyHook') this.noteWrite('*', MIXED);
    this.frame = outer;
    return frame.yields ? classType('Generator', [...frame.yields, MIXED, returns]) : returns;
  }

  /** The templates of a parent or an interface, whose docblock a method inherits, as its own class fills them in. */
  private inheritedBindings({ owners }: Signature): Bindings {
    const { generics, reader } = this.typing;
    const own = this.self && reader.selfOf(this.self);
    return new Map(own ? owners.slice(1).flatMap((owner) => [...generics.bindingsOn(own, owner)]) : []);
  }

  /** The type of one argument for a parameter. `told` is what a docblock or the receiver of a callback says. */
  private argumentType({ native, default: defaultNode }: Parameter, told: Type | undefined): Type {
    const fallback = defaultNode ? generalised(this.evaluate(defaultNode)) : NEVER;
    const forgetsDefault = told && isMixed(native) && !isMixed(fallback) && !this.relations.isSubtype(fallback, told);
    return this.relations.refine(forgetsDefault ? join(told, fallback) : told, native);
  }

  private declareParameters(node: FunctionLike, hints: readonly Type[]): void {
    const { signatures, generics, isStrict } = this.typing;
    const signature = signatures.ofFunction(node, this.source);
    const bindings = this.inheritedBindings(signature);
    // Two references may be one. That one is also a property or a global is rare, but PHP allows it.
    const sharesReferences = isStrict || signature.params.filter(({ byRef }) => byRef).length > 1;
    signature.params.forEach((parameter, i) => {
      const { doc, isVariadic, byRef, name } = parameter;
      const hint = isVariadic || isStrict ? undefined : hints[i];
      const argument = this.argumentType(parameter, doc ? generics.substitute(doc, { bindings }) : hint);
      const type = isVariadic ? arrayOf(ARRAY_KEY, mayDocumentWholeList(parameter, node) ? MIXED : argument) : argument;

      const { var: variable, flags } = node.params[i]!;
      this.env.assign(`$${name}`, type);
      this.types.set(variable, type);
      if (byRef && sharesReferences) this.env.share(`$${name}`);
      if (flags !== 0) this.noteWrite(name, byRef ? MIXED : type);
    });
  }
}
