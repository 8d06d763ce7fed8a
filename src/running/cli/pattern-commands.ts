// The commands `find` and `rewrite`.
import { existsSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { InvalidArgumentError, type Command } from 'commander';
import { ConfigError } from '../../language/errors/errors.js';
import { hintFor } from '../../editing/query/hints.js';
import { Matcher } from '../../editing/query/matcher.js';
import { checkReplacement } from '../../editing/query/replacement.js';
import type { RunSummary } from '../runner/run.js';
import { isKind } from '../../language/syntax/fields.js';
import type { Kind } from '../../language/syntax/nodes.js';
import { withRunFlags, withWriteFlags, type Flags } from './flags.js';
import { note } from './output.js';
import { runCommand } from './run-command.js';

type Conditions = Record<string, (RegExp | Kind | { type: string })[]>;

interface PatternFlags extends Flags {
  where?: Conditions;
  importNames?: boolean;
}

function toCondition(text: string): RegExp | Kind {
  if (isKind(text)) return text;
  const [, source, flags] = /^\/([^]*)\/([a-z]*)$/.exec(text) ?? [];
  if (source === undefined)
    throw new InvalidArgumentError(
      `${text} is neither a /regular expression/ nor a kind of node, such as Scalar_String.`,
    );
  try {
    return new RegExp(source, flags);
  } catch (error) {
    throw new InvalidArgumentError(`${(error as Error).message}.`);
  }
}

function addCondition(text: string, earlier: Conditions = {}): Conditions {
  const [, name, sign, rest] = /^\$*(\w+)([=:])([^]*)$/.exec(text) ?? [];
  if (name === undefined)
    throw new InvalidArgumentError("It must look like 'NAME=/regular expression/' or 'NAME:Type'.");
  // A shell eats backslashes, so `App/Cache` does too.
  const condition = sign === ':' ? { type: rest!.replaceAll('/', '\\') } : toCondition(rest!);
  return { ...earlier, [name]: [...(Object.hasOwn(earlier, name) ? earlier[name]! : []), condition] };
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
  ).action(async (pattern: string, paths: string[], flags: PatternFlags) => {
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
