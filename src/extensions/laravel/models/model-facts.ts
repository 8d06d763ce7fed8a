// What Eloquent makes of a model: its table, its key, and its relations with every default filled in.
import { shortName, type ClassDefinition, type FileCodebase } from 'php-morph';
import { snake, tableNameOf } from '../inflect.js';
import { RelationFinder, type WrittenRelation } from './find-relations.js';
import { Lineage } from './lineage.js';
import { identityOf, type ModelIdentity } from './model-identity.js';
import { RELATIONS, type Relation, type RelationKey } from './relation-types.js';

interface RelationFacts extends Relation {
  /** Its arguments under Laravel's names, such as `foreignKey` and `through`, with `morphName` for `$name`. `null` if computed. */
  keys: Partial<Record<RelationKey, string | null>>;
}

interface ModelFacts extends ModelIdentity {
  /** The model's own, then those of its traits and parents. */
  relations: RelationFacts[];
}

/** The table, connection and key of a model, without the work of finding its relations. */
export const modelIdentity = (model: ClassDefinition, codebase: FileCodebase): ModelIdentity =>
  identityOf(new Lineage(model, codebase));

/** The keys that Eloquent takes where a relation gives none. */
function defaultKeys({ type, args, caller }: WrittenRelation, { model, codebase }: Lineage): RelationFacts['keys'] {
  const keyOf = (name: string | null | undefined) => {
    if (!name) return null;
    const found = name === model.name ? model : codebase.findClass(name);
    const identity = found && modelIdentity(found, codebase);
    return identity?.unknown.includes('keyName') ? null : (identity?.keyName ?? 'id');
  };
  const joined = (...parts: (string | null | undefined)[]) => (parts.every(Boolean) ? parts.join('_') : null);
  const segment = (name: string | null | undefined) => name && snake(shortName(name));
  const foreignKeyOf = (name: string | null | undefined) => joined(segment(name), keyOf(name));
  const { related, through, morphName } = args;
  const ownKey = keyOf(model.name);
  const pivotKeys = { parentKey: ownKey, relatedKey: keyOf(related) };
  switch (type) {
    case 'hasOne':
    case 'hasMany':
      return { foreignKey: foreignKeyOf(model.name), localKey: ownKey };
    case 'belongsTo':
      return { foreignKey: joined(snake(args.relation ?? caller), keyOf(related)), ownerKey: keyOf(related) };
    case 'hasOneThrough':
    case 'hasManyThrough':
      return {
        firstKey: foreignKeyOf(model.name),
        secondKey: foreignKeyOf(through),
        localKey: ownKey,
        secondLocalKey: keyOf(through),
      };
    case 'morphOne':
    case 'morphMany':
      return { type: joined(morphName, 'type'), id: joined(morphName, 'id'), localKey: ownKey };
    case 'morphTo': {
      const name = morphName === undefined ? caller : morphName;
      return { morphName: name, type: joined(segment(name), 'type'), id: joined(segment(name), 'id') };
    }
    case 'belongsToMany':
      return {
        table: joined(...[segment(model.name), segment(related)].sort()),
        foreignPivotKey: foreignKeyOf(model.name),
        relatedPivotKey: foreignKeyOf(related),
        ...pivotKeys,
      };
    case 'morphToMany':
    case 'morphedByMany':
      return {
        table: morphName ? morphName.replace(/[^_]+$/, (word) => tableNameOf(word)) : null,
        foreignPivotKey: type === 'morphToMany' ? joined(morphName, 'id') : foreignKeyOf(model.name),
        relatedPivotKey: type === 'morphToMany' ? foreignKeyOf(related) : joined(morphName, 'id'),
        ...pivotKeys,
      };
  }
}

/** A relation with Eloquent's defaults for what it leaves out. */
export function relationFacts(name: string, written: WrittenRelation, lineage: Lineage): RelationFacts {
  const { type, args } = written;
  const { needs, keys: optional } = RELATIONS[type];
  const defaults = defaultKeys(written, lineage);
  const keys: RelationFacts['keys'] = {};
  for (const key of [...needs, ...optional]) {
    const value = args[key] === undefined ? defaults[key] : args[key];
    if (key !== 'related' && value !== undefined) keys[key] = value;
  }
  // A pivot model may be given in the place of its table.
  if (keys.table?.includes('\\')) {
    const pivot = lineage.codebase.findClass(keys.table);
    const identity = pivot && modelIdentity(pivot, lineage.codebase);
    keys.table = identity && !identity.unknown.includes('table') ? identity.table : null;
  }
  return { name, type, model: args.related ?? null, keys };
}

/** All that is known of a model. It holds until the next edit. */
export function modelFacts(model: ClassDefinition, codebase: FileCodebase): ModelFacts {
  const lineage = new Lineage(model, codebase);
  const relations = [...new RelationFinder(lineage).all()].map(([name, one]) => relationFacts(name, one, lineage));
  return { ...identityOf(lineage), relations };
}
