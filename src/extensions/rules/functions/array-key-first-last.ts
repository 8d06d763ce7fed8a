import { nextSibling, type Node } from 'php-morph/ast';
import { defineRule, type RuleTools } from '../engine/rule.js';
import { mayBeSeenAfter, mayBeShared } from '../proofs/array-pointer.js';
import { isPure } from '../proofs/purity.js';
import { isDereferenced } from '../proofs/results.js';
import { hasComments } from '../proofs/source-text.js';
import { isSurely } from '../proofs/types.js';
import { isOwnVariable } from '../proofs/variables.js';
import { isInPolyfillOf } from './php-functions.js';

function replaceItems(tools: RuleTools, name: string, pattern: string, isRepeated: boolean): void {
  tools.rewrite(pattern as '$ARRAY', ({ ARRAY }, item) => {
    const isRead = tools.codebase.accessOf(item) === 'read' || item.parent!.kind === 'Expr_BinaryOp_Coalesce';
    if (!isRead || isDereferenced(item) || isInPolyfillOf(item, name) || hasComments(tools.file, item))
      return undefined;
    return !isRepeated || isPure(tools, ARRAY) ? `${name}($ARRAY)` : undefined;
  });
}

function replaceMoves(tools: RuleTools, name: string, move: string): void {
  const canDrop = (first: Node, array: Node) => {
    const second = nextSibling(first)!;
    return (
      isOwnVariable(array) &&
      !isInPolyfillOf(first, name) &&
      !hasComments(tools.file, { start: first.start, end: second.end }) &&
      // These functions also take an object.
      isSurely(tools, array, 'array') &&
      !mayBeShared(tools, array) &&
      !mayBeSeenAfter(tools, second, array)
    );
  };
  tools.rewrite(`${move}($ARRAY); return key($ARRAY);` as '$ARRAY', ({ ARRAY }, first) =>
    canDrop(first, ARRAY) ? `return ${name}($ARRAY);` : undefined,
  );
  tools.rewrite(`${move}($ARRAY); $KEY = key($ARRAY);` as '$ARRAY = $KEY', ({ ARRAY, KEY }, first) =>
    isOwnVariable(KEY) && canDrop(first, ARRAY) ? `$KEY = ${name}($ARRAY);` : undefined,
  );
}

export const arrayKeyFirstLast = defineRule({
  about: 'Uses `array_key_first` and `array_key_last` to read the key at either end of an array.',
  since: '7.3',
  limits:
    '`reset` or `end` before `key` goes only if the array is surely one, in a local variable, and no later code can see its pointer.',
  words: ['array_keys', 'key('],
  sample: {
    before: '$winner = array_keys($scores)[0];',
    after: '$winner = array_key_first($scores);',
  },
  run(tools) {
    replaceItems(tools, 'array_key_first', 'array_keys($ARRAY)[0]', false);
    replaceItems(tools, 'array_key_last', 'array_keys($ARRAY)[count($ARRAY) - 1]', true);
    replaceMoves(tools, 'array_key_first', 'reset');
    replaceMoves(tools, 'array_key_last', 'end');
  },
});
