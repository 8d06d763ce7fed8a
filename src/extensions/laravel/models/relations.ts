import { InvalidCodeError, camelCase, shortName, type AddOptions, type PhpFile } from 'php-morph';
import { isName, resolveName, type Node } from 'php-morph/ast';
import { relationNameOf, snake } from '../inflect.js';

/** For each relation: whether it leads to many, and its optional arguments in Laravel's order. */
const RELATIONS = {
  hasOne: { many: false, keys: ['foreignKey', 'localKey'] },
  hasMany: { many: true, keys: ['foreignKey', 'localKey'] },
  belongsTo: { many: false, keys: ['foreignKey', 'ownerKey'] },
  belongsToMany: { many: true, keys: ['table', 'foreignPivotKey', 'relatedPivotKey', 'parentKey', 'relatedKey'] },
  hasOneThrough: { many: false, keys: ['firstKey', 'secondKey', 'localKey', 'secondLocalKey'] },
  hasManyThrough: { many: true, keys: ['firstKey', 'secondKey', 'localKey', 'secondLocalKey'] },
  morphOne: { many: false, keys: ['type', 'id', 'localKey'] },
  morphMany: { many: true, keys: ['type', 'id', 'localKey'] },
  morphTo: { many: false, keys: ['morphName', 'type', 'id', 'ownerKey'] },
  morphToMany: { many: true, keys: ['table', 'foreignPivotKey', 'relatedPivotKey', 'parentKey', 'relatedKey'] },
  morphedByMany: { many: true, keys: ['table', 'foreignPivotKey', 'relatedPivotKey', 'parentKey', 'relatedKey'] },
} as const;

export type RelationType = keyof typeof RELATIONS;

/** The keys have the names of the parameters in Laravel. */
export type RelationOptions<T extends RelationType> = AddOptions & {
  /** The name of the method. */
  name?: string;
} & Partial<Record<(typeof RELATIONS)[T]['keys'][number] | (T extends `morph${string}` ? 'morphName' : never), string>>;

export interface Relation {
  name: string;
  type: RelationType;
  /** The full name of the related model. `null` for `morphTo`, and where it is computed. */
  model: string | null;
}

function classIn(argument: Node | undefined, owner: string): string | null {
  const value = argument?.kind === 'Arg' ? argument.value : undefined;
  if (value?.kind === 'Scalar_String') return value.value.replace(/^\\/, '');
  if (value?.kind !== 'Expr_ClassConstFetch' || !isName(value.class)) return null;
  return /^(self|static)$/i.test(value.class.name) ? owner : resolveName(value.class);
}

export function relationsOf(file: PhpFile): Relation[] {
  const owner = file.getClass().fullName;
  return file.getMethods().flatMap((method) => {
    const call = file
      .astQuery(method)
      .return()
      .methodCall()
      .where('var', '$this')
      .named(Object.keys(RELATIONS))
      .first();
    const type = Object.keys(RELATIONS).find(
      (name) => call?.name.kind === 'Identifier' && name.toLowerCase() === call.name.name.toLowerCase(),
    ) as RelationType | undefined;
    return call && type
      ? [{ name: method.name, type, model: type === 'morphTo' ? null : classIn(call.args[0], owner) }]
      : [];
  });
}

const inWords = (name: string) => snake(name).replaceAll('_', ' ');

export function addRelation(file: PhpFile, type: RelationType, model: string | undefined, options: object): void {
  const { many, keys } = RELATIONS[type];
  const {
    name: givenName,
    through,
    position,
    ifExists,
    ...rest
  } = options as AddOptions & Record<string, string | undefined>;
  const unknown = Object.keys(rest).find(
    (key) => !(keys as readonly string[]).includes(key) && !(key === 'morphName' && type.startsWith('morph')),
  );
  if (unknown) throw new InvalidCodeError(`${type} has no option ${unknown}. It has: name, ${keys.join(', ')}.`);
  if (type.endsWith('Through') && !through) throw new InvalidCodeError(`${type} needs the model that it goes through.`);
  const owner = file.getClassName();
  const morphName =
    rest.morphName ?? `${camelCase(shortName(type === 'morphedByMany' || model === undefined ? owner : model))}able`;
  const name = givenName ?? (model === undefined ? morphName : relationNameOf(model, many));
  const isThere = relationsOf(file).some(
    (old) => old.name === name && old.type === type && shortName(old.model ?? '') === shortName(model ?? ''),
  );
  if (ifExists === 'skip' ? file.hasMethod(name) : isThere && !ifExists) return;

  const methods = file.getMethods();
  const areDocumented =
    methods.length > 0 && 2 * methods.filter((method) => method.docblock.exists).length >= methods.length;
  const values = {
    method: name,
    model: model ?? '',
    through: through ?? '',
    morphName,
    subject: inWords(name),
    owner: inWords(owner),
  };
  file.addMethod(file.snippet(type, values), { position, ifExists });
  const method = file.getMethod(name);
  if (!areDocumented) method.docblock.remove();
  const given = keys.map((key) => (key === 'morphName' && rest[key] === name ? undefined : rest[key]));
  const call = file.astQuery(method).methodCall().named(type);
  const start = call.first()?.args.length ?? 0;
  given
    .slice(0, given.findLastIndex((key) => key !== undefined) + 1)
    .forEach((key, i) => call.setArgument(start + i, key ?? null));
}
