import { isSameCode } from 'php-morph/ast';
import { defineRule } from '../engine/rule.js';
import { LIMITS_OF_SEARCHES, replaceSearchLoops } from './search-loops.js';
import { isKeyword } from '../proofs/node-tests.js';

export const arrayFind = defineRule({
  about: 'Uses `array_find` or `array_find_key` for a loop that looks for the first item that passes a test.',
  since: '8.4',
  limits: `${LIMITS_OF_SEARCHES} It assumes that a call in the condition does not change the item through a reference that was made in another function.`,
  words: ['foreach'],
  sample: {
    before: `function firstDebt(array $balances)
{
    foreach ($balances as $balance) {
        if ($balance < 0) {
            return $balance;
        }
    }
    return null;
}`,
    after: `function firstDebt(array $balances)
{
    return array_find($balances, fn($balance) => $balance < 0);
}`,
  },
  run(tools) {
    replaceSearchLoops(tools, ({ key, value, hit, miss }) => {
      if (!isKeyword(miss, 'null')) return undefined;
      if (isSameCode(hit, value)) return 'array_find';
      return key && isSameCode(hit, key) ? 'array_find_key' : undefined;
    });
  },
});
