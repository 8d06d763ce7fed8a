// One of a model's lists of names, as Eloquent puts it together: the nearest property, the nearest attribute, and what code adds.
import { InvalidCodeError, PhpExpression, studlyCase, type PhpFile, type PhpValue } from 'php-morph';
import { sourceOf, type Expr, type Node, type NodeOf } from 'php-morph/ast';
import { spareHeading } from '../removal.js';
import { copyOf } from './copies.js';
import { EntryReader, NO_ENTRIES, joinEntries, type Entries, type Entry } from './entries.js';
import { ATTRIBUTES, type Declared, type Lineage } from './lineage.js';
import {
  conflict,
  declareProperty,
  lineageOf,
  ownerName,
  prefersAttributes,
  runTimeConflict,
  traitConflict,
  unknownParentConflict,
} from './model-file.js';
import { RunTimeChanges } from './run-time-changes.js';

export type ListName = 'fillable' | 'guarded' | 'hidden' | 'visible' | 'appends';

type PropertyLayer = Declared<Expr | null> & Entries;
type AttributeLayer = Declared<NodeOf<'Attribute'>> & Entries;

const textOf = ({ value, node }: Entry): string =>
  typeof value === 'string' ? value : ((value instanceof PhpExpression ? value.name : undefined) ?? sourceOf(node)!);
const namesIn = (entries: Entries | undefined) => [...new Set(entries?.known.map(textOf))];
const unreadIn = ({ known, unknown }: Entries) => unknown[0] ?? known.find(({ value }) => value === undefined);
export const isStar = (names: string[]): boolean => names.length === 1 && names[0] === '*';

/** It holds until the next edit. */
export class ListState {
  readonly property: PropertyLayer | undefined;
  readonly attribute: AttributeLayer | undefined;
  /** For `guarded`: the `#[Unguarded]` that is in force. */
  readonly unguarded: Declared<NodeOf<'Attribute'>> | undefined;
  /** Whether Eloquent heeds an attribute, as it does not for `guarded` once the property is set. */
  readonly takesAttribute: boolean = true;
  readonly changes: RunTimeChanges;

  constructor(
    readonly lineage: Lineage,
    readonly name: ListName,
  ) {
    const reader = new EntryReader(lineage);
    const property = lineage.property(name);
    const attribute = lineage.attribute(studlyCase(name));
    const entriesIn = ({ owner, node }: Declared<NodeOf<'Attribute'>>) =>
      node.args.flatMap((arg) => {
        if (arg.kind !== 'Arg') return [];
        const isLoose = typeof lineage.evaluate(arg.value) === 'string';
        return isLoose ? reader.entry(owner, arg.value, arg) : reader.of(owner, arg.value);
      });
    this.property = property && {
      ...property,
      ...(property.node ? reader.of(property.owner, property.node) : NO_ENTRIES),
    };
    this.attribute = attribute && { ...attribute, ...joinEntries(entriesIn(attribute)) };
    this.changes = new RunTimeChanges(lineage, name);
    if (name !== 'guarded') return;
    this.takesAttribute = !property || isStar(namesIn(this.property));
    this.unguarded = this.takesAttribute ? lineage.attribute('Unguarded') : undefined;
    if (!this.takesAttribute || this.unguarded) this.attribute = undefined;
    if (this.attribute || this.unguarded) this.property = undefined;
  }

  private get entries(): Entries {
    const declared = this.changes.replacement ? [] : [this.property, this.attribute];
    return joinEntries([...declared.filter((layer) => layer !== undefined), this.changes]);
  }

  /** An item that cannot be evaluated comes as its code. */
  get names(): string[] {
    return namesIn(this.entries).filter((name) => !this.changes.removed.has(name));
  }

  get isEmpty(): boolean {
    return this.names.length === 0 && this.entries.unknown.length === 0;
  }

