// Runs rules on one parse of a file, until none has anything left to do.
import { LimitError, type CodemodContext, type PhpFile } from 'php-morph';
import { isGenerated } from './generated.js';
import type { RuleDefinition } from './rule.js';
import { RuleRun, type Note, type RuleSettings } from './rule-run.js';

/** One rule may make work for another, but rules that need more passes than this undo each other. */
const MOST_PASSES = 12;

export function applyRules(
  file: PhpFile,
  rules: readonly (readonly [name: string, rule: RuleDefinition])[],
  settings: RuleSettings,
  { report, count, separately, onExempt }: CodemodContext,
): void {
  if (isGenerated(file))
    return onExempt?.('The comment above the code marks the file as generated, so no rule edits it.');
  /** Of each rule's last turn, which saw the final text. */
  const notes = new Map<string, Note[]>();
  const followUps = new Map<string, string>();
  let text = file.toString();
  let foldedText = text.toLowerCase();
  let quietTurns = 0;
  for (let turn = 0; quietTurns < rules.length; turn++) {
    const [name, rule] = rules[turn % rules.length]!;
    const hasWord = rule.words?.some((word) => foldedText.includes(word.toLowerCase())) ?? true;
    const run = hasWord ? new RuleRun(file, name, rule, settings, separately).run() : undefined;
    if (run?.isFileExempt) onExempt?.('A php-morph-ignore-file comment exempts the file.');
    notes.set(name, [...(run?.notes.values() ?? [])]);
    quietTurns++;
    if (file.toString() === text) continue;
    if (turn >= MOST_PASSES * rules.length)
      throw new LimitError(`The rule ${name} still changes the file after ${MOST_PASSES} passes. Skip it to go on.`);
    count(name, run!.changes);
    if (rule.followUp) followUps.set(name, rule.followUp);
    text = file.toString();
    foldedText = text.toLowerCase();
    quietTurns = 0;
  }
  for (const [rule, text] of followUps) report(`${rule}: ${text}`, { line: 1, column: 1 }, { rule, isFollowUp: true });
  const all = [...notes].flatMap(([rule, ofRule]) => ofRule.map((note) => ({ rule, ...note })));
  all.sort((a, b) => (a.at?.line ?? 0) - (b.at?.line ?? 0) || (a.at?.column ?? 0) - (b.at?.column ?? 0));
  for (const { rule, reason, at } of all) report(`${rule}: ${reason}`, at, { rule });
}
