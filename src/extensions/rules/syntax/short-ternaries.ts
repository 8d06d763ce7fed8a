import { findByKind, isSameCode } from 'php-morph/ast';
import { defineRule } from '../engine/rule.js';
import { isPure } from '../proofs/purity.js';
import { hasComments, tokensIn } from '../proofs/source-text.js';
import { doubtAboutClasses } from './interceptors.js';

export const shortTernaries = defineRule({
  about: 'Writes `?:` where a ternary repeats its condition.',
  since: '5.3',
  limits:
    'The condition must only read, since it is then evaluated once and not twice. A property stays if a class of the project could give it by `__get` or a hook. An item of a value of unknown type is taken to only read.',
  sample: {
    before: "$title = $name ? $name : 'Untitled';",
    after: "$title = $name ?: 'Untitled';",
  },
  run(tools) {
    const { file, leave, respell } = tools;
    for (const ternary of findByKind(file.statements, 'Expr_Ternary')) {
      const { cond, if: repeated, else: other } = ternary;
      if (!repeated || !isSameCode(cond, repeated)) continue;
      const mark = tokensIn(file, { start: cond.end, end: repeated.start }).find(({ text }) => text === '?')!;
      const colon = tokensIn(file, { start: repeated.end, end: other.start }).find(({ text }) => text === ':')!;
      const middle = { start: mark.end, end: colon.start };
      const doubt = isPure(tools, cond)
        ? doubtAboutClasses(tools, cond, 'twice')
        : 'the condition runs code, which ?: would run once and not twice';
      if (doubt) leave(ternary, doubt);
      else if (!hasComments(file, middle)) respell(ternary, { ...middle, text: '' });
    }
  },
});
