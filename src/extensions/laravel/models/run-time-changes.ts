// What a model's start-up code and overridden getters do to one of its arrays.
import { shortName, studlyCase } from 'php-morph';
import { findAncestor, findFirst, isName, sourceOf, type Expr, type Node, type NodeOf } from 'php-morph/ast';
import { argumentsOf, nameOf } from '../calls.js';
import { EntryReader, NO_ENTRIES, joinEntries, type Entries, type Entry } from './entries.js';
import type { Declared, Lineage } from './lineage.js';
import type { ListName } from './list-state.js';
import { nodesOf, returnsOf } from './method-body.js';
import { isCertain, isModel, startUpSteps, type Step } from './start-up.js';

type Effect = 'add' | 'mayAdd' | 'remove' | 'mayRemove' | 'set';
type ArrayName = ListName | 'casts';

/** What the methods of `Model` do to each array, by their names in lower case. */
const METHODS: Record<ArrayName, Record<string, Effect>> = {
  fillable: { mergefillable: 'add', fillable: 'set' },
  guarded: { mergeguarded: 'add', guard: 'set' },
  hidden: {
    mergehidden: 'add',
    makehidden: 'add',
    makehiddenif: 'mayAdd',
    makevisible: 'remove',
    makevisibleif: 'mayRemove',
    sethidden: 'set',
  },
  visible: { mergevisible: 'add', makevisible: 'mayAdd', makevisibleif: 'mayAdd', setvisible: 'set' },
  appends: { mergeappends: 'add', append: 'add', setappends: 'set', withoutappends: 'set' },
  casts: { mergecasts: 'add' },
};

/** The functions, and the methods of `Arr`, that change the array that they get. */
const BY_REFERENCE = /^(array_(pop|shift|splice|walk|walk_recursive)|forget|pull|set|data_(set|fill|forget))$/i;

const functionOf = (node: Node) =>
  node.kind === 'Expr_FuncCall' && isName(node.name) ? shortName(node.name.name).toLowerCase() : undefined;

/** `known` and `unknown` are what is added for certain. It holds until the next edit. */
export class RunTimeChanges implements Entries {
  /** The code that throws away what the model declares, if there is some. */
  replacement: Declared<Node> | undefined;
  /** What is added under a condition, or by code that is not understood. */
  possible = NO_ENTRIES;
  /** What is or may be taken out. */
  removals = NO_ENTRIES;
  /** The names that are taken out for certain. */
  readonly removed = new Set<unknown>();
  /** The casts that apply unless the model has another for the column. */
  defaults = NO_ENTRIES;
  private added = NO_ENTRIES;
  private readonly getterName: string;

  constructor(
    private readonly lineage: Lineage,
    private readonly name: ArrayName,
  ) {
    this.getterName = `get${studlyCase(name)}`;
    for (const step of startUpSteps(lineage)) this.apply(step);
    this.applyGetter(lineage.method(this.getterName));
  }

  get known(): Entry[] {
    return this.added.known;
  }

  get unknown(): Declared<Expr>[] {
    return this.added.unknown;
  }

  /** The code that may put in one of these names or, without names, any. */
  adderOf(names?: readonly string[]): Declared<Expr> | undefined {
    return this.concerning(joinEntries([this.added, this.possible]), names);
  }

  /** The same, without what is added for certain. */
  possibleAdderOf(names: readonly string[]): Declared<Expr> | undefined {
    return this.concerning(this.possible, names);
  }

  /** The code that may take out one of these names or, without names, any. */
  removerOf(names?: readonly string[]): Declared<Expr> | undefined {
    return this.concerning(this.removals, names);
  }

  /** The code of which only running it would tell what it adds or takes out. */
  get doubt(): Declared<Expr> | undefined {
    const removal = this.removals.known.find((entry) => !this.removed.has(this.nameIn(entry)));
    return this.concerning(this.possible) ?? this.unknown[0] ?? this.removals.unknown[0] ?? removal;
  }

  private nameIn({ key, value }: Entry): unknown {
    return this.name === 'casts' ? key : value;
  }

  private concerning({ known, unknown }: Entries, names?: readonly unknown[]): Declared<Expr> | undefined {
    const isMeant = (name: unknown) => !names || name === undefined || names.includes(name);
    return known.find((entry) => isMeant(this.nameIn(entry))) ?? unknown[0];
  }

  private readonly isProperty = (node: Node): boolean =>
    node.kind === 'Expr_PropertyFetch' && nameOf(node) === this.name && isModel(node.var);

