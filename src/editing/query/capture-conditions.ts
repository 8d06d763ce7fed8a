// The conditions that a pattern's captures must meet.
import { InvalidCodeError } from '../../language/errors/errors.js';
import { checkKeys } from '../../language/errors/suggest.js';
import { verdictOf } from '../../language/errors/verdict.js';
import { isKind } from '../../language/syntax/fields.js';
import type { Kind, Node } from '../../language/syntax/nodes.js';
import { checkType, type PhpType } from '../../meaning/types/php-type.js';
import type { Document } from '../edit/document.js';
import { isOfType } from '../edit/meaning.js';

type OneCondition = Kind | RegExp | { type: string | PhpType } | ((node: Node, text: string) => unknown);

/**
 * A kind of node, a regular expression for the source, a type that the capture surely has, a test, or several of
 * these. For `$$$NAME`, every node must pass.
 */
export type CaptureCondition = OneCondition | readonly OneCondition[];

export interface Condition {
  name: string;
  test: OneCondition;
}

export const asksType = (test: OneCondition): test is { type: string | PhpType } =>
  typeof test === 'object' && !(test instanceof RegExp);

/** The conditions one by one, the cheap ones first. Throws if one is of no capture, or is no condition. */
export function readConditions(where: Record<string, CaptureCondition>, captured: Iterable<string>): Condition[] {
  const conditions = Object.entries(where).flatMap(([key, tests]) =>
    [tests].flat().map((test) => ({ name: key.replace(/^\$+/, ''), test })),
  );
  checkKeys(
    Object.fromEntries(conditions.map(({ name }) => [name, true])),
    [...captured],
    'the conditions on captures',
  );
  for (const { name, test } of conditions) {
    if (typeof test === 'string' && !isKind(test))
      throw new InvalidCodeError(`There is no kind of node ${String(test)}. For a type, write { type: … }.`);
    if (!asksType(test)) continue;
    checkKeys(test ?? {}, ['type'], `the condition on $${name}`);
    if (typeof test?.type !== 'object') checkType(test?.type);
  }
  return conditions.sort((a, b) => Number(asksType(a.test)) - Number(asksType(b.test)));
}

export function passes(doc: Document, node: Node, test: OneCondition): boolean {
  if (typeof test === 'function') return verdictOf(test(node, doc.textOf(node)));
  if (test instanceof RegExp) return doc.textOf(node).search(test) >= 0;
  return asksType(test) ? isOfType(doc, node, test.type) : node.kind === test;
}
