// Calls: what they may reach, and what they do to their arguments.
import { isName, type Argument, type Expr, type Name, type Node, type NodeOf } from '../../language/syntax/nodes.js';
import { writtenName } from '../../language/syntax/fragments.js';
import { bindCall, resultFor, type Given } from './call-results.js';
import type { Walk } from './context.js';
import { Environment, pathOf } from './environment.js';
import { callableOf, type Bindings } from './generics.js';
import type { Target } from './member-types.js';
import { applyAssertions } from './narrowing.js';
import { passedKey } from './property-writes.js';
import type { Parameter, Signature } from './signatures.js';
import {
  MIXED,
  NEVER,
  NULL,
  OBJECT,
  bounded,
  classType,
  generalised,
  has,
  isMixed,
  join,
  listOf,
  mapAtoms,
  union,
  without,
  type ClassAtom,
  type Type,
} from './type.js';
import { isClosure } from '../../language/syntax/node-tests.js';

export type Call = Extract<Expr, { args: unknown }>;

/** PHP's functions that take an array by reference, and put nothing into it. */
const ONLY_REORDERS = /^(array_(pop|shift)|u?[ak]?r?sort|nat(case)?sort|end|reset|next|prev|each|shuffle)$/;

export function parameterFor({ params }: Signature, index: number, name?: string): Parameter | undefined {
  const rest = params.at(-1)?.isVariadic ? params.at(-1) : undefined;
  return (name === undefined ? params[index] : params.find((parameter) => parameter.name === name)) ?? rest;
}

const isWritable = (node: Expr) =>
  /^Expr_(Variable|ArrayDimFetch|.*PropertyFetch)$/.test(node.kind) && pathOf(node) !== '$this';
const isWrittenName = (name: Node | string): name is NodeOf<'Identifier' | 'VarLikeIdentifier'> =>
  typeof name !== 'string' && name.kind.endsWith('Identifier');
const isArg = (argument: Argument) => argument.kind === 'Arg';
const nameOf = (call: Call) =>
  'name' in call && (call.name.kind === 'Identifier' || isName(call.name)) ? call.name.name.toLowerCase() : undefined;

/** The class that stands before `::`, or after `new` or `instanceof`, as an object of it. */
export function classTypeOf(walk: Walk, node: Name | Expr | NodeOf<'Stmt_Class'>): Type {
  const { reader } = walk.typing;
  if (node.kind === 'Stmt_Class') return [{ ...reader.selfOf(walk.codebase.classOf(node, walk.source)), args: [] }];
  if (isName(node)) return reader.className(writtenName(node)!, walk.siteOf(node));
  return mapAtoms(bounded(walk.evaluate(node)), (atom) => {
    if (atom.kind === 'class-string') return atom.of;
    if (atom.kind === 'string')
      return atom.value && walk.codebase.findClass(atom.value)
        ? [reader.named(atom.value.replace(/^\\/, ''), walk.source)]
        : MIXED;
    return atom.kind === 'class' ? [atom] : /^(mixed|object|callable|iterable)$/.test(atom.kind) ? MIXED : NEVER;
  });
}

export class CallWalk {
  private readonly args: NodeOf<'Arg'>[];
  private given: Given[] = [];
  private targets: Target[] | undefined;
  /** The name of the function, if it is one of PHP's. */
  builtIn: string | undefined;

  constructor(
    private readonly walk: Walk,
    private readonly call: Call,
  ) {
    this.args = call.args.filter(isArg);
  }

  run(): Type {
    const { walk, call } = this;
    if (call.kind === 'Expr_New') return this.instantiate(call);
    const other = this.findTargets(call);
    if (call.args[0]?.kind === 'VariadicPlaceholder') {
      const returns = this.targets
        ? union(this.targets.map((target) => resultFor(walk, target, [{ type: MIXED, isSpread: true }])))
        : MIXED;
      return [{ ...(classType('Closure')[0] as ClassAtom), callable: { params: [], returns } }];
    }
    const skipped = other.mayBeSkipped || isInNullsafeChain(call) ? walk.env.copy() : undefined;
    this.walkArguments();
    this.haveEffects();
    if (skipped) walk.env = Environment.join(walk.env, skipped)!;
    const result = () => {
      const type = this.targets
        ? union(this.targets.map((target) => resultFor(walk, target, this.given)))
        : (other.returns ?? MIXED);
      return other.mayBeSkipped ? join(type, NULL) : type;
    };
    const neverReturns = this.targets?.every(
      ({ signature: { returns } }) => (returns.doc ?? returns.native).length === 0,
    );
    if (neverReturns && result().length === 0) walk.isDead = true;
    return call.parent?.kind === 'Stmt_Expression' ? walk.postpone(call, result) : result();
  }

