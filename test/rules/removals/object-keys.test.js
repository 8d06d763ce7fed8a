import { expect, it } from 'vitest';
import { applyRule } from '../../support/rules.js';

const apply = (code, options) => applyRule('object-keys', code, options);

it('casts only objects, for keys that are no numbers', () => {
  const code = `function f(stdClass $o, $k)
{
    array_key_exists('a', $o);
    array_key_exists($k, $o);
    array_key_exists('a', $k);
}`;
  expect(apply(code)).toEqual({
    code: `function f(stdClass $o, $k)
{
    array_key_exists('a', (array) $o);
    array_key_exists($k, $o);
    array_key_exists('a', $k);
}`,
    notes: ['4: array_key_exists() takes no object in PHP 8, but a cast changes numeric keys'],
  });
});

it('knows the alias key_exists', () => {
  expect(applyRule('object-keys', "function f(stdClass $o) { key_exists('a', $o); }").code).toBe(
    "function f(stdClass $o) { key_exists('a', (array) $o); }",
  );
});
