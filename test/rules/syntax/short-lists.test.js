import { expect, it } from 'vitest';
import { applyRule } from '../../support/rules.js';

const lines = (...all) => all.join('\n');

it('converts nested lists together', () => {
  const code = lines('list($a, list($b, $c)) = $x;', "foreach ($rows as list('id' => $id)) {}");
  expect(applyRule('short-lists', code)).toEqual({
    code: lines('[$a, [$b, $c]] = $x;', "foreach ($rows as ['id' => $id]) {}"),
    notes: [],
  });
});

it('leaves lists that skip items', () => {
  const code = lines('list(, $b) = $x;', 'list($a, list(, $c)) = $x;');
  expect(applyRule('short-lists', code)).toEqual({ code, notes: [] });
});
