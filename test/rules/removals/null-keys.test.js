import { expect, it } from 'vitest';
import { applyRule } from '../../support/rules.js';

const apply = (code, options) => applyRule('null-keys', code, options);

it('changes the keys of arrays alone', () => {
  const code = `function f(array $a, $o)
{
    $a[null] = array_key_exists(NULL, $o);
    $o[null] = [null];
}`;
  expect(apply(code)).toEqual({
    code: `function f(array $a, $o)
{
    $a[''] = array_key_exists('', $o);
    $o[null] = [null];
}`,
    notes: [],
  });
});
