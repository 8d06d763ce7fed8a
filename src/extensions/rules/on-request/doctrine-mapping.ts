// Turns the mapping annotations of one declaration into the attributes from which Doctrine reads the same.
import type { Annotation, AnnotationValue } from 'php-morph';
import type { RuleTools } from '../engine/rule.js';
import { holdsAnnotation } from './annotation-values.js';
import { attributeFlagsOf } from './attribute-classes.js';
import { hasTwins, type Attribute } from './attribute-conversion.js';
import { ORM, toAttribute, toMapping, type Mapping } from './doctrine-arguments.js';
import { refuse } from './obstacle.js';

const ONLY_NESTED = ['Index', 'UniqueConstraint', 'InverseJoinColumn', 'AssociationOverride', 'AttributeOverride'];

/** The annotations in an argument, which must all be of one kind. */
function nested(value: AnnotationValue | undefined, kind: string): Mapping[] {
  const mappings = [value ?? []].flat().map(toMapping);
  const stranger = mappings.find((mapping) => mapping.kind !== kind);
  return stranger ? refuse(`@${stranger.kind} stands where Doctrine expects @${kind}`) : mappings;
}

/** The attribute driver does not look into a table. What was nested stands beside it. */
function flattened({ kind, args }: Mapping): Mapping[] {
  if (kind === 'JoinColumns') return nested(args.value, 'JoinColumn');
  if (kind === 'Table') {
    const { indexes, uniqueConstraints, ...rest } = args;
    const parts = [...nested(indexes, 'Index'), ...nested(uniqueConstraints, 'UniqueConstraint')];
    return parts.length > 0 && Object.keys(rest).length === 0 ? parts : [{ kind, args: rest }, ...parts];
  }
  if (kind !== 'JoinTable') return [{ kind, args }];
  const { joinColumns, inverseJoinColumns, ...rest } = args;
  return [
    { kind, args: rest },
    ...nested(joinColumns, 'JoinColumn'),
    ...nested(inverseJoinColumns, 'JoinColumn').map((column) => ({ ...column, kind: 'InverseJoinColumn' })),
  ];
}

/** The annotation driver overlooks some annotations, which would come to life as attributes. */
function checkAllAreObeyed(mappings: readonly Mapping[]): void {
  const kinds = mappings.map(({ kind }) => kind);
  const has = (...wanted: string[]) => wanted.some((kind) => kinds.includes(kind));
  const repeated = kinds.find((kind, i) => kinds.indexOf(kind) < i);
  if (repeated) refuse(`@${repeated} is repeated, and Doctrine obeys only one; remove the other`);
  const ignored =
    kinds.find((kind) => ONLY_NESTED.includes(kind)) ??
    (has('ManyToMany') ? kinds.find((kind) => kind.startsWith('JoinColumn')) : undefined) ??
    (has('JoinColumn') && has('JoinColumns') ? 'JoinColumns' : undefined) ??
    mappings.find(({ kind, args }) => kind === 'JoinTable' && args.joinColumns && has('ManyToOne', 'OneToOne'))?.kind;
  if (ignored) refuse(`Doctrine does not obey @${ignored} here, but would obey the attribute; remove it`);
}

type Write = (mapping: Mapping) => Attribute;

/** As an attribute, an override has the columns of its join table beside that table. */
function associationOverride({ kind, args }: Mapping, write: Write): Attribute {
  const columns = (value: AnnotationValue | undefined) => nested(value, 'JoinColumn').map(write);
  const [table] = nested(args.joinTable, 'JoinTable');
  if (args.inverseJoinColumns || (table && args.joinColumns))
    refuse('the two drivers disagree on join columns beside the joinTable of an override');
  if (!table)
    return write({ kind, args: { ...args, ...(args.joinColumns && { joinColumns: columns(args.joinColumns) }) } });
  const { joinColumns, inverseJoinColumns, ...rest } = table.args;
  const sides = { joinColumns: columns(joinColumns), inverseJoinColumns: columns(inverseJoinColumns) };
  if (Object.values(sides).some((side) => side.length === 0))
    refuse('the attribute driver gives the joinTable of an override no default columns; spell out both sides');
  return write({ kind, args: { ...args, joinTable: write({ ...table, args: rest }), ...sides } });
}

function attributeOverride({ kind, args }: Mapping, write: Write): Attribute {
  const [column = refuse('@AttributeOverride has no column')] = nested(args.column, 'Column');
  return write({ kind, args: { ...args, column: write(column) } });
}

/** `namespace` is where Doctrine looks for bare class names, if that is sure. */
export function mappingAttributes(
  { codebase, targets }: RuleTools,
  annotations: readonly Annotation[],
  namespace: string | undefined,
): Attribute[] {
  const write: Write = (mapping) => toAttribute(mapping, codebase, namespace);
  const mappings = annotations.map(toMapping);
  checkAllAreObeyed(mappings);
  const attributes = mappings.flatMap(flattened).map(({ kind, args }) => {
    const installed = codebase.findClass(ORM + kind);
    const isTooOld = installed ? !attributeFlagsOf(codebase, installed) : codebase.findClass(`${ORM}Entity`);
    if (isTooOld) refuse(`the installed Doctrine has no attribute ${kind}; update it first`);
    if (!kind.endsWith('Overrides'))
      return holdsAnnotation(Object.values(args)) ? refuse(`@${kind} holds an annotation`) : write({ kind, args });
    if (!targets('8.1')) refuse(`@${kind} needs new in an attribute, which came with PHP 8.1`);
    const writeOverride = kind === 'AttributeOverrides' ? attributeOverride : associationOverride;
    const overrides = nested(args.overrides, kind.slice(0, -1)).map((override) => writeOverride(override, write));
    return write({ kind, args: { overrides } });
  });
  return hasTwins(attributes) ? refuse('an index or a join column is there twice; remove one') : attributes;
}
