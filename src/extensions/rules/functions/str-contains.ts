import { defineRule } from '../engine/rule.js';
import { isKeyword, isZero } from '../proofs/node-tests.js';
import { knownValueOf } from '../proofs/values.js';
import { knownBytesOf } from './known-strings.js';
import { callInPlaceOf } from './php-functions.js';
import { replaceComparisons, type ComparisonReader } from './string-comparisons.js';

const strpos: ComparisonReader = (tools, { node, call, args, other, isLoose }) => {
  const [haystack, needle, offset] = args;
  if (!haystack || !needle || args.length > 3 || !isKeyword(other, 'false')) return undefined;
  const hasOffset = offset !== undefined && !isZero(offset);
  if (!isLoose && !hasOffset) return { haystack, needle, isOpposite: true };

  const text = knownBytesOf(tools, haystack);
  const start = hasOffset ? text !== undefined && knownValueOf(tools, offset) : 0;
  // An offset outside the text makes strpos throw, but not substr.
  if (typeof start !== 'number' || !Number.isInteger(start) || Math.abs(start) > (text?.length ?? 0)) return undefined;
  const part = knownBytesOf(tools, needle);
  const skipsFirstByte = start !== 0 && start !== -(text?.length ?? 0);
  const missesFirstByte = text !== undefined && part !== undefined && !text.startsWith(part);
  if (isLoose && !skipsFirstByte && !missesFirstByte)
    return tools.leave(node, 'a loose comparison takes a match at position 0 for false; use === or !==');
  const searched = hasOffset ? callInPlaceOf(tools, call, 'substr', [haystack, offset]) : haystack;
  return { haystack: searched, needle, isOpposite: true };
};

const strstr: ComparisonReader = (tools, { node, args, other, isLoose }) => {
  const [haystack, needle] = args;
  if (!haystack || !needle || args.length > 2 || !isKeyword(other, 'false')) return undefined;
  // The result starts with the needle.
  const mayBeFalsy = () => [undefined, '', '0'].includes(knownBytesOf(tools, needle));
  if (isLoose && mayBeFalsy())
    return tools.leave(node, "a loose comparison takes the results '' and '0' for false; use === or !==");
  return { haystack, needle, isOpposite: true };
};

export const strContains = defineRule({
  about: 'Uses `str_contains` where `strpos` or `strstr` is compared with `false`.',
  since: '8.0',
  limits:
    'A loose comparison or an offset stays, unless known values show that it makes no difference. The `mb_` functions stay, since their answer depends on the encoding.',
  words: ['strpos', 'strstr'],
  sample: {
    before: "$isEmail = strpos($login, '@') !== false;",
    after: "$isEmail = str_contains($login, '@');",
  },
  run: (tools) => replaceComparisons(tools, 'str_contains', { strpos, strstr }),
});
