import { defineRule } from '../engine/rule.js';
import { isZero } from '../proofs/node-tests.js';
import { isLengthOf, knownBytesOf } from './known-strings.js';
import { replaceComparisons, searchForPart, type ComparisonReader } from './string-comparisons.js';

const strpos: ComparisonReader = (tools, { node, args, other, isLoose }) => {
  const [haystack, needle, ...rest] = args;
  if (!haystack || !needle || !rest.every(isZero) || rest.length > 1 || !isZero(other)) return undefined;
  if (!isLoose) return { haystack, needle };
  const part = knownBytesOf(tools, needle);
  return part !== undefined && knownBytesOf(tools, haystack)?.includes(part)
    ? { haystack, needle }
    : tools.leave(node, 'a loose comparison takes no match for position 0; use === or !==');
};

const strncmp: ComparisonReader = (tools, { args, other }) => {
  const [haystack, needle, length] = args;
  const fits = haystack && needle && args.length === 3 && isZero(other) && isLengthOf(tools, length, needle);
  return fits ? { haystack, needle } : undefined;
};

const substr: ComparisonReader = (tools, comparison) => {
  const { args, other } = comparison;
  const fits = args.length === 3 && isZero(args[1]) && isLengthOf(tools, args[2], other);
  return fits ? searchForPart(tools, comparison) : undefined;
};

export const strStartsWith = defineRule({
  about: 'Uses `str_starts_with` where `strpos`, `strncmp` or `substr` tests for a prefix.',
  since: '8.0',
  limits:
    'What `substr` is compared with must surely be a string and, in a loose comparison, a known one that is not numeric. `strpos(…) == 0` stays, since it also holds where there is no match.',
  words: ['strpos', 'strncmp', 'substr'],
  sample: {
    before: "$isSecure = substr($url, 0, 6) === 'https:';",
    after: "$isSecure = str_starts_with($url, 'https:');",
  },
  run: (tools) => replaceComparisons(tools, 'str_starts_with', { strpos, strncmp, substr }),
});
