// The arguments that a call has after its function's parameters have changed.
import type { Document } from '../../../editing/edit/document.js';
import type { Call } from '../../../editing/query/arguments.js';
import { parameterName } from '../../../language/check/declared-keys.js';
import { supports } from '../../../language/syntax/features.js';
import { isFunctionLike, isName, type Expr, type NodeOf } from '../../../language/syntax/nodes.js';
import { findAncestor } from '../../../language/syntax/walk.js';
import { php, type PhpValue } from '../../../language/values/php.js';
import { dependOnOrder, hasEffects } from '../../../language/toolkit/effects.js';
import type { Plan, Slot } from './plan.js';

type Arg = NodeOf<'Arg'>;

/** An argument of the new list: an old one, or a new value. With a label it is passed by name. */
export type Planned = { label?: string } & ({ old: Arg } | { old?: undefined; value: PhpValue });

const isLiteral = (node: Expr): boolean =>
  /^Scalar_(Int|Float|String)$/.test(node.kind) ||
  (node.kind === 'Expr_ConstFetch' && /^(true|false|null)$/i.test(node.name.name)) ||
  (node.kind === 'Expr_Array' && node.items.length === 0) ||
  (node.kind === 'Expr_UnaryMinus' && isLiteral(node.expr));

class ArgumentPlanner {
  private readonly args: Arg[];
  /** The old arguments by the index of their parameters. */
  private readonly given = new Map<number, Arg>();
  /** Those that no parameter of the named declaration takes alone: spread ones, and those for a variadic or an override's own. */
  private readonly rest: Arg[] = [];
  private readonly fixedCount: number;
  private readonly slots: Slot[];

  constructor(
    private readonly plan: Plan,
    private readonly call: Call,
    private readonly doc: Document,
  ) {
    const { params } = plan.base.node;
    this.args = call.args as Arg[];
    this.fixedCount = params.filter(({ variadic }) => !variadic).length;
    this.slots = plan.slots.filter(({ from, spec }) =>
      from === undefined ? !spec.variadic || spec.argument !== undefined : from < this.fixedCount,
    );
    this.args.forEach((argument, i) => {
      const index = argument.name ? this.indexNamed(argument.name.name) : i;
      if (!argument.unpack && index >= 0 && index < this.fixedCount) this.given.set(index, argument);
      else this.rest.push(argument);
    });
  }

  private indexNamed(name: string): number {
    const indexes = [this.plan.base, ...this.plan.all].map(({ node }) =>
      node.params.findIndex((one) => parameterName(one) === name),
    );
    return indexes.find((index) => index >= 0) ?? -1;
  }

  /** The name by which a slot can be passed, if the target has named arguments and all declarations agree on it. */
  private labelOf({ from, name, spec }: Slot): string | undefined {
    const isShared =
      from === undefined
        ? !spec.variadic
        : this.plan.all.every(({ node }) => !node.params[from] || parameterName(node.params[from]) === name);
    const isAllowed =
      this.args.some((argument) => argument.name) || supports(this.doc.surroundings.version(), 'namedArguments');
    return isShared && isAllowed ? name : undefined;
  }

  /** What stands for an argument that is left out, if that is the same for all declarations and in any place. */
  private defaultOf({ from, spec }: Slot): Planned | undefined {
    if (from === undefined ? spec.byRef : this.plan.base.node.params[from]!.byRef) return undefined;
    if (from === undefined)
      return spec.value === undefined ||
        (typeof spec.value === 'object' && spec.value !== null && !Array.isArray(spec.value))
        ? undefined
        : { value: spec.value };
    const texts = this.plan.all.map(({ node, doc }) => {
      const value = node.params[from]?.default;
      return value && isLiteral(value) ? doc.textOf(value) : undefined;
    });
    return texts[0] !== undefined && texts.every((text) => text === texts[0])
      ? { value: php.code(texts[0]) }
      : undefined;
  }

  private plannedFor({ from, name, spec }: Slot): Planned | undefined {
    if (from !== undefined) return this.given.has(from) ? { old: this.given.get(from)! } : undefined;
    const { call, plan } = this;
    // An override hands on what it was given.
    const isHandedOn =
      call.kind === 'Expr_StaticCall' && isName(call.class) && call.class.name.toLowerCase() === 'parent';
    if (isHandedOn && !spec.variadic && plan.all.some(({ node }) => node === findAncestor(call, isFunctionLike)))
      return { value: php.code(`$${name}`) };
    return spec.argument === undefined ? undefined : { value: spec.argument };
  }

