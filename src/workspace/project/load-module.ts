import { createRequire } from 'node:module';
import type * as Jiti from 'jiti';
import { lazily } from '../disk/lazy-require.js';

const jiti = lazily<typeof Jiti>('jiti');

/** Loads TypeScript or JavaScript with no build step. `php-morph` in it is this copy, whether or not the project has one installed. */
export function moduleLoader(): Jiti.Jiti {
  const own = createRequire(import.meta.url);
  const { exports } = own('php-morph/package.json') as { exports: object };
  const entryPoints = Object.keys(exports).map((path) => path.replace('.', 'php-morph'));
  const alias = Object.fromEntries(entryPoints.map((name) => [name, own.resolve(name)]));
  return jiti().createJiti(import.meta.url, { alias, moduleCache: false, interopDefault: false });
}

export const defaultExportOf = (exported: unknown): unknown =>
  typeof exported === 'object' && exported !== null && 'default' in exported ? exported.default : exported;
