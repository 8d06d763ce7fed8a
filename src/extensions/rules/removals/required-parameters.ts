import { findByKind } from 'php-morph/ast';
import { defineRule } from '../engine/rule.js';
import { impliesNull, precedesRequired } from '../proofs/implied-null.js';
import { hasComments } from '../proofs/source-text.js';

export const requiredParameters = defineRule({
  about: 'Removes the default of a parameter that stands before a required one, since no call can use it.',
  // On 8.0 a call with named arguments still could.
  since: '8.1',
  limits: 'It leaves `Type $a = null` until the type itself allows null.',
  sample: { before: 'function pad($width = 10, $text) {}', after: 'function pad($width, $text) {}' },
  run({ file, respell, leave }) {
    for (const parameter of findByKind(file.statements, 'Param')) {
      if (!parameter.default || parameter.hooks.length > 0) continue;
      if (!precedesRequired(parameter) || impliesNull(parameter)) continue;
      const value = { start: parameter.var.end, end: parameter.end };
      if (hasComments(file, value)) leave(parameter, 'no call can use the default, but it holds a comment');
      else respell(parameter, { ...value, text: '' });
    }
  },
});
