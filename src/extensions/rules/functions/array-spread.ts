import { b, sourceOf, type Expr, type Node, type NodeOf } from 'php-morph/ast';
import { defineRule, type RuleTools } from '../engine/rule.js';
import { isDereferenced } from '../proofs/results.js';
import { hasComments } from '../proofs/source-text.js';
import { isSurely } from '../proofs/types.js';
import { isFreshList } from './fresh-arrays.js';
import { fitsInPlaceOf, restOfLine, spansLines } from './lines.js';
import { argumentsOfCall } from './php-functions.js';

const isLiteral = (value: Node) => value.kind === 'Expr_Array';

/** `array_merge` renumbers an integer key, and a literal would keep it. */
const canStandAlone = ({ key, byRef }: NodeOf<'ArrayItem'>) =>
  !byRef && (!key || (key.kind === 'Scalar_String' && !/^-?\d+$/.test(key.value)));

function canSpread(tools: RuleTools, value: Expr): boolean {
  if (!tools.targets('8.1') && !isFreshList(tools, value)) return false;
  if (isLiteral(value)) return value.items.length > 0 && value.items.every(canStandAlone);
  const readsWell =
    /^Expr_(Variable|\w+Fetch|\w+Call)$/.test(value.kind) && !argumentsOfCall(tools, value, 'array_merge');
  return readsWell && isSurely(tools, value, 'array');
}

/** `array_merge` hands back one of two arrays if the other is empty, and may extend a first one that nothing else holds. */
function mayKeepPointer(tools: RuleTools, values: Expr[]): boolean {
  const isFresh = (value: Node) => isLiteral(value) || isFreshList(tools, value);
  const hasItems = (value: Node) => isLiteral(value) && value.items.some(({ unpack }) => !unpack);
  if (values[0]!.kind.endsWith('Call') && !isFresh(values[0]!)) return true;
  return values.length === 2 && !values.some(hasItems) && !values.every(isFresh);
}

/** Unlike the result of a call, a literal cannot be passed by reference. */
function takesLiteral(tools: RuleTools, call: Node): boolean {
  const parent = call.parent!;
  const isMergedAgain = parent.kind === 'Arg' && argumentsOfCall(tools, parent.parent, 'array_merge');
  const isSpread = 'unpack' in parent && parent.unpack;
  return !isMergedAgain && !isSpread && !isDereferenced(call) && tools.codebase.accessOf(call) === 'read';
}

export const arraySpread = defineRule({
  about: 'Writes `array_merge` of values that are surely arrays as one array with `...`.',
  since: '7.4',
  limits:
    'Before 8.1 the values must be new lists, such as those of `array_keys`. A call stays if it spans lines, if a literal has integer or computed keys, or if it may hand back one of its arrays with the pointer moved, as `array_merge($a, $b)` does for an empty `$b`.',
  words: ['array_merge'],
  sample: {
    before: "$columns = array_merge(['id'], array_keys($row));",
    after: "$columns = ['id', ...array_keys($row)];",
  },
  run(tools) {
    tools.replace(tools.file.astQuery().funcCall(), (call) => {
      const values = argumentsOfCall(tools, call, 'array_merge');
      if (!values || values.length < 2 || values.every(isLiteral)) return undefined;
      if (spansLines(call) || hasComments(tools.file, call) || !takesLiteral(tools, call)) return undefined;
      if (call.parent!.kind !== 'Stmt_Foreach' && mayKeepPointer(tools, values)) return undefined;
      if (!values.every((value) => canSpread(tools, value))) return undefined;
      const longest = `[${values.map((value) => `...${sourceOf(value)}`).join(', ')}]${restOfLine(tools, call)}`;
      if (!fitsInPlaceOf(call, longest)) return undefined;
      const items = values.flatMap((value) =>
        isLiteral(value) ? value.items : [b.arrayItem({ value, unpack: true })],
      );
      return b.array({ items });
    });
  },
});
