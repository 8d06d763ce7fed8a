// A model's casts: those of the nearest `$casts`, then of the nearest `casts()`, then what code adds. The last wins.
import { PhpExpression, php, type PhpFile, type PhpKey, type PhpValue } from 'php-morph';
import { sourceOf } from 'php-morph/ast';
import { laravelVersionIn } from '../framework.js';
import { copyOf, rooted } from './copies.js';
import { EntryReader, NO_ENTRIES, joinEntries, unreadIn, type Entries, type Entry } from './entries.js';
import type { Declared, Lineage } from './lineage.js';
import { returnsOf } from './method-body.js';
import {
  checkedNames,
  conflict,
  declareProperty,
  lineageOf,
  ownerName,
  removeEntry,
  runTimeConflict,
  traitConflict,
  unknownParentConflict,
} from './model-file.js';
import { RunTimeChanges } from './run-time-changes.js';

type Casts = Readonly<Record<string, PhpValue>>;

/** Those of `DatabaseNotification`, which a `$casts` below it would replace. */
const NOTIFICATION_CASTS = { data: 'array', read_at: 'datetime' };

/** Casts by column, each with the key and the value to write. */
type Items = Map<string, [PhpKey, PhpValue]>;

const itemsOf = (casts: Casts): Items => new Map(Object.entries(casts).map((item) => [item[0], item]));
const toArray = (...parts: Items[]) => new Map(new Map(parts.flatMap((part) => [...part])).values());

const has = (entries: Entries, column: string) => entries.known.some(({ key }) => key === column);
const toCasts = ({ known }: Entries): Record<string, PhpValue> =>
  Object.fromEntries(
    known.flatMap(({ key, value, node }) => (key === undefined ? [] : [[key, value ?? php.code(sourceOf(node)!)]])),
  );

/** The casts as the model has them now. It is stale after the next edit. */
class CastState {
  readonly lineage: Lineage;
  readonly property;
  readonly method;
  readonly inProperty: Entries;
  readonly inMethod: Entries;
  readonly changes;

  constructor(private readonly file: PhpFile) {
    this.lineage = lineageOf(file);
    const reader = new EntryReader(this.lineage);
    this.property = this.lineage.property('casts');
    this.method = this.lineage.method('casts');
    this.inProperty = this.property?.node ? reader.of(this.property.owner, this.property.node) : NO_ENTRIES;
    this.inMethod = this.method ? reader.returnedBy(this.method) : NO_ENTRIES;
    this.changes = new RunTimeChanges(this.lineage, 'casts');
  }

  get frameworkCasts(): Casts {
    return this.lineage.base === 'notification' && !this.property ? NOTIFICATION_CASTS : {};
  }

  /** Laravel calls `casts()` from 11 on. */
  get isMethodCalled(): boolean {
    const version = laravelVersionIn(this.file.root);
    return version === undefined ? this.method !== undefined : version >= 11;
  }

  /** The cast that `SoftDeletes` gives its column, unless the model has another. */
  get softDeleteCasts(): Casts {
    const { lineage } = this;
    if (!lineage.uses('SoftDeletes') || lineage.method('initializeSoftDeletes')) return {};
    const getter = lineage.method('getDeletedAtColumn');
    const constant = lineage.all
      .flatMap(({ node }) => node.stmts.flatMap((member) => (member.kind === 'Stmt_ClassConst' ? member.consts : [])))
      .find(({ name }) => name.name === 'DELETED_AT');
    const written = getter ? returnsOf(getter.node) : constant ? [constant.value] : [];
    const column = getter || constant ? written.length === 1 && lineage.evaluate(written[0]!) : 'deleted_at';
    return typeof column === 'string' ? { [column]: 'datetime' } : {};
  }

  get casts(): Record<string, PhpValue> {
    const { changes } = this;
    const declared = toCasts(joinEntries([this.inProperty, this.isMethodCalled ? this.inMethod : NO_ENTRIES]));
    const base = changes.replacement ? {} : { ...this.frameworkCasts, ...declared };
    const set = { ...base, ...toCasts(changes) };
    const defaults = { ...(changes.replacement ? {} : this.softDeleteCasts), ...toCasts(changes.defaults) };
    const all = Object.entries({ ...set, ...defaults, ...set });
    return Object.fromEntries(all.filter(([column]) => !changes.removed.has(column)));
  }

