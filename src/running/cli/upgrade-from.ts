import { versionName } from '../../language/syntax/version.js';
import { Composer } from '../../workspace/composer/composer.js';

/** The oldest PHP that the code in a folder ran on until now: the given one, else composer.json's. */
export function upgradeFrom(given: string | undefined, folder: string): string | undefined {
  const required = Composer.near(folder)?.version;
  return given ?? (required === undefined ? undefined : versionName(required));
}
