import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Paths known to be missing. Forgotten when the running code yields, so that a long-lived process sees new files. */
const missing = new Set<string>();

/** The nearest file of one of these names in a folder or above it. `fresh` does not trust earlier misses. */
export function findUp(folder: string, names: string[], fresh = false): string | undefined {
  for (const name of names) {
    const key = `${folder}\0${name}`;
    if (!fresh && missing.has(key)) continue;
    if (existsSync(join(folder, name))) return join(folder, name);
    if (missing.size === 0) queueMicrotask(() => missing.clear());
    missing.add(key);
  }
  const parent = dirname(folder);
  return parent === folder ? undefined : findUp(parent, names, fresh);
}
