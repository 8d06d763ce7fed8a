import type { Node } from 'php-morph/ast';
import { defineRule } from '../engine/rule.js';
import { canReorder } from '../proofs/purity.js';
import { isSurely } from '../proofs/types.js';
import { comesFromPhp8, isUnguardedCall } from './old-calls.js';

/** Spares the inference for what is plain from the syntax. */
const isInOrder = (first: Node, second: Node) =>
  /^(Scalar_|Expr_BinaryOp_Concat)/.test(first.kind) ||
  /^Expr_(Cast_)?Array$/.test(second.kind) ||
  (first.kind === 'Expr_ConstFetch' && /^(PHP_EOL|(DIRECTORY|PATH)_SEPARATOR)$/.test(first.name.name));

export const implodeOrder = defineRule({
  about: 'Puts the separator first in `implode` and `join`.',
  since: '5.4',
  due: '7.4',
  limits: 'The second argument must surely be a string, and the order of evaluation must not matter.',
  words: ['implode', 'join'],
  sample: { before: "$line = implode($cells, ', ');", after: "$line = implode(', ', $cells);" },
  run(tools) {
    if (comesFromPhp8(tools)) return;
    for (const name of ['implode', 'join'] as const)
      tools.rewrite(`${name}($FIRST, $SECOND)`, ({ FIRST, SECOND }, call) => {
        if (isInOrder(FIRST, SECOND) || !isUnguardedCall(tools, call) || isSurely(tools, FIRST, 'string'))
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