  isOwn(declared: Declared<unknown> | undefined): boolean {
    return declared?.owner === this.lineage.model;
  }

  /** What a `$casts` of the model's own has to repeat. */
  inheritedProperty(): Items {
    const { file, lineage, property, inProperty } = this;
    if (lineage.unknownParent && !property) throw unknownParentConflict(file, lineage, '$casts');
    if (property && lineage.isOwnTrait(property.owner)) throw traitConflict(file, property, 'casts');
    return new Map([...itemsOf(this.frameworkCasts), ...this.copyOf(inProperty)]);
  }

  copyOf(entries: Entries): Items {
    const unread = unreadIn(entries);
    if (!unread)
      return new Map(
        entries.known.flatMap((entry) => (entry.key === undefined ? [] : [[entry.key, this.itemOf(entry)]])),
      );
    throw conflict(
      this.file,
      `The casts of ${ownerName(unread)} have ${sourceOf(unread.node)}, which cannot be evaluated, so they cannot be repeated here. Edit that class.`,
    );
  }

  private itemOf({ owner, node, holder, keyNode, key, value }: Entry): [PhpKey, PhpValue] {
    const { file, lineage } = this;
    const isClass = value instanceof PhpExpression && value.kind === 'classRef';
    const plain = isClass ? php.classRef(rooted(file, value.name!)) : value!;
    return [
      keyNode ? (copyOf(file, lineage, { owner, node: keyNode }, key!) as PhpKey) : key!,
      holder ? copyOf(file, lineage, { owner, node }, plain) : plain,
    ];
  }

  /** Without columns, it asks about all. */
  checkNotSetInCode(columns?: string[]): void {
    const cause = this.changes.replacement ?? this.changes.adderOf(columns);
    if (cause) throw runTimeConflict(this.file, cause, 'set that cast');
  }

  /** A default comes back when the model's own cast is gone. Clearing leaves the one of `SoftDeletes`. */
  checkNoDefault(columns?: string[]): void {
    const { known, unknown } = this.changes.defaults;
    const isMeant = ({ key }: Partial<Entry>) => !columns || key === undefined || columns.includes(key);
    const cause = unknown.find(isMeant) ?? known.find(isMeant);
    if (cause) throw runTimeConflict(this.file, cause, 'set that cast');
    const column = columns?.find((one) => Object.hasOwn(this.softDeleteCasts, one));
    if (column) throw conflict(this.file, `SoftDeletes casts ${column} unless the model does. Set another cast.`);
  }
}

export const castsOf = (file: PhpFile): Record<string, PhpValue> => new CastState(file).casts;

const addCastsMethod = (file: PhpFile, { method }: CastState, body: string) =>
  file.addMethod({
    name: 'casts',
    visibility: (method && file.codebase.memberOf(method.node)?.modifiers.visibility) ?? 'protected',
    returns: 'array',
    body,
  });

const EMPTY_BODY = 'return [\n    //\n];';
const MERGING_BODY = 'return array_merge(parent::casts(), [\n    //\n]);';

function addCast(file: PhpFile, column: string, cast: PhpValue, state: CastState): void {
  const { lineage, property, method, isMethodCalled } = state;
  const setInMethod = () => void file.getMethod('casts').returnArray().set(column, cast);
  const setInProperty = () => void file.getProperty('casts').array().set(column, cast);
  const mayBeInMethod = has(state.inMethod, column) || state.inMethod.unknown.length > 0;
  const mayBeAbove = isMethodCalled && (method ? mayBeInMethod : lineage.unknownParent !== undefined);
  if (state.isOwn(method)) {
    if (mayBeInMethod || (isMethodCalled && !(state.isOwn(property) && has(state.inProperty, column)))) setInMethod();
    else if (isMethodCalled) setInProperty();
    if (isMethodCalled) return;
  }
  const isOfTrait = method !== undefined && lineage.isOwnTrait(method.owner);
  if (isOfTrait && mayBeAbove)
    throw conflict(file, `The casts() of the trait ${ownerName(method)} wins for ${column}. Edit the trait.`);
  if (state.isOwn(property) && !mayBeAbove) return setInProperty();
  if (!isMethodCalled || isOfTrait)
    return declareProperty(file, lineage, 'casts', toArray(state.inheritedProperty(), itemsOf({ [column]: cast })));
  addCastsMethod(file, state, method || lineage.unknownParent ? MERGING_BODY : EMPTY_BODY);
  setInMethod();
}

