import { findByKind, findFirst, isSameCode, type Node, type NodeOf } from 'php-morph/ast';
import { defineRule, type RuleTools } from '../engine/rule.js';
import { chainOf, isPropertyFetch } from '../proofs/node-tests.js';
import { isPure } from '../proofs/purity.js';
import { hasCloseTag, hasComments } from '../proofs/source-text.js';
import { doubtAboutCoalescing, propertyOf } from './coalescing-doubts.js';
import { doubtAboutClasses, isReadonly } from './interceptors.js';
import { nullTestOf } from './null-tests.js';

function isReadonlyFetch(tools: RuleTools, fetch: Node): boolean {
  const property = propertyOf(tools, fetch);
  return property !== undefined && isReadonly(property);
}

/** The long form writes a value that is set back to its place, and `??=` does not. */
function shortenAssignments(tools: RuleTools): void {
  tools.rewrite('$VALUE = $VALUE ?? $OTHER', ({ VALUE }, assignment) => {
    if (!isPure(tools, VALUE))
      return tools.leave(
        assignment,
        'the target involves a call, a magic method or ArrayAccess, which ??= would run less often',
      );
    if (chainOf(VALUE).some((link) => isPropertyFetch(link) && isReadonlyFetch(tools, link)))
      return tools.leave(assignment, 'writing the readonly property again throws, and ??= would not');
    const doubt = doubtAboutClasses(tools, VALUE, 'write');
    return doubt ? tools.leave(assignment, doubt) : '$VALUE ??= $OTHER';
  });
}

/** An `else if`, a template, comments and a default that is made from the value itself read better as they are. */
const readsWellAsOne = ({ file }: RuleTools, check: Node, value: Node, fallback: Node) =>
  !(check.parent?.kind === 'Stmt_Else' && check.parent.end === check.end) &&
  !findFirst(fallback, (node) => isSameCode(node, value)) &&
  !hasCloseTag(file, check) &&
  !hasComments(file, check);

/** The condition of an `if` that assigns the value that it finds missing, as a pattern. */
function testOf({ cond, stmts: [first] }: NodeOf<'Stmt_If'>): string | [] {
  const test = nullTestOf(cond);
  const step = first?.kind === 'Stmt_Expression' ? first.expr : undefined;
  return test && !test.isPositive && step?.kind === 'Expr_Assign' && isSameCode(step.var, test.value)
    ? test.pattern
    : [];
}

function replaceChecks(tools: RuleTools): void {
  for (const test of new Set(findByKind(tools.file.statements, 'Stmt_If').flatMap(testOf)))
    tools.rewrite(`if (${test}) { $VALUE = $OTHER; }`, ({ VALUE, OTHER }, check) => {
      if (!readsWellAsOne(tools, check, VALUE, OTHER)) return undefined;
      const doubt = doubtAboutCoalescing(tools, VALUE, test, true);
      return doubt ? tools.leave(check, doubt) : '$VALUE ??= $OTHER;';
    });
}

export const nullCoalescingAssignment = defineRule({
  about: 'Writes `??=` where a value gets a default if it is missing or `null`.',
  since: '7.4',
  limits:
    'The target must not involve a call, `__get`, a hook or `ArrayAccess`. A property that is compared with `null` must be declared and initialised. An `if` with comments stays. For a value of unknown class it goes by the classes of the project, as `null-coalescing` does, and counts `__set`, `readonly` and `offsetSet` too.',
  words: ['??', 'isset', 'null'],
  sample: {
    before: "if (!isset($options['limit'])) {\n    $options['limit'] = 20;\n}",
    after: "$options['limit'] ??= 20;",
  },
  run(tools) {
    if (tools.file.toString().includes('??')) shortenAssignments(tools);
    replaceChecks(tools);
  },
});
