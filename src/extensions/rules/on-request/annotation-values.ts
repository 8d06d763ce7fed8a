// Reads and maps the arguments of annotations.
import { PhpExpression, type Annotation, type AnnotationValue } from 'php-morph';

export const isAnnotation = (value: AnnotationValue | undefined): value is Annotation =>
  typeof value === 'object' && value !== null && 'name' in value && 'args' in value;

export const isArray = (value: AnnotationValue | undefined): boolean =>
  typeof value === 'object' && value !== null && !(value instanceof PhpExpression) && !isAnnotation(value);

/** An array or the arguments of an annotation, with each item changed. */
export function mapItems<T extends AnnotationValue>(array: T, change: (item: AnnotationValue) => AnnotationValue): T {
  if (Array.isArray(array)) return array.map((item) => change(item)) as T;
  const value: AnnotationValue = array;
  if (value instanceof Map) return new Map([...value].map(([key, item]) => [key, change(item)])) as T;
  const entries = Object.entries(array as Record<string, AnnotationValue>);
  return Object.fromEntries(entries.map(([key, item]) => [key, change(item)])) as T;
}

/** A value with each item that is no array changed, at any depth of arrays. */
export const mapLeaves = (
  value: AnnotationValue,
  change: (leaf: AnnotationValue) => AnnotationValue,
): AnnotationValue => (isArray(value) ? mapItems(value, (item) => mapLeaves(item, change)) : change(value));

export function holdsAnnotation(value: AnnotationValue): boolean {
  let isFound = false;
  mapLeaves(value, (leaf) => (isFound ||= isAnnotation(leaf)));
  return isFound;
}

export const positionalArgumentsOf = ({ args }: Annotation): AnnotationValue[] =>
  Object.entries(args).flatMap(([key, value]) => (/^\d/.test(key) ? [value] : []));

export const namedArgumentsOf = ({ args }: Annotation): Record<string, AnnotationValue> =>
  Object.fromEntries(Object.entries(args).filter(([key]) => !/^\d/.test(key)));
