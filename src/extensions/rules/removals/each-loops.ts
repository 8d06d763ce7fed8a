import type { Node } from 'php-morph/ast';
import { defineRule, type RuleTools } from '../engine/rule.js';
import { isTouchedIn, mayBeSeenAfter, mayBeShared, rewoundBefore } from '../proofs/array-pointer.js';
import { isOnlyRead } from '../proofs/results.js';
import { isSurely } from '../proofs/types.js';
import { isOwnVariable, isSurelyDefined, mayBeReadAfter, mentionsOf, type NamedVariable } from '../proofs/variables.js';
import { unguardedCalls, willBreakOnRemoval } from './old-calls.js';

/** The variables of `list($key, $value)`, of which either may be missing. */
function targetsOf(list: Node): { key?: NamedVariable; value?: NamedVariable } | undefined {
  if (list.kind !== 'Expr_List' || list.items.length > 2) return undefined;
  if (list.items.some((item) => item && (item.key || item.byRef || !isOwnVariable(item.value)))) return undefined;
  const [key, value] = list.items.map((item) => item?.value as NamedVariable | undefined);
  return key?.name === value?.name ? undefined : { key, value };
}

/** Inference forgets the type of a variable that `each` has taken by reference. */
function isOnlyGivenArrays(tools: RuleTools, array: NamedVariable): boolean {
  const isGivenArray = ({ parent }: Node) =>
    parent?.kind === 'Param'
      ? isSurely(tools, parent, 'array')
      : parent?.kind === 'Expr_Assign' && isSurely(tools, parent.expr, 'array');
  const keepsType = (use: Node) => use.parent?.kind === 'Expr_ArrayDimFetch' || use.parent?.kind === 'Arg';
  const writes = mentionsOf(tools, array).filter((use) => !keepsType(use) && !isOnlyRead(tools, use));
  return writes.every(isGivenArray) && isSurelyDefined(tools, array);
}

function whyNot(tools: RuleTools, loop: Node, array: Node, targets: NamedVariable[]): string | undefined {
  if (!isOwnVariable(array) || mayBeShared(tools, array)) return 'other code may see the pointer that each() moves';
  const isNeverSet = mentionsOf(tools, array).length === 1;
  const rewound = rewoundBefore(tools, loop, array);
  if (!isNeverSet && !rewound) return 'each() may start in the middle of the array; call reset() before the loop';
  if (rewound && !isSurely(tools, rewound, 'array') && !isOnlyGivenArrays(tools, array))
    return 'the value may be an object, which foreach walks in another way';
  if (targets.some(({ name }) => name === array.name) || isTouchedIn(tools, loop, array))
    return 'the loop may change the array or look at its pointer';
  if (mayBeSeenAfter(tools, loop, array)) return 'later code may see the pointer that each() moves';
  const kept = targets.find((target) => mayBeReadAfter(tools, target, loop));
  return kept && `$${kept.name} may be read after the loop, where each() leaves it null`;
}

const headsLoop = ({ parent }: Node) => parent?.kind === 'Expr_Assign' && parent.parent?.kind === 'Stmt_While';

export const eachLoops = defineRule({
  about: 'Turns `while (list($key, $value) = each($array))` into `foreach`.',
  since: '5.4',
  due: '7.2',
  limits:
    'The array must be a local variable that was just made or reset. The loop must not change it, and no later code may see its pointer or the last key and value.',
  words: ['each'],
  sample: {
    before:
      'function show(array $prices)\n{\n    reset($prices);\n    while (list($name, $price) = each($prices)) {\n        echo $name, $price;\n    }\n}',
    after:
      'function show(array $prices)\n{\n    reset($prices);\n    foreach ($prices as $name => $price) {\n        echo $name, $price;\n    }\n}',
  },
  run(tools) {
    const calls = unguardedCalls(tools, (name) => name === 'each').filter((call) => willBreakOnRemoval(tools, call));
    if (calls.length === 0) return;
    for (const call of calls)
      if (!headsLoop(call)) tools.leave(call, 'each() is gone in PHP 8; use key(), current() and next()');
    tools.rewrite('while ($LIST = each($ARRAY)) { $$$BODY }', ({ LIST, ARRAY }, loop) => {
      if (!willBreakOnRemoval(tools, ARRAY.parent!.parent!)) return undefined;
      const { key, value } = targetsOf(LIST) ?? {};
      const targets = [key, value].filter((target) => target !== undefined);
      if (targets.length === 0) return tools.leave(loop, 'the pair from each() is not split into two plain variables');
      const reason = whyNot(tools, loop, ARRAY, targets);
      if (reason) return tools.leave(loop, reason);
      // The backslash keeps a name in capitals from being read as a capture.
      const names = targets.map(({ name }) => (/^[A-Z_][A-Z\d_]*$/.test(name) ? `\\$${name}` : `$${name}`));
      if (value) return `foreach ($ARRAY as ${names.join(' => ')}) { $$$BODY }`;
      if (mentionsOf(tools, ARRAY as NamedVariable).length === 1) return tools.leave(loop, 'the array is never set');
      return `foreach (array_keys($ARRAY) as ${names[0]}) { $$$BODY }`;
    });
  },
});
