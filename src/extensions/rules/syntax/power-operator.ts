import { defineRule } from '../engine/rule.js';
import { isPure, isUnaffectedBy } from '../proofs/purity.js';

export const powerOperator = defineRule({
  about: 'Writes `**` in place of `pow()`.',
  since: '5.6',
  limits: 'A call stays if its base is a variable that the exponent may change.',
  words: ['pow'],
  sample: {
    before: '$area = pow($side + 1, 2);',
    after: '$area = ($side + 1) ** 2;',
  },
  run(tools) {
    tools.rewrite('pow($BASE, $EXPONENT)', ({ BASE, EXPONENT }, call) => {
      // An operator reads a plain variable only after its other operand has run.
      const isReadLate = BASE.kind === 'Expr_Variable' && !isPure(tools, EXPONENT);
      return isReadLate && !isUnaffectedBy(tools, BASE, EXPONENT)
        ? tools.leave(call, 'the exponent may change the base, which ** would read after it')
        : '$BASE ** $EXPONENT';
    });
  },
});
