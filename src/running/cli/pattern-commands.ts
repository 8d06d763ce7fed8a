// The commands `find` and `rewrite`.
import { existsSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { InvalidArgumentError, type Command } from 'commander';
import { ConfigError, messageOf } from '../../language/errors/errors.js';
import { hintFor } from '../../editing/query/hints.js';
import { Matcher } from '../../editing/query/matcher.js';
import { checkReplacement } from '../../editing/query/replacement.js';
import { withWrittenCondition, type WrittenConditions } from '../../editing/query/written-conditions.js';
import type { RunSummary } from '../runner/run.js';
import { withRunFlags, withWriteFlags, type Flags } from './flags.js';
import { note } from './output.js';
import { runCommand } from './run-command.js';

interface PatternFlags extends Flags {
  where?: WrittenConditions;
  importNames?: boolean;
}

function addCondition(text: string, earlier?: WrittenConditions): WrittenConditions {
  try {
    return withWrittenCondition(earlier ?? {}, text);
  } catch (error) {
    throw new InvalidArgumentError(messageOf(error));
  }
}

const withConditions = (command: Command) =>
  withRunFlags(command).option(
    '-w, --where <condition>',
    "a condition on a capture: 'NAME=/regular expression/', 'NAME=Scalar_String' or 'NAME:App\\Type'; may be repeated",
    addCondition,
  );

function hintIfNothingFound({ readings }: Matcher, { results, unchanged }: RunSummary): void {
  const hint = results.length === 0 && unchanged > 0 ? hintFor(readings[0]!) : undefined;
  if (hint) note(hint, 'hint');
}

/** A search is over before inlining pays for the time that V8 takes to do it. A command, unlike a library, may say so. */
const tuneForShortRun = () => setFlagsFromString('--no-turbo-inlining');

export function addPatternCommands(command: (usage: string, description: string) => Command): void {
  withConditions(
    command('find <pattern> [paths...]', "list the code that a pattern matches, such as 'in_array($A, $B)'"),
  )
    .option('--check', 'exit with 2 if there is a match')
    .action(async (pattern: string, paths: string[], flags: PatternFlags) => {
      const { where } = flags;
      tuneForShortRun();
      const matcher = new Matcher(pattern, { where });
      const options = { pattern, where };
      hintIfNothingFound(matcher, await runCommand([{ builtIn: 'find' }], paths, flags, 'find', { options }));
    });

  withWriteFlags(
    withConditions(command('rewrite <pattern> <replacement> [paths...]', 'replace the code that a pattern matches')),
  )
    .option('--import-names', 'import the qualified names in the replacement, and write them short')
    .action(async (pattern: string, replacement: string, paths: string[], flags: PatternFlags) => {
      if (paths.length === 0 && existsSync(replacement))
        throw new ConfigError(
          `The replacement "${replacement}" is a path, so the real one may be missing. If it is meant as code, name the paths after it.`,
        );
      const { where, importNames } = flags;
      tuneForShortRun();
      const matcher = new Matcher(pattern, { where });
      checkReplacement(replacement, matcher.readings);
      const options = { pattern, replacement, where, importNames };
      hintIfNothingFound(matcher, await runCommand([{ builtIn: 'rewrite' }], paths, flags, 'edit', { options }));
    });
}
