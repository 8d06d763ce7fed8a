// What the rules for str_contains, str_starts_with and str_ends_with share: they replace a comparison of a call's result.
import { b, findByKind, isName, isSameCode, sourceOf, type Expr, type Node, type NodeOf } from 'php-morph/ast';
import type { RuleTools } from '../engine/rule.js';
import { isAtLeast } from '../engine/versions.js';
import { canReorder, isPure } from '../proofs/purity.js';
import { isLikely, isSurely } from '../proofs/types.js';
import { NUMERIC, knownValueOf } from '../proofs/values.js';
import { LOSES_COMMENT, hasCommentOutside } from '../proofs/source-text.js';
import { ungrouping } from './parentheses.js';
import { argumentsOfCall, callInPlaceOf, isInPolyfillOf } from './php-functions.js';

/** A call and what it is compared with, whichever comes first. */
export interface Comparison {
  node: Node;
  call: NodeOf<'Expr_FuncCall'>;
  args: Expr[];
  other: Expr;
  /** Whether the operator is `==` or `!=`. */
  isLoose: boolean;
}

/** The arguments of the new function. With `isOpposite`, equality means that it gives false. */
export interface Search {
  haystack: Expr;
  needle: Expr;
  isOpposite?: boolean;
}

export type ComparisonReader = (tools: RuleTools, comparison: Comparison) => Search | undefined;

const isEquality = ({ kind }: Node) => /^Expr_BinaryOp_(Not)?(Equal|Identical)$/.test(kind);

/** Replaces the comparisons that a reader understands. Each reader is listed under the name of the old function. */
export function replaceComparisons(tools: RuleTools, name: string, readers: Record<string, ComparisonReader>): void {
  const isOldCall = (node: Node) =>
    node.kind === 'Expr_FuncCall' && isName(node.name) && Object.hasOwn(readers, node.name.name.toLowerCase());

  function replacementOf(node: Node, call: Expr, other: Expr): Expr | undefined {
    if (call.kind !== 'Expr_FuncCall' || !isName(call.name)) return undefined;
    const oldName = call.name.name.toLowerCase();
    const args = isOldCall(call) && argumentsOfCall(tools, call, oldName);
    if (!args || isInPolyfillOf(node, name)) return undefined;
    const search = readers[oldName]!(tools, { node, call, args, other, isLoose: node.kind.endsWith('Equal') });
    if (!search) return undefined;
    const tookCode = tools.from !== undefined && !isAtLeast(tools.from, '8.0') && /^str(r?pos|str)$/.test(oldName);
    if (tookCode && isLikely(tools, search.needle, 'int|float'))
      return tools.leave(node, 'before PHP 8 a number as the needle was the code of a character; use chr() or a cast');
    if (hasCommentOutside(tools.file, node, [args[0]!, search.needle])) return tools.leave(node, LOSES_COMMENT);
    const test = callInPlaceOf(tools, call, name, [search.haystack, search.needle]);
    return node.kind.includes('Not') === (search.isOpposite ?? false) ? test : b.booleanNot(test);
  }
  const newCalls = () =>
    findByKind(tools.file.statements, 'Expr_FuncCall').filter((call) => isName(call.name) && call.name.name === name);
  const written = new Set(newCalls());
  tools.replace(
    tools.file
      .astQuery()
      .binaryOp()
      .where((node) => (isOldCall(node.left) || isOldCall(node.right)) && isEquality(node)),
    (node) => replacementOf(node, node.left, node.right) ?? replacementOf(node, node.right, node.left),
  );
  const edits = newCalls().flatMap((call) => (written.has(call) ? [] : ungrouping(tools.file, call)));
  if (edits.length > 0) tools.file.replaceText(edits);
}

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

/** The search for a part from `substr` that is compared with the needle, if that comparison is one of bytes. */
export function searchForPart(tools: RuleTools, { node, call, args, other, isLoose }: Comparison): Search | undefined {
  const search = { haystack: args[0]!, needle: other };
  if (other.start < call.start && !canReorder(tools, other, search.haystack))
    return tools.leave(node, 'the haystack would be evaluated before the needle, and may change it');
  if (!isLoose)
    return isSurely(tools, other, 'string') || isNeverEmpty(tools, other)
      ? search
      : tools.leave(node, 'the needle may be no string, and then is never identical; declare its type');
  const needle = knownBytesOf(tools, other);
  // No other text of one byte equals a digit.
  return needle !== undefined && (needle.length === 1 || !NUMERIC.test(needle))
    ? search
    : tools.leave(node, "a loose comparison takes numeric strings such as '1.0' and '001' for equal; use ===");
}
