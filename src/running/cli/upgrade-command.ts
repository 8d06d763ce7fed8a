// The commands `upgrade` and `rules`.
import { relative, resolve } from 'node:path';
import { Option, type Command } from 'commander';
import { ConfigError } from '../../language/errors/errors.js';
import { toVersion, versionName } from '../../language/syntax/version.js';
import { Composer } from '../../workspace/composer/composer.js';
import { configFor, withConfig } from '../../workspace/project/config.js';
import type { UpgradeOptions } from '../../workspace/project/upgrade-options.js';
import type { RunSummary } from '../runner/run.js';
import { checkUpgradeRange } from '../../language/syntax/upgrade-range.js';
import { projectOptions, withRunFlags, withWriteFlags, type Flags } from './flags.js';
import { err, note } from './output.js';
import { rulesCommand } from './rules-command.js';
import { runCommand } from './run-command.js';

type UpgradeFlags = Flags & UpgradeOptions & { to?: string; quiet?: boolean };

const addNames = (list: string, earlier: string[] = []) => [...earlier, ...list.split(',').map((name) => name.trim())];

/** A flag replaces the config's value. But a rule that `--only` names runs, and one that the config skips stays skipped. */
export function upgradeOptionsOf(flags: UpgradeFlags): UpgradeOptions {
  const config = configFor(projectOptions(flags)).config.upgrade ?? {};
  const skippedByConfig = config.skip?.filter((name) => !flags.only?.includes(name)) ?? [];
  return {
    only: flags.only ?? config.only,
    skip: [...skippedByConfig, ...(flags.skip ?? [])],
    closed: flags.closed ?? config.closed,
    trustDocblocks: flags.trustDocblocks ?? config.trustDocblocks,
    from: flags.from ?? config.from,
  };
}

/** The composer.json files of the root and of the named paths that say which PHP they need. */
function composersOf(root: string, paths: readonly string[]): Composer[] {
  const found = [root, ...paths.map((path) => resolve(path))].flatMap((path) => Composer.near(path) ?? []);
  return [...new Set(found)].filter(({ version }) => version !== undefined);
}

function tableOf({ counts = {}, results }: RunSummary, names: readonly string[]): string {
  const left = results.flatMap(({ reports }) =>
    reports.map(({ data }) => (data as { rule?: string } | undefined)?.rule),
  );
  const rows = names
    .map((name) => [name, counts[name] ?? 0, left.filter((rule) => rule === name).length] as const)
    .filter(([, changes, places]) => changes + places > 0);
  if (rows.length === 0) return '';
  const width = Math.max(...rows.map(([name]) => name.length), 'rule'.length);
  const line = (name: string, changes: unknown, places: unknown) =>
    `${name.padEnd(width)}  ${String(changes).padStart(7)}  ${String(places).padStart(6)}`;
  return `\n${err.bold(line('rule', 'changes', 'left'))}\n${rows.map((row) => `${line(...row)}\n`).join('')}\n`;
}

async function upgradeCommand(paths: string[], flags: UpgradeFlags): Promise<void> {
  const { rules, rulesFor } = await import('../../extensions/rules/index.js');
  const project = withConfig(projectOptions(flags));
  const composers = composersOf(project.root, paths);
  const given = flags.to ?? project.phpVersion;
  if (given === undefined && composers.length === 0)
    throw new ConfigError('No composer.json says which PHP this code needs. Name the target, as in --to 8.4.');
  const target = given === undefined ? Math.max(...composers.map(({ version }) => version!)) : toVersion(given);
  const options = upgradeOptionsOf(flags);
  checkUpgradeRange(options.from, flags.to ?? versionName(target), flags.to !== undefined);
  const allNames = Object.keys(rules) as (keyof typeof rules)[];
  const chosen = rulesFor(versionName(target), { only: options.only });
  const tooNew = allNames.find((name) => flags.only?.includes(name) && !chosen.includes(name));
  if (tooNew)
    throw new ConfigError(
      `The rule ${tooNew} needs PHP ${rules[tooNew].since}, and the target is ${versionName(target)}. --to sets another.`,
    );
  rulesFor(versionName(target), options);

  const { counts = {} } = await runCommand(
    [{ bundled: 'upgrade' }],
    paths,
    { ...flags, phpVersion: flags.to ?? flags.phpVersion },
    'edit',
    {
      options: { ...options },
      showsReports: !flags.quiet,
      beforeSummary: (summary) => tableOf(summary, allNames),
    },
  );
  const followUps = allNames.filter((name) => counts[name] && rules[name].followUp);
  const tooOld = composers.filter(({ version }) => version! < target);
  const notes = [
    ...followUps.map((name) => `${name}: ${rules[name].followUp}`),
    ...tooOld.map(
      ({ path }) =>
        `${relative('.', path)} still allows a PHP older than ${versionName(target)}, which the result needs. Raise "php" under "require".`,
    ),
  ];
  for (const text of notes) note(text);
}

export function addUpgradeCommands(command: (usage: string, description: string) => Command): void {
  withWriteFlags(
    withRunFlags(command('upgrade [paths...]', 'use what a newer PHP offers, where behaviour stays the same')),
  )
    .addOption(new Option('--to <version>', "the PHP to upgrade to (default: composer.json's)").conflicts('phpVersion'))
    .option('--from <version>', "the oldest PHP that the code ran on until now (default: composer.json's)")
    .option('--only <rules>', 'run these rules alone, such as match,native-types', addNames)
    .option('--skip <rules>', 'do not run these rules', addNames)
    .option('--closed', 'the project is an application: no outside code extends or calls it')
    .option('--no-closed', "turn the config's closed off")
    .option('--trust-docblocks', 'take the types in docblocks for true')
    .option('--no-trust-docblocks', "turn the config's trustDocblocks off")
    .option('-q, --quiet', 'count the places that are left, without listing them')
    .action(upgradeCommand);

  command('rules [name]', 'list the rules of upgrade, or show one with its sample')
    .option('--json', 'print the result as JSON')
    .action(rulesCommand);
}
