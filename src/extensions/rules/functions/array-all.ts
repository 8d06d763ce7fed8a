import { defineRule } from '../engine/rule.js';
import { LIMITS_OF_SEARCHES, replaceSearchLoops, type SearchLoop, type TestPattern } from './search-loops.js';
import { isKeyword } from '../proofs/node-tests.js';

/** The loop looks for an item that fails. `<` has no opposite here, since `NAN` fails both it and `>=`. */
const OPPOSITES: TestPattern[] = [
  ['!$TEST', '$TEST'],
  ['$A !== $B', '$A === $B'],
  ['$A === $B', '$A !== $B'],
  ['$TEST', '!$TEST'],
];

export const arrayAll = defineRule({
  about: 'Uses `array_all` for a loop that asks whether every item passes a test.',
  since: '8.4',
  limits: LIMITS_OF_SEARCHES,
  words: ['foreach'],
  sample: {
    before: `function areIds(array $values)
{
    foreach ($values as $value) {
        if (!is_int($value)) {
            return false;
        }
    }
    return true;
}`,
    after: `function areIds(array $values)
{
    return array_all($values, fn($value) => is_int($value));
}`,
  },
  run(tools) {
    const choose = ({ hit, miss }: SearchLoop) =>
      isKeyword(hit, 'false') && isKeyword(miss, 'true') ? 'array_all' : undefined;
    for (const opposite of OPPOSITES) replaceSearchLoops(tools, choose, opposite);
  },
});
