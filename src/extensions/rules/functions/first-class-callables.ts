import type { MemberDefinition } from 'php-morph';
import { b, findFirst, isName, type Expr, type Node, type NodeOf } from 'php-morph/ast';
import { defineRule, type RuleTools } from '../engine/rule.js';
import { plainArgumentsOf } from '../proofs/calls.js';
import { isNamed } from '../proofs/class-syntax.js';
import { isClassNameFetch } from '../proofs/node-tests.js';
import { isInConstantExpression } from '../proofs/places.js';
import { LOSES_COMMENT, hasComments } from '../proofs/source-text.js';
import { hasDeclaredClass, isOnlyCalled } from './callable-uses.js';
import { argumentsOfCall, isShadowed } from './php-functions.js';

type Pair = NodeOf<'Expr_Array'>;

const isPair = ({ items }: Pair) =>
  items.length === 2 &&
  /^(Expr_|Scalar_MagicConst_Class)/.test(items[0]!.value.kind) &&
  items[1]!.value.kind === 'Scalar_String' &&
  items.every(({ key, byRef, unpack }) => !key && !byRef && !unpack);

/** The class that `Name::class` or `__CLASS__` names. */
function classNamedBy(node: Expr) {
  if (node.kind === 'Scalar_MagicConst_Class') return b.name('self');
  return isClassNameFetch(node) && 'class' in node && isName(node.class) ? node.class : undefined;
}

/** An array and `self::` hand different classes on to `static`, which matters if a method asks for it or forwards it. */
const mayAskForCalledClass = ({ node, owner }: MemberDefinition) =>
  !owner.isFinal &&
  findFirst(node!, (inner) =>
    /^(static|self|parent|get_called_class|forward_static_call.*)$/i.test(isName(inner) ? inner.name : ''),
  );

/** The replacement for a pair, or for the call around it. */
function callableFor(tools: RuleTools, pair: Pair, method: MemberDefinition, replaced: Node = pair): Expr | undefined {
  if (hasComments(tools.file, replaced)) return tools.leave(replaced, LOSES_COMMENT);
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

const FULL_NAME = /^\\?[a-z_]\w*(\\[a-z_]\w*)*$/i;

/** These look at the code that calls them, or are compiled in a way of their own. */
const NEEDS_DIRECT_CALL = /^(assert|compact|extract|func_\w+|get_defined_vars)$/i;

/** The function that a string names, as a callable. The name in a string is always a full one. */
function functionFor(tools: RuleTools, string: NodeOf<'Scalar_String'>): Expr | undefined {
  const name = string.value.replace(/^\\/, '');
  if (!FULL_NAME.test(string.value) || NEEDS_DIRECT_CALL.test(name) || isInConstantExpression(string)) return undefined;
  if (tools.codebase.find(`${name}()`)?.kind !== 'function') return undefined;
  const isRooted = string.value.includes('\\') || isShadowed(tools, name.toLowerCase(), string);
  return b.funcCall({ name: isRooted ? b.nameFullyQualified(name) : b.name(name), args: [b.variadicPlaceholder()] });
}

/** Nobody would make a closure only to call it on the spot. */
const isCalledAtOnce = (tools: RuleTools, { parent }: Node) =>
  parent!.kind === 'Expr_FuncCall' ||
  ['call_user_func', 'call_user_func_array'].some((name) => argumentsOfCall(tools, parent!.parent, name));

function replaceFunctionNames(tools: RuleTools): void {
  const query = tools.file.astQuery();
  tools.replace(query.staticCall(), (call) => {
    const [name] = plainArgumentsOf(call) ?? [];
    if (!isNamed(call, 'fromCallable') || name?.kind !== 'Scalar_String' || !isFromCallable(tools, call))
      return undefined;
    return hasComments(tools.file, call) ? undefined : functionFor(tools, name);
  });
  const names = query
    .string()
    .where(
      ({ parent, value }) =>
        parent!.kind === 'Arg' && parent!.parent!.kind === 'Expr_FuncCall' && FULL_NAME.test(value),
    );
  tools.replace(names, (string) => {
    return !isCalledAtOnce(tools, string) && isOnlyCalled(tools, string, true) ? functionFor(tools, string) : undefined;
  });
}

export const firstClassCallables = defineRule({
  about:
    "Writes `[$object, 'method']` as `$object->method(...)`, and `'trim'` as `trim(...)`, where it is only ever called or goes to `Closure::fromCallable`.",
  since: '8.1',
  limits:
    'A function that a string names must be known, and go straight to a function. A name or an array stays if it is returned, stored, or passed to code that may compare or keep it, as `add_action` and `spl_autoload_register` do. With `closed`, it may go to a method that no class of the project overrides.',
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
      const method = !isCalledAtOnce(tools, pair) && isOnlyCalled(tools, pair, true) ? methodOf(pair) : undefined;
      const isInReach = method && (method.modifiers.visibility === 'public' || isOnlyCalled(tools, pair, false));
      return isInReach ? callableFor(tools, pair, method) : undefined;
    });
    replaceFunctionNames(tools);
  },
});