export function addCasts(file: PhpFile, casts: Casts): void {
  const isSame = (a: PhpValue | undefined, b: PhpValue) =>
    a instanceof PhpExpression && b instanceof PhpExpression ? a.toString() === b.toString() : a === b;
  checkedNames(Object.keys(casts));
  let state = new CastState(file);
  const old = state.casts;
  const changed = Object.entries(casts).filter(([column, cast]) => !isSame(old[column], cast));
  const columns = Object.keys(casts);
  const undoer = columns.length > 0 && (state.changes.removerOf(columns) ?? state.changes.possibleAdderOf(columns));
  if (undoer) throw runTimeConflict(file, undoer, 'change that cast');
  if (changed.length === 0) return;
  state.checkNotSetInCode(changed.map(([column]) => column));
  // A new property is written in one piece, so that it is laid out for all its items.
  if (!state.method && !state.isOwn(state.property) && (laravelVersionIn(file.root) ?? 0) < 11)
    return declareProperty(file, state.lineage, 'casts', toArray(state.inheritedProperty(), itemsOf(casts)));
  for (const [column, cast] of changed) {
    addCast(file, column, cast, state);
    state = new CastState(file);
  }
}

/** Without columns, it removes all. */
export function removeCasts(file: PhpFile, columns?: string[]): void {
  if (columns && checkedNames(columns).length === 0) return;
  const isDoomed = ({ key }: { key: string | undefined }) => !columns || columns.includes(key!);
  const isHit = ({ known, unknown }: Entries) => known.some(isDoomed) || (!columns && unknown.length > 0);
  const kept = (all: () => Items) => toArray(new Map(columns ? [...all()].filter(([key]) => !isDoomed({ key })) : []));
  let state = new CastState(file);
  state.checkNotSetInCode(columns);
  state.checkNoDefault(columns);
  const isFound = columns?.every((column) => column in state.casts);
  const [unread] = [...state.inProperty.unknown, ...state.inMethod.unknown];
  if (state.lineage.unknownParent && !state.property && !isFound)
    throw unknownParentConflict(file, state.lineage, '$casts');
  if (columns && unread && !isFound)
    throw conflict(
      file,
      `The cast may be in ${sourceOf(unread.node)}, which cannot be evaluated. Edit that code.`,
      unread,
    );

  const removeOwn = (layer: 'inProperty' | 'inMethod') => {
    for (let entry; (entry = state[layer].known.find(isDoomed)); state = new CastState(file)) {
      if (!state.isOwn(entry))
        throw conflict(
          file,
          `casts() takes ${entry.key} from ${ownerName(entry)}. Edit that class, or set another cast.`,
          state.method,
        );
      removeEntry(file, entry, entry.key!);
    }
  };
  if (isHit(state.inProperty) || Object.keys(state.frameworkCasts).some((key) => isDoomed({ key }))) {
    if (!state.isOwn(state.property)) {
      if (state.property && state.lineage.isOwnTrait(state.property.owner))
        throw traitConflict(file, state.property, 'casts');
      declareProperty(
        file,
        state.lineage,
        'casts',
        kept(() => state.inheritedProperty()),
      );
    } else if (columns) removeOwn('inProperty');
    else if (state.property!.node?.kind === 'Expr_Array') file.getProperty('casts').array().clear();
    else file.setProperty('casts', []);
    state = new CastState(file);
  }
  if (!isHit(state.inMethod)) return;
  if (!state.isOwn(state.method)) {
    const rest = [...kept(() => state.copyOf(state.inMethod))];
    addCastsMethod(file, state, rest.length > 0 ? EMPTY_BODY : 'return [];');
    for (const [column, cast] of rest) file.getMethod('casts').returnArray().set(column, cast);
  } else if (columns) removeOwn('inMethod');
  else if (state.inMethod.unknown.length === 0 && state.inMethod.known.every((one) => one.holder && state.isOwn(one)))
    removeOwn('inMethod');
  else file.getMethod('casts').setBody('return [];');
}
