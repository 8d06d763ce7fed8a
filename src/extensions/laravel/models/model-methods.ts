// The names that Eloquent has taken, so that they are known without `vendor`.
import { lowerCaseSet, words } from '../word-lists.js';
import type { Lineage } from './lineage.js';

/** The methods of `Model`. */
const OF_MODEL =
  lowerCaseSet(`addCastAttributesToArray addDateAttributesToArray addGlobalScope addGlobalScopes addMutatedAttributesToArray
  addObservableEvents all append asDate asDateTime asDecimal asJson asTimestamp attributesToArray belongsTo
  belongsToMany boot booted bootIfNotBooted booting bootTraits broadcastChannel broadcastChannelRoute
  cacheMutatedAttributes callNamedScope castAttribute castAttributeAsEncryptedString castAttributeAsJson casts
  clearBootedModels created creating decrement decrementQuietly delete deleted deleteOrFail deleteQuietly deleting
  destroy deviateClassCastableAttribute discardChanges encryptUsing escapeWhenCastingToString except fill fillable
  fillableFromArray fillJsonAttribute filterModelEventResults finishSave fireCustomModelEvent fireModelEvent
  flushEventListeners forceDelete forceDestroy forceFill forwardCallTo forwardDecoratedCallTo fresh freshTimestamp
  freshTimestampString fromDateTime fromEncryptedString fromFloat fromJson getActualClassNameForMorph
  getAllGlobalScopes getAppends getArrayableAppends getArrayableAttributes getArrayableItems getArrayableRelations
  getArrayAttributeByKey getArrayAttributeWithValue getAttribute getAttributeFromArray
  getAttributeMarkedMutatorMethods getAttributes getAttributesForInsert getAttributeValue getCasts getCastType
  getChanges getClassCastableAttributeValue getConnection getConnectionName getConnectionResolver getCreatedAtColumn
  getDateFormat getDates getDirty getEnumCastableAttributeValue getEventDispatcher getFillable getForeignKey
  getGlobalScope getGlobalScopes getGuarded getHidden getIncrementing getKey getKeyForSaveQuery getKeyForSelectQuery
  getKeyName getKeyType getMorphClass getMorphs getMutatedAttributes getMutatorMethods getObservableEvents getOriginal
  getOriginalWithoutRewindingModel getPerPage getPrevious getQualifiedCreatedAtColumn getQualifiedKeyName
  getQualifiedUpdatedAtColumn getQueueableConnection getQueueableId getQueueableRelations getRawOriginal getRelation
  getRelations getRelationshipFromMethod getRelationValue getRouteKey getRouteKeyName getTable getTouchedRelations
  getUpdatedAtColumn getVisible guard guessBelongsToManyRelation guessBelongsToRelation handleLazyLoadingViolation
  handleLazyLoadingViolationUsing hasAppended hasAttribute hasAttributeGetMutator hasAttributeMutator
  hasAttributeSetMutator hasCast hasChanges hasGetMutator hasGlobalScope hasMany hasManyThrough hasNamedScope hasOne
  hasOneThrough hasSetMutator increment incrementOrDecrement incrementQuietly initializeTraits insertAndSetId is
  isClassCastable isClassDeviable isClassSerializable isClean isCustomDateTimeCast isDateAttribute isDateCastable
  isDateCastableWithCustomFormat isDecimalCast isDirty isEncryptedCastable isEnumCastable isFillable isGuardableColumn
  isGuarded isIgnoringTimestamps isIgnoringTouch isImmutableCustomDateTimeCast isJsonCastable isNot isRelation
  isSoftDeletable isStandardDateFormat isUnguarded joiningTable joiningTableSegment jsonSerialize load loadAggregate
  loadAvg loadCount loadExists loadMax loadMin loadMissing loadMorph loadMorphAggregate loadMorphAvg loadMorphCount
  loadMorphMax loadMorphMin loadMorphSum loadSum makeHidden makeHiddenIf makeVisible makeVisibleIf mergeAppends
  mergeAttributesFromAttributeCasts mergeAttributesFromCachedCasts mergeAttributesFromClassCasts mergeCasts
  mergeFillable mergeGuarded mergeHidden mergeVisible morphEagerTo morphedByMany morphInstanceTo morphMany morphOne
  morphTo morphToMany mutateAttribute mutateAttributeForArray mutateAttributeMarkedAttribute newBaseQueryBuilder
  newBelongsTo newBelongsToMany newCollection newEloquentBuilder newFromBuilder newHasMany newHasManyThrough newHasOne
  newHasOneThrough newInstance newModelQuery newMorphMany newMorphOne newMorphTo newMorphToMany newPivot newQuery
  newQueryForRestoration newQueryWithoutRelationships newQueryWithoutScope newQueryWithoutScopes newRelatedInstance
  newUniqueId normalizeCastClassResponse observe offsetExists offsetGet offsetSet offsetUnset on only
  onWriteConnection originalIsEquivalent parseCasterClass performDeleteOnModel performInsert performUpdate
  preventLazyLoading preventsLazyLoading push pushQuietly qualifyColumn qualifyColumns query refresh
  registerGlobalScopes registerModelEvent registerObserver reguard relationLoaded relationResolver relationsToArray
  removeObservableEvents replicate replicateQuietly replicating resolveCasterClass resolveChildRouteBinding
  resolveChildRouteBindingQuery resolveConnection resolveObserverClassName resolveRelationUsing resolveRouteBinding
  resolveRouteBindingQuery resolveSoftDeletableChildRouteBinding resolveSoftDeletableRouteBinding retrieved save saved
  saveOrFail saveQuietly saving serializeClassCastableAttribute serializeDate setAppends setAttribute
  setAttributeMarkedMutatedAttributeValue setClassCastableAttribute setConnection setConnectionResolver setCreatedAt
  setDateFormat setEnumCastableAttribute setEventDispatcher setHidden setIncrementing setKeyName setKeysForSaveQuery
  setKeysForSelectQuery setKeyType setMutatedAttributeValue setObservableEvents setPerPage setRawAttributes
  setRelation setRelations setTable setTouchedRelations setUniqueIds setUpdatedAt setVisible shouldBeStrict
  syncChanges syncOriginal syncOriginalAttribute syncOriginalAttributes through throwBadMethodCallException toArray
  toJson toPrettyJson toResource totallyGuarded touch touches touchOwners touchQuietly transformModelValue unguard
  unguarded uniqueIds unsetConnectionResolver unsetEventDispatcher unsetRelation unsetRelations update updated
  updateOrFail updateQuietly updateTimestamps updating usesTimestamps usesUniqueIds wasChanged whenBooted with
  withoutAppends withoutBroadcasting withoutEvents withoutRelation withoutRelations withoutTimestamps
  withoutTimestampsOn withoutTouching withoutTouchingOn withRelationshipAutoloading`);

