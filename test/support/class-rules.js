import { expect, it } from 'vitest';
import { applyRule } from './rules.js';

/** Tests of one rule, each with the code, what must come of it, and the options. */
export function casesOf(rule) {
  return {
    changes: (name, before, after, options) =>
      it(name, () => expect(applyRule(rule, before, options)).toEqual({ code: after, notes: [] })),
    leaves: (name, code, notes = [], options) =>
      it(`leaves ${name}`, () => expect(applyRule(rule, code, options)).toEqual({ code, notes })),
  };
}
