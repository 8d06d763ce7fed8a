import { Modifier, findAncestor, findFirst, isFunctionLike, isName, sourceOf, type Node } from 'php-morph/ast';
import { defineRule, type RuleTools } from '../engine/rule.js';
import { plainArgumentsOf, writtenName } from '../proofs/calls.js';
import { unguardedCalls } from './old-calls.js';

/** Functions that use a callback at once, and so in the class that calls them; each with the place of that argument. */
const CALLBACK_PLACES = new Map([
  ...['array_map', 'call_user_func', 'call_user_func_array', 'is_callable'].map((name) => [name, 0] as const),
  ...'array_filter array_reduce array_walk array_walk_recursive preg_replace_callback uasort uksort usort'
    .split(' ')
    .map((name) => [name, 1] as const),
]);

/** The parts of `'self::run'` or `['self', 'run']`. */
function partsOf(callback: Node): { keyword: string; method: string } | undefined {
  const values = callback.kind === 'Expr_Array' ? callback.items.map(({ key, value }) => key ?? value) : [callback];
  const text = values.map((value) => (value.kind === 'Scalar_String' ? value.value : '?')).join('::');
  const [, keyword, method] = /^(self|parent|static)::(\w+)$/i.exec(text) ?? [];
  return keyword && method ? { keyword: keyword.toLowerCase(), method } : undefined;
}

const dependsOnCalledClass = (node: Node) =>
  (isName(node) && /^(static|get_called_class|forward_static_call\w*)$/i.test(node.name)) ||
  (node.kind === 'Expr_StaticCall' && /^(self|parent)$/i.test(sourceOf(node.class)!)) ||
  (node.kind === 'Scalar_String' && /^(self|parent|static)(::|$)/i.test(node.value));

/** `'self::run'` passes on the class that was called. A class name does so only through `$this`. */
function keepsCalledClass({ codebase }: RuleTools, callback: Node, keyword: string, method: string): boolean {
  const around = findAncestor(callback, isFunctionLike);
  const owner = codebase.classOf(callback)!;
  // PHP does not pass `$this` to a method that is named by a subclass.
  if (keyword === 'static') return owner.findMethod(method)?.modifiers.static === true;
  if (keyword === 'self' && owner.isFinal) return true;
  if (around?.kind === 'Stmt_ClassMethod' && !(around.flags & Modifier.STATIC)) return true;
  const callee = owner.kind === 'trait' ? undefined : (keyword === 'self' ? owner : owner.parent)?.findMethod(method);
  return callee?.node !== undefined && !findFirst(callee.node, dependsOnCalledClass);
}

export const relativeCallables = defineRule({
  about:
    "Writes `[self::class, 'run']` for the callbacks `'self::run'` and `['self', 'run']`, and so for `parent` and `static`.",
  since: '5.5',
  due: '8.2',
  limits: "It changes what is passed straight to one of PHP's functions, if `static` keeps its meaning in the method.",
  words: ["'self", '"self', "'parent", '"parent', "'static", '"static'],
  sample: {
    before:
      "final class Text\n{\n    public static function all($lines)\n    {\n        return array_map('self::one', $lines);\n    }\n}",
    after:
      "final class Text\n{\n    public static function all($lines)\n    {\n        return array_map([self::class, 'one'], $lines);\n    }\n}",
  },
  run(tools) {
    const { file, codebase } = tools;
    for (const call of unguardedCalls(tools, (name) => CALLBACK_PLACES.has(name))) {
      const callback = plainArgumentsOf(call)?.[CALLBACK_PLACES.get(writtenName(call))!];
      const parts = callback && partsOf(callback);
      const owner = parts && codebase.classOf(call);
      if (!owner) continue;
      const { keyword, method } = parts;
      // Without a parent, `is_callable('parent::run')` is false and `parent::class` an error.
      if (keyword === 'parent' && !(owner.node.kind === 'Stmt_Class' && owner.node.extends))
        tools.leave(callback, 'the callback is deprecated, but the class may have no parent');
      else if (!keepsCalledClass(tools, callback, keyword, method))
        tools.leave(
          callback,
          `the callback is deprecated, but a class name may change what $this or static means in ${method}()`,
        );
      else if (callback.kind === 'Expr_Array')
        tools.change(callback, () => file.astQuery(callback.items[0]!.value).replace(`${keyword}::class`));
      else tools.change(callback, () => file.astQuery(callback).replace(`[${keyword}::class, ${file.toCode(method)}]`));
    }
  },
});