/** The properties of `Model`. `$this->name` gives these, and never a relation. */
const PROPERTIES = new Set(
  words(`appends attributeCastCache attributes casts changes classCastCache connection dateFormat dates dispatchesEvents
  escapeWhenCastingToString exists fillable guarded hidden incrementing keyType observables original perPage
  preventsLazyLoading previous primaryKey relationAutoloadCallback relationAutoloadContext relations table timestamps
  touches usesUniqueIds visible wasRecentlyCreated with withCount`),
);

/** The methods that `Model` hands on to the query builder, beside the families below. */
const OF_BUILDER =
  lowerCaseSet(`addSelect afterQuery aggregate average avg beforeQuery chunk chunkById chunkByIdDesc chunkMap clone count create
  createOrFirst createQuietly crossJoin cursor cursorPaginate dd distinct doesntExist doesntHave doesntHaveMorph dump
  each eachById exists existsOr explain find findMany findOr findOrFail findOrNew findSole first firstOr firstOrCreate
  firstOrFail firstOrNew firstWhere forceCreate forPage from fromQuery fromRaw fromSub get getModel getModels getQuery
  groupBy groupByRaw has hasMorph hydrate implode incrementOrCreate inRandomOrder insert insertGetId insertOrIgnore
  insertUsing join joinSub latest lazy lazyById lazyByIdDesc leftJoin leftJoinSub limit lock lockForUpdate macro make
  max min offset oldest orderBy orderByDesc orderByRaw orDoesntHave orHas paginate pluck raw reorder rightJoin scopes
  select selectRaw selectSub sharedLock simplePaginate skip sole sum take tap toBase toRawSql toSql truncate union
  unionAll unless updateOrCreate updateOrInsert upsert value valueOrFail when withAggregate withAvg withCasts withCount
  withExists withGlobalScope withMax withMin withOnly without withoutGlobalScope withoutGlobalScopes withSum
  withWhereHas`);
const BUILDER_FAMILIES = /^(where|orWhere|having|orHaving)($|[A-Z])/;

/** Whether a new method of this name would hide a call of the builder, or be hidden by a property. */
export const isForwardedOrProperty = (name: string): boolean =>
  PROPERTIES.has(name) || OF_BUILDER.has(name.toLowerCase()) || BUILDER_FAMILIES.test(name);

/** The methods of the framework's other classes and traits that models have. */
const OF_OTHERS: [owner: RegExp, methods: Set<string>][] = [
  [
    /\\SoftDeletes$/,
    lowerCaseSet('restore restoreQuietly restored restoring trashed softDeleted forceDeleted forceDeleting'),
  ],
  [/\\HasFactory$/, lowerCaseSet('factory newFactory')],
  [/\\(Mass)?Prunable$/, lowerCaseSet('prune pruneAll pruning')],
  [
    /\\(Notifiable|HasDatabaseNotifications)$/,
    lowerCaseSet('notifications readNotifications unreadNotifications notify'),
  ],
  [/\\(Auth\\User|Authorizable)$/, lowerCaseSet('can canAny cannot cant')],
  [/\\DatabaseNotification$/, lowerCaseSet('notifiable read unread')],
];

/** The class or trait of the framework's that has a member of this name, if the model has one. */
export function frameworkOwnerOf(name: string, { model }: Lineage): string | undefined {
  const key = name.toLowerCase();
  if (OF_MODEL.has(key) || key.startsWith('__')) return 'Model';
  return model.unknownAncestors
    .filter((ancestor) => ancestor.startsWith('Illuminate\\'))
    .find((ancestor) => OF_OTHERS.some(([owner, methods]) => owner.test(ancestor) && methods.has(key)));
}
