// `fillable` and `guarded` decide together. A name in `fillable` is open. While that is empty, so is all that is not guarded.
import { shortName, type PhpFile } from 'php-morph';
import type { Node } from 'php-morph/ast';
import { nameOf } from '../calls.js';
import { Lineage, type Declared } from './lineage.js';
import { ListState, isStar } from './list-state.js';
import { checkedNames, conflict, lineageOf, runTimeConflict, unknownParentConflict } from './model-file.js';
import { ModelList } from './model-list.js';
import { startUpSteps } from './start-up.js';

class Access {
  readonly fillable: ListState;
  readonly guarded: ListState;

  constructor(readonly lineage: Lineage) {
    this.fillable = new ListState(lineage, 'fillable');
    this.guarded = new ListState(lineage, 'guarded');
  }

  /** Only a `*` that stands alone guards all. It is the default, but not of pivots and notifications. */
  get guardsAll(): boolean {
    const { guarded, lineage } = this;
    return guarded.isDeclared ? isStar(guarded.names) : lineage.base === 'model' && guarded.isEmpty;
  }

  /** Whether the columns that neither list names can be mass assigned. */
  get isOpen(): boolean {
    return this.fillable.isEmpty && !this.guardsAll;
  }

  /** The code that decides at run time whether those columns are open. */
  get doubt(): Declared<Node> | undefined {
    const { fillable, guarded } = this;
    if (fillable.isSurelyFilled) return undefined;
    return guarded.changes.doubt ?? (this.guardsAll ? undefined : fillable.changes.doubt);
  }

  isGuarded(name: string): boolean {
    return this.guarded.names.some((one) => one.toLowerCase() === name.toLowerCase());
  }
}

export class MassAssignment {
  private readonly fillable: ModelList;
  private readonly guarded: ModelList;

  constructor(private readonly file: PhpFile) {
    this.fillable = new ModelList(file, 'fillable');
    this.guarded = new ModelList(file, 'guarded');
  }

  private get access(): Access {
    return new Access(lineageOf(this.file));
  }

  addFillable(names: string[]): void {
    if (checkedNames(names).length === 0) return;
    const { access } = this;
    if (access.fillable.isEmpty) this.checkKnown(access);
    if (names.includes('*') && !(access.isOpen && access.guarded.isEmpty))
      throw conflict(this.file, 'A * in $fillable opens nothing. Name the columns, or use unguard.');
    this.checkDecided(access);
    if (!access.isOpen) return this.changeFillable(() => this.fillable.add(names));
    const closed = names.find((name) => access.isGuarded(name) || name.includes('.') || name.startsWith('_'));
    if (closed === undefined) return;
    const wayOut = access.isGuarded(closed) ? 'Use removeGuarded.' : 'Declare the whole list with addProperty.';
    throw conflict(
      this.file,
      `A $fillable with ${closed} would close all other columns, which $guarded leaves open. ${wayOut}`,
    );
  }

  removeFillable(names: string[]): void {
    if (checkedNames(names).length === 0) return;
    this.checkProtected();
    this.changeFillable(() => this.fillable.remove(names));
    const { access } = this;
    const open = access.isOpen ? names.find((name) => !access.isGuarded(name)) : undefined;
    if (open !== undefined)
      throw conflict(this.file, `${open} stays mass assignable, since the model has no $fillable. Use addGuarded.`);
  }

  clearFillable(): void {
    this.checkProtected();
    this.changeFillable(() => this.fillable.clear());
  }

  addGuarded(names: string[]): void {
    if (checkedNames(names).length === 0) return;
    const { access, file } = this;
    const listed = names.find((name) => access.fillable.names.includes(name));
    if (listed !== undefined)
      throw conflict(
        file,
        `${listed} is in $fillable, which wins over $guarded. Use removeFillable.`,
        access.fillable.property,
      );
    this.checkProtected();
    const opener = access.fillable.changes.adderOf(names);
    if (opener) throw runTimeConflict(file, opener, 'put the name into $fillable, which wins over $guarded,');
    if (access.guardsAll) {
      this.checkDecided(access);
      if (names.includes('*') && !access.guarded.isDeclared && !access.fillable.isEmpty)
        throw conflict(file, 'The model guards * by default, and its $fillable wins over that. Use clearFillable.');
      return;
    }
    this.guarded.add(names);
    if (names.includes('*') && !this.access.guardsAll)
      throw conflict(file, 'A * guards all only if it stands alone in $guarded. Use clearGuarded first.');
  }

