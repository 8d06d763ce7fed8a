// Does to the source what the commands `find`, `rewrite` and `upgrade` do to a file.
import type { CodemodContext, PhpFile } from 'php-morph';
import { EditHistory } from '../../editing/edit/history.js';
import { commentsOf } from '../../editing/edit/node-comments.js';
import { hintFor } from '../../editing/query/hints.js';
import { Matcher } from '../../editing/query/matcher.js';
import { namesIn } from '../../editing/query/pattern-parser.js';
import { checkReplacement } from '../../editing/query/replacement.js';
import { withWrittenCondition, type WrittenConditions } from '../../editing/query/written-conditions.js';
import { rules, rulesFor } from '../../extensions/rules/index.js';
import { ConfigError, PhpMorphError, messageOf } from '../../language/errors/errors.js';
import { positionOf } from '../../language/toolkit/navigation.js';
import { oldPlaceFinder } from '../../running/runner/old-places.js';
import { unifiedDiff } from '../../workspace/file/unified-diff.js';
import { checkUpgradeRange } from '../../language/syntax/upgrade-range.js';
import type { FoundMatch, Outcome } from '../protocol.js';
import type { Origin } from '../start.js';
import { conditionsIn, type State } from '../state.js';
import { MemoryFile, type MemoryOptions } from './memory-file.js';

const MAX_LISTED_MATCHES = 5000;

/** How the command for a state would read its file. */
export const readingOf = ({ mode, target, phpVersion }: State, origin: Origin): MemoryOptions =>
  mode === 'rule'
    ? { ...origin, phpVersion: target, oldSyntax: true }
    : { ...origin, phpVersion: phpVersion || undefined };

/** Runs a step, and says in its error which of the user's texts is at fault. */
function blaming<T>(culprit: string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof PhpMorphError)) throw error;
    throw new PhpMorphError(`${culprit}: ${error.reason}`, { frame: error.frame });
  }
}

const open = (state: State, origin: Origin) =>
  blaming('The PHP cannot be read', () => MemoryFile.fromString(state.source, readingOf(state, origin)));

function noteMatches(file: MemoryFile, pattern: string, where: WrittenConditions, outcome: Outcome): void {
  const query = file.match(pattern, { where });
  const [nodes, texts, captures] = [query.get(), query.texts(), query.captures()];
  outcome.count = nodes.length;
  outcome.matches = nodes.slice(0, MAX_LISTED_MATCHES).map((node, i): FoundMatch => ({
    start: node.start,
    end: node.start + texts[i]!.length,
    line: positionOf(node)!.start.line,
    captures: Object.entries(captures[i]!).map(([name, captured]) => {
      const list = [captured].flat();
      return { name, span: list[0] && { start: list[0].start, end: list.at(-1)!.end } };
    }),
  }));
}

function runPattern(state: State, origin: Origin, outcome: Outcome): string {
  const { pattern, replacement, importNames } = state;
  const where = conditionsIn(state).reduce<WrittenConditions>(
    (earlier, line) => blaming(`The condition ${line}`, () => withWrittenCondition(earlier, line)),
    {},
  );
  const { readings } = new Matcher(pattern, { where });
  const reading = readings[0]!;
  outcome.captureNames = [...namesIn(reading)];
  const file = open(state, origin);
  noteMatches(file, pattern, where, outcome);
  if (outcome.count === 0) outcome.hint = hintFor(reading);
  if (state.mode === 'rewrite') {
    checkReplacement(replacement, readings);
    file.rewrite(pattern, replacement, { where, importNames });
  }
  return file.toString();
}

function runRule(state: State, origin: Origin, outcome: Outcome): string {
  const { rule, target, closed, trustDocblocks } = state;
  const from = state.from || undefined;
  checkUpgradeRange(from, target);
  const [name] = rulesFor(target, { only: [rule] });
  if (!name) throw new ConfigError(`The rule needs PHP ${rules[rule as keyof typeof rules].since} as its target.`);
  const file = open(state, origin);
  const { doc } = file.host;
  doc.history = new EditHistory(false);
  const oldPlaceOf = oldPlaceFinder({ doc, baseline: state.source });
  const report: CodemodContext['report'] = (message, at, data) => {
    const hasLine = at && 'line' in at && !(data as { isFollowUp?: boolean }).isFollowUp;
    outcome.reports.push({ message, line: hasLine ? oldPlaceOf(at).line : undefined });
  };
  const count = (_: string, amount = 1) => void (outcome.count += amount);
  const onExempt = (reason: string) => void (outcome.hint = reason);
  const options = { from, closed, trustDocblocks };
  // A rule makes none of the calls that need a disk.
  rules[name](file as PhpFile, { options, path: 'file.php', dryRun: true, report, count, commentsOf, onExempt });
  return file.toString();
}

/** If a rewrite is refused, the outcome has both the error and the matches. */
export function runJob(state: State, origin: Origin): Outcome {
  const outcome: Outcome = { captureNames: [], matches: [], count: 0, diff: '', reports: [] };
  try {
    const text = (state.mode === 'rule' ? runRule : runPattern)(state, origin, outcome);
    outcome.diff = unifiedDiff({ path: 'file.php', text: state.source }, { path: 'file.php', text });
  } catch (error) {
    const isOurs = error instanceof PhpMorphError;
    outcome.error = { message: isOurs ? error.reason : messageOf(error), frame: isOurs ? error.frame : undefined };
  }
  return outcome;
}
