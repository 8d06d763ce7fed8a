// The arguments of Doctrine's mapping attributes.
import { PhpExpression, php, shortName, type Annotation, type AnnotationValue, type FileCodebase } from 'php-morph';
import { isAnnotation, isArray, mapLeaves, namedArgumentsOf, positionalArgumentsOf } from './annotation-values.js';
import { constructorParametersOf, parametersFrom, type Parameter } from './attribute-classes.js';
import { refuse } from './obstacle.js';

export const ORM = 'Doctrine\\ORM\\Mapping\\';

const JOIN_COLUMN =
  'name:string referencedColumnName:string unique:bool nullable:bool onDelete columnDefinition:string fieldName:string options:array';

/** The parameters of each class, in the order of ORM 2, which is the last that reads annotations. */
const PARAMETERS: Record<string, string> = {
  AssociationOverride:
    'name:string joinColumns:array inverseJoinColumns:array joinTable inversedBy:string fetch:string',
  AssociationOverrides: 'overrides:array',
  AttributeOverride: 'name:string column',
  AttributeOverrides: 'overrides:array',
  Cache: 'usage:string region:string',
  ChangeTrackingPolicy: 'value:string',
  Column:
    'name:string type:string length:int precision:int scale:int unique:bool nullable:bool insertable:bool updatable:bool enumType:string options:array columnDefinition:string generated:string',
  CustomIdGenerator: 'class:string',
  DiscriminatorColumn: 'name:string type:string length:int columnDefinition:string enumType:string options:array',
  DiscriminatorMap: 'value:array',
  Embeddable: '',
  Embedded: 'class:string columnPrefix',
  Entity: 'repositoryClass:string readOnly:bool',
  EntityListeners: 'value:array',
  GeneratedValue: 'strategy:string',
  HasLifecycleCallbacks: '',
  Id: '',
  Index: 'columns:array fields:array name:string flags:array options:array',
  InheritanceType: 'value:string',
  InverseJoinColumn: JOIN_COLUMN,
  JoinColumn: JOIN_COLUMN,
  JoinColumns: 'value:array',
  JoinTable: 'name:string schema:string joinColumns:array inverseJoinColumns:array options:array',
  ManyToMany:
    'targetEntity:string mappedBy:string inversedBy:string cascade:array fetch:string orphanRemoval:bool indexBy:string',
  ManyToOne: 'targetEntity:string cascade:array fetch:string inversedBy:string',
  MappedSuperclass: 'repositoryClass:string',
  OneToMany: 'mappedBy:string targetEntity:string cascade:array fetch:string orphanRemoval:bool indexBy:string',
  OneToOne: 'mappedBy:string inversedBy:string targetEntity:string cascade:array fetch:string orphanRemoval:bool',
  OrderBy: 'value:array',
  PostLoad: '',
  PostPersist: '',
  PostRemove: '',
  PostUpdate: '',
  PreFlush: '',
  PrePersist: '',
  PreRemove: '',
  PreUpdate: '',
  SequenceGenerator: 'sequenceName:string allocationSize:int initialValue:int',
  Table: 'name:string schema:string indexes:array uniqueConstraints:array options:array',
  UniqueConstraint: 'name:string columns:array fields:array options:array',
  Version: '',
};

const KINDS = new Map(Object.keys(PARAMETERS).map((kind) => [kind.toLowerCase(), kind]));

/** The usual spelling of the short name of a mapping class that attributes can express. */
export const knownKind = (name: string): string | undefined => KINDS.get(name.toLowerCase());

/** An annotation by the short name of its class, with a name for each argument. */
export interface Mapping {
  kind: string;
  args: Record<string, AnnotationValue>;
}

