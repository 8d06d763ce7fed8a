import type { AnnotationItem, AnnotationNode, AnnotationValueNode } from '../../language/doc-syntax/doc-nodes.js';
import type { Scope } from '../../language/names/scope.js';
import { PhpExpression, type PhpKey } from '../../language/values/php.js';
import { portableName } from '../../language/values/read-value.js';

/** A Doctrine annotation as it is read. */
export interface Annotation {
  /** In full, without a leading backslash. */
  name: string;
  /** An array if none has a name; else an object, in which those without one have their index as key. */
  args: AnnotationValue[] | Record<string, AnnotationValue>;
}

/** A constant and `Foo::class` are each a `PhpExpression`. Braces are a `Map` only if a key is one of those. */
export type AnnotationValue =
  | string
  | number
  | boolean
  | null
  | PhpExpression
  | Annotation
  | AnnotationValue[]
  | Map<PhpKey, AnnotationValue>
  | { [key: string]: AnnotationValue };

export function annotationOf(node: AnnotationNode, scope: Scope): Annotation {
  const values = node.args.map(({ value }) => valueOf(value, scope));
  const named = () =>
    Object.fromEntries(node.args.map(({ key }, i) => [key ? String(keyOf(key, scope)) : i, values[i]!]));
  return { name: scope.resolve(node.class.name), args: node.args.some(({ key }) => key) ? named() : values };
}

function valueOf(node: AnnotationValueNode, scope: Scope): AnnotationValue {
  switch (node.kind) {
    case 'literal':
      return node.value;
    case 'annotation':
      return annotationOf(node, scope);
    case 'array':
      return arrayOf(node.items, scope);
    case 'constant': {
      const { name } = node.name;
      if (!node.class) return new PhpExpression('constant', scope.resolve(name, 'const'));
      const owner = portableName(scope.resolve(node.class.name));
      return name.toLowerCase() === 'class'
        ? new PhpExpression('classRef', owner)
        : new PhpExpression('constant', `${owner}::${name}`);
    }
  }
}

/** The parser lets only a literal or a constant be a key. */
const keyOf = (node: AnnotationValueNode, scope: Scope) => valueOf(node, scope) as PhpKey;

function arrayOf(items: AnnotationItem[], scope: Scope): AnnotationValue {
  if (items.every(({ key }) => !key)) return items.map(({ value }) => valueOf(value, scope));
  let nextIndex = 0;
  const entries = items.map((item): [PhpKey, AnnotationValue] => {
    const key = item.key ? keyOf(item.key, scope) : nextIndex;
    if (typeof key === 'number') nextIndex = Math.max(nextIndex, Math.trunc(key) + 1);
    return [key, valueOf(item.value, scope)];
  });
  return entries.some(([key]) => key instanceof PhpExpression)
    ? new Map(entries)
    : Object.fromEntries(entries.map(([key, value]) => [String(key), value]));
}
