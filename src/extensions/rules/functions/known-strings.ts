// What is known of the bytes and the length of a string.
import { isSameCode, sourceOf, type Expr, type Node } from 'php-morph/ast';
import type { RuleTools } from '../engine/rule.js';
import { isPure } from '../proofs/purity.js';
import { knownValueOf } from '../proofs/values.js';
import { argumentsOfCall } from './php-functions.js';

const isAscii = (text: string) => /^\p{ASCII}*$/u.test(text);

const LOOSE_BYTE = /[\udc80-\udcff]/u;

/** The text that a string function gets for an expression, as one character for each byte, if that is known. */
export function knownBytesOf(tools: RuleTools, node: Node): string | undefined {
  const value = knownValueOf(tools, node);
  if (typeof value !== 'string') return value === null ? '' : undefined;
  if (isAscii(value)) return value;
  // Only escapes give the same bytes in every encoding of the file.
  if (node.kind !== 'Scalar_String' || !isAscii(sourceOf(node)!)) return undefined;
  const bytesOf = (char: string) =>
    LOOSE_BYTE.test(char) ? [char.charCodeAt(0) & 0xff] : [...new TextEncoder().encode(char)];
  return Array.from(value)
    .flatMap(bytesOf)
    .map((byte) => String.fromCharCode(byte))
    .join('');
}

export function isNeverEmpty(tools: RuleTools, node: Node): boolean {
  if (node.kind === 'Expr_BinaryOp_Concat') return isNeverEmpty(tools, node.left) || isNeverEmpty(tools, node.right);
  if (node.kind === 'Scalar_InterpolatedString') return node.parts.some((part) => isNeverEmpty(tools, part));
  const value = node.kind === 'InterpolatedStringPart' ? node.value : knownValueOf(tools, node);
  return typeof value === 'string' && value !== '';
}

/** Whether an expression is the length of a needle, as a number or by `strlen`, and can be left out. */
export function isLengthOf(tools: RuleTools, length: Node | undefined, needle: Expr): boolean {
  if (length?.kind === 'Scalar_Int') return knownBytesOf(tools, needle)?.length === length.value;
  const [measured, ...rest] = argumentsOfCall(tools, length, 'strlen') ?? [];
  return measured !== undefined && rest.length === 0 && isSameCode(measured, needle) && isPure(tools, length!);
}
