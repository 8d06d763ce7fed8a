import { b, type Expr, type Node, type NodeOf } from 'php-morph/ast';
import { defineRule, type RuleTools } from '../engine/rule.js';
import { isOnlyRead, isTakenByReference } from '../proofs/results.js';
import { hasComments } from '../proofs/source-text.js';
import { isSurely } from '../proofs/types.js';
import { isOwnVariable, isPlainLocal, mentionsOf } from '../proofs/variables.js';
import { isFreshList } from './fresh-arrays.js';
import { spansLines } from './lines.js';
import { argumentsOfCall } from './php-functions.js';

/** Whether a variable only ever holds one closure, which takes no reference. */
function takesOnlyValues(tools: RuleTools, callee: Node): boolean {
  if (!isOwnVariable(callee) || !isPlainLocal(tools, callee)) return false;
  const [first, ...others] = mentionsOf(tools, callee);
  const closure = first?.parent?.kind === 'Expr_Assign' && first.parent.var === first ? first.parent.expr : undefined;
  if (closure?.kind !== 'Expr_Closure' && closure?.kind !== 'Expr_ArrowFunction') return false;
  const isRead = (mention: Node) => isOnlyRead(tools, mention);
  return others.every(isRead) && closure.params.every(({ byRef }) => !byRef);
}

/** The arguments of a direct call that passes the same. */
function argumentsFor(tools: RuleTools, callee: Expr, values: Expr[], isList: boolean): NodeOf<'Arg'>[] | undefined {
  if (!isList && values.length === 0) return [];
  // A call from one of PHP's functions converts its arguments even in a strict file.
  if (tools.file.hasStrictTypes()) return undefined;
  if (!isList) return takesOnlyValues(tools, callee) ? values.map((value) => b.arg(value)) : undefined;
  const [list] = values;
  if (!list || values.length > 1 || list.kind === 'Expr_Array') return undefined;
  // A reference parameter would write into a variable's array. Before 8.0, only `...` minds string keys.
  const isSame =
    isFreshList(tools, list) ||
    (tools.targets('8.0') && takesOnlyValues(tools, callee) && isSurely(tools, list, 'array'));
  return isSame ? [b.arg({ value: list, unpack: true })] : undefined;
}

export const directCalls = defineRule({
  about: 'Calls a closure directly, in place of `call_user_func` and `call_user_func_array`.',
  since: '7.0',
  limits:
    "The callee must surely be a `Closure`: `callable` also takes forms such as `'parent::run'`, which cannot be called directly. A call with arguments stays under `strict_types`, and if the closure may take one of them by reference.",
  words: ['call_user_func'],
  sample: {
    before: 'function run(Closure $task)\n{\n    return call_user_func($task);\n}',
    after: 'function run(Closure $task)\n{\n    return $task();\n}',
  },
  run(tools) {
    tools.replace(tools.file.astQuery().funcCall(), (call) => {
      const withList = argumentsOfCall(tools, call, 'call_user_func_array');
      const [callee, ...values] = withList ?? argumentsOfCall(tools, call, 'call_user_func') ?? [];
      if (!callee || spansLines(call) || hasComments(tools.file, call)) return undefined;
      if (isTakenByReference(tools, call) || !isSurely(tools, callee, 'Closure')) return undefined;
      const args = argumentsFor(tools, callee, values, withList !== undefined);
      return args && b.funcCall({ name: callee, args });
    });
  },
});
