// One of a model's lists of names, as Eloquent puts it together: the nearest property, the nearest attribute, and what code adds.
import { PhpExpression, studlyCase } from 'php-morph';
import { sourceOf, type Expr, type NodeOf } from 'php-morph/ast';
import { EntryReader, NO_ENTRIES, joinEntries, type Entries, type Entry } from './entries.js';
import type { Declared, Lineage } from './lineage.js';
import { RunTimeChanges } from './run-time-changes.js';

export type ListName = 'fillable' | 'guarded' | 'hidden' | 'visible' | 'appends';

type PropertyLayer = Declared<Expr | null> & Entries;

type AttributeLayer = Declared<NodeOf<'Attribute'>> & Entries;

export const textOf = ({ value, node }: Entry): string =>
  typeof value === 'string' ? value : ((value instanceof PhpExpression ? value.name : undefined) ?? sourceOf(node)!);

export const namesIn = (entries: Entries | undefined) => [...new Set(entries?.known.map(textOf))];

export const isStar = (names: string[]): boolean => names.length === 1 && names[0] === '*';

/** A list as the model has it now. It is stale after the next edit. */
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
