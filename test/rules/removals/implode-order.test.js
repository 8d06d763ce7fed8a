import { expect, it } from 'vitest';
import { applyRule } from '../../support/rules.js';

const apply = (code, options) => applyRule('implode-order', code, options);

it('swaps where the separator is a string', () => {
  const code = `implode(f(), ',');
\\join($a, "\\n");
implode($a, $b);
implode(',', $a);`;
  expect(apply(code)).toEqual({
    code: `implode(',', f());
\\join("\\n", $a);
implode($a, $b);
implode(',', $a);`,
    notes: [],
  });
});

it('leaves calls whose order may matter', () => {
  const code = 'implode(f(), trim(g()));';
  expect(apply(code)).toEqual({ code, notes: ['1: the separator comes last, but the order of evaluation may matter'] });
});

it('reports an unknown separator', () => {
  const code = 'implode([1], $glue);';
  expect(apply(code)).toEqual({ code, notes: ['1: the array comes first, but the separator may be no string'] });
});
