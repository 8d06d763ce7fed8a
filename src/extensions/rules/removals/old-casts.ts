import { findAll, type Node } from 'php-morph/ast';
import { defineRule } from '../engine/rule.js';
import { isOwnVariable } from '../proofs/variables.js';
import { hasComments, tokensIn } from '../proofs/source-text.js';

const SPELLINGS = [
  { old: /real/i, now: 'float', due: '7.4' },
  { old: /double/i, now: 'float', due: '8.5' },
  { old: /boolean/i, now: 'bool', due: '8.5' },
  { old: /integer/i, now: 'int', due: '8.5' },
  { old: /binary/i, now: 'string', due: '8.5' },
];

const isCast = (node: Node) => node.kind.startsWith('Expr_Cast');

export const oldCasts = defineRule({
  about: 'Respells `(real)`, `(double)`, `(boolean)`, `(integer)` and `(binary)`, and writes `null` for `(unset)`.',
  since: '5.4',
  due: '7.2',
  limits: 'Each is changed from the version that deprecates it. `(unset)` stays before anything but a variable.',
  words: ['real', 'double', 'boolean', 'integer', 'binary', 'unset'],
  sample: { before: '$count = (integer) $text;', after: '$count = (int) $text;' },
  run({ file, targets, respell, change, leave }) {
    for (const cast of findAll(file.statements, isCast)) {
      if (cast.kind === 'Expr_Cast_Unset') {
        if (isOwnVariable(cast.expr) && !hasComments(file, cast))
          change(cast, () => file.astQuery(cast).replace('null'));
        else leave(cast, 'the (unset) cast is gone in PHP 8, but its operand may have to run; write null after it');
        continue;
      }
      const token = tokensIn(file, cast)[0]!;
      const spelling = SPELLINGS.find(({ old, due }) => old.test(token.text) && targets(due));
      if (spelling) respell(cast, { ...token, text: token.text.replace(spelling.old, spelling.now) });
    }
  },
});
