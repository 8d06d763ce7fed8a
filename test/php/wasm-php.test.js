import { expect, it } from 'vitest';
import { PHP_VERSIONS, wasmPhp } from './wasm-php.js';

it.each(PHP_VERSIONS)('has PHP %s as a judge', async (version) => {
  const php = await wasmPhp(version);
  expect(await php.run('<?php echo PHP_MAJOR_VERSION, ".", PHP_MINOR_VERSION;')).toBe(version);
  expect(await php.lint('<?php echo "not run"; missing();')).toBeUndefined();
  expect(await php.lint('<?php break;')).toBe("Fatal error: 'break' not in the 'loop' or 'switch' context");
  expect(await php.lint('<?php echo;')).toMatch(/^Parse error: syntax error/);
});

it('outlasts the runtime that it started with', async () => {
  const php = await wasmPhp('8.5');
  const verdicts = await Promise.all(
    Array.from({ length: 2500 }, (_, i) => php.lint(i % 2 ? '<?php break;' : '<?php')),
  );
  expect(verdicts.filter(Boolean)).toHaveLength(1250);
});

it('gives the same verdict whatever it was asked before', async () => {
  const php = await wasmPhp('8.1');
  expect(await php.lint('<?php function f($a = g()) {}')).toMatch('Constant expression contains invalid operations');
  expect(await php.lint('<?php enum A: int { case B = E_ALL; }')).toBeUndefined();
});
