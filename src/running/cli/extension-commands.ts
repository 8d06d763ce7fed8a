// The commands for Laravel, JSON Schema and the API index. Each loads its code when it runs.
import { resolve } from 'node:path';
import { Option, type Command } from 'commander';
import { visible } from '../../language/errors/visible.js';
import { withConfig } from '../../workspace/project/config.js';
import { chosenFiles } from './chosen-files.js';
import { Exit } from './exit.js';
import { nonEmpty, projectOptions, withProjectFlags, withWriteFlags, type Flags } from './flags.js';
import { givenPaths } from './given-paths.js';
import { recover } from './interrupted-saves.js';
import { err, note, write, writeJson } from './output.js';
import { finishProject, openProject } from './project-command.js';

interface GenerateFlags extends Flags {
  namespace: string;
  out: string;
  name?: string;
  valueObjects?: boolean;
}

export function addExtensionCommands(program: Command): void {
  withProjectFlags(
    program.command('schema').description("print a Laravel app's tables and relations, from its migrations and models"),
  )
    .addOption(new Option('--mermaid', 'print an ER diagram').conflicts('json'))
    .action(async (flags: Flags & { mermaid?: boolean }) => {
      const { LaravelSchema } = await import('../../extensions/laravel/index.js');
      const schema = LaravelSchema.get(projectOptions(flags));
      if (flags.json) return writeJson(schema);
      await write(visible(flags.mermaid ? LaravelSchema.toMermaid(schema) : LaravelSchema.toText(schema)));
      for (const line of schema.log) note(line);
    });

  withWriteFlags(
    withProjectFlags(program.command('generate <schema>').description('write PHP classes for a JSON Schema')),
  )
    .requiredOption('--namespace <name>', 'the namespace of the classes')
    .requiredOption('--out <folder>', "that namespace's folder", nonEmpty)
    .option('--name <name>', "the name of the root class (default: the schema's title)")
    .option('--value-objects', 'wrap scalars in value objects')
    .action(async (path: string, flags: GenerateFlags) => {
      const { generateClasses } = await import('../../extensions/generate/index.js');
      const { namespace, name, valueObjects } = flags;
      recover(flags.out, flags);
      const { project, unsupported } = generateClasses(resolve(path), {
        namespace,
        name,
        valueObjects,
        out: resolve(flags.out),
        project: openProject(flags),
      });
      await finishProject(
        project,
        flags,
        unsupported.map(({ pointer, keyword }) => `${pointer}: "${keyword}" is not supported, and is not checked`),
      );
    });

  withProjectFlags(
    program.command('index [paths...]').description('list classes, functions, calls and WordPress hooks'),
  )
    .addOption(new Option('--markdown', 'print the index as Markdown').conflicts('json'))
    .action(async (paths: string[], flags: Flags & { markdown?: boolean }) => {
      const { buildIndex, indexToMarkdown } = await import('../../extensions/analysis/index.js');
      chosenFiles(paths, flags, withConfig(projectOptions(flags)));
      const index = buildIndex(givenPaths(paths), projectOptions(flags));
      const { files, classes, functions, hooks } = index;
      if (flags.json) await writeJson(index);
      else
        await write(
          flags.markdown
            ? indexToMarkdown(index)
            : `${files.length} files, ${classes.length} classes, ${functions.length} functions, ${hooks.length} hooks. Add --json or --markdown for the index.\n`,
        );
      for (const { error } of files.filter((file) => file.error)) {
        process.stderr.write(`${err.red('error')} ${visible(error!)}\n`);
        process.exitCode = Exit.ERROR;
      }
    });
}
