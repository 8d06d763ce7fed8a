import { defineRule } from '../engine/rule.js';
import { LIMITS_OF_SEARCHES, replaceSearchLoops } from './search-loops.js';
import { isKeyword } from '../proofs/node-tests.js';

export const arrayAny = defineRule({
  about: 'Uses `array_any` for a loop that asks whether any item passes a test.',
  since: '8.4',
  limits: LIMITS_OF_SEARCHES,
  words: ['foreach'],
  sample: {
    before: `function hasDebt(array $balances)
{
    foreach ($balances as $balance) {
        if ($balance < 0) {
            return true;
        }
    }
    return false;
}`,
    after: `function hasDebt(array $balances)
{
    return array_any($balances, fn($balance) => $balance < 0);
}`,
  },
  run(tools) {
    replaceSearchLoops(tools, ({ hit, miss }) =>
      isKeyword(hit, 'true') && isKeyword(miss, 'false') ? 'array_any' : undefined,
    );
  },
});