  removeGuarded(names: string[]): void {
    const { access, file } = this;
    const closed = checkedNames(names).find((name) => !access.fillable.names.includes(name));
    if (access.guardsAll && access.guarded.isDeclared && closed !== undefined && !names.includes('*'))
      throw conflict(file, `${closed} stays guarded by the * in $guarded. Use addFillable.`, access.guarded.property);
    if (names.includes('*')) this.checkStarIsWritten(access);
    const { isOpen } = access;
    const lowered = names.map((name) => name.toLowerCase());
    this.guarded.remove([...names, ...access.guarded.names.filter((name) => lowered.includes(name.toLowerCase()))]);
    if (isOpen && !this.access.isOpen)
      throw conflict(file, 'That would leave * alone in $guarded, which closes all columns. Remove the * too.');
  }

  clearGuarded(): void {
    this.checkStarIsWritten(this.access);
    this.guarded.clear();
  }

  unguard(): void {
    const { access, file } = this;
    if (!access.fillable.isEmpty)
      throw conflict(
        file,
        'An empty $guarded opens nothing while the model has a $fillable. Remove that first, or use addFillable.',
        access.fillable.property ?? access.fillable.attribute,
      );
    if (access.fillable.isInDoubt) throw unknownParentConflict(file, access.lineage, '$fillable');
    const closer = access.fillable.changes.adderOf();
    if (closer) throw runTimeConflict(file, closer, 'fill $fillable, which closes the other columns,');
    this.guarded.clear();
    if (this.access.guardsAll) this.guarded.declare(this.guarded.state, []);
  }

  private checkStarIsWritten({ guardsAll, guarded, fillable }: Access): void {
    if (guardsAll && !guarded.isDeclared && fillable.isEmpty)
      throw conflict(this.file, 'The model has no $guarded, so Eloquent guards all by default. Use unguard.');
  }

  private checkProtected(): void {
    const cause = unguardingOf(lineageOf(this.file));
    if (cause) throw runTimeConflict(this.file, cause, 'set $unguarded, which opens every column,');
  }

  private checkDecided({ doubt }: Access): void {
    if (doubt) throw runTimeConflict(this.file, doubt, 'open or close the other columns');
  }

  private checkKnown({ fillable, guarded, lineage }: Access): void {
    const doubtful = [fillable, guarded].find((list) => list.isInDoubt);
    if (doubtful) throw unknownParentConflict(this.file, lineage, `$${doubtful.name}`);
  }

  /** The first name and the last switch the meaning of `guarded`, also for the models below this one. */
  private changeFillable(change: () => void): void {
    const before = this.openModels();
    const wasEmpty = this.access.fillable.isEmpty;
    change();
    const { access, file } = this;
    this.checkDecided(access);
    if (access.fillable.isEmpty === wasEmpty) return;
    this.checkKnown(access);
    const after = this.openModels();
    const opened = after.find((name) => !before.includes(name));
    const closed = before.find((name) => !after.includes(name));
    if (opened)
      throw conflict(
        file,
        `An empty $fillable would open every column of ${shortName(opened)} that is not guarded. Set its $guarded to ['*'] first.`,
      );
    if (closed)
      throw conflict(
        file,
        `${shortName(closed)} would inherit the $fillable, which closes its other columns. Give it an empty $fillable first.`,
      );
  }

  /** The model and those below it, as far as they are open. */
  private openModels(): string[] {
    const { model, codebase } = lineageOf(this.file);
    const open = [model, ...model.descendants].filter((one) => new Access(new Lineage(one, codebase)).isOpen);
    return open.map(({ name }) => name);
  }
}

/** The model's own code that may switch off the protection from mass assignment. */
function unguardingOf(lineage: Lineage): Declared<Node | null> | undefined {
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