  /** Gives what else is known of the result: that of a closure, or that a nullsafe call may not be made. */
  private findTargets(call: Exclude<Call, { kind: 'Expr_New' }>): { returns?: Type; mayBeSkipped?: boolean } {
    const { walk } = this;
    const { members, self, codebase } = walk;
    if (call.kind === 'Expr_FuncCall') {
      if (!isName(call.name)) return this.findCallable(walk.evaluate(call.name));
      const found = codebase.find('function', codebase.resolveName('function', call.name, walk.source), walk.source);
      if (found?.source.isBuiltIn) this.builtIn = found.name.toLowerCase();
      this.targets = found && [members.function(found)];
      return {};
    }
    const isStatic = call.kind === 'Expr_StaticCall';
    const receiver = isStatic ? classTypeOf(walk, call.class) : walk.evaluate(call.var);
    const computed = call.name.kind === 'Identifier' ? undefined : walk.evaluate(call.name)[0];
    const name =
      call.name.kind === 'Identifier' ? call.name.name : computed?.kind === 'string' ? computed.value : undefined;
    const word = isStatic && isName(call.class) ? call.class.name.toLowerCase() : undefined;
    this.targets =
      name === undefined ? undefined : members.methods(self, receiver, name, word !== undefined && word !== 'static');
    if (self && (word === 'parent' || word === 'self')) {
      // These go on with the object and the class that the running method has.
      const current = walk.typing.reader.selfOf(self, true);
      this.targets = this.targets?.map((target) => ({
        ...target,
        receiver: [current],
        bindings: new Map(
          target.signature.owners.flatMap((owner) => [...walk.typing.generics.bindingsOn(current, owner)]),
        ),
      }));
    }
    return { mayBeSkipped: !isStatic && has(receiver, 'null') && isInNullsafeChain(call) };
  }

  private findCallable(callee: Type): { returns?: Type } {
    const atoms = without(bounded(callee), 'null');
    if (atoms.length > 0 && atoms.every(callableOf))
      return { returns: union(atoms.map((atom) => callableOf(atom)!.returns)) };
    const isInvokable = atoms.every((atom) => atom.kind === 'class' && atom.name !== 'Closure');
    this.targets = isInvokable ? this.walk.members.methods(this.walk.self, atoms, '__invoke') : undefined;
    return {};
  }

  private instantiate(call: NodeOf<'Expr_New'>): Type {
    const { walk } = this;
    const { relations, reader } = walk.typing;
    const type = classTypeOf(walk, call.class);
    const [atom, second] = type;
    const info = atom?.kind === 'class' && !second ? relations.infoOf(atom) : undefined;
    const own = info && reader.selfOf(info);
    this.targets = walk.members.methods(walk.self, own ? [own] : type, '__construct', true);
    const hasNoConstructor = info && !this.targets && walk.codebase.hierarchy.ancestryOf(info).isComplete;
    if (hasNoConstructor) this.targets = [];
    const open: Bindings = new Map(own?.args.map(([template]) => [(template as { id: string }).id, NEVER]));
    this.walkArguments(open);
    const isExact =
      call.class.kind === 'Stmt_Class' ||
      (isName(call.class) && !(atom as ClassAtom | undefined)?.isStatic && info?.kind !== 'trait');
    const bindings =
      this.targets?.[0] && open.size > 0 ? bindCall(walk, this.targets[0], this.given, open).bindings : undefined;
    this.haveEffects();
    if (isMixed(type)) return [{ kind: 'object' }];
    if (!info || atom?.kind !== 'class') return generalised(type);
    // Nothing keeps a container, such as an ArrayIterator, to the types that it starts with.
    const known = walk.typing.isStrict && relations.isInstance(atom, 'ArrayAccess') ? undefined : bindings;
    const args = [...open.keys()].map((id) => (known?.get(id)?.length ? known.get(id)! : MIXED));
    return [{ ...atom, args, isExact }];
  }

  /** Closures come last, so that the other arguments can say what their parameters are. */
  private walkArguments(open?: Bindings): void {
    const { walk, args, call } = this;
    this.given = args.map(({ value, name, unpack }) => ({
      type: isClosure(value) ? undefined : walk.evaluate(value),
      name: name?.name,
      isSpread: unpack,
    }));
    args.forEach(({ value, name }, i) => {
      if (!isClosure(value)) return;
      const parameters = this.targets?.map(({ signature }) => parameterFor(signature, i, name?.name)) ?? [];
      const expected = this.targets?.map((target, n) => {
        const doc = parameters[n]?.doc;
        const type = doc && walk.typing.generics.substitute(doc, bindCall(walk, target, this.given, open));
        return type?.map(callableOf).find(Boolean)?.params ?? [];
      });
      const params = expected?.[0]?.map((_, n) => union(expected.map((some) => (some[n]?.length ? some[n] : MIXED))));
      const isRebound = /^(bind|macro)$/.test(nameOf(call) ?? '') && call.kind === 'Expr_StaticCall';
      this.given[i]!.type = walk.closure(value, {
        params,
        keepsThis: this.builtIn !== undefined,
        isRebound: isRebound || parameters.some((one) => one?.rebindsClosure),
      });
    });
  }

  /** Whether something that is not known may take an argument by reference. */
  private mayTakeByReference(type: Type): boolean {
    const { walk, call } = this;
    const name = nameOf(call);
    const isObject =
      type.some(({ kind }) => kind !== 'null') && bounded(type).every(({ kind }) => /^(class|object|null)$/.test(kind));
    if (!isObject || walk.typing.isStrict || (call.kind === 'Expr_FuncCall' && name !== undefined)) return true;
    return name !== undefined && walk.codebase.hasMethodWithReference(name);
  }

