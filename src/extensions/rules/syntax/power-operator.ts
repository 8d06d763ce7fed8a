import { defineRule } from '../engine/rule.js';
import { isPure, isUnaffectedBy } from '../proofs/purity.js';
import { isTakenByReference } from '../proofs/results.js';
import { hasCommentOutside, rangesAround } from '../proofs/source-text.js';

export const powerOperator = defineRule({
  about: 'Writes `**` in place of `pow()`.',
  since: '5.6',
  limits:
    'A call stays if its base is a variable that the exponent may change, or if its arguments have comments or lines of their own.',
  words: ['pow'],
  sample: {
    before: '$area = pow($side + 1, 2);',
    after: '$area = ($side + 1) ** 2;',
  },
  run(tools) {
    tools.rewrite('pow($BASE, $EXPONENT)', ({ BASE, EXPONENT }, call) => {
      const text = tools.file.toString();
      const isWrapped = rangesAround(call, [BASE, EXPONENT]).some(({ start, end }) =>
        /[\r\n]/.test(text.slice(start, end)),
      );
      if (isWrapped || isTakenByReference(tools, call) || hasCommentOutside(tools.file, call, [BASE, EXPONENT]))
        return undefined;
      // An operator reads a plain variable only after its other operand has run.
      const isReadLate = BASE.kind === 'Expr_Variable' && !isPure(tools, EXPONENT);
      return isReadLate && !isUnaffectedBy(tools, BASE, EXPONENT)
        ? tools.leave(call, 'the exponent may change the base, which ** would read after it')
        : '$BASE ** $EXPONENT';
    });
  },
});
