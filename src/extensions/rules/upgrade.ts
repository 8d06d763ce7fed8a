// Chooses the rules for a run, and makes codemods of them.
import { ConfigError, type Codemod, type UpgradeOptions } from 'php-morph';
import { applyRules } from './engine/apply-rules.js';
import type { RuleDefinition, RuleInfo } from './engine/rule.js';
import type { RuleSettings } from './engine/rule-run.js';
import { isAtLeast } from './engine/versions.js';
import { RULE_TABLE } from './rule-table.js';

/** A codemod that changes code only where behaviour stays, and reports the places that it leaves. */
export type Rule = Codemod & RuleInfo;

export type RuleName = keyof typeof RULE_TABLE;

const TABLE: Readonly<Record<string, RuleDefinition>> = RULE_TABLE;
const NAMES = Object.keys(TABLE);

/** `--option closed=true` gives a string. */
const isOn = (value: unknown) => value === true || value === 'true';

const settingsOf = ({ closed, trustDocblocks, from }: UpgradeOptions): RuleSettings => ({
  closed: isOn(closed),
  trustsDocblocks: isOn(trustDocblocks),
  from,
  known: NAMES,
});

function checkedNames(given: readonly string[] | string | undefined): readonly string[] | undefined {
  const names = typeof given === 'string' ? given.split(',') : given;
  const unknown = names?.find((name) => !Object.hasOwn(TABLE, name));
  if (unknown === undefined) return names;
  throw new ConfigError(`There is no rule ${JSON.stringify(unknown)}. "php-morph rules" lists them.`);
}

/** The names of the rules that `upgrade` runs for a target, in their order. Throws `ConfigError` for a name that no rule has. */
export function rulesFor(target: string, options: Pick<UpgradeOptions, 'only' | 'skip'> = {}): RuleName[] {
  const [only, skip] = [checkedNames(options.only), checkedNames(options.skip)];
  return (NAMES as RuleName[]).filter((name) => {
    const { since, due = since, onRequest } = TABLE[name]!;
    const isWanted = only ? only.includes(name) : !onRequest && isAtLeast(target, due);
    return isWanted && isAtLeast(target, since) && !skip?.includes(name);
  });
}

/** Runs the rules for the file's target until nothing changes. Its options are those of the config's `upgrade`. */
export const upgrade: Codemod = (file, context) => {
  const options = context.options as UpgradeOptions;
  const chosen = rulesFor(file.phpVersion, options).map((name) => [name, TABLE[name]!] as const);
  applyRules(file, chosen, settingsOf(options), context);
};
Object.assign(upgrade, { oldSyntax: true, seesSkippedFiles: true });

function toRule(name: string): Rule {
  const { about, since, due, onRequest, limits, followUp, sample, words } = TABLE[name]!;
  const codemod: Codemod = (file, context) =>
    upgrade(file, { ...context, options: { ...context.options, only: [name], skip: undefined } });
  return Object.assign(codemod, upgrade, { about, since, due, onRequest, limits, followUp, sample, words });
}

/** Each rule by its name. One does nothing to a file whose target is older than its `since`. */
export const rules = Object.fromEntries(NAMES.map((name) => [name, toRule(name)])) as Readonly<Record<RuleName, Rule>>;
