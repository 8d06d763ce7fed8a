// Follows calls into the app's own code, and hands the others to the framework.
import { shortName, type ClassDefinition, type MemberDefinition } from 'php-morph';
import { findFirst, isName, sourceOf, type Expr, type Node, type NodeOf } from 'php-morph/ast';
import { isRelativeClass } from '../node-tests.js';
import { Expressions } from './expressions.js';
import { Frame, Instance, rootOf, type Scope } from './frame.js';
import { FUNCTIONS } from './functions.js';
import type { Interpreter } from './interpreter.js';
import { Statements } from './statements.js';
import {
  Call,
  Callback,
  EnumCase,
  PhpObject,
  UNKNOWN,
  Unknowable,
  Unknown,
  itemsOf,
  listOf,
  merged,
  type PhpArray,
  type Value,
} from './values.js';

type FunctionNode = NodeOf<'Expr_Closure' | 'Expr_ArrowFunction' | 'Stmt_ClassMethod' | 'Stmt_Function'>;
type CallNode = NodeOf<'Expr_MethodCall' | 'Expr_NullsafeMethodCall' | 'Expr_StaticCall' | 'Expr_FuncCall'>;

/** The framework is modelled, so its source is not followed even if `vendor` has it. */
export const isFollowed = ({ owner, origin }: MemberDefinition): boolean =>
  origin !== 'php' && !/^(Illuminate|Carbon|Symfony|Doctrine)\\/.test(owner.name);

const mentionsSchema = (node: Node) =>
  findFirst(
    node,
    (inner) =>
      (isName(inner) || inner.kind === 'Identifier') &&
      /(schema|schemabuilder|^statement|^unprepared)$/i.test(inner.name),
  ) !== undefined;

/** A closure, a function or a method, with what it has captured. */
class Routine extends Callback {
  override readonly reachesSchema: boolean;
  /** Closures may hold each other. */
  private isForgetting = false;

  constructor(
    private readonly interpreter: Interpreter,
    private readonly node: FunctionNode,
    private readonly outer: Frame,
  ) {
    super();
    const isClosure = node.kind.startsWith('Expr');
    const usesSchema = (inner: Node) => {
      const value = inner.kind === 'Expr_Variable' && typeof inner.name === 'string' ? outer.get(inner.name) : null;
      return value instanceof PhpObject && (value.reachesSchema || value instanceof Instance);
    };
    this.reachesSchema = isClosure && (mentionsSchema(node) || findFirst(node, usesSchema) !== undefined);
  }

  override forgetWrites(): void {
    const { interpreter, node, outer } = this;
    const frame = new Frame(outer.scope);
    for (const [name, cell] of outer.cells) frame.cells.set(name, { ...cell });
    if (node.kind === 'Expr_Closure')
      for (const use of node.uses) if (use.byRef) outer.cell(use.var.name as string).value = UNKNOWN;
    for (const [name, { value }] of [...frame.cells]) {
      const isUsed = (inner: Node) => inner.kind === 'Expr_Variable' && inner.name === name;
      if (value instanceof Routine && !value.isForgetting && findFirst(node, isUsed)) {
        this.isForgetting = true;
        value.forgetWrites();
        this.isForgetting = false;
      }
    }
    new Statements(interpreter, frame).forget(node);
  }

  invoke(args: PhpArray, boundTo?: PhpObject): Value {
    const { interpreter, node, outer } = this;
    const frame = new Frame({ ...outer.scope, object: boundTo ?? outer.scope.object });
    const shared =
      node.kind === 'Expr_Closure' ? node.uses.filter(({ byRef }) => byRef).map((use) => use.var.name) : [];
    for (const [name, cell] of outer.cells) frame.cells.set(name, shared.includes(name) ? cell : { ...cell });
    return interpreter.nested(() => {
      for (const [i, param] of node.params.entries()) {
        const name = param.var.name as string;
        let value = args.has(i) ? args.get(i) : args.get(name);
        if (param.variadic) value = merged([new Map([...args].slice(i))]);
        if (value === undefined) value = param.default ? interpreter.evaluate(param.default, frame) : UNKNOWN;
        if (param.byRef) interpreter.note(`what is written to the reference $${name} is not followed`);
        frame.cells.set(name, { value });
        if (param.flags && frame.scope.object instanceof Instance) frame.scope.object.properties.set(name, value);
      }
      if (node.kind === 'Expr_ArrowFunction')
        return interpreter.attempt(
          node.expr,
          () => interpreter.evaluate(node.expr, frame),
          () => UNKNOWN,
        );
      const jump = new Statements(interpreter, frame).run(node.stmts ?? []);
      return jump?.kind === 'return' ? jump.value : null;
    });
  }
}

