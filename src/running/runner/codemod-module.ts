// Loads a user's codemod from its file, and checks what that exports.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { ConfigError, FileAccessError, messageOf } from '../../language/errors/errors.js';
import { defaultExportOf, moduleLoader } from '../../workspace/project/load-module.js';
import type { Codemod } from './codemod.js';

export function checkCodemodPath(given: string): string {
  if (existsSync(given)) return resolve(given);
  throw new FileAccessError('There is no such codemod.', { path: given });
}

export function checkWords({ words }: Codemod, path?: string): void {
  const given: unknown = words ?? [];
  if (!Array.isArray(given) || given.some((word) => typeof word !== 'string'))
    throw new ConfigError("A codemod's words must be an array of strings, such as ['strpos'].", { path });
}

function codemodExportedBy(exported: unknown, path: string): Codemod {
  const codemod = defaultExportOf(exported);
  if (typeof codemod !== 'function')
    throw new ConfigError('A codemod must export a function (file, context) as its default.', { path });
  checkWords(codemod as Codemod, path);
  return codemod as Codemod;
}

const loadError = (error: unknown, path: string) =>
  new ConfigError(`Cannot load the codemod: ${messageOf(error)}`, { path }, { cause: error });

export async function importCodemod(given: string): Promise<Codemod> {
  const exported = await moduleLoader()
    .import(checkCodemodPath(given))
    .catch((error: unknown) => Promise.reject(loadError(error, given)));
  return codemodExportedBy(exported, given);
}

export function requireCodemod(given: string): Codemod {
  const path = checkCodemodPath(given);
  let exported: unknown;
  try {
    exported = moduleLoader()(path);
  } catch (error) {
    throw loadError(error, given);
  }
  return codemodExportedBy(exported, given);
}
