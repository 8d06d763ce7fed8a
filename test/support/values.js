import fc from 'fast-check';

const AWKWARD = [
  "'",
  '"',
  '$',
  '\\',
  '\0',
  '?>',
  '<?php',
  '{$',
  '${',
  '*/',
  '\n',
  '\r',
  '\t',
  '\x7f',
  'a',
  '0',
  'u{41}',
  'x41',
  'é',
  '🥞',
  ' ',
];

export const anyString = fc.array(fc.constantFrom(...AWKWARD), { maxLength: 8 }).map((parts) => parts.join(''));
const anyBigInt = fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n).filter((value) => !Number.isSafeInteger(Number(value)));

/** Values that PHP can hold, each in the form in which it reads back. */
export const { value: anyValue } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    anyString,
    fc.maxSafeInteger(),
    fc.double(),
    anyBigInt,
    fc.constantFrom(true, false, null),
    tie('list'),
    tie('map'),
  ),
  list: fc.array(tie('value'), { maxLength: 4 }),
  map: fc.dictionary(
    anyString.map((key) => `k${key}`),
    tie('value'),
    { minKeys: 1, maxKeys: 4, noNullPrototype: true },
  ),
}));
