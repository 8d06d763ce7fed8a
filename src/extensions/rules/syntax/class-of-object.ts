import type { Node } from 'php-morph/ast';
import { defineRule } from '../engine/rule.js';
import { isInMethod } from '../proofs/places.js';
import { isConstant } from '../proofs/purity.js';
import { isTakenByReference } from '../proofs/results.js';

/** Other expressions would need parentheses, and PHP takes a literal before `::` for the name of a class. */
const canPrecedeColons = (value: Node) =>
  /^Expr_(Variable|ArrayDimFetch|(Static)?PropertyFetch|(Func|Method|Static)Call)$/.test(value.kind) &&
  !isConstant(value);

/** `$a::class::make()` is harder to read than the call. */
const namesClass = (call: Node) => call.parent !== null && 'class' in call.parent && call.parent.class === call;

export const classOfObject = defineRule({
  about: 'Writes `$object::class` in place of `get_class($object)`, and `self::class` in place of `get_class()`.',
  since: '8.0',
  words: ['get_class'],
  sample: {
    before: '$type = get_class($event);',
    after: '$type = $event::class;',
  },
  run(tools) {
    const { rewrite } = tools;
    const canReplace = (call: Node) => !namesClass(call) && !isTakenByReference(tools, call);
    rewrite('get_class($OBJECT)', ({ OBJECT }, call) =>
      canPrecedeColons(OBJECT) && canReplace(call) ? '$OBJECT::class' : undefined,
    );
    rewrite('get_class()', (_, call) => (isInMethod(call) && canReplace(call) ? 'self::class' : undefined));
  },
});
