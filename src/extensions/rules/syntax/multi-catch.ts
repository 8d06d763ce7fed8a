import { findByKind, findFirst, isSameCode, type Node, type NodeOf } from 'php-morph/ast';
import { defineRule, type RuleTools } from '../engine/rule.js';
import { commentsIn } from '../proofs/source-text.js';

type Catch = NodeOf<'Stmt_Catch'>;

const codeOf = ({ var: variable, stmts }: Catch): Node[] => [
  ...(variable ? [variable] : []),
  ...stmts.filter(({ kind }) => kind !== 'Stmt_Nop'),
];

function hasSameCode(first: Catch, second: Catch): boolean {
  const [ours, theirs] = [codeOf(first), codeOf(second)];
  return ours.length === theirs.length && ours.every((node, index) => isSameCode(node, theirs[index]!));
}

/** Two copies of these are two things: each has its own state, class or value. */
const dependsOnPlace = (clause: Catch) =>
  findFirst(clause, ({ kind }) => kind === 'Stmt_Static' || kind === 'Stmt_Class' || kind === 'Scalar_MagicConst_Line');

function canMerge({ file, leave }: RuleTools, previous: Catch, clause: Catch): boolean {
  if (!hasSameCode(previous, clause) || dependsOnPlace(clause)) return false;
  const remarks = (start: number, end: number) =>
    commentsIn(file, { start, end })
      .map(({ text }) => text)
      .join('\n');
  const isExplainedAlike = remarks(previous.start, previous.end) === remarks(previous.end, clause.end);
  if (isExplainedAlike && file.commentsOf(clause).trailing.length === 0) return true;
  leave(clause, 'the clause does the same as the one before it, but its comments differ');
  return false;
}

/** Only neighbours are merged, since a clause between two others may catch what the later one would. */
function runsOf(tools: RuleTools, clauses: readonly Catch[]): Catch[][] {
  const runs: Catch[][] = [];
  for (const [index, clause] of clauses.entries()) {
    if (index > 0 && canMerge(tools, clauses[index - 1]!, clause)) runs.at(-1)!.push(clause);
    else runs.push([clause]);
  }
  return runs.filter((run) => run.length > 1);
}

export const multiCatch = defineRule({
  about: 'Merges neighbouring `catch` clauses that do the same.',
  since: '7.1',
  limits: 'The clauses must have the same variable, code and comments.',
  words: ['catch'],
  sample: {
    before:
      'try {\n    send();\n} catch (Timeout $error) {\n    retry($error);\n} catch (Refused $error) {\n    retry($error);\n}',
    after: 'try {\n    send();\n} catch (Timeout|Refused $error) {\n    retry($error);\n}',
  },
  run(tools) {
    const { file, change } = tools;
    for (const { catches } of findByKind(file.statements, 'Stmt_TryCatch'))
      for (const run of runsOf(tools, catches))
        change(run, () => {
          const [first, ...others] = run;
          file.astQuery(first).replaceProperty(
            'types',
            run.flatMap(({ types }) => types),
          );
          for (const other of others) file.astQuery(other).remove();
        });
  },
});
