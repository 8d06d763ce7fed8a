import { expect, it } from 'vitest';
import { applyRule } from '../../support/rules.js';

const apply = (code, options) => applyRule('continue-in-switch', code, options);

it('counts the levels', () => {
  const code = `while ($a) {
    switch ($b) {
        case 1:
            foreach ($c as $d) {
                if ($d) continue;
                continue 2;
            }
            continue 2;
        default:
            continue;
    }
}`;
  expect(apply(code)).toEqual({
    code: `while ($a) {
    switch ($b) {
        case 1:
            foreach ($c as $d) {
                if ($d) continue;
                break 2;
            }
            continue 2;
        default:
            break;
    }
}`,
    notes: [],
  });
});
