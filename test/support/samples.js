import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const inRepository = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** The PHP files below a folder, each with its `name` and `text`. */
export function samplesIn(folder) {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter(
    (entry) => entry.isFile() && entry.name.endsWith('.php'),
  );
  return entries
    .map((entry) => join(entry.parentPath, entry.name))
    .sort()
    .map((path) => ({ name: path.slice(folder.length), text: readFileSync(path, 'utf8') }));
}

/** Our own PHP files: every construct, a template, a file in an older style, and the example app. */
export const ownSamples = () => [
  ...samplesIn(inRepository('test/fixtures')),
  ...samplesIn(inRepository('examples/app/app')),
];
