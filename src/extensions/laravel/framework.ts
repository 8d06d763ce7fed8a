import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readJsonFile } from 'php-morph';

/** The lowest major version of Laravel that the composer.json in a folder allows, if it says. */
export function laravelVersionIn(root: string | undefined): number | undefined {
  const path = root === undefined ? undefined : join(root, 'composer.json');
  const { require = {} } = (path && existsSync(path) ? readJsonFile(path) : {}) as { require?: Record<string, string> };
  const majors = String(require['laravel/framework'] ?? require['illuminate/database'] ?? '').match(/(?<![\d.])\d+/g);
  return majors ? Math.min(...majors.map(Number)) : undefined;
}
