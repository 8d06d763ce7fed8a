import fc from 'fast-check';
import { PhpFile } from 'php-morph';
import { expect, it } from 'vitest';
import { anyValue } from '../support/values.js';
import { DESCRIBE, describeValue } from './describe-value.js';
import { runPhp } from './php.js';

it.each(['single', 'double'])('writes values with %s quotes that PHP reads as what was put in', (quotes) => {
  const values = fc.sample(anyValue, { seed: 7, numRuns: 4000 });
  const file = PhpFile.fromString('<?php', { style: { quotes } });
  expect(
    runPhp(`${DESCRIBE} echo json_encode(array_map('describe', [${values.map((value) => file.toCode(value))}]));`),
  ).toEqual(values.map(describeValue));
});