/** A call that is made later, such as `$this->helper(...)`. */
class Deferred extends Callback {
  constructor(readonly invoke: (args: PhpArray) => Value) {
    super();
  }
}

export class Calls {
  constructor(
    private readonly interpreter: Interpreter,
    private readonly frame: Frame,
  ) {}

  /** `undefined` for a node that is no call, `new` or closure. */
  value(node: Expr): Value | undefined {
    switch (node.kind) {
      case 'Expr_Closure':
      case 'Expr_ArrowFunction':
        return this.closure(node);
      case 'Expr_New':
        return this.construct(node);
      case 'Expr_MethodCall':
      case 'Expr_NullsafeMethodCall':
      case 'Expr_StaticCall':
      case 'Expr_FuncCall': {
        const target = this.targetOf(node);
        return node.args[0]?.kind === 'VariadicPlaceholder' ? new Deferred(target) : target(this.argumentsOf(node));
      }
    }
    return undefined;
  }

  /** The result of an object's method, or `undefined` if it is not known. */
  method(object: PhpObject, call: Call): Value | undefined {
    if (!(object instanceof Instance)) return object.call(call);
    const own = this.frame.scope.self?.findMethod(call.name);
    const isOwn = own?.modifiers.visibility === 'private' && object === this.frame.scope.object;
    const result = this.follow(isOwn ? own : object.definition.findMethod(call.name), call, object.definition, object);
    return result === undefined ? this.interpreter.framework.callInherited(object, call) : result;
  }

  instantiate(definition: ClassDefinition, args: PhpArray): Instance {
    const object = new Instance(definition);
    this.method(object, new Call('__construct', args));
    return object;
  }

  private closure(node: NodeOf<'Expr_Closure' | 'Expr_ArrowFunction'>): Routine {
    const captured = new Frame(this.frame.scope);
    if (node.kind === 'Expr_ArrowFunction')
      for (const [name, cell] of this.frame.cells) captured.cells.set(name, { ...cell });
    else
      for (const use of node.uses) {
        const name = use.var.name as string;
        captured.cells.set(name, use.byRef ? this.frame.cell(name) : { value: this.frame.get(name) });
      }
    return new Routine(this.interpreter, node, captured);
  }

  private construct(node: NodeOf<'Expr_New'>): Value {
    const { name, definition } = this.interpreter.classAt(node.class, this.frame);
    const args = this.argumentsOf(node);
    const modelled = name === undefined ? undefined : this.interpreter.framework.construct(name);
    if (modelled !== undefined) return modelled;
    return definition?.origin === 'project' || node.class.kind === 'Stmt_Class'
      ? this.instantiate(definition!, args)
      : this.skip(`new ${shortName(name ?? 'class')}()`, args);
  }

  private argumentsOf(node: CallNode | NodeOf<'Expr_New'>): PhpArray {
    const parts = node.args.map((arg): PhpArray => {
      if (arg.kind !== 'Arg') return listOf([]);
      const value = this.interpreter.evaluate(arg.value, this.frame);
      if (!arg.unpack)
        return new Map([
          [
            arg.name?.name ?? 0,
            value instanceof Unknown ? new Unknown({ ...value.facts, node: arg.value }) : this.callable(value),
          ],
        ]);
      if (value instanceof Map) return value;
      throw new Unknowable('the unpacked arguments are computed');
    });
    return merged(parts);
  }

  /** Turns `[$this, 'name']` into a callback. */
  private callable(value: Value): Value {
    const [object, name] = value instanceof Map && value.size === 2 ? value.values() : [];
    if (!(object instanceof PhpObject) || object instanceof EnumCase || typeof name !== 'string') return value;
    return new Deferred((args) => this.orSkip(this.method(object, new Call(name, args)), `${name}()`, args));
  }