  /** What an argument holds after the call, or `undefined` if the call cannot change it. */
  private typeAfterCall({ value, name, unpack }: NodeOf<'Arg'>, index: number): Type | undefined {
    const { walk, targets, builtIn = '', given } = this;
    const passed = given[index]!.type!;
    if (!isWritable(value)) return undefined;
    if (
      !targets &&
      isMixed(passed) &&
      'name' in value &&
      isWrittenName(value.name) &&
      !this.mayTakeByReference(OBJECT)
    ) {
      // The type of this property may be what is being worked out, and an object is not taken by reference.
      walk.noteWrite(passedKey(value.name.name), MIXED);
      return undefined;
    }
    if (!targets) return this.mayTakeByReference(passed) ? MIXED : undefined;
    if (unpack)
      return targets.some(({ signature }) =>
        signature.params.slice(Math.min(index, signature.params.length - 1)).some(({ byRef }) => byRef),
      )
        ? MIXED
        : undefined;
    // An override may have more parameters.
    const isSurplus =
      'var' in this.call && targets.some(({ signature }) => !parameterFor(signature, index, name?.name));
    if (isSurplus && (walk.typing.isStrict || walk.codebase.hasMethodWithReference(nameOf(this.call) ?? '')))
      return MIXED;

    const outs = targets.flatMap((target) => {
      const parameter = parameterFor(target.signature, index, name?.name);
      if (!parameter?.byRef) return [];
      return [parameter.out ? walk.typing.generics.substitute(parameter.out, bindCall(walk, target, given)) : MIXED];
    });
    if (outs.length === 0) return undefined;
    // Of a property that is not known yet, only what the call adds to it is wanted.
    if (value.kind !== 'Expr_Variable' && isMixed(passed)) {
      if (ONLY_REORDERS.test(builtIn)) return undefined;
      if (/^array_(push|unshift)$/.test(builtIn))
        return listOf(union(given.slice(1).map(({ type, isSpread }) => (isSpread ? MIXED : type!))));
    }
    return union(outs.length < targets.length ? [...outs, passed] : outs);
  }

  /** One of PHP's functions runs other code only through a callback, or an object such as a generator. */
  private mayRunOtherCode(): boolean {
    const { builtIn, targets, given } = this;
    if (builtIn === undefined || builtIn.startsWith('call_user')) return true;
    return given.some(({ type, name }, i) => {
      if (type!.some((atom) => atom.kind === 'callable' || callableOf(atom))) return true;
      const takes = parameterFor(targets![0]!.signature, i, name)?.native ?? MIXED;
      const takesObject = has(takes, 'class') || has(takes, 'iterable');
      return has(takes, 'callable') || (takesObject && !type!.every(({ kind }) => kind === 'array'));
    });
  }

  private haveEffects(): void {
    const { walk, call, args, targets, builtIn } = this;
    const typesAfter = args.map((argument, i) => this.typeAfterCall(argument, i));
    if (this.mayRunOtherCode()) this.forgetWhatCodeMayChange();
    if (builtIn === 'extract' || (builtIn === 'parse_str' && args.length === 1)) walk.env.forgetAll();
    walk.mayThrow();
    typesAfter.forEach((type, i) => {
      if (type) walk.assign(args[i]!.value, type);
    });
    const [target, second] = targets ?? [];
    if (target && !second && target.signature.assertions.length > 0)
      applyAssertions(walk, walk.env, call, target, bindCall(walk, target, this.given), 'always');
  }

  /** The properties of an object that takes part in a call, and all that is shared by reference. */
  private forgetWhatCodeMayChange(): void {
    const { walk, call, args } = this;
    const isOwnCall =
      call.kind === 'Expr_StaticCall' ||
      args.some(({ value }) => isClosure(value)) ||
      (call.kind === 'Expr_FuncCall' && !isName(call.name));
    const objects = [...('var' in call ? [call.var] : []), ...args.map(({ value }) => value)].flatMap(
      (node) => pathOf(node) ?? [],
    );
    if (isOwnCall) objects.push('$this');
    walk.env.forgetShared();
    walk.env.forgetPaths(
      (path) =>
        (walk.typing.isStrict && path.includes('->')) || objects.some((object) => path.startsWith(`${object}->`)),
    );
  }

  /** Narrows what the call's assertions speak of, for one of its two outcomes. */
  assert(env: Walk['env'], outcome: boolean): void {
    const [target, second] = this.targets ?? [];
    if (target && !second && target.signature.assertions.length > 0)
      applyAssertions(this.walk, env, this.call, target, bindCall(this.walk, target, this.given), outcome);
  }
}

/** Whether a `?->` in a chain may skip this link. */
export function isInNullsafeChain(node: Expr): boolean {
  for (let link: Expr = node; 'var' in link && /(Fetch|Call)$/.test(link.kind); link = link.var)
    if (link.kind.includes('Nullsafe')) return true;
  return false;
}
