import { findByKind } from 'php-morph/ast';
import { defineRule } from '../engine/rule.js';
import { parenthesize } from '../token-edits.js';

export const nestedTernaries = defineRule({
  about: 'Puts in the parentheses that PHP 7 assumed in a chain of ternaries.',
  since: '5.4',
  due: '7.4',
  limits: 'PHP 7 grouped from the left, which the author may not have meant. The parentheses show it.',
  sample: { before: '$size = $a ? 1 : $b ? 2 : 3;', after: '$size = ($a ? 1 : $b) ? 2 : 3;' },
  run({ file, respell }) {
    for (const outer of findByKind(file.statements, 'Expr_Ternary')) {
      const { cond } = outer;
      const isBare = cond.kind === 'Expr_Ternary' && cond.start === outer.start;
      // A chain of nothing but `?:` is still allowed.
      if (isBare && (outer.if || cond.if)) respell(outer, ...parenthesize(file, cond));
    }
  },
});
