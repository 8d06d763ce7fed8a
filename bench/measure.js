import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const beside = (name) => fileURLToPath(new URL(name, import.meta.url));

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/** Runs a whole process, and gives its time in seconds and what it printed. */
export function timed(command, args, options) {
  const start = performance.now();
  const output = execFileSync(command, args, { encoding: 'utf8', maxBuffer: 2 ** 29, ...options });
  return { seconds: (performance.now() - start) / 1000, output };
}

export function phpFilesIn(folder) {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter(
    (entry) => entry.isFile() && entry.name.endsWith('.php'),
  );
  return entries.map((entry) => join(entry.parentPath, entry.name)).sort();
}
