import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** By name, what each folder's search found. Forgotten when the running code yields, so that a long-lived process sees new files. */
const searches = new Map<string, Map<string, string | undefined>>();

/** The nearest file of one of these names in a folder or above it. `fresh` does not trust earlier searches. */
export function findUp(folder: string, names: string[], fresh = false): string | undefined {
  const key = names.join();
  if (searches.size === 0) queueMicrotask(() => searches.clear());
  if (fresh || !searches.has(key)) searches.set(key, new Map());
  const known = searches.get(key)!;
  if (!known.has(folder)) {
    const own = names.map((name) => join(folder, name)).find(existsSync);
    known.set(folder, own ?? (dirname(folder) === folder ? undefined : findUp(dirname(folder), names)));
  }
  return known.get(folder);
}
