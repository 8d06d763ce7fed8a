// What an app's composer.json says.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readJsonFile } from 'php-morph';

/** The content of the composer.json in a folder, or an empty object if there is none. */
export function composerJsonIn(root: string): unknown {
  const path = join(root, 'composer.json');
  return existsSync(path) ? readJsonFile(path) : {};
}

/** The lowest major version of Laravel that the composer.json in a folder allows, if it says. */
export function laravelVersionIn(root: string | undefined): number | undefined {
  if (root === undefined) return undefined;
  const { require = {} } = composerJsonIn(root) as { require?: Record<string, string> };
  const majors = String(require['laravel/framework'] ?? require['illuminate/database'] ?? '').match(/(?<![\d.])\d+/g);
  return majors ? Math.min(...majors.map(Number)) : undefined;
}