  /** A spread array fills the parameters from its place on, so those have to stay last and in order. */
  private slotsBeforeSpread(): Slot[] | undefined {
    const first = this.args.findIndex(({ unpack }) => unpack);
    if (first < 0 || first >= this.fixedCount) return this.slots;
    const start = this.slots.findIndex(({ from }) => from === first);
    const tail = this.slots.slice(start);
    const isKept =
      start >= 0 && tail.length === this.fixedCount - first && tail.every(({ from }, i) => from === first + i);
    return isKept ? this.slots.slice(0, start) : undefined;
  }

  /** The new arguments, or the reason why the call has to be left alone. */
  run(): Planned[] | string {
    const { params } = this.plan.base.node;
    const slots = this.slotsBeforeSpread();
    if (!slots) return 'a spread array fills parameters that change';
    const dropsRest = params.length > this.fixedCount && !this.plan.slots.some(({ from }) => from === this.fixedCount);
    if (dropsRest && slots !== this.slots) return 'a spread array fills parameters that change';
    const behindSpread = this.slots.slice(slots.length).flatMap((slot) => this.given.get(slot.from!) ?? []);
    const rest = dropsRest ? [] : [...this.rest, ...behindSpread];
    const [positional, named] = [rest.filter(({ name }) => !name), rest.filter(({ name }) => name)];
    const planned = this.inOrder(slots, positional.length > 0);
    if (!planned) return 'an argument that is left out cannot be given by its default or by a name';
    const all = [
      ...planned.filter(({ label }) => !label),
      ...positional.map((old) => ({ old })),
      ...this.namedInOrder([
        ...planned.filter(({ label }) => label),
        ...named.map((old) => ({ old, label: old.name!.name })),
      ]),
    ];
    const kept = all.flatMap(({ old }) => old ?? []);
    if (this.args.some((argument) => !kept.includes(argument) && hasEffects(argument)))
      return 'an argument that would be dropped may have effects';
    const isSwapped = kept.some((a, i) => kept.slice(i + 1).some((b) => b.start < a.start && dependOnOrder(a, b)));
    return !isSwapped
      ? all
      : (positional.length === 0 && this.allNamed(slots, named)) || 'the order of its arguments may matter';
  }

  /** Arguments that had names keep their order, and new ones come last. */
  private namedInOrder(planned: Planned[]): Planned[] {
    const place = ({ old }: Planned) => old?.start ?? Number.MAX_SAFE_INTEGER;
    return planned.toSorted((a, b) => place(a) - place(b));
  }

  /** By position up to the last that has no name, with defaults in the gaps. After a gap that has none, by name. */
  private inOrder(slots: readonly Slot[], isFollowed: boolean): Planned[] | undefined {
    const values = slots.map((slot) => this.plannedFor(slot));
    const usesNames = this.args.some(({ name }) => name);
    const isPositional = (value: Planned | undefined) =>
      value !== undefined && (value.old ? !value.old.name : !usesNames);
    const last = isFollowed ? slots.length - 1 : values.findLastIndex(isPositional);
    const planned: Planned[] = [];
    let hasGap = false;
    for (const [i, slot] of slots.entries()) {
      const value: Planned | undefined =
        values[i] ?? (i < last + Number(isFollowed) && !hasGap ? this.defaultOf(slot) : undefined);
      hasGap ||= !value;
      if (!value) continue;
      const isNamed = hasGap || (i > last && (usesNames || value.old !== undefined));
      const label = isNamed ? (value.old?.name?.name ?? this.labelOf(slot)) : undefined;
      if (isNamed && !label) return undefined;
      planned.push({ ...value, label });
    }
    return hasGap && isFollowed ? undefined : planned;
  }

  /** Named arguments are evaluated as they are written, so names keep the old order. */
  private allNamed(slots: readonly Slot[], others: readonly Arg[]): Planned[] | undefined {
    const planned = slots.flatMap((slot) => {
      const value = this.plannedFor(slot);
      return value ? [{ ...value, label: value.old?.name?.name ?? this.labelOf(slot) }] : [];
    });
    return planned.every(({ label }) => label)
      ? this.namedInOrder([...planned, ...others.map((old) => ({ old, label: old.name!.name }))])
      : undefined;
  }
}

/** The new arguments of a call, or the reason why it has to be left alone. */
export const planArguments = (plan: Plan, call: Call, doc: Document): Planned[] | string =>
  new ArgumentPlanner(plan, call, doc).run();
