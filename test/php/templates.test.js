// PHP runs an edited template, and the tree that the edit should give, printed anew. Both have the same output.
import { print } from 'php-morph/ast';
import { expect, it } from 'vitest';
import { templateTrials } from '../support/template-edits.js';
import { runPhp } from './php.js';

it('gives templates that print what the intended tree prints', () => {
  const trials = [];
  for (const { name, source, file, expected, error } of templateTrials(4, Number(process.env.ROUNDS ?? 60)))
    if (!error) trials.push({ name, source, edited: `?>\n${file.toString()}`, printed: print(expected) });
  const pairs = Buffer.from(JSON.stringify(trials.map(({ edited, printed }) => [edited, printed]))).toString('base64');
  const wrong = runPhp(`
    function outputs($code) {
      ob_start();
      foreach ([0, 1, 2, 3] as $bits) { $a = $bits & 1; $b = $bits & 2; $n = $b; $m = $a; eval($code); echo '|'; }
      return ob_get_clean();
    }
    $pairs = json_decode(base64_decode('${pairs}'));
    echo json_encode(array_keys(array_filter($pairs, fn ($pair) => outputs($pair[0]) !== outputs($pair[1]))));`);
  expect(wrong.slice(0, 3).map((i) => trials[i])).toEqual([]);
  expect(trials.length).toBeGreaterThan(1000);
});
