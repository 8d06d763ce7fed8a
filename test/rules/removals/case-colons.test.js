import { expect, it } from 'vitest';
import { applyRule } from '../../support/rules.js';

const apply = (code, options) => applyRule('case-colons', code, options);

it('changes every sort of label', () => {
  const code = `switch ($a) {
    case (1) /* ; */;
    case 2:;
    case 3 ?>x<?php
    default;
}`;
  expect(apply(code)).toEqual({
    code: `switch ($a) {
    case (1) /* ; */:
    case 2:;
    case 3: ?>x<?php
    default:
}`,
    notes: [],
  });
});
