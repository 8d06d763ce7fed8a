import { dueChangeOf } from '../../workspace/file/file-diff.js';
import { oldLineFinder } from '../../workspace/file/line-mapping.js';
import { readdirSync } from 'node:fs';
import { projectAround } from '../../workspace/refactor/moves/packages.js';
import { withConfig } from '../../workspace/project/config.js';
import { Project } from '../../workspace/project/project.js';
import type { Mention } from '../../workspace/refactor/mentions.js';
import type { FileResult } from '../runner/process-file.js';
import { Exit, exitCodeOf, onInterrupt } from './exit.js';
import { printFindings } from './finding-printer.js';
import { findingsOf, type Finding } from './findings.js';
import { isDryRun, projectOptions, type Flags } from './flags.js';
import { recover } from './interrupted-saves.js';
import { diffTextOf, note, paintDiff, placeOf, plural, toPlain, write, writeJson } from './output.js';
import { printResult } from './print-results.js';
import { Prompt } from './prompt.js';

export function openProject(flags: Flags): Project {
  const options = withConfig(projectOptions(flags));
  return Project.open(options.root, options);
}

/** A refactoring has to reach every reference, so unless a root is named it takes the Composer project around the current folder. */
export function openWholeProject(flags: Flags): Project {
  const options = withConfig(projectOptions(flags));
  const hasConfigHere = readdirSync('.').some((name) => name.startsWith('php-morph.config.'));
  const isNamed =
    flags.root !== undefined || flags.config !== undefined || options.root !== process.cwd() || hasConfigHere;
  const root = isNamed ? options.root : projectAround(options.root);
  if (root !== options.root) note(`The project's root is ${root}.`);
  recover(root, flags);
  return Project.open(root, options);
}

const describeMention = ({ reason, text }: Mention) => (text ? `${reason.replace(/\.$/, '')}: ${text}` : reason);

/** The due changes and the mentions, at their places in the files as they still are. */
function dueFindings(project: Project, results: FileResult[]): Finding[] {
  const oldPlaces = new Map<string, { path: string; lineOf: (line: number) => number }>();
  const mentioned = new Set(project.mentions.map(({ path }) => path));
  const changes = project.getChangedFiles().flatMap(({ stored }, index) => {
    const result = results[index]!;
    const path = stored.origin === undefined ? result.path : stored.shown(stored.origin);
    if (mentioned.has(result.path))
      oldPlaces.set(result.path, { path, lineOf: oldLineFinder(stored.baseline, stored.doc.text) });
    return findingsOf({ ...result, path, newPath: path === result.path ? undefined : result.path }, project.options);
  });
  const doubts = project.mentions.map((mention): Finding => {
    const { path, line, column } = mention;
    const old = oldPlaces.get(path);
    const place = old ? { path: old.path, line: old.lineOf(line) } : { path, line, column };
    return { rule: 'doubt', level: 'note', message: describeMention(mention), ...place };
  });
  return [...changes, ...doubts];
}

/** Half a refactoring is a broken program, so there is one question for all of it. */
async function confirm(results: FileResult[], notes: string[]): Promise<boolean> {
  const controller = new AbortController();
  onInterrupt(() => controller.abort());
  for (const result of results) await write(paintDiff(diffTextOf(result)));
  for (const text of notes) note(text);
  const prompt = new Prompt(controller.signal);
  const question = `These changes belong together. Write ${plural(results.length, 'file')}`;
  const choices = { y: 'take all changes', n: 'leave all', q: 'the same as n' };
  const answer = await prompt.ask(question, choices).finally(() => prompt.close());
  if (controller.signal.aborted) process.exitCode = Exit.INTERRUPTED;
  return answer === 'y';
}

/** Saves a project's changes, or only shows them, and prints them as a run does. */
export async function finishProject(project: Project, flags: Flags, warnings: string[] = []): Promise<void> {
  const isDry = isDryRun(flags);
  const results = project.getChangedFiles().map(({ stored }): FileResult => {
    stored.doc.checkSyntax();
    return {
      path: stored.shown(stored.absolutePath!),
      status: 'changed',
      ...((isDry || flags.interactive) && dueChangeOf(stored)),
      errors: [],
      reports: [],
    };
  });
  const { mentions } = project;
  const notes = [...mentions.map((one) => `${placeOf(one.path, one)}: ${describeMention(one)}`), ...warnings];
  const asks = flags.interactive && results.length > 0;
  if (asks && !(await confirm(results, notes))) return void process.stderr.write('0 files changed\n');
  if (!isDry) {
    // A signal that comes now is heard after the save, which is then still reported.
    onInterrupt(() => (process.exitCode = Exit.INTERRUPTED));
    project.save();
  }
  process.exitCode = exitCodeOf({ changed: results.length, unchanged: 0, failed: 0, skipped: 0, results }, flags);
  if (flags.json) return writeJson({ results: results.map(toPlain), changed: results.length, mentions, warnings });
  if (flags.format) await printFindings(flags.format, project.options, dueFindings(project, results));
  else {
    for (const result of results) await printResult(result, flags, 'edit');
    if (!asks) for (const text of notes) note(text);
  }
  process.stderr.write(`${plural(results.length, 'file')} ${isDry ? 'would change' : 'changed'}\n`);
}
