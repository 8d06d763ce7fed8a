import type { Document } from '../edit/document.js';
import { valueAsNode } from '../edit/values.js';
import { InvalidCodeError } from '../../language/errors/errors.js';
import type { Expr, Node } from '../../language/syntax/nodes.js';
import { findFirst } from '../../language/syntax/walk.js';
import { tryEvaluate } from '../../language/values/evaluate.js';
import { PhpExpression, entriesOf, type PhpKey } from '../../language/values/php.js';
import { meaningKey } from '../../language/values/read-value.js';
import { toKey } from '../../language/values/semantics.js';
import { constantBehind } from './definitions.js';

/** A key as the expression that it would be beside a node. */
export function keyNode(doc: Document, near: Node, key: PhpKey): Expr {
  if (entriesOf(key)) throw new InvalidCodeError('An array cannot be a key.');
  return typeof key === 'string'
    ? { kind: 'Scalar_String', start: -1, end: -1, parent: null, value: key }
    : valueAsNode(doc, near, key);
}

/** The integer that PHP turns a key into, if it does. */
export function integerOf(doc: Document, near: Node, key: PhpKey): bigint | undefined {
  const value = key instanceof PhpExpression && key.kind !== 'float' ? undefined : tryEvaluate(keyNode(doc, near, key));
  const normal = value === undefined ? undefined : toKey(value);
  return typeof normal === 'bigint' ? normal : undefined;
}

const isClassName = (key: Expr) =>
  key.kind === 'Expr_ClassConstFetch' && key.name.kind === 'Identifier' && key.name.name.toLowerCase() === 'class';

/** The text that a computed string is sure to start with. */
function prefixOf(key: Expr): string {
  let first = key;
  while (first.kind === 'Expr_BinaryOp_Concat') first = first.left;
  const start = first.kind === 'Scalar_InterpolatedString' ? first.parts[0] : first;
  return start?.kind === 'Scalar_String' || start?.kind === 'InterpolatedStringPart' ? start.value : '';
}

/** The text that a computed string is sure to end with. */
function suffixOf(key: Expr): string {
  let last = key;
  while (last.kind === 'Expr_BinaryOp_Concat') last = last.right;
  const end = last.kind === 'Scalar_InterpolatedString' ? last.parts.at(-1) : last;
  return end?.kind === 'Scalar_String' || end?.kind === 'InterpolatedStringPart' ? end.value : '';
}

/** Whether a key depends on a variable or a call. One that is made of constants is a name of its own. */
export const isComputed = (key: Expr): boolean =>
  !/^Scalar_(String|Int)$/.test(key.kind) &&
  findFirst(key, ({ kind }) => /^Expr_(Variable|StaticPropertyFetch|\w+Call)$/.test(kind)) !== undefined;

/** What a key stands for, through the constants that the file declares. */
function resolved(doc: Document, written: Expr): Expr {
  const seen = new Set([written]);
  for (const key of seen) seen.add(constantBehind(doc, key) ?? key);
  return [...seen].at(-1)!;
}

export function mayBeInteger(key: Expr): boolean {
  const value = tryEvaluate(key);
  if (value === undefined) return !isClassName(key) && /^-?\d*$/.test(prefixOf(key));
  return value instanceof Map || typeof toKey(value) === 'bigint';
}

/** Whether a key in the file is the one that is wanted, as far as can be told without running it. */
export function compareKeys(doc: Document, written: Expr, wanted: Expr): 'same' | 'different' | 'unknown' {
  const scope = doc.scopeAt(written);
  const key = resolved(doc, written);
  if ([written, key].some((each) => meaningKey(each, scope, true) === meaningKey(wanted, scope, true))) return 'same';
  const isKnown = (each: Expr) => isClassName(each) || tryEvaluate(each) !== undefined;
  if (isKnown(key) && isKnown(wanted)) return 'different';
  const value = tryEvaluate(wanted);
  if (value === undefined || value instanceof Map) return 'unknown';
  const text = String(toKey(value));
  return text.startsWith(prefixOf(key)) && text.endsWith(suffixOf(key)) ? 'unknown' : 'different';
}
