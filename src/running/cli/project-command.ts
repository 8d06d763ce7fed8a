import { byteDiffOf } from '../../workspace/file/file-diff.js';
import { withConfig } from '../../workspace/project/config.js';
import { Project } from '../../workspace/project/project.js';
import type { FileResult } from '../runner/process-file.js';
import { projectOptions, type Flags } from './flags.js';
import { err, placeOf, plural, toPlain, writeJson } from './output.js';
import { exitCodeOf, printResult } from './run-command.js';

export function openProject(flags: Flags): Project {
  const options = withConfig(projectOptions(flags));
  return Project.open(options.root, options);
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
  if (!isDry) project.save();
  const { mentions } = project;
  process.exitCode = exitCodeOf({ changed: results.length, unchanged: 0, failed: 0, skipped: 0, results }, flags);
  if (flags.json) return writeJson({ results: results.map(toPlain), changed: results.length, mentions, warnings });
  for (const result of results) await printResult(result, flags, 'edit');
  const notes = [
    ...mentions.map((mention) => `${placeOf(mention.path, mention)}: still names ${mention.name}: ${mention.text}`),
    ...warnings,
  ];
  for (const note of notes) process.stderr.write(`${err.yellow('note')} ${note}\n`);
  process.stderr.write(`${plural(results.length, 'file')} ${isDry ? 'would change' : 'changed'}\n`);
}
