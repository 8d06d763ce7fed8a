// A model's casts: those of the nearest `$casts`, then of the nearest `casts()`, then what code adds. The last wins.
import { PhpExpression, php, type PhpFile, type PhpValue } from 'php-morph';
import { sourceOf } from 'php-morph/ast';
import { laravelVersionIn } from '../framework.js';
import { EntryReader, NO_ENTRIES, joinEntries, type Entries, type Entry } from './entries.js';
import type { Declared, Lineage } from './lineage.js';
import { conflict, declareProperty, lineageOf, ownerName, traitConflict, unknownParentConflict } from './model-file.js';
import { checkedNames, removeEntry } from './model-list.js';
import { runTimeChanges } from './run-time-changes.js';

type Casts = Readonly<Record<string, PhpValue>>;

/** Those of `DatabaseNotification`, which a `$casts` below it would replace. */
const NOTIFICATION_CASTS = { data: 'array', read_at: 'datetime' };

const has = (entries: Entries, column: string) => entries.known.some(({ key }) => key === column);
const toCasts = ({ known }: Entries): Record<string, PhpValue> =>
  Object.fromEntries(
    known.flatMap(({ key, value, node }) => (key === undefined ? [] : [[key, value ?? php.code(sourceOf(node)!)]])),
  );

/** It holds until the next edit. */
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
    this.changes = runTimeChanges(this.lineage, 'casts');
  }

  get frameworkCasts(): Casts {
    return this.lineage.base === 'notification' && !this.property ? NOTIFICATION_CASTS : {};
  }

  get casts(): Record<string, PhpValue> {
    if (this.changes.replacement) return toCasts(this.changes);
    return { ...this.frameworkCasts, ...toCasts(joinEntries([this.inProperty, this.inMethod, this.changes])) };
  }

  isOwn(declared: Declared<unknown> | undefined): boolean {
    return declared?.owner === this.lineage.model;
  }

  /** What a `$casts` of the model's own has to repeat. */
  inheritedProperty(): Record<string, PhpValue> {
    const { file, lineage, property, inProperty } = this;
    if (lineage.unknownParent && !property) throw unknownParentConflict(file, lineage, '$casts');
    if (property && lineage.isOwnTrait(property.owner)) throw traitConflict(file, property, 'casts');
    return { ...this.frameworkCasts, ...this.copyOf(inProperty) };
  }

  copyOf(entries: Entries): Record<string, PhpValue> {
    const unread = entries.unknown[0] ?? entries.known.find(({ value }) => value === undefined);
    if (!unread) return toCasts(entries);
    throw conflict(
      this.file,
      `The casts of ${ownerName(unread)} have ${sourceOf(unread.node)}, which cannot be evaluated, so they cannot be repeated here. Edit that class.`,
    );
  }

  checkNotSetInCode(isMeant: (entry: Entry) => boolean): void {
    const cause = this.changes.replacement ?? this.changes.known.find(isMeant);
    if (cause)
      throw conflict(this.file, `${ownerName(cause)} sets that cast at run time, which wins. Edit that code.`, cause);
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
  const { lineage, property, method } = state;
  const version = laravelVersionIn(file.root);
  const setInMethod = () => void file.getMethod('casts').returnArray().set(column, cast);
  const setInProperty = () => void file.getProperty('casts').array().set(column, cast);
  // Laravel calls `casts()` from 11 on.
  const isMethodCalled = version === undefined ? method !== undefined : version >= 11;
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
    return declareProperty(file, lineage, 'casts', { ...state.inheritedProperty(), [column]: cast });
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
  if (changed.length === 0) return;
  state.checkNotSetInCode(({ key }) => changed.some(([column]) => column === key));
  // A new property is written in one piece, so that it is laid out for all its items.
  if (!state.method && !state.isOwn(state.property) && (laravelVersionIn(file.root) ?? 0) < 11)
    return declareProperty(file, state.lineage, 'casts', { ...state.inheritedProperty(), ...casts });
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
  const kept = (all: () => Casts) =>
    columns ? Object.fromEntries(Object.entries(all()).filter(([key]) => !isDoomed({ key }))) : {};
  let state = new CastState(file);
  state.checkNotSetInCode(isDoomed);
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
    const rest = Object.entries(kept(() => state.copyOf(state.inMethod)));
    addCastsMethod(file, state, rest.length > 0 ? EMPTY_BODY : 'return [];');
    for (const [column, cast] of rest) file.getMethod('casts').returnArray().set(column, cast);
  } else if (columns) removeOwn('inMethod');
  else if (state.inMethod.unknown.length === 0 && state.inMethod.known.every((one) => one.holder && state.isOwn(one)))
    removeOwn('inMethod');
  else file.getMethod('casts').setBody('return [];');
}
