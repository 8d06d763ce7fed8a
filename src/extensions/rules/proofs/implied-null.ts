// The `null` that a parameter's type takes only because its default is `null`.
import { sourceOf, type FunctionLike, type NodeOf, type TypeNode } from 'php-morph/ast';
import type { RuleTools } from '../engine/rule.js';
import { isNull } from './node-tests.js';

export const impliesNull = ({ type, default: value }: NodeOf<'Param'>): boolean =>
  type !== null && isNull(value) && !takesNull(type);

export function sourceWithNull(type: TypeNode): string {
  const written = sourceOf(type)!;
  if (type.kind === 'IntersectionType') return `(${written})|null`;
  return type.kind === 'UnionType' ? `${written}|null` : `?${written}`;
}

/**
 * Whether the default has to go once the type says `null`, since `?T $a = null, $b` is deprecated.
 * Up to 8.0 it stays, as named arguments could leave `$a` out.
 */
export const mustDropDefault = ({ targets }: RuleTools, parameter: NodeOf<'Param'>): boolean =>
  targets('8.1') && impliesNull(parameter) && precedesRequired(parameter);

export const precedesRequired = (parameter: NodeOf<'Param'>): boolean =>
  (parameter.parent as FunctionLike).params.some(
    (other) => other.start > parameter.start && !other.default && !other.variadic,
  );

/** Whether a type is written so that it takes `null`. */
export function takesNull(type: TypeNode): boolean {
  if (type.kind === 'UnionType') return type.types.some(takesNull);
  return type.kind === 'NullableType' || (type.kind === 'Identifier' && /^(null|mixed)$/i.test(type.name));
}
