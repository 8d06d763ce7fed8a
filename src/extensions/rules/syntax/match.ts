import { findAncestor, findByKind, isFunctionLike, type Expr, type Node } from 'php-morph/ast';
import { defineRule, type RuleTools } from '../engine/rule.js';
import { chainOf } from '../proofs/node-tests.js';
import { isConstant, isUnaffectedBy } from '../proofs/purity.js';
import { commentsIn, hasCloseTag } from '../proofs/source-text.js';
import { MatchWriter } from './match-source.js';
import { isDefault, planMatch, type Arm, type MatchPlan, type Switch } from './switch-arms.js';
import { strictSubject } from './switch-comparison.js';

const labelsOf = (arms: readonly Arm[]): Expr[] => arms.flatMap(({ cases }) => cases.flatMap(({ cond }) => cond ?? []));

/** The parts of a target that PHP evaluates before the value that it assigns. It reads plain variables after. */
function earlyPartsOf(target: Node): Node[] {
  if (target.kind === 'Expr_List')
    return target.items.flatMap((item) => (item ? [item.key ?? [], earlyPartsOf(item.value)].flat() : []));
  return chainOf(target)
    .flatMap((link): Node | [] => {
      if (link.kind === 'Expr_ArrayDimFetch') return link.dim ?? [];
      if (link.kind === 'Expr_PropertyFetch') return link.name;
      return link;
    })
    .filter((part) => part.kind !== 'Identifier' && !isPlainName(part));
}

const isPlainName = (node: Node) =>
  (node.kind === 'Expr_Variable' && typeof node.name === 'string') ||
  (node.kind === 'Expr_StaticPropertyFetch' &&
    node.class.kind.startsWith('Name') &&
    node.name.kind === 'VarLikeIdentifier');

/** A label that shares the default's arm is left out, which is only right if no later one has its value. */
function needsDefaultLabels(tools: RuleTools, { arms }: MatchPlan): boolean {
  const dropped = labelsOf(arms.filter(isDefault));
  const later = labelsOf(arms.filter((arm) => !isDefault(arm))).filter(
    ({ start }) => dropped[0] && start > dropped[0].start,
  );
  const values = [...dropped, ...later].map((label) => tools.codebase.evaluate(label));
  return (
    !dropped.every(isConstant) ||
    (later.length > 0 && (values.includes(undefined) || new Set(values).size < values.length))
  );
}

function doubtAbout(tools: RuleTools, node: Switch, plan: MatchPlan): string | undefined {
  const { use, target, arms } = plan;
  if (use === 'return' && findAncestor(node, isFunctionLike)?.byRef)
    return 'the function returns a reference, which match cannot give';
  if (target && findByKind(target, 'ArrayItem').some(({ byRef }) => byRef))
    return 'the target takes a reference, which match cannot give';
  if (target && !earlyPartsOf(target).every((part) => isUnaffectedBy(tools, part, [node.cond, ...labelsOf(arms)])))
    return 'match would evaluate the target of the assignment before the subject';
  if (needsDefaultLabels(tools, plan)) return 'a case shares the default, which an arm of match cannot';
  if (commentsIn(tools.file, node).some(({ text }) => /no break|falls?[ -]?thr/i.test(text)))
    return 'a comment speaks of falling through, which match does not do';
  return undefined;
}

export const match = defineRule({
  about: 'Writes `match` in place of a `switch` whose cases each return, assign to one target, or run one expression.',
  since: '8.0',
  limits:
    '`switch` compares with `==` and `match` with `===`, so the types of the subject and the cases must show that both agree: integers, booleans, enum cases, or strings that are not numeric. A sum or product that the function works out does not count as an integer, since it may overflow. There must be a default, or a `return` or `throw` after the switch that can become one.',
  words: ['switch'],
  sample: {
    before:
      "function days(string $unit) {\n    switch ($unit) {\n        case 'week':\n            return 7;\n        default:\n            return 1;\n    }\n}",
    after:
      "function days(string $unit) {\n    return match ($unit) {\n        'week' => 7,\n        default => 1,\n    };\n}",
  },
  run(tools) {
    const { file, change, leave } = tools;
    for (const node of findByKind(file.statements, 'Stmt_Switch')) {
      const plan = planMatch(node);
      if (!plan || hasCloseTag(file, { start: node.start, end: (plan.absorbed ?? node).end })) continue;
      const subject = strictSubject(tools, node.cond, labelsOf(plan.arms));
      const doubt = subject
        ? doubtAbout(tools, node, plan)
        : 'match compares with ===, and the types do not show that == gives the same';
      if (!subject || doubt) leave(node, doubt!);
      else
        change(plan.absorbed ? [node, plan.absorbed] : [node], () => {
          const source = new MatchWriter(file, node, plan).write(subject);
          if (plan.absorbed) file.astQuery(plan.absorbed).remove();
          file.astQuery(node).replace(source);
        });
    }
  },
});
