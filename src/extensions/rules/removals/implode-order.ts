import { defineRule } from '../engine/rule.js';
import { canReorder } from '../proofs/purity.js';
import { isSurely } from '../proofs/types.js';
import { isUnguardedCall } from './old-calls.js';

export const implodeOrder = defineRule({
  about: 'Puts the separator first in `implode` and `join`.',
  since: '5.4',
  due: '7.4',
  limits: 'The second argument must surely be a string, and the order of evaluation must not matter.',
  words: ['implode', 'join'],
  sample: { before: "$line = implode($cells, ', ');", after: "$line = implode(', ', $cells);" },
  run(tools) {
    for (const name of ['implode', 'join'] as const)
      tools.rewrite(`${name}($FIRST, $SECOND)`, ({ FIRST, SECOND }, call) => {
        if (FIRST.kind === 'Scalar_String' || !isUnguardedCall(tools, call) || isSurely(tools, FIRST, 'string'))
          return undefined;
        if (!isSurely(tools, SECOND, 'string'))
          return isSurely(tools, FIRST, 'array')
            ? tools.leave(call, 'the array comes first, but the separator may be no string')
            : undefined;
        if (!canReorder(tools, FIRST, SECOND))
          return tools.leave(call, 'the separator comes last, but the order of evaluation may matter');
        return `${name}($SECOND, $FIRST)`;
      });
  },
});
