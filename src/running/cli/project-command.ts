import { byteDiffOf } from '../../workspace/file/file-diff.js';
import { readdirSync } from 'node:fs';
import { projectAround } from '../../workspace/refactor/moves/packages.js';
import { withConfig } from '../../workspace/project/config.js';
import { Project } from '../../workspace/project/project.js';
import type { FileResult } from '../runner/process-file.js';
import { projectOptions, type Flags } from './flags.js';
import { recover } from './interrupted-saves.js';
import { err, placeOf, plural, toPlain, writeJson } from './output.js';
import { Exit, exitCodeOf, printResult } from './run-command.js';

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
  if (root !== options.root) process.stderr.write(`${err.yellow('note')} The project's root is ${root}.\n`);
  recover(root, flags);
  return Project.open(root, options);
}

/** Saves a project's changes, or only shows them, and prints them as a run does. */
export async function finishProject(project: Project, flags: Flags, warnings: string[] = []): Promise<void> {
  const isDry = flags.dryRun || flags.check;
  const results = project.getChangedFiles().map(({ stored }): FileResult => {
    stored.doc.finishParse();
    return {
      path: stored.shown(stored.absolutePath!),
      status: 'changed',
      diff: isDry ? byteDiffOf(stored) : undefined,
      errors: [],
      reports: [],
    };
  });
  if (!isDry) {
    // A signal that comes now is heard after the save, which is then still reported.
    for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => (process.exitCode = Exit.INTERRUPTED));
    project.save();
  }
  const { mentions } = project;
  process.exitCode = exitCodeOf({ changed: results.length, unchanged: 0, failed: 0, skipped: 0, results }, flags);
  if (flags.json) return writeJson({ results: results.map(toPlain), changed: results.length, mentions, warnings });
  for (const result of results) await printResult(result, flags, 'edit');
  const notes = [
    ...mentions.map((mention) => {
      const { path, reason, text } = mention;
      return `${placeOf(path, mention)}: ${text ? `${reason.replace(/\.$/, '')}: ${text}` : reason}`;
    }),
    ...warnings,
  ];
  for (const note of notes) process.stderr.write(`${err.yellow('note')} ${note}\n`);
  process.stderr.write(`${plural(results.length, 'file')} ${isDry ? 'would change' : 'changed'}\n`);
}
