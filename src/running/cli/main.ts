#!/usr/bin/env node
import { isAbsolute, relative } from 'node:path';
import { Command, Option } from 'commander';
import { ConfigError, PhpMorphError } from '../../language/errors/errors.js';
import { visible } from '../../language/errors/visible.js';
import { checkCodemodPath } from '../runner/codemod-module.js';
import { toFailure } from '../runner/process-file.js';
import { apiCommand } from './api-command.js';
import { astCommand } from './ast-command.js';
import { describeFailure } from './describe-failure.js';
import { Exit } from './exit.js';
import { addExtensionCommands } from './extension-commands.js';
import { FindingPrinter } from './finding-printer.js';
import { failureFinding } from './findings.js';
import {
  keyAndValue,
  nonEmpty,
  withFormatFlag,
  withProjectFlags,
  withRefactorFlags,
  withRunFlags,
  withWriteFlags,
  type Flags,
} from './flags.js';
import { initCommand } from './init-command.js';
import { writeJson } from './output.js';
import { addPatternCommands } from './pattern-commands.js';
import { playgroundCommand } from './playground-command.js';
import { finishProject, openWholeProject } from './project-command.js';
import { referencesCommand } from './references-command.js';
import { runCommand } from './run-command.js';
import { addUpgradeCommands } from './upgrade-command.js';
import { VERSION } from './version.js';

const program = new Command('php-morph')
  .description("Edit PHP in each file's own style, with the smallest diff.")
  .version(VERSION)
  .configureOutput({ outputError: (text, print) => print(visible(text)) })
  .showHelpAfterError('Add --help for the usage.');
const command = (usage: string, description: string) => program.command(usage).description(description);
const isModule = (path: string) => /\.[cm]?[jt]s$/.test(path);

withWriteFlags(
  withRunFlags(
    command(
      'run <codemods-and-paths...>',
      'run TypeScript or JavaScript codemods, in order, on files, folders or globs',
    ),
  ),
)
  .usage('[options] <codemod...> [paths...]')
  .option('-o, --option <key=value>', 'give the codemods an option; may be repeated', keyAndValue)
  .action(async (words: string[], flags: Flags) => {
    if (!words.some(isModule)) throw new ConfigError('Name a codemod: a .ts or .js file. "php-morph init" writes one.');
    await runCommand(
      words.filter(isModule).map((path) => ({ path: checkCodemodPath(path) })),
      words.filter((word) => !isModule(word)),
      flags,
      'edit',
    );
  });

addUpgradeCommands(command);
addPatternCommands(command);

/** A shell eats backslashes, so `App/Models/User` does too. */
const asName = (text: string) => text.replaceAll('/', '\\');

withFormatFlag(
  withProjectFlags(
    command('references <symbol>', "list what refers to a symbol, such as 'App\\User::save()', and what may"),
  ),
).action((symbol: string, flags: Flags) => referencesCommand(asName(symbol), flags));

withRefactorFlags(
  command('rename <symbol> <name>', "rename a symbol, such as 'App\\User::save()', and update every reference"),
).action((symbol: string, name: string, flags: Flags) =>
  finishProject(openWholeProject(flags).rename(asName(symbol), asName(name), { strict: flags.strict }), flags),
);

withRefactorFlags(command('move-class <from> <to>', 'rename or move a class, and update every reference')).action(
  (from: string, to: string, flags: Flags) =>
    finishProject(openWholeProject(flags).moveClass(asName(from), asName(to), { strict: flags.strict }), flags),
);

withRefactorFlags(
  command('move-namespace <from> <to>', 'move all that is in a namespace, and update every reference'),
).action((from: string, to: string, flags: Flags) =>
  finishProject(openWholeProject(flags).moveNamespace(asName(from), asName(to), { strict: flags.strict }), flags),
);

withRunFlags(command('errors [paths...]', 'list every syntax error, with code frames')).action(
  async (paths: string[], flags: Flags) => {
    await runCommand([{ builtIn: 'errors' }], paths, flags, 'errors', { tolerant: true, lazy: false });
  },
);

withProjectFlags(command('ast <file>', "print a file's tree"))
  .addOption(new Option('--builder', 'print the TypeScript that builds the tree').conflicts('json'))
  .option('--positions', 'show lines and columns')
  .action(astCommand);

withProjectFlags(command('playground [file]', 'write a page for trying patterns and rules in a browser, and open it'))
  .option('--out <file>', 'where to write the page (default: a private temporary folder)', nonEmpty)
  .option('--no-open', 'only print its path')
  .action(playgroundCommand);

command('api [filter]', 'list the calls of the library, grouped')
  .option('--json', 'print the result as JSON')
  .action(apiCommand);

command('init [name]', 'write a codemod with its test')
  .option('-d, --dry-run', 'write nothing and print the diff')
  .option('--check', 'write nothing and exit with 2')
  .option('--json', 'print the result as JSON')
  .action((name: string | undefined, flags: Flags) => initCommand(name ?? 'my-codemod', flags));

addExtensionCommands(program);

// A reader that has had enough, such as `head`, is no error, and must not stop a run half-way.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

let chosenFlags: Flags = {};
program.hook('preAction', (_, chosen) => void (chosenFlags = chosen.opts()));

program.parseAsync().catch(async (error: unknown) => {
  const path = error instanceof PhpMorphError ? error.path : undefined;
  const failure = toFailure(error);
  if (chosenFlags.json) await writeJson({ error: { ...failure, path } });
  if (chosenFlags.format) {
    const printer = new FindingPrinter(chosenFlags.format, { root: '.' });
    const shown = path && isAbsolute(path) ? relative('.', path) : path;
    // An error without a line is about the command, not about a file's code.
    const message = [shown, failure.message].filter(Boolean).join(': ');
    await printer.add([
      failure.line ? failureFinding(shown, failure) : failureFinding(undefined, { ...failure, message }),
    ]);
    await printer.end(false);
  }
  process.stderr.write(describeFailure(path, failure));
  process.exitCode = Exit.ERROR;
});
