import { InvalidCodeError, camelCase, shortName, type AddOptions, type PhpFile } from 'php-morph';
import { findFirst, isName } from 'php-morph/ast';
import { unrooted } from '../class-names.js';
import { relationNameOf, snake } from '../inflect.js';
import { RelationFinder, frameworkRelations } from './find-relations.js';
import { relationFacts } from './model-facts.js';
import { conflict, lineageOf } from './model-file.js';
import { frameworkOwnerOf, isForwardedOrProperty } from './model-methods.js';
import { RELATIONS, relationTypeNamed, type Relation, type RelationKey, type RelationType } from './relation-types.js';

export type { Relation, RelationType };

/** The keys have the names of the parameters in Laravel. */
export type RelationOptions<T extends RelationType> = AddOptions & {
  /** The name of the method. */
  name?: string;
} & Partial<Record<(typeof RELATIONS)[T]['keys'][number] | (T extends `morph${string}` ? 'morphName' : never), string>>;

export function relationsOf(file: PhpFile): Relation[] {
  const lineage = lineageOf(file);
  const finder = new RelationFinder(lineage);
  const found = finder.all();
  for (const name of frameworkRelations(lineage).keys()) {
    const relation = finder.named(name);
    if (relation) found.set(name, relation);
  }
  return [...found].map(([name, { type, args }]) => ({ name, type, model: args.related ?? null }));
}

/** Whether the model has this relation, its own or not, with the keys that are asked for. */
function hasRelation(
  file: PhpFile,
  name: string,
  type: RelationType,
  asked: Record<string, string | undefined>,
): boolean {
  const lineage = lineageOf(file);
  const written = new RelationFinder(lineage).named(name);
  if (written?.type !== type) return false;
  const old = { ...relationFacts(name, written, lineage).keys, related: written.args.related };
  return Object.entries(asked).every(([key, value]) => {
    const had = old[key as RelationKey];
    if (value === undefined || value === had || value === written.args[key as RelationKey]) return true;
    if (!had || (key !== 'related' && key !== 'through')) return false;
    return value.includes('\\') ? unrooted(value) === had : value === shortName(had) || file.resolveName(value) === had;
  });
}

/** Whether to write the method. It throws if that would override one of Eloquent's, or one that is inherited. */
function isNameFree(file: PhpFile, name: string, ifExists: AddOptions['ifExists']): boolean {
  const lineage = lineageOf(file);
  const inherited = file.hasMethod(name) ? undefined : lineage.model.findMethod(name);
  const isNew = !inherited?.node || inherited.owner.name.startsWith('Illuminate\\');
  const isHiding = isNew && !file.hasMethod(name) && isForwardedOrProperty(name);
  const taken = isHiding ? 'Model' : frameworkOwnerOf(name, lineage);
  const wayOut = 'Give the relation another with the option name.';
  if (taken) throw conflict(file, `The name ${name} is taken by Laravel's ${shortName(taken)}. ${wayOut}`);
  if (ifExists === 'skip') return !inherited && !file.hasMethod(name);
  if (inherited?.node?.kind !== 'Stmt_ClassMethod') return true;
  const { modifiers, owner, node } = inherited;
  if (modifiers.visibility === 'private' && !lineage.isOwnTrait(owner)) return true;
  const isRelation = new RelationFinder(lineage).named(name) !== undefined;
  const mayOverride = ifExists === 'replace' && isRelation && !modifiers.final;
  if (mayOverride || (node.stmts === null && node.params.length === 0 && !modifiers.static)) return true;
  throw conflict(file, `The model has a method ${inherited.name} from ${shortName(owner.name)}. ${wayOut}`);
}

/** PHP lets a method narrow the type that it inherits, and no relation is a subtype of another kind. */
function checkReturnType(file: PhpFile, name: string, type: RelationType): void {
  const { codebase } = file;
  const own = type === 'morphedByMany' ? 'morphToMany' : type;
  for (const { node, owner } of codebase.memberOf(file.getMethod(name))?.overridden ?? []) {
    const isBinding = node?.kind === 'Stmt_ClassMethod' && (owner.kind !== 'trait' || node.stmts === null);
    const declared = isBinding && node.returnType && isName(node.returnType) ? shortName(node.returnType.name) : '';
    const other = relationTypeNamed(declared);
    const isSubtype =
      (own === 'morphTo' && other === 'belongsTo') || (own === 'morphToMany' && other === 'belongsToMany');
    if (other && other !== own && !isSubtype)
      throw conflict(
        file,
        `${shortName(owner.name)} declares that ${name} returns ${declared}. Give the relation another name.`,
      );
  }
}

/** Whether the model declares relations, and none of them with a return type. */
function hasUntypedRelations(file: PhpFile): boolean {
  const finder = new RelationFinder(lineageOf(file));
  const relations = file.getMethods().filter(({ name }) => finder.named(name));
  return relations.length > 0 && relations.every((method) => method.getReturnType() === undefined);
}

/** Takes the return type off a new method, and the import that came with it. PHP needs one that is inherited. */
function dropReturnType(file: PhpFile, name: string, oldImports: string[]): void {
  const method = file.getMethod(name);
  const type = shortName(method.getReturnType() ?? '');
  const overridden = file.codebase.memberOf(method)?.overridden ?? [];
  if (!type || overridden.some(({ node }) => node?.kind !== 'Stmt_ClassMethod' || node.returnType)) return;
  method.setReturnType(null);
  const imported = file.getImports('class').find((one) => !oldImports.includes(one) && shortName(one) === type);
  const isUsed = findFirst(method.node, (node) => isName(node) && node.name === type);
  if (imported && !isUsed && !method.docblock.text.includes(type)) file.removeImport(imported);
}

/** The name with `able`. Laravel's manual has `imageable` and `commentable`, but `taggable`. */
const morphNameOf = (model: string) => `${camelCase(shortName(model))}able`.replace(/^tagable$/, 'taggable');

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
  const morphName = rest.morphName ?? morphNameOf(type === 'morphedByMany' || model === undefined ? owner : model);
  const name = givenName ?? (model === undefined ? morphName : relationNameOf(model, many));
  if (!ifExists && hasRelation(file, name, type, { ...rest, related: model, through })) return;
  if (!isNameFree(file, name, ifExists)) return;
  // The keys are set afterwards, so addMethod would take a method without them for the same one.
  if (!ifExists && file.hasMethod(name) && keys.some((key) => rest[key] !== undefined))
    throw conflict(
      file,
      `The model has a method ${name} with other code. Give the relation another name, or pass { ifExists: 'skip' } or 'replace'.`,
    );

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
  const isUntyped = hasUntypedRelations(file);
  const oldImports = file.getImports('class');
  file.addMethod(file.snippet(type, values), { position, ifExists });
  checkReturnType(file, name, type);
  const method = file.getMethod(name);
  if (!areDocumented) method.docblock.remove();
  if (isUntyped) dropReturnType(file, name, oldImports);
  const given = keys.map((key) => (key === 'morphName' && rest[key] === name ? undefined : rest[key]));
  const call = file.astQuery(method).methodCall().named(type);
  const start = call.first()?.args.length ?? 0;
  given
    .slice(0, given.findLastIndex((key) => key !== undefined) + 1)
    .forEach((key, i) => call.setArgument(start + i, key ?? null));
}