  /** Whether it has a name whatever the model's code does at run time. */
  get isSurelyFilled(): boolean {
    const { changes } = this;
    const hasSpread = this.entries.unknown.length > changes.unknown.length;
    return this.names.some((name) => !changes.removerOf([name])) || (hasSpread && !changes.removerOf());
  }

  /** Whether the model or anything above it takes the place of Eloquent's default. */
  get isDeclared(): boolean {
    return Boolean(this.property ?? this.attribute ?? this.unguarded ?? this.changes.replacement);
  }

  /** Whether a parent that cannot be read may have the list. */
  get isInDoubt(): boolean {
    return this.lineage.unknownParent !== undefined && !this.isDeclared;
  }

  isOwn(layer: Declared<unknown> | undefined): boolean {
    return layer?.owner === this.lineage.model;
  }
}

/** Edits a list so that the model ends with just the names that it had, and those asked for. */
export class ModelList {
  constructor(
    private readonly file: PhpFile,
    private readonly name: ListName,
  ) {}

  get state(): ListState {
    return new ListState(lineageOf(this.file), this.name);
  }

  add(names: string[]): void {
    const { file, state } = this;
    const missing = [...new Set(checkedNames(names))].filter((name) => !state.names.includes(name));
    const remover = names.length > 0 && state.changes.removerOf(names);
    if (remover) throw runTimeConflict(file, remover, `take the name out of $${this.name}`);
    if (missing.length === 0) return;
    this.checkEditable(state);
    this.write(state, missing);
    const { names: after } = this.state;
    if (![...state.names, ...missing].every((name) => after.includes(name)))
      throw conflict(
        file,
        `$${this.name} is computed so that a new item would be lost. Edit that code.`,
        state.property,
      );
  }

  private write(state: ListState, missing: string[]): void {
    const { file } = this;
    const { property, attribute } = state;
    const [first] = attribute?.node.args ?? [];
    if (state.isOwn(property))
      file
        .getProperty(this.name)
        .array()
        .add(...missing);
    else if (!attribute || !state.isOwn(attribute)) this.declare(state, missing);
    else if (first?.kind === 'Arg' && first.value.kind === 'Expr_Array')
      file
        .astQuery(attribute.node)
        .array()
        .add(...missing);
    else if (attribute.unknown.length === 0 && attribute.known.every(({ holder }) => holder))
      for (const name of missing) file.astQuery(attribute.node).addArgument(name);
    else
      throw conflict(file, `The list of #[${studlyCase(this.name)}] is a constant. Add the name to that.`, attribute);
  }

  /** Gives a model that has no list of its own one with what it inherits, and these names. */
  declare(state: ListState, names: string[]): void {
    const { file } = this;
    const { lineage, property, attribute, unguarded } = state;
    this.checkEditable(state);
    if (lineage.unknownParent && !property && !attribute && !unguarded)
      throw unknownParentConflict(file, lineage, `$${this.name}`);
    const isAttributeFree = state.takesAttribute && (!unguarded || state.isOwn(unguarded));
    if (isAttributeFree && (prefersAttributes(lineage) || (attribute && !property))) {
      const inherited = this.copyOf(attribute);
      if (unguarded) file.removeAttribute(lineage.codebase.fullNameOf(unguarded.node.name));
      file.addAttribute(ATTRIBUTES + studlyCase(this.name), [[...inherited, ...names]]);
    } else this.declareProperty(state, [...this.copyOf(property), ...names]);
  }

  remove(names: string[]): void {
    const doomed = new Set(checkedNames(names));
    if (doomed.size > 0) this.drop([...doomed]);
  }

  clear(): void {
    this.drop();
  }

