import type { Expr, Node } from 'php-morph/ast';
import { defineRule, type RuleTools } from '../engine/rule.js';
import { isKeyword, isZero } from '../proofs/node-tests.js';
import { isLengthOf, isNeverEmpty, knownBytesOf } from './known-strings.js';
import { replaceComparisons, searchForPart, type ComparisonReader, type Search } from './string-comparisons.js';

const countsFromEnd = (tools: RuleTools, offset: Expr | undefined, needle: Expr) =>
  offset?.kind === 'Expr_UnaryMinus' && isLengthOf(tools, offset.expr, needle);

/** For an empty needle the offset is 0, so that the old code compares it with the whole haystack. */
function unlessEmpty(tools: RuleTools, node: Node, search: Search): Search | undefined {
  return isNeverEmpty(tools, search.needle) || knownBytesOf(tools, search.haystack) === ''
    ? search
    : tools.leave(node, 'the needle may be empty, and str_ends_with finds that in any string');
}

const substr: ComparisonReader = (tools, comparison) => {
  const { node, args, other } = comparison;
  const [, offset, length] = args;
  if (args.length > 3 || !countsFromEnd(tools, offset, other)) return undefined;
  if (length && !isLengthOf(tools, length, other)) return undefined;
  const search = searchForPart(tools, comparison);
  return search && (length ? search : unlessEmpty(tools, node, search));
};

const substrCompare: ComparisonReader = (tools, { node, args, other }) => {
  const [haystack, needle, offset, length, ignoresCase] = args;
  if (!haystack || !needle || args.length > 5 || !isZero(other)) return undefined;
  if (!countsFromEnd(tools, offset, needle) || (ignoresCase && !isKeyword(ignoresCase, 'false'))) return undefined;
  if (!length || isKeyword(length, 'null')) return unlessEmpty(tools, node, { haystack, needle });
  return isLengthOf(tools, length, needle) ? { haystack, needle } : undefined;
};

export const strEndsWith = defineRule({
  about: 'Uses `str_ends_with` where `substr` or `substr_compare` tests for a suffix.',
  since: '8.0',
  limits:
    'A needle that may be empty stays. What `substr` is compared with must surely be a string and, in a loose comparison, a known one that is not numeric.',
  words: ['substr'],
  sample: {
    before: "$isScript = substr($path, -4) === '.php';",
    after: "$isScript = str_ends_with($path, '.php');",
  },
  run: (tools) => replaceComparisons(tools, 'str_ends_with', { substr, substr_compare: substrCompare }),
});
