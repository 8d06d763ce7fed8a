import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A copy of the small app in this folder, which goes when the process ends. */
export function copyOfApp() {
  const root = mkdtempSync(join(tmpdir(), 'php-morph-example-'));
  cpSync(new URL('app', import.meta.url), root, { recursive: true });
  process.on('exit', () => rmSync(root, { recursive: true }));
  return root;
}
