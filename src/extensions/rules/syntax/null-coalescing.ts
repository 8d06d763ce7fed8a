import type { PhpFile } from 'php-morph';
import {
  findAncestor,
  findByKind,
  findFirst,
  isFunctionLike,
  isSameCode,
  nextSibling,
  type Node,
  type NodeOf,
} from 'php-morph/ast';
import { defineRule, type RuleTools } from '../engine/rule.js';
import { hasCommentOutside, hasComments } from '../proofs/source-text.js';
import { unparenthesizeNew } from '../token-edits.js';
import { doubtAboutCoalescing } from './coalescing-doubts.js';
import { nullTestOf } from './null-tests.js';

/** The pattern for a ternary that gives the value that it tests, if that is there. */
function patternFor(ternary: NodeOf<'Expr_Ternary'>): string | [] {
  const test = nullTestOf(ternary.cond);
  if (!test || !ternary.if || !isSameCode(test.value, test.isPositive ? ternary.if : ternary.else)) return [];
  return `${test.pattern} ? ${test.isPositive ? '$VALUE : $OTHER' : '$OTHER : $VALUE'}`;
}

function shortenTernaries(tools: RuleTools): void {
  for (const pattern of new Set(findByKind(tools.file.statements, 'Expr_Ternary').flatMap(patternFor)))
    tools.rewrite(pattern as '$VALUE', ({ VALUE }, ternary) => {
      const { if: first, else: second } = ternary as NodeOf<'Expr_Ternary'>;
      if (hasCommentOutside(tools.file, ternary, [first!, second])) return undefined;
      const doubt = doubtAboutCoalescing(tools, VALUE, pattern);
      return doubt ? tools.leave(ternary, doubt) : '$VALUE ?? $OTHER';
    });
}

/** Comments and a fallback that fills a cache read better as the statements that they are. */
const readsWellAsOne = ({ file }: RuleTools, check: Node, fallback: Node) =>
  fallback.kind !== 'Expr_Assign' && !hasComments(file, { start: check.start, end: nextSibling(check)!.end });

const returnsIfSet = (node: Node) =>
  node.kind === 'Stmt_If' && node.cond.kind === 'Expr_Isset' && node.stmts[0]?.kind === 'Stmt_Return';

function mergeReturns(tools: RuleTools): void {
  if (!findFirst(tools.file.statements, returnsIfSet)) return;
  tools.rewrite('if (isset($VALUE)) { return $VALUE; } return $OTHER;', ({ VALUE, OTHER }, check) => {
    if (!readsWellAsOne(tools, check, OTHER)) return undefined;
    if (findAncestor(check, isFunctionLike)?.byRef)
      return tools.leave(check, 'the function returns a reference, which ?? cannot give');
    const doubt = doubtAboutCoalescing(tools, VALUE, 'isset');
    return doubt ? tools.leave(check, doubt) : 'return $VALUE ?? $OTHER;';
  });
}

/** Without parentheses, these would take in an operator that follows them. */
const isOpenEnded = ({ kind }: Node) => /^Expr_(Assign|ArrowFunction|Include|Print|Throw|Yield)/.test(kind);

/** Each `$b ?? $c` in `$a ?? ($b ?? $c)`. A ternary there needs its parentheses, but `??` groups to the right. */
const chainedFallbacksIn = (file: PhpFile) =>
  findByKind(file.statements, 'Expr_BinaryOp_Coalesce')
    .map(({ right }) => right)
    .filter((right) => right.kind === 'Expr_BinaryOp_Coalesce' && !findFirst(right, isOpenEnded));

export const nullCoalescing = defineRule({
  about: 'Writes `??` in place of a ternary or an early return that tests for `isset` or `null`.',
  since: '7.0',
  limits:
    'The value must only read, and not through `__get`, a hook or `ArrayAccess`. A property that is compared with `null` must be declared and initialised. A value of unknown class stays if a class of the project could tell the difference, and so does a computed offset of what is known or documented to be a string. It assumes that a value of unknown type is no string, and no object of a class from elsewhere that could tell. A ternary with comments stays.',
  words: ['isset', 'null'],
  sample: {
    before: "$page = isset($query['page']) ? $query['page'] : 1;",
    after: "$page = $query['page'] ?? 1;",
  },
  run(tools) {
    unparenthesizeNew(
      tools.file,
      () => chainedFallbacksIn(tools.file),
      () => {
        shortenTernaries(tools);
        // Each merge may make the next one, in a row of any length.
        for (let before = ''; before !== tools.file.toString(); mergeReturns(tools)) before = tools.file.toString();
      },
    );
  },
});
