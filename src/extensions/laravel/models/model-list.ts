// Adds to and removes from one of a model's lists of names.
import { studlyCase, type PhpFile, type PhpValue } from 'php-morph';
import { sourceOf } from 'php-morph/ast';
import { copyOf } from './copies.js';
import { unreadIn, type Entries, type Entry } from './entries.js';
import { ATTRIBUTES } from './lineage.js';
import { ListState, namesIn, textOf, type ListName } from './list-state.js';
import {
  checkedNames,
  conflict,
  declareProperty,
  lineageOf,
  ownerName,
  prefersAttributes,
  removeEntry,
  runTimeConflict,
  traitConflict,
  unknownParentConflict,
} from './model-file.js';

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
