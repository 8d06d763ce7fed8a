import { join, resolve } from 'node:path';
import { readJsonFile } from '../disk/json-file.js';
import { unlessBroken } from '../disk/unless-broken.js';
import { dig, mergeAutoloads, readAutoload, type Autoload } from './autoload.js';

export const installedJsonIn = (vendorFolder: string): string => join(vendorFolder, 'composer', 'installed.json');

/** Composer 1 writes a list, and Composer 2 an object that holds one. */
function installedPackages(vendorFolder: string): unknown[] {
  const json = unlessBroken(() => readJsonFile(installedJsonIn(vendorFolder)));
  const packages = dig(json, 'packages') ?? json;
  return Array.isArray(packages) ? packages : [];
}

function autoloadOf(entry: unknown, vendorFolder: string): Autoload[] {
  const textAt = (key: string) => {
    const value = dig(entry, key);
    return typeof value === 'string' ? value : undefined;
  };
  const name = textAt('name');
  const installPath = textAt('install-path');
  const targetDir = textAt('target-dir') ?? '';
  if (installPath === undefined && name === undefined) return [];
  const folder =
    installPath === undefined ? join(vendorFolder, name!, targetDir) : resolve(vendorFolder, 'composer', installPath);
  const aboveTargetDir = resolve(folder, ...targetDir.split('/').flatMap((part) => (part ? ['..'] : [])));
  return [readAutoload(dig(entry, 'autoload'), folder, aboveTargetDir)];
}

/** The autoload rules of all installed packages. There are none if installed.json is missing or broken. */
export const installedAutoload = (vendorFolder: string): Autoload =>
  mergeAutoloads(installedPackages(vendorFolder).flatMap((entry) => autoloadOf(entry, vendorFolder)));
