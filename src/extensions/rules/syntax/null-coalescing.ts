import { findAncestor, isFunctionLike, nextSibling, type Node } from 'php-morph/ast';
import { defineRule, type RuleTools } from '../engine/rule.js';
import { ABSENCE_TESTS, PRESENCE_TESTS, doubtAbout } from './null-tests.js';
import { commentsIn } from './source-text.js';

function shortenTernaries(tools: RuleTools): void {
  const shorten = (test: string, branches: string) =>
    tools.rewrite(`${test} ? ${branches}` as '$VALUE', ({ VALUE }, ternary) => {
      const doubt = doubtAbout(tools, VALUE, test);
      return doubt ? tools.leave(ternary, doubt) : '$VALUE ?? $OTHER';
    });
  for (const test of PRESENCE_TESTS) shorten(test, '$VALUE : $OTHER');
  for (const test of ABSENCE_TESTS) shorten(test, '$OTHER : $VALUE');
}

/** Comments and a fallback that fills a cache read better as the statements that they are. */
const readsWellAsOne = ({ file }: RuleTools, check: Node, fallback: Node) =>
  fallback.kind !== 'Expr_Assign' &&
  commentsIn(file, { start: check.start, end: nextSibling(check)!.end }).length === 0;

function mergeReturns(tools: RuleTools): void {
  tools.rewrite('if (isset($VALUE)) { return $VALUE; } return $OTHER;', ({ VALUE, OTHER }, check) => {
    if (!readsWellAsOne(tools, check, OTHER)) return undefined;
    if (findAncestor(check, isFunctionLike)?.byRef)
      return tools.leave(check, 'the function returns a reference, which ?? cannot give');
    const doubt = doubtAbout(tools, VALUE, 'isset');
    return doubt ? tools.leave(check, doubt) : 'return $VALUE ?? $OTHER;';
  });
}

export const nullCoalescing = defineRule({
  about: 'Writes `??` in place of a ternary or an early return that tests for `isset` or `null`.',
  since: '7.0',
  limits:
    'The value must only read, and not through `__get`, a hook or `ArrayAccess`. A property that is compared with `null` must be declared and initialised.',
  words: ['isset', 'null'],
  sample: {
    before: "$page = isset($query['page']) ? $query['page'] : 1;",
    after: "$page = $query['page'] ?? 1;",
  },
  run(tools) {
    shortenTernaries(tools);
    // Each merge may make the next one, in a row of any length.
    for (let before = ''; before !== tools.file.toString(); mergeReturns(tools)) before = tools.file.toString();
  },
});
