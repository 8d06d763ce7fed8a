import { ConfigError } from '../errors/errors.js';

/** A PHP version as major × 100 + minor, so that 8.1 is 801. */
export type Version = number;

export const NEWEST: Version = 805;

/** Reads `'8.1'`, `'8.1.27'` or `8.1`. Without a value, the newest version. */
export function toVersion(given: string | number | undefined): Version {
  if (given === undefined) return NEWEST;
  const match = /^([5-9])(?:\.(\d{1,2}))?(?:\.\d+)?$/.exec(String(given));
  if (!match) throw new ConfigError(`phpVersion must look like '8.3', but it is ${JSON.stringify(given)}.`);
  return Number(match[1]) * 100 + Number(match[2] ?? 0);
}

export const versionName = (version: Version): string => `${Math.floor(version / 100)}.${version % 100}`;
