import { b, type Expr, type Node, type NodeOf } from 'php-morph/ast';
import { defineRule, type RuleTools } from '../engine/rule.js';
import { isDereferenced, isTakenByReference } from '../proofs/results.js';
import { hasCommentOutside } from '../proofs/source-text.js';
import { argumentsOfCall, callInPlaceOf } from './php-functions.js';

/** The path that nested calls start from, how many levels they go up, and how many calls they are. */
function ascentOf(tools: RuleTools, node: Node): { path: Expr; levels: number; calls: number } | undefined {
  const [path, count, ...rest] = argumentsOfCall(tools, node, 'dirname') ?? [];
  const levels = count ? (count.kind === 'Scalar_Int' ? Number(count.value) : 0) : 1;
  if (!path || levels < 1 || rest.length > 0) return undefined;
  const inner = ascentOf(tools, path) ?? { path, levels: 0, calls: 0 };
  return { path: inner.path, levels: inner.levels + levels, calls: inner.calls + 1 };
}

export const dirname = defineRule({
  about: 'Writes `__DIR__` in place of `dirname(__FILE__)` and, from 7.0, nested calls of `dirname` as one.',
  since: '5.3',
  words: ['dirname'],
  sample: {
    before: "require dirname(dirname(dirname(__FILE__))) . '/boot.php';",
    after: "require dirname(__DIR__, 2) . '/boot.php';",
  },
  run(tools) {
    const hasLevels = tools.targets('7.0');
    tools.replace(tools.file.astQuery().funcCall(), (call: NodeOf<'Expr_FuncCall'>) => {
      const ascent = ascentOf(tools, call);
      if (!ascent || hasCommentOutside(tools.file, call, [ascent.path])) return undefined;
      const isInner = call.parent!.kind === 'Arg' && ascentOf(tools, call.parent!.parent!) !== undefined;
      if (hasLevels && isInner) return undefined;
      const isOwnFile = ascent.path.kind === 'Scalar_MagicConst_File';
      const levels = isOwnFile ? ascent.levels - 1 : ascent.levels;
      if (levels === 0) return isDereferenced(call) || isTakenByReference(tools, call) ? undefined : '__DIR__';
      if (!hasLevels || (!isOwnFile && ascent.calls === 1)) return undefined;
      const path = isOwnFile ? b.magicConstDir() : ascent.path;
      return callInPlaceOf(tools, call, 'dirname', levels === 1 ? [path] : [path, b.int(levels)]);
    });
  },
});
