import fc from 'fast-check';
import { PhpFile } from 'php-morph';
import { b, evaluate } from 'php-morph/ast';
import { expect, it } from 'vitest';
import { anyValue } from '../support/values.js';
import { runPhp } from './php.js';

/** A value in a form that both languages can write exactly: strings as their bytes, floats as their bits. */
const DESCRIBE = `function describe($v) {
    if (is_array($v)) return array_map(fn ($k) => [describe($k), describe($v[$k])], array_keys($v));
    if (is_float($v)) return is_nan($v) ? 'NAN' : 'f' . bin2hex(pack('E', $v));
    return is_string($v) ? 's' . bin2hex($v) : (is_int($v) ? "i$v" : $v);
}`;

function describe(value) {
  if (typeof value === 'string')
    return `s${value.replace(/[\udc80-\udcff]|[^]/gu, (char) => (/[\udc80-\udcff]/u.test(char) ? (char.charCodeAt(0) & 255).toString(16) : Buffer.from(char).toString('hex')))}`;
  if (typeof value === 'bigint' || (Number.isSafeInteger(value) && !Object.is(value, -0))) return `i${value}`;
  if (typeof value === 'number')
    return Number.isNaN(value)
      ? 'NAN'
      : `f${Buffer.from(new Float64Array([value]).buffer)
          .reverse()
          .toString('hex')}`;
  if (typeof value !== 'object' || value === null) return value;
  return [...(value instanceof Map ? value : Object.entries(value))].map(([key, item]) => [
    describe(/^(0|-?[1-9]\d*)$/.test(key) ? BigInt(key) : key),
    describe(item),
  ]);
}

it.each(['single', 'double'])('writes values with %s quotes that PHP reads as what was put in', (quotes) => {
  const values = fc.sample(anyValue, { seed: 7, numRuns: 4000 });
  const file = PhpFile.fromString('<?php', { style: { quotes } });
  expect(
    runPhp(`${DESCRIBE} echo json_encode(array_map('describe', [${values.map((value) => file.toCode(value))}]));`),
  ).toEqual(values.map(describe));
});

it('evaluates as PHP does', () => {
  const LEAVES = [
    '0',
    '1',
    '2',
    '7',
    '63',
    '0.5',
    '2.0',
    '1e25',
    '9223372036854775807',
    "''",
    "'0'",
    "'1'",
    "'1.5'",
    "'1e2'",
    "' 3'",
    "'3 apples'",
    "'abc'",
    'true',
    'false',
    'null',
    '[]',
    '[1, 2]',
    "['a' => 1]",
  ];
  const BINARY = [
    '+',
    '-',
    '*',
    '/',
    '%',
    '**',
    '.',
    '&',
    '|',
    '^',
    '<<',
    '>>',
    '==',
    '===',
    '!=',
    '<',
    '<=',
    '>',
    '>=',
    '<=>',
    '&&',
    '||',
    'xor',
    '??',
    '?:',
  ];
  const { expression } = fc.letrec((tie) => ({
    expression: fc.oneof({ maxDepth: 2 }, fc.constantFrom(...LEAVES), tie('binary'), tie('binary'), tie('unary')),
    binary: fc
      .tuple(tie('expression'), fc.constantFrom(...BINARY), tie('expression'))
      .map((parts) => `(${parts.join(' ')})`),
    unary: fc
      .tuple(
        fc.constantFrom('-', '+', '!', '~', '(int)', '(float)', '(string)', '(bool)', '(array)'),
        tie('expression'),
      )
      .map((parts) => `(${parts.join(' ')})`),
  }));
  // A whole float and an int are one number in JavaScript, so the type is asked for in PHP's own terms.
  const sources = fc
    .sample(expression, { seed: 8, numRuns: 6000 })
    .map(
      (source) =>
        `[${source} . '', ${source} === (float) ${source}, ${source} === (int) ${source}, (array) ${source} == [1, 2]]`,
    );
  const theirs = runPhp(
    `${DESCRIBE} set_error_handler(fn () => true); echo json_encode(array_map(function ($f) { try { return describe($f()); } catch (Error) { return 'throws'; } }, [${sources.map((source) => `fn () => ${source}`)}]));`,
  );
  const ours = sources.map((source) => {
    try {
      return describe(evaluate(b.parseExpression(source)));
    } catch (error) {
      if (error.name !== 'InvalidCodeError') throw error;
      return 'throws';
    }
  });
  expect(
    sources.flatMap((source, i) =>
      JSON.stringify(ours[i]) === JSON.stringify(theirs[i])
        ? []
        : [`${source.split(" . '', ")[0]}: ${JSON.stringify(ours[i][0])}, PHP ${JSON.stringify(theirs[i][0])}`],
    ),
  ).toEqual([]);
});