  private readonly isBase = (node: Node): boolean =>
    this.isProperty(node) ||
    ((node.kind === 'Expr_StaticCall' || (node.kind === 'Expr_MethodCall' && isModel(node.var))) &&
      nameOf(node) === this.getterName);

  private apply(step: Step): void {
    const { node } = step;
    if (node.kind === 'Expr_MethodCall' && isModel(node.var)) this.applyCall(step, node);
    else if (node.kind === 'Stmt_Unset') for (const one of node.vars) this.applyUnset(step, one);
    else if (node.kind === 'Expr_FuncCall' || node.kind === 'Expr_StaticCall') {
      const [first, ...values] = argumentsOf(node);
      if (!first || !this.isProperty(first)) return;
      const name = functionOf(node) ?? nameOf(node) ?? '';
      if (name === 'array_push' || name === 'array_unshift') this.add(...this.read(step, values));
      else if (BY_REFERENCE.test(name)) this.addUnknownChange({ ...step, node });
    } else if (node.kind === 'Expr_AssignRef' && findFirst(node, this.isProperty))
      this.addUnknownChange({ ...step, node });
    else if (node.kind === 'Stmt_Foreach' && node.byRef && this.isProperty(node.expr))
      this.addUnknownChange({ ...step, node: node.expr });
    else if (node.kind.startsWith('Expr_Assign')) this.applyAssignment(step, node as NodeOf<'Expr_Assign'>);
  }

  private applyCall(step: Step, call: NodeOf<'Expr_MethodCall'>): void {
    const name = nameOf(call)?.toLowerCase() ?? '';
    if (!Object.hasOwn(METHODS[this.name], name)) return;
    const effect = METHODS[this.name][name]!;
    const values = argumentsOf(call).slice(name.endsWith('if') ? 1 : 0);
    if (effect === 'set') return this.set(step, values);
    const [entries, isSure] = this.read(step, values);
    if (effect === 'add' || effect === 'mayAdd') this.add(entries, isSure && effect === 'add');
    else this.remove(entries, isSure && effect === 'remove');
  }

  private applyUnset(step: Step, target: Expr): void {
    if (!findFirst(target, this.isProperty)) return;
    if (this.name !== 'casts' || target.kind !== 'Expr_ArrayDimFetch')
      return this.addUnknownChange({ ...step, node: target });
    this.remove(new EntryReader(this.lineage).entry(step.owner, target, undefined, target.dim), isCertain(step));
  }

  /** The node is an assignment with any operator. */
  private applyAssignment(step: Step, node: NodeOf<'Expr_Assign'>): void {
    const { kind } = step.node;
    const { var: target, expr } = node;
    const isCasts = this.name === 'casts';
    if (this.isProperty(target)) {
      if (kind === 'Expr_Assign') this.set(step, [expr]);
      else if (kind === 'Expr_AssignOp_Plus' && isCasts) this.addDefaults(...this.read(step, [expr]));
      else this.addUnknownChange({ ...step, node });
    } else if (target.kind === 'Expr_ArrayDimFetch' && this.isProperty(target.var)) {
      const entry = new EntryReader(this.lineage).entry(step.owner, expr, undefined, target.dim);
      const guard = isCasts ? this.guardOf(node, target) : undefined;
      if (guard) this.addDefaults(entry, isCertain({ ...step, node: guard }));
      else if (isCasts && kind === 'Expr_AssignOp_Coalesce') this.addDefaults(entry, isCertain(step));
      else if (kind === 'Expr_Assign' && (isCasts || !target.dim)) this.add(entry, isCertain(step));
      else this.addUnknownChange({ ...step, node });
    } else if ((target.kind === 'Expr_Array' || target.kind === 'Expr_List') && findFirst(target, this.isProperty))
      this.addUnknownChange({ ...step, node });
  }

  /** The `if` that lets an assignment run just when the column has no cast. */
  private guardOf(assignment: Node, { dim }: NodeOf<'Expr_ArrayDimFetch'>): Node | undefined {
    const guard = findAncestor(assignment, (up) => up.kind !== 'Stmt_Expression');
    if (!dim || guard?.kind !== 'Stmt_If' || guard.cond.kind !== 'Expr_BooleanNot') return undefined;
    const test = guard.cond.expr;
    const [item, ...others] = test.kind === 'Expr_Isset' ? test.vars : [];
    const [key, array] =
      item?.kind === 'Expr_ArrayDimFetch' && others.length === 0
        ? [item.dim, item.var]
        : test.kind === 'Expr_FuncCall' && functionOf(test) === 'array_key_exists'
          ? argumentsOf(test)
          : [];
    return key && array && this.isProperty(array) && sourceOf(key) === sourceOf(dim) ? guard : undefined;
  }

