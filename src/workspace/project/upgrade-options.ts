import { ConfigError } from '../../language/errors/errors.js';
import { checkKeys } from '../../language/errors/suggest.js';
import { toVersion } from '../../language/syntax/version.js';
import { isStringList } from '../file/options.js';

/** Which rules `upgrade` runs, and what they may take for granted. */
export interface UpgradeOptions {
  /** Run these rules alone, also those that run only on request. */
  only?: readonly string[];
  /** Do not run these rules. */
  skip?: readonly string[];
  /** The project is an application: no code outside it extends or calls it. */
  closed?: boolean;
  /** Take the types in docblocks for true. */
  trustDocblocks?: boolean;
  /** The oldest PHP that the code ran on until now, such as `'7.4'`. */
  from?: string;
}

export function checkUpgradeOptions(options: UpgradeOptions, path: string | undefined): void {
  const refusal = (reason: string) => new ConfigError(reason, { path });
  checkKeys(options, ['only', 'skip', 'closed', 'trustDocblocks', 'from'], 'the option upgrade', refusal);
  for (const key of ['only', 'skip'] as const)
    if (options[key] !== undefined && !isStringList(options[key]))
      throw refusal(`The option upgrade.${key} must be a list of strings.`);
  for (const key of ['closed', 'trustDocblocks'] as const)
    if (typeof (options[key] ?? false) !== 'boolean') throw refusal(`The option upgrade.${key} must be true or false.`);
  toVersion(options.from);
}
