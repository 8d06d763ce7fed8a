import { isSameCode, type Expr, type Node, type NodeOf } from 'php-morph/ast';
import { defineRule, type RuleTools } from '../engine/rule.js';
import { isZero } from '../proofs/node-tests.js';
import { isPure } from '../proofs/purity.js';
import { isOnlyRead } from '../proofs/results.js';
import { LOSES_COMMENT, hasCommentOutside } from '../proofs/source-text.js';
import { argumentsOfCall, callInPlaceOf, isInPolyfillOf } from './php-functions.js';

type Fetch = NodeOf<'Expr_ArrayDimFetch'>;

/** The new function, its argument, and the old call that it is spelled like. */
type Reading = [name: string, array: Expr, old: Node];

function readingOf(tools: RuleTools, { var: subject, dim }: Fetch): Reading | undefined {
  const onlyArgumentOf = (call: Node | null, name: string) => {
    const args = argumentsOfCall(tools, call, name);
    return args?.length === 1 ? args[0] : undefined;
  };
  const repeats = (copy: Expr | undefined, array: Expr) => copy && isSameCode(copy, array) && isPure(tools, array);

  if (repeats(onlyArgumentOf(dim, 'array_key_first'), subject)) return ['array_first', subject, dim!];
  if (repeats(onlyArgumentOf(dim, 'array_key_last'), subject)) return ['array_last', subject, dim!];
  const array = onlyArgumentOf(subject, 'array_values');
  if (!array || !dim) return undefined;
  if (isZero(dim)) return ['array_first', array, subject];
  const isOneLess = dim.kind === 'Expr_BinaryOp_Minus' && dim.right.kind === 'Scalar_Int' && dim.right.value === 1;
  return isOneLess && repeats(onlyArgumentOf(dim.left, 'count'), array) ? ['array_last', array, subject] : undefined;
}

/** The item, or the last of the items and properties that are fetched from it. */
function endOfChain(node: Node): Node {
  const parent = node.parent!;
  return /(Dim|Property)Fetch$/.test(parent.kind) && 'var' in parent && parent.var === node ? endOfChain(parent) : node;
}

export const arrayFirstLast = defineRule({
  about: 'Uses `array_first` and `array_last` to read the item at either end of an array.',
  since: '8.5',
  limits: 'An item that is written or passed by reference stays. So do `reset` and `end`, which move the pointer.',
  words: ['array_key_first', 'array_key_last', 'array_values'],
  sample: {
    before: '$latest = $orders[array_key_last($orders)];',
    after: '$latest = array_last($orders);',
  },
  run(tools) {
    const fetches = tools.file
      .astQuery()
      .arrayDimFetch()
      .where((fetch) => [fetch.var.kind, fetch.dim?.kind].includes('Expr_FuncCall'));
    tools.replace(fetches, (fetch) => {
      const reading = readingOf(tools, fetch);
      if (!reading) return undefined;
      const [name, array, old] = reading;
      const end = endOfChain(fetch);
      // Neither isset nor a string takes a call.
      const needsVariable = fetch.parent!.kind === 'Expr_Isset' || 'parts' in end.parent!;
      if (needsVariable || isInPolyfillOf(fetch, name)) return undefined;
      if (tools.codebase.accessOf(fetch) === 'unknown')
        return tools.leave(fetch, 'the item goes to a function that is not known, and may take it by reference');

      const isWrittenThrough = ['assign', 'change', 'unset', 'reference'].includes(tools.codebase.accessOf(end));
      if (!isOnlyRead(tools, fetch) || isWrittenThrough) return undefined;
      if (hasCommentOutside(tools.file, fetch, [array])) return tools.leave(fetch, LOSES_COMMENT);
      return callInPlaceOf(tools, old as NodeOf<'Expr_FuncCall'>, name, [array]);
    });
  },
});