  private applyGetter(method: Step['method'] | undefined): void {
    if (!method) return;
    const { owner } = method;
    const asksParent = findFirst(method.node, (node) => node.kind === 'Expr_StaticCall' && this.isBase(node));
    const above = asksParent && this.lineage.parentMethod(this.getterName, owner);
    const isAbove = above && this.lineage.all.indexOf(above.owner) > this.lineage.all.indexOf(owner);
    if (isAbove) this.applyGetter(above);
    const step = (node: Node) => ({ owner, node, method, isReached: true });
    for (const node of nodesOf(method.node).sort((a, b) => a.end - b.end)) this.apply(step(node));
    for (const node of returnsOf(method.node)) this.set(step(node), [node]);
  }

  /** The entries of some values, and whether the step is sure to run with just these. */
  private read(step: Step, values: Expr[], reader = new EntryReader(this.lineage)): [Entries, boolean] {
    const entries = joinEntries(values.map((value) => reader.of(step.owner, value, step.method)));
    return [entries, isCertain(step) && !reader.hasBranched];
  }

  private set(step: Step, values: Expr[]): void {
    let [value] = values;
    while (value?.kind === 'Expr_FuncCall' && /^array_(values|unique)$/.test(functionOf(value) ?? ''))
      [value] = argumentsOf(value);
    if (value?.kind === 'Expr_FuncCall' && functionOf(value) === 'array_diff' && this.name !== 'casts') {
      const [from, ...doomed] = argumentsOf(value);
      if (from && this.isBase(from)) return this.remove(...this.read(step, doomed));
    }
    const reader = new EntryReader(this.lineage, this.isBase);
    const [{ known, unknown }, isSure] = this.read(step, values, reader);
    const index = known.findLastIndex(({ node }) => this.isBase(node));
    const others = (entries: Entry[]) => entries.filter(({ node }) => !this.isBase(node));
    const whole = { ...step, node: (values[0] ?? step.node) as Expr };
    if (index >= 0) {
      const before = { known: others(known.slice(0, index)), unknown: [] };
      if (this.name === 'casts') this.addDefaults(before, isSure);
      else this.add(before, isSure);
      this.add({ known: known.slice(index + 1), unknown }, isSure);
      if (reader.mayHaveLost) this.addUnknownChange(whole);
    } else if (unknown.length > 0 && this.readsOld(step)) this.addUnknownChange(whole);
    else {
      if (isSure) {
        this.added = this.possible = this.removals = this.defaults = NO_ENTRIES;
        this.replacement = step;
      } else this.remove({ known: [], unknown: [whole] }, false);
      this.add({ known, unknown }, isSure);
    }
  }

  private readsOld({ method, node }: Step): boolean {
    const isWritten = (one: Node) => one.parent?.kind === 'Expr_Assign' && one.parent.var === one;
    return Boolean(findFirst(method.node, (one) => one.end <= node.end && this.isBase(one) && !isWritten(one)));
  }

  private add(entries: Entries, isSure: boolean): void {
    if (!isSure) return void (this.possible = joinEntries([this.possible, entries]));
    this.added = joinEntries([this.added, entries]);
    for (const entry of entries.known) this.removed.delete(this.nameIn(entry));
    this.removals = this.without(this.removals, entries);
  }

  /** One that may not apply counts as unknown. */
  private addDefaults({ known, unknown }: Entries, isSure: boolean): void {
    const entries =
      isSure && unknown.length === 0 ? { known, unknown } : { known: [], unknown: [...unknown, ...known] };
    this.defaults = joinEntries([entries, this.defaults]);
  }

  private remove(entries: Entries, isSure: boolean): void {
    this.removals = joinEntries([this.removals, entries]);
    if (!isSure) return;
    for (const entry of entries.known) if (this.nameIn(entry) !== undefined) this.removed.add(this.nameIn(entry));
    this.added = this.without(this.added, entries);
    this.possible = this.without(this.possible, entries);
  }

  private without(entries: Entries, { known }: Entries): Entries {
    const names: unknown[] = known.map((entry) => this.nameIn(entry)).filter((name) => name !== undefined);
    return { ...entries, known: entries.known.filter((entry) => !names.includes(this.nameIn(entry))) };
  }

  /** Code that is not understood may add and take out anything. */
  private addUnknownChange(cause: Declared<Expr>): void {
    this.add({ known: [], unknown: [cause] }, false);
    this.remove({ known: [], unknown: [cause] }, false);
  }
}
