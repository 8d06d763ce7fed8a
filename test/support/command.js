import { spawnSync } from 'node:child_process';
import { inRepository } from './samples.js';

export const CLI = inRepository('dist/cli.js');

/** Runs the built command in a folder. */
export function morph(cwd, args, options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    cwd,
    encoding: 'utf8',
    ...options,
    env: { ...process.env, FORCE_COLOR: '0', NO_COLOR: '', ...options.env },
  });
  return { status, stdout, stderr };
}
