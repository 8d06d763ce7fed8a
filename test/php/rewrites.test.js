import fc from 'fast-check';
import { PhpFile } from 'php-morph';
import { expect, it } from 'vitest';
import { HARMLESS_REWRITES, PRELUDE, randomProgram } from '../support/random-programs.js';
import { RESHAPINGS, judgedRewrite } from '../support/rewrite-oracle.js';
import { samplesIn } from '../support/samples.js';
import { wasmPhp } from './wasm-php.js';

/** The result of a rewrite, or `undefined` if it is refused for one of the reasons that the manual gives. */
function unlessRefused(rewrite) {
  try {
    return rewrite();
  } catch (error) {
    if (/inside a heredoc|PHP would refuse/.test(error.message)) return undefined;
    throw error;
  }
}

it.each(['7.4', '8.3', '8.5'])('leaves what generated programs print on PHP %s', async (phpVersion) => {
  const php = await wasmPhp(phpVersion);
  // What is deprecated is reported while compiling, with line numbers that a rewrite may change.
  const run = async (source) => (await php.run(PRELUDE + source)).replace(/\r?\nDeprecated: .*\r?\n/g, '');
  let compared = 0;
  for (const source of fc.sample(randomProgram, { seed: Number(phpVersion) * 10, numRuns: 40 })) {
    const printed = await run(source);
    expect(printed).not.toMatch(/error|warning|notice/i);
    for (const [pattern, replacement] of HARMLESS_REWRITES) {
      const text = unlessRefused(() =>
        PhpFile.fromString(source, { phpVersion }).rewrite(pattern, replacement).toString(),
      );
      if (text === undefined || text === source) continue;
      expect({ source, text, printed: await run(text) }).toEqual({ source, text, printed });
      compared++;
    }
  }
  expect(compared).toBeGreaterThan(500);
});

it('gives the tree of the replacement and keeps every comment on real code', () => {
  const samples = samplesIn(process.env.CORPUS ?? '/usr/share/php/Twig');
  const results = samples.flatMap(({ name, text: source }, i) =>
    RESHAPINGS.filter((_, n) => (n + i) % 3 === 0).flatMap(([pattern, replacement]) => {
      const result = unlessRefused(() => judgedRewrite(source, pattern, replacement));
      return result && result.text !== source ? [result.fault && `${name}: ${pattern}: ${result.fault}`] : [];
    }),
  );
  expect(results.filter(Boolean)).toEqual([]);
  expect(results.length).toBeGreaterThan(200);
});