  /** Without names, it drops all. */
  private drop(names?: string[]): void {
    const { file, name } = this;
    const test = names && ((one: string) => names.includes(one));
    const isDoomed = (entry: Entry) => !test || test(textOf(entry));
    const isHit = (layer: Entries) => layer.known.some(isDoomed) || (!test && layer.unknown.length > 0);
    const kept = (layer: Entries) => (test ? this.copyOf(layer, names) : []);
    let { state } = this;
    if (state.isInDoubt) throw unknownParentConflict(file, state.lineage, `$${name}`);
    const adder = state.changes.adderOf(names);
    if (adder) throw runTimeConflict(file, adder, `put ${names ? 'the' : 'a'} name into $${name}`);
    const unread = test && [state.property, state.attribute].map((layer) => layer && unreadIn(layer)).find(Boolean);
    if (unread && !state.names.some(test))
      throw conflict(
        file,
        `$${name} may have the name in ${sourceOf(unread.node)}, which cannot be evaluated. Edit that code.`,
        unread,
      );

    const { property } = state;
    if (property && isHit(property)) {
      if (!state.isOwn(property)) this.declareProperty(state, kept(property));
      else if (test) this.removeEntries(() => this.state.property!.known.find(isDoomed));
      else if (property.node?.kind === 'Expr_Array') file.getProperty(name).array().clear();
      else file.setProperty(name, []);
      state = this.state;
    }
    const { attribute } = state;
    if (!attribute || !isHit(attribute)) return;
    if (!state.isOwn(attribute)) return void file.addAttribute(ATTRIBUTES + studlyCase(name), [kept(attribute)]);
    const [first] = attribute.node.args;
    if (test) this.removeEntries(() => this.state.attribute!.known.find(isDoomed));
    else if (first?.kind === 'Arg' && first.value.kind === 'Expr_Array') file.astQuery(attribute.node).array().clear();
    else file.astQuery(attribute.node).args.remove();
    // These attributes read their first argument without asking whether there is one.
    const { node } = this.state.attribute!;
    if (node.args.length === 0) file.astQuery(node).addArgument([]);
  }

  private removeEntries(next: () => Entry | undefined): void {
    for (let entry = next(); entry; entry = next()) removeEntry(this.file, entry, textOf(entry));
  }

  private declareProperty({ lineage, property }: ListState, names: PhpValue[]): void {
    if (property && lineage.isOwnTrait(property.owner)) throw traitConflict(this.file, property, this.name);
    declareProperty(this.file, lineage, this.name, names);
  }

  private copyOf(inherited: Entries | undefined, except: string[] = []): PhpValue[] {
    const unread = inherited && unreadIn(inherited);
    if (!unread) {
      const lineage = lineageOf(this.file);
      return namesIn(inherited)
        .filter((name) => !except.includes(name))
        .map((name) => {
          const entry = inherited!.known.find((one) => textOf(one) === name)!;
          return entry.holder ? copyOf(this.file, lineage, entry, name) : name;
        });
    }
    throw conflict(
      this.file,
      `The $${this.name} of ${ownerName(unread)} has ${sourceOf(unread.node)}, which cannot be evaluated, so a list here would lose it. Edit that class.`,
    );
  }

  private checkEditable({ changes: { replacement } }: ListState): void {
    if (replacement)
      throw conflict(
        this.file,
        `${ownerName(replacement)} replaces $${this.name} at run time. Edit that code.`,
        replacement,
      );
  }
}

export function checkedNames(names: string[]): string[] {
  const index = names.findIndex((name) => typeof name !== 'string' || name === '');
  if (index >= 0) throw new InvalidCodeError(`${JSON.stringify(names[index])} is no name of a column.`);
  return names;
}

/** Removes an item of the model's own code, or first parts it from its heading. Call it until the item is gone. */
export function removeEntry(file: PhpFile, entry: Entry, name: string): void {
  const holder: Node | undefined = entry.holder;
  if (!holder)
    throw conflict(
      file,
      `${name} comes from ${sourceOf(entry.node)}, which is no item of a list here. Edit that code.`,
      entry,
    );
  if (!spareHeading(file, holder)) file.astQuery(holder).remove();
}
