import { expect, it } from 'vitest';
import { applyRule } from './rules.js';

/** Declares tests of one rule. `around` puts each piece of code into its surroundings. */
export function casesOf(rule, around = (code) => code) {
  const run = (code, options) => applyRule(rule, around(code), options);
  return {
    changes: (title, before, after, options) =>
      it(`changes ${title}`, () => expect(run(before, options)).toEqual({ code: around(after), notes: [] })),
    /** Without a reason, it must leave the code in silence. */
    leaves: (title, code, reason, options) =>
      it(`leaves ${title}`, () => {
        const result = run(code, options);
        expect(result.code).toBe(around(code));
        expect(result.notes.map((note) => note.slice(note.indexOf(' ') + 1))).toEqual(reason ? [reason] : []);
      }),
  };
}
