import type { Scope } from '../names/scope.js';
import { lift } from '../print/indentation.js';
import { fieldsOfKind } from '../syntax/fields.js';
import { isRelativeClass } from '../syntax/keywords.js';
import { marginAt } from '../syntax/lines.js';
import { meaningOf } from '../syntax/equality.js';
import { isClassNameFetch } from '../syntax/node-tests.js';
import { isName, type Expr, type Name, type Node } from '../syntax/nodes.js';
import { walk } from '../syntax/walk.js';
import { KeyCounter, collect, fromRuntime, tryEvaluate } from './evaluate.js';
import { PhpExpression, type PhpValue } from './php.js';
import { toKey, type Key, type Runtime } from './semantics.js';

/** A resolved class name in the form that, written again anywhere, means the same class. */
export const portableName = (resolved: string): string =>
  resolved.includes('\\') || isRelativeClass(resolved) ? resolved : `\\${resolved}`;

/** An expression's value, or a `PhpExpression` for it, or an array with some of both. */
export function readValue(node: Expr, source: string, scope: Scope): PhpValue {
  if (node.kind === 'Expr_Array' && !node.items.some((item) => item.unpack || item.byRef)) {
    const entries = new Map<Key | PhpExpression, PhpValue>();
    const counter = new KeyCounter(node);
    let isCounting = true;
    for (const item of node.items) {
      const key = item.key ? readKey(item.key, source, scope) : undefined;
      // After a key that may be any int, the next one is not known.
      if (key instanceof PhpExpression && key.kind !== 'classRef') isCounting = false;
      if (key === undefined && (!isCounting || counter.isFull)) return readExpression(node, source, scope);
      entries.set(key instanceof PhpExpression ? key : counter.take(key), readValue(item.value, source, scope));
    }
    return collect(entries);
  }
  const value = tryEvaluate(node);
  return value === undefined ? readExpression(node, source, scope) : fromRuntime(value);
}

export function readKey(node: Expr, source: string, scope: Scope): Key | PhpExpression {
  const value = tryEvaluate(node);
  return value === undefined || value instanceof Map ? readExpression(node, source, scope) : toKey(value);
}

function readExpression(node: Expr, source: string, scope: Scope): PhpExpression {
  if (node.kind === 'Expr_ConstFetch') return new PhpExpression('constant', scope.resolveNode(node.name));
  if (node.kind === 'Expr_ClassConstFetch' && isName(node.class) && node.name.kind === 'Identifier') {
    const owner = portableName(scope.resolveNode(node.class));
    return isClassNameFetch(node)
      ? new PhpExpression('classRef', owner)
      : new PhpExpression('constant', `${owner}::${node.name.name}`);
  }
  return new PhpExpression('code', lift(source.slice(node.start, node.end), marginAt(source, node.start)));
}

const show = (value: Runtime): string =>
  value instanceof Map
    ? `[${[...value].map(([key, item]) => `${show(key)}=>${show(item)}`).join()}]`
    : `${typeof value} ${JSON.stringify(String(value))}`;

/** A text that two expressions share if they mean the same: `Post::class` has that of `'App\Models\Post'`. */
export function meaningKey(node: Expr, scope: Scope, asKey = false): string {
  const isClass = node.kind === 'Expr_ClassConstFetch' && isClassNameFetch(node);
  const value =
    isClass && isName(node.class) && !isRelativeClass(node.class.name)
      ? scope.resolveNode(node.class)
      : tryEvaluate(node);
  if (value !== undefined) return show(asKey && !(value instanceof Map) ? toKey(value) : value);
  let key = '';
  walk(node, (inner: Node) => {
    if (isName(inner)) key += `${foldedName(inner, scope)};`;
    else
      key += `${inner.kind}(${fieldsOfKind(inner.kind)
        .map(({ name }) => shapeOf(meaningOf(inner, name)))
        .join()})`;
  });
  return key;
}

const foldedName = (name: Name, scope: Scope) =>
  name.parent?.kind === 'Expr_ConstFetch' ? scope.resolveNode(name) : scope.resolveNode(name).toLowerCase();
const shapeOf = (value: unknown) =>
  Array.isArray(value)
    ? value.length
    : typeof value === 'string'
      ? JSON.stringify(value)
      : typeof value === 'number' || typeof value === 'bigint'
        ? String(value)
        : Boolean(value);
