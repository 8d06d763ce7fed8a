import type { AnnotationItem, AnnotationNode, AnnotationValueNode } from '../../language/doc-syntax/doc-nodes.js';
import type { Scope } from '../../language/names/scope.js';
import { PhpExpression, php, type PhpKey } from '../../language/values/php.js';
import { portableName } from '../../language/values/read-value.js';

/** A Doctrine annotation as it is read. */
export interface Annotation {
  /** In full, without a leading backslash. */
  name: string;
  /** An array if none has a name; else an object, in which those without one have their index as key. */
  args: AnnotationValue[] | Record<string, AnnotationValue>;
}

/** A constant, `Foo::class` and a whole float are each a `PhpExpression`. Braces are a `Map` where an object would mislead. */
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

/** `text` is what the node was read from. */
export function annotationOf(node: AnnotationNode, scope: Scope, text: string): Annotation {
  const values = node.args.map(({ value }) => valueOf(value, scope, text));
  const named = () =>
    Object.fromEntries(node.args.map(({ key }, i) => [key ? String(keyOf(key, scope, text)) : i, values[i]!]));
  return { name: scope.resolve(node.class.name), args: node.args.some(({ key }) => key) ? named() : values };
}

function valueOf(node: AnnotationValueNode, scope: Scope, text: string): AnnotationValue {
  switch (node.kind) {
    case 'literal': {
      const isWholeFloat = Number.isInteger(node.value) && /^[^x]*[.e]/i.test(text.slice(node.start, node.end));
      return isWholeFloat ? php.float(node.value as number) : node.value;
    }
    case 'annotation':
      return annotationOf(node, scope, text);
    case 'array':
      return arrayOf(node.items, scope, text);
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
const keyOf = (node: AnnotationValueNode, scope: Scope, text: string) => valueOf(node, scope, text) as PhpKey;

function arrayOf(items: AnnotationItem[], scope: Scope, text: string): AnnotationValue {
  if (items.every(({ key }) => !key)) return items.map(({ value }) => valueOf(value, scope, text));
  let nextIndex = 0;
  const entries = items.map((item): [PhpKey, AnnotationValue] => {
    const key = item.key ? keyOf(item.key, scope, text) : nextIndex;
    if (typeof key === 'number') nextIndex = Math.max(nextIndex, Math.trunc(key) + 1);
    return [key, valueOf(item.value, scope, text)];
  });
  if (entries.some(([key]) => key instanceof PhpExpression)) return new Map(entries);
  const object = Object.fromEntries(entries.map(([key, value]) => [String(key), value]));
  const written = [...new Set(entries.map(([key]) => String(key)))];
  const keepsOrder = Object.keys(object).every((key, i) => key === written[i]);
  const looksLikeAnnotation = 'name' in object && 'args' in object;
  return keepsOrder && !looksLikeAnnotation ? object : new Map(entries);
}
