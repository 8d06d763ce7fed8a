// Eloquent's relations, and the calls that end one.
import { lowerCaseSet } from '../word-lists.js';

const PIVOT_KEYS = ['table', 'foreignPivotKey', 'relatedPivotKey', 'parentKey', 'relatedKey'] as const;
const THROUGH_KEYS = ['firstKey', 'secondKey', 'localKey', 'secondLocalKey'] as const;

/** For each relation: whether it leads to many, the parameters that it needs, and its optional ones, in Laravel's order. */
export const RELATIONS = {
  hasOne: { many: false, needs: ['related'], keys: ['foreignKey', 'localKey'] },
  hasMany: { many: true, needs: ['related'], keys: ['foreignKey', 'localKey'] },
  belongsTo: { many: false, needs: ['related'], keys: ['foreignKey', 'ownerKey'] },
  belongsToMany: { many: true, needs: ['related'], keys: PIVOT_KEYS },
  hasOneThrough: { many: false, needs: ['related', 'through'], keys: THROUGH_KEYS },
  hasManyThrough: { many: true, needs: ['related', 'through'], keys: THROUGH_KEYS },
  morphOne: { many: false, needs: ['related', 'morphName'], keys: ['type', 'id', 'localKey'] },
  morphMany: { many: true, needs: ['related', 'morphName'], keys: ['type', 'id', 'localKey'] },
  morphTo: { many: false, needs: [], keys: ['morphName', 'type', 'id', 'ownerKey'] },
  morphToMany: { many: true, needs: ['related', 'morphName'], keys: PIVOT_KEYS },
  morphedByMany: { many: true, needs: ['related', 'morphName'], keys: PIVOT_KEYS },
} as const;

export type RelationType = keyof typeof RELATIONS;
export type RelationKey = (typeof RELATIONS)[RelationType]['keys' | 'needs'][number];

export interface Relation {
  name: string;
  type: RelationType;
  /** The full name of the related model. `null` for `morphTo`, and where it is computed. */
  model: string | null;
}

export const relationTypeNamed = (name: string): RelationType | undefined =>
  (Object.keys(RELATIONS) as RelationType[]).find((type) => type.toLowerCase() === name.toLowerCase());

/** What `one()` makes of a relation. */
export const ONE_OF: Partial<Record<RelationType, RelationType>> = {
  hasMany: 'hasOne',
  morphMany: 'morphOne',
  hasManyThrough: 'hasOneThrough',
};

const RESULTS =
  lowerCaseSet(`aggregate allRelatedIds associate attach average avg chunk chunkById chunkByIdDesc chunkMap count create createMany
  createManyQuietly createOrFirst createOrRestore createQuietly cursor cursorPaginate dd ddRawSql decrement decrementEach
  delete detach disassociate dissociate doesntExist doesntExistOr each eachById exists existsOr explain find findMany
  findOr findOrFail findOrNew findSole first firstOr firstOrCreate firstOrFail firstOrNew firstWhere forceCreate
  forceCreateMany forceCreateQuietly forceDelete fromQuery get implode increment incrementEach incrementOrCreate insert
  insertGetId insertOrIgnore insertUsing is isNot lazy lazyById lazyByIdDesc make makeMany max min newExistingPivot
  newModelInstance newPivot newPivotQuery newPivotStatement newPivotStatementForId newQuery numericAggregate paginate
  pluck rawUpdate rawValue restore restoreOrCreate save saveMany saveManyQuietly saveQuietly simplePaginate sole
  soleValue sum sync syncWithPivotValues syncWithoutDetaching toBase toRawSql toSql toggle touch truncate update
  updateExistingPivot updateOrCreate updateOrInsert upsert value valueOrFail qualifyColumn qualifyPivotColumn`);

/** Whether a call on a relation gives something else, such as rows, a number or the builder. A constraint or a scope does not. */
export const endsRelation = (method: string): boolean => RESULTS.has(method.toLowerCase()) || /^get[A-Z]/.test(method);
