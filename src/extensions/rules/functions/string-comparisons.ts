// What the rules for str_contains, str_starts_with and str_ends_with share: they replace a comparison of a call's result.
import { b, findByKind, isName, type Expr, type Node, type NodeOf } from 'php-morph/ast';
import type { RuleTools } from '../engine/rule.js';
import { isAtLeast } from '../engine/versions.js';
import { writtenName } from '../proofs/calls.js';
import { canReorder } from '../proofs/purity.js';
import { isTakenByReference } from '../proofs/results.js';
import { LOSES_COMMENT, hasCommentOutside } from '../proofs/source-text.js';
import { isLikely, isSurely } from '../proofs/types.js';
import { NUMERIC } from '../proofs/values.js';
import { unparenthesizeNew } from '../token-edits.js';
import { isNeverEmpty, knownBytesOf } from './known-strings.js';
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
  const isOldCall = (node: Node) => node.kind === 'Expr_FuncCall' && Object.hasOwn(readers, writtenName(node));

  function replacementOf(node: Node, call: Expr, other: Expr): Expr | undefined {
    if (call.kind !== 'Expr_FuncCall') return undefined;
    const oldName = writtenName(call);
    const args = isOldCall(call) && argumentsOfCall(tools, call, oldName);
    if (!args || isInPolyfillOf(node, name) || isTakenByReference(tools, node)) return undefined;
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
  const comparisons = tools.file
    .astQuery()
    .binaryOp()
    .where((node) => (isOldCall(node.left) || isOldCall(node.right)) && isEquality(node));
  unparenthesizeNew(tools.file, newCalls, () =>
    tools.replace(
      comparisons,
      (node) => replacementOf(node, node.left, node.right) ?? replacementOf(node, node.right, node.left),
    ),
  );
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
