import { ConfigError } from '../errors/errors.js';
import { NEWEST, toVersion, versionName } from './version.js';

/** Throws if no upgrade leads from one version to the other. A target that `isNamed` must be one that this release knows. */
export function checkUpgradeRange(from: string | undefined, to: string, isNamed = true): void {
  const target = toVersion(to);
  if (isNamed && target > NEWEST)
    throw new ConfigError(`This release knows PHP up to ${versionName(NEWEST)}, and the target is ${to}.`);
  if (from !== undefined && toVersion(from) > target)
    throw new ConfigError(`The code cannot go from PHP ${from} down to ${versionName(target)}.`);
}
