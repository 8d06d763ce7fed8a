import fc from 'fast-check';
import { PhpFile } from 'php-morph';
import { evaluate } from 'php-morph/ast';
import { expect, it } from 'vitest';
import { DESCRIBE, describeValue } from './describe-value.js';
import { PHP_VERSIONS, wasmPhp } from './wasm-php.js';

const words = (text) => fc.constantFrom(...text.trim().split(/\s*(?:¦|\n)\s*/));

const INTS =
  words(`0 ¦ 1 ¦ 2 ¦ 3 ¦ 7 ¦ 10 ¦ 22 ¦ 63 ¦ 64 ¦ 65 ¦ (-1) ¦ (-2) ¦ (-4) ¦ (-10) ¦ 3037000500 ¦ 9007199254740993
  PHP_INT_MAX ¦ PHP_INT_MIN ¦ (PHP_INT_MAX - 1) ¦ 0x7f ¦ 017`);
const FLOATS =
  words(`0.0 ¦ (-0.0) ¦ 0.1 ¦ 0.5 ¦ 1.0 ¦ (-1.5) ¦ 2.5 ¦ 1e-5 ¦ 0.0001 ¦ 1e14 ¦ 1e15 ¦ 100000000000005.0 ¦ 1234567890123.25
  99999999999999.9 ¦ 9223372036854775808 ¦ 1e19 ¦ 1e308 ¦ 5e-324 ¦ INF ¦ (-INF) ¦ NAN`);
const STRINGS =
  words(`'' ¦ '0' ¦ '1' ¦ '-0' ¦ '01' ¦ '-3' ¦ '+1' ¦ '1.0' ¦ '.5' ¦ '1.' ¦ '1e1' ¦ '1e' ¦ ' 1' ¦ '1 ' ¦ "1\\n" ¦ ' ' ¦ '2 cups' ¦ '0x1A' ¦ '1_0'
  'a' ¦ 'abc' ¦ 'ABC' ¦ 'é' ¦ "\\xff" ¦ 'INF' ¦ 'NAN' ¦ '1e999' ¦ '2e999' ¦ '9223372036854775807' ¦ '9223372036854775808' ¦ '9223372036854775809'
  '-9223372036854775808' ¦ '-9223372036854775809' ¦ '1e19'`);
/** PHP ends a script over some errors that it meets while it compiles, so for PHP these operands go through a function. */
const late = (operand) => `/* same */(${operand})`;
const atRunTime = (source) => source.replaceAll('/* same */', 'same');
const OTHERS = fc.oneof(
  words('true ¦ false ¦ null').map(late),
  words(`[] ¦ [1, 2] ¦ ['1', 2.0] ¦ [1 => 2, 0 => 1] ¦ ['a' => 1] ¦ ['a' => null] ¦ [[0]]`).map(late),
);
const OPERATORS = words(
  `+ ¦ - ¦ * ¦ / ¦ % ¦ ** ¦ . ¦ & ¦ | ¦ ^ ¦ << ¦ >> ¦ == ¦ === ¦ != ¦ < ¦ <= ¦ > ¦ >= ¦ <=> ¦ && ¦ || ¦ xor ¦ ?? ¦ ?:`,
);
const PREFIXES = words('- ¦ + ¦ ! ¦ ~ ¦ (int) ¦ (float) ¦ (string) ¦ (bool) ¦ (array)');

const joined = (shape, ...parts) => fc.tuple(...parts).map((values) => shape(...values));
const leaf = fc.oneof(INTS, FLOATS, STRINGS, STRINGS, OTHERS);
const decimal = fc.integer({ min: -30000, max: 30000 }).map((n) => `(${n / 1000})`);
const small = fc.integer({ min: -25, max: 70 }).map((n) => `(${n})`);
const item = fc.oneof(
  leaf,
  joined((key, value) => `${key} => ${value}`, fc.oneof(INTS, INTS, FLOATS, STRINGS), INTS),
  words(`[] ¦ [1, 2] ¦ [5 => 1] ¦ ['a' => 2]`).map((array) => `...${late(array)}`),
  words('null => 1 ¦ true => 1'),
);
const binary = (left, right) => joined((a, operator, b) => `(${a} ${operator} ${b})`, left, OPERATORS, right);
const offset = joined(
  (a, b) => `${a}[${b}]`,
  fc.oneof(
    words(`'abc' ¦ 'é' ¦ ''`),
    OTHERS.map((one) => `(${one})`),
  ),
  leaf,
);

const EXPRESSIONS = fc.oneof(
  binary(leaf, leaf),
  binary(binary(leaf, leaf), leaf),
  joined((a, b) => `${a} <=> ${b}`, fc.oneof(STRINGS, leaf), STRINGS),
  joined((prefix, a) => `${prefix} ${a}`, PREFIXES, leaf),
  joined((a, b) => `${a} ** ${b}`, fc.oneof(small, decimal), fc.oneof(small, decimal)),
  joined((a, b) => `(${a} / ${b}) . ''`, fc.oneof(INTS, FLOATS, decimal), fc.oneof(small, FLOATS)),
  fc.array(item, { maxLength: 4 }).map((items) => `[${items.join(', ')}]`),
  offset,
  joined((a, rest) => `${a}${rest} ?? 'none'`, offset, words("[0] ¦ ['a'] ¦ /* once */")),
);

/** JavaScript has one number for 1 and 1.0, so whether the result is a float is asked in PHP's own terms. */
const withType = (source) => `[${source}, (${source}) === (float) (${source})]`;

const script = (sources) => `<?php ${DESCRIBE}
function same($value) { return $value; }
error_reporting(E_COMPILE_ERROR | E_ERROR);
$sources = json_decode(base64_decode('${Buffer.from(JSON.stringify(sources.map(atRunTime))).toString('base64')}'));
echo json_encode(array_map(function ($code) {
    try { return describe(eval("return $code;"), true); } catch (Error $error) { return 'throws'; }
}, $sources));`;

function valueOn(phpVersion, source) {
  const [statement] = PhpFile.fromString(`<?php ${source};`, { phpVersion }).astQuery().expression().get();
  try {
    return describeValue(evaluate(statement));
  } catch (error) {
    if (error.name !== 'InvalidCodeError') throw error;
    return 'throws';
  }
}

it.each(PHP_VERSIONS)('gives no value but that of PHP %s', async (version) => {
  const seed = Number(process.env.SEED ?? 0) + PHP_VERSIONS.indexOf(version);
  const sources = fc.sample(EXPRESSIONS, { seed, numRuns: 6000 }).map(withType);
  const output = await (await wasmPhp(version)).run(script(sources));
  const theirs = JSON.parse(output);
  const ours = sources.map((source) => valueOn(version, source));
  const wrong = sources.flatMap((source, i) =>
    ours[i] === 'throws' || JSON.stringify(ours[i]) === JSON.stringify(theirs[i])
      ? []
      : [
          `${source.slice(1, (source.length - 20) / 3 + 1)}: ${JSON.stringify(ours[i])}, PHP ${JSON.stringify(theirs[i])}`,
        ],
  );
  expect(wrong).toEqual([]);
  // Where PHP goes on after a warning about a missing offset or a zero divisor, there is no value.
  const known = (values) => values.filter((value) => value !== 'throws').length;
  expect(known(ours) / known(theirs)).toBeGreaterThan(version === '7.4' ? 0.8 : 0.9);
});
