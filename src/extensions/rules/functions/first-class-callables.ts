import type { MemberDefinition } from 'php-morph';
import { b, findFirst, isName, type Expr, type Node, type NodeOf } from 'php-morph/ast';
import { defineRule, type RuleTools } from '../engine/rule.js';
import { isInConstantExpression } from '../proofs/values.js';
import { hasDeclaredClass, isOnlyCalled } from './callable-uses.js';
import { LOSES_COMMENT, hasCommentOutside } from '../proofs/source-text.js';
import { plainArgumentsOf } from './php-functions.js';

type Pair = NodeOf<'Expr_Array'>;

const isPair = ({ items }: Pair) =>
  items.length === 2 &&
  /^(Expr_|Scalar_MagicConst_Class)/.test(items[0]!.value.kind) &&
  items[1]!.value.kind === 'Scalar_String' &&
  items.every(({ key, byRef, unpack }) => !key && !byRef && !unpack);

/** The class that `Name::class` or `__CLASS__` names. */
function classNamedBy(node: Expr) {
  if (node.kind === 'Scalar_MagicConst_Class') return b.name('self');
  const isClassName =
    node.kind === 'Expr_ClassConstFetch' && node.name.kind === 'Identifier' && node.name.name.toLowerCase() === 'class';
  return isClassName && isName(node.class) ? node.class : undefined;
}

/** An array and `self::` hand different classes on to `static`, which matters if a method asks for it or forwards it. */
const mayAskForCalledClass = ({ node, owner }: MemberDefinition) =>
  !owner.isFinal &&
  findFirst(node!, (inner) =>
    /^(static|self|parent|get_called_class|forward_static_call.*)$/i.test(isName(inner) ? inner.name : ''),
  );

/** The replacement for a pair, or for the call around it. */
function callableFor(tools: RuleTools, pair: Pair, method: MemberDefinition, replaced: Node = pair): Expr | undefined {
  if (hasCommentOutside(tools.file, replaced, [])) return tools.leave(replaced, LOSES_COMMENT);
  const receiver = pair.items[0]!.value;
  const call = {
    name: b.identifier((pair.items[1]!.value as NodeOf<'Scalar_String'>).value),
    args: [b.variadicPlaceholder()],
  };
  const around = tools.codebase.classOf(pair);
  const { visibility, abstract } = method.modifiers;
  const isInReach = visibility === 'private' ? around === method.owner : around?.isA(method.owner.name);
  if (visibility !== 'public' && !isInReach) return undefined;
  const className = classNamedBy(receiver);
  if (!className) return hasDeclaredClass(tools, receiver) ? b.methodCall({ var: receiver, ...call }) : undefined;
  if (!method.modifiers.static || abstract) return undefined;
  const isSameClass = className.name.toLowerCase() === 'static' || !around || !mayAskForCalledClass(method);
  return isSameClass ? b.staticCall({ class: className, ...call }) : undefined;
}

function isFromCallable({ codebase }: RuleTools, call: Node | null | undefined): call is NodeOf<'Expr_StaticCall'> {
  return (
    call?.kind === 'Expr_StaticCall' &&
    plainArgumentsOf(call)?.length === 1 &&
    codebase.definitionOf(call)?.symbol === 'Closure::fromCallable()'
  );
}

export const firstClassCallables = defineRule({
  about: "Writes `[$object, 'method']` as `$object->method(...)` where it is only ever called.",
  since: '8.1',
  limits:
    'An array stays if it is returned, stored, or passed to code that may compare or keep it, as `add_action` and `spl_autoload_register` do. With `closed`, it may go to a method that no class of the project overrides.',
  sample: {
    before: "$now = new DateTime();\n$parts = array_map([$now, 'format'], ['Y', 'm']);",
    after: "$now = new DateTime();\n$parts = array_map($now->format(...), ['Y', 'm']);",
  },
  run(tools) {
    const { file, codebase, replace } = tools;
    const pairs = file.astQuery().arrayLiteral().where(isPair);
    const methodOf = (pair: Pair) => {
      const method = isInConstantExpression(pair) ? undefined : codebase.definitionOf(pair);
      return method?.kind === 'method' && method.node ? method : undefined;
    };

    replace(pairs.closest('Expr_StaticCall'), (call) => {
      const pair = isFromCallable(tools, call) ? plainArgumentsOf(call)![0]! : undefined;
      if (pair?.kind !== 'Expr_Array' || !isPair(pair)) return undefined;
      const method = methodOf(pair);
      return method && callableFor(tools, pair, method, call);
    });
    replace(pairs, (pair) => {
      const method = isOnlyCalled(tools, pair, true) ? methodOf(pair) : undefined;
      const isInReach = method && (method.modifiers.visibility === 'public' || isOnlyCalled(tools, pair, false));
      return isInReach ? callableFor(tools, pair, method) : undefined;
    });
  },
});