  private targetOf(node: CallNode): (args: PhpArray) => Value {
    const { interpreter, frame } = this;
    if (node.kind === 'Expr_FuncCall') {
      const { name } = node;
      if (isName(name))
        return (args) => this.orSkip(this.function(node, new Call(shortName(name.name), args)), `${name.name}()`, args);
      const callback = this.callable(interpreter.evaluate(name, frame));
      return (args) => (callback instanceof Callback ? callback.invoke(args) : this.skip(`${sourceOf(name)}()`, args));
    }
    const object = node.kind === 'Expr_StaticCall' ? UNKNOWN : interpreter.evaluate(node.var, frame);
    const name = new Expressions(interpreter, frame).nameOf(node.name);
    return (args) => {
      if (name === undefined) throw new Unknowable('the name of the method is computed');
      const call = new Call(name, args);
      if (node.kind === 'Expr_StaticCall')
        return this.orSkip(this.static(node, call), `${sourceOf(node.class)}::${name}()`, args);
      const label = `${/^Expr_(Variable|PropertyFetch)$/.test(node.var.kind) ? `${sourceOf(node.var)}->` : ''}${name}()`;
      if (object instanceof PhpObject) return this.orSkip(this.method(object, call), label, args);
      if (object === null && node.kind === 'Expr_NullsafeMethodCall') return null;
      const { skipped = label, isData } = object instanceof Unknown ? object.facts : {};
      const result = this.skip(skipped, args);
      return isData && call.key !== 'getconnection' ? new Unknown({ isData }) : result;
    };
  }

  private function(node: NodeOf<'Expr_FuncCall'>, call: Call): Value | undefined {
    const { scope } = this.frame;
    const isPositional = [...call.args.keys()].every((key) => typeof key === 'number');
    const pure = isPositional ? FUNCTIONS.get(call.key) : undefined;
    if (pure) return pure(...call.args.values());
    const modelled = this.interpreter.framework.callFunction(call);
    if (modelled !== undefined) return modelled;
    const found = scope.codebase.definitionOf(node);
    if (found?.node?.kind !== 'Stmt_Function') return undefined;
    if (found.origin === 'project')
      return new Routine(this.interpreter, found.node, new Frame({ codebase: scope.codebase })).invoke(call.args);
    // A function such as `array_push` changes the variable that it is given.
    for (const [i, arg] of node.args.entries())
      if (arg.kind === 'Arg' && found.node.params[i]?.byRef) this.interpreter.assign(arg.value, UNKNOWN, this.frame);
    return undefined;
  }

  private static(node: NodeOf<'Expr_StaticCall'>, call: Call): Value | undefined {
    const { interpreter, frame } = this;
    const { name, definition } = interpreter.classAt(node.class, frame);
    const isRelative = isRelativeClass(node.class);
    const object = isRelative ? frame.scope.object : undefined;
    if (definition?.kind === 'enum' && call.key === 'cases') {
      const cases = definition.members.filter((member) => member.node?.kind === 'Stmt_EnumCase');
      return listOf(cases.map((member) => interpreter.constant(definition, member.name, frame.scope)));
    }
    const method = definition?.findMethod(call.name);
    const isFacade = name !== undefined && /^(schema|db)$/i.test(shortName(name)) && method?.origin !== 'project';
    const result = isFacade
      ? undefined
      : this.follow(method, call, isRelative ? frame.scope.staticClass : definition, object);
    if (result !== undefined) return result;
    if (object instanceof Instance) return interpreter.framework.callInherited(object, call);
    const pure = FUNCTIONS.get(`${shortName(name ?? '').toLowerCase()}::${call.key}`);
    return pure ? pure(...call.args.values()) : interpreter.framework.callStatic(name ?? '', call);
  }

  private follow(
    method: MemberDefinition | undefined,
    call: Call,
    staticClass: ClassDefinition | undefined,
    object?: PhpObject,
  ): Value | undefined {
    if (method?.node?.kind !== 'Stmt_ClassMethod' || !method.node.stmts || !isFollowed(method)) return undefined;
    let self = method.owner;
    if (self.kind === 'trait' && staticClass) {
      self = staticClass;
      while (self.parent?.isA(method.owner.name)) self = self.parent;
    }
    const path = this.interpreter.pathOf(rootOf(method.node));
    const scope: Scope = { codebase: this.frame.scope.codebase, path, object, self, staticClass };
    return new Routine(this.interpreter, method.node, new Frame(scope)).invoke(call.args);
  }

  private orSkip(result: Value | undefined, label: string, args: PhpArray): Value {
    return result === undefined ? this.skip(label, args) : result;
  }

  /** A call that is not followed is noted at once if it is handed the schema, and else if it is made for its effect. */
  private skip(label: string, args: PhpArray): Unknown {
    const result = new Unknown({ skipped: label });
    for (const arg of [...args.values()].flatMap(itemsOf)) if (arg instanceof Callback) arg.forgetWrites?.();
    if ([...args.values()].some((arg) => arg instanceof PhpObject && arg.reachesSchema))
      this.interpreter.discard(result);
    return result;
  }
}
