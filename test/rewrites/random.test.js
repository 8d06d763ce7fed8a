import fc from 'fast-check';
import { PhpFile } from 'php-morph';
import { expect, it } from 'vitest';
import { HARMLESS_REWRITES, randomProgram } from '../support/random-programs.js';
import { judgedRewrite } from '../support/rewrite-oracle.js';
import { treeFault } from '../support/trees.js';

it('gives the tree of the replacement and keeps every comment, in any layout', () => {
  let changes = 0;
  const holds = (source, rewrites) => {
    for (const [pattern, replacement] of rewrites) {
      const { file, text, fault } = judgedRewrite(source, pattern, replacement);
      expect([pattern, fault ?? treeFault(file)]).toEqual([pattern, undefined]);
      changes += Number(text !== source);
    }
  };
  const withoutHeredocs = randomProgram.filter((source) => !source.includes('<<<'));
  fc.assert(fc.property(withoutHeredocs, fc.subarray(HARMLESS_REWRITES, { minLength: 8, maxLength: 8 }), holds), {
    seed: 10,
    numRuns: 80,
    endOnFailure: true,
  });
  expect(changes).toBeGreaterThan(200);
});

it('changes no byte when pattern and replacement are the same', () => {
  const patterns = [
    '$A + $B',
    '$A ? $B : $C',
    '$F($$$A)',
    '$O->$M($$$A)',
    'echo $A;',
    'if ($A) { $$$B } else { $$$C }',
  ];
  const holds = (source) => {
    for (const pattern of patterns)
      expect(PhpFile.fromString(source).rewrite(pattern, pattern).toString()).toBe(source);
  };
  fc.assert(fc.property(randomProgram, holds), { seed: 11, numRuns: 80, endOnFailure: true });
});