/** Doctrine's reader converts `"255"` for an `int`. An attribute under `strict_types` would throw. */
function withType(value: AnnotationValue, { name, types: [type] }: Parameter, kind: string): AnnotationValue {
  if (type === undefined || value === null || value instanceof PhpExpression) return value;
  if (type === 'array') return isArray(value) ? value : [value];
  const text = typeof value === 'object' ? '' : String(value);
  if (type === 'string' && (typeof value === 'string' || Number.isInteger(value))) return text;
  if (type === 'int' && /^-?\d{1,15}$/.test(text)) return Number(text);
  if (type === 'bool' && (value === false || text === '0')) return false;
  if (type === 'bool' && (text === 'true' || text === '1')) return true;
  return refuse(
    `${name} of @${kind} is no ${type}${type === 'bool' && text === 'false' ? ', and counts as true' : ''}`,
  );
}

export function toMapping(annotation: AnnotationValue): Mapping {
  if (!isAnnotation(annotation)) refuse('a value stands where Doctrine expects an annotation');
  const kind = shortName(annotation.name);
  if (annotation.name !== ORM + kind || !knownKind(kind)) refuse(`Doctrine has no attribute for @${kind}`);
  const parameters = parametersFrom(PARAMETERS[kind]!);
  const positional = positionalArgumentsOf(annotation);
  const isList = parameters.length === 1 && parameters[0]!.types[0] === 'array' && positional.length > 1;
  const entries = [
    ...(isList ? [positional] : positional).map((value, i) => [parameters[i]?.name ?? `${i + 1}`, value] as const),
    ...Object.entries(namedArgumentsOf(annotation)),
  ];
  const args = entries.map(([key, value]): [string, AnnotationValue] => {
    const parameter = key === 'value' ? parameters[0] : parameters.find(({ name }) => name === key);
    if (!parameter) refuse(`the attribute ${kind} has no parameter ${key}`);
    return [parameter.name, withType(value, parameter, kind)];
  });
  return { kind, args: Object.fromEntries(args) };
}

/** The arguments that name classes. Doctrine looks for a bare name in the entity's namespace, except in the last two. */
const CLASS_ARGUMENTS =
  /^(?:\w+\.(?:targetEntity|repositoryClass)|Embedded\.class|DiscriminatorMap\.value|EntityListeners\.value)$/;
const FULL_CLASS_ARGUMENTS = /^(?:\w+\.enumType|CustomIdGenerator\.class)$/;
const CLASS_NAME = /^[A-Za-z_]\w*(?:\\[A-Za-z_]\w*)*$/;

/** `::class` for a string, where both give Doctrine the same name. */
function withClassReference(value: AnnotationValue, argument: string, namespace: string | undefined): AnnotationValue {
  if (typeof value !== 'string') return value;
  const name = /targetEntity|DiscriminatorMap/.test(argument) ? value.replace(/^\\(?=.*\\)/, '') : value;
  const takesBareName = CLASS_ARGUMENTS.test(argument);
  if (!CLASS_NAME.test(name) || !(takesBareName || FULL_CLASS_ARGUMENTS.test(argument))) return value;
  if (name.includes('\\')) return php.classRef(`\\${name}`);
  if (!takesBareName || namespace === undefined) return value;
  return php.classRef(namespace === '' ? `\\${name}` : `\\${namespace}\\${name}`);
}

/** `namespace` is where Doctrine looks for bare class names, if that is sure. */
export function toAttribute(
  { kind, args }: Mapping,
  codebase: FileCodebase,
  namespace: string | undefined,
): Annotation {
  const installed = codebase.findClass(ORM + kind);
  const accepted = installed && constructorParametersOf(installed).map(({ name }) => name);
  const entries = Object.entries(args).map(([name, value]): [string, AnnotationValue] => {
    if (accepted?.includes(name) === false) refuse(`the installed Doctrine's ${kind} has no parameter ${name}`);
    const isSole = name === 'value' || name === 'overrides';
    return [isSole ? '0' : name, mapLeaves(value, (leaf) => withClassReference(leaf, `${kind}.${name}`, namespace))];
  });
  return { name: ORM + kind, args: Object.fromEntries(entries) };
}
