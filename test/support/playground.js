import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { CLI } from './command.js';
import { inRepository } from './samples.js';

export const BUILT_PAGE = inRepository('dist/playground.html');

/** The data of an element in a page. */
export const dataIn = (html, id) => JSON.parse(new RegExp(`id="${id}">(.*?)</script>`, 's').exec(html)[1]);

/** Gives a function that calls the engine of the built page. It runs as in a worker, without anything of Node. */
export function builtEngine() {
  let reply;
  const self = { postMessage: (message) => (reply = structuredClone(message)) };
  runInNewContext(dataIn(readFileSync(BUILT_PAGE, 'utf8'), 'engine'), { self, TextEncoder, TextDecoder });
  return (name, ...args) => {
    self.onmessage({ data: { name, args } });
    if ('failure' in reply) throw new Error(reply.failure);
    return reply.result;
  };
}

/** Has bash run a command as it was copied, with `--json`, and gives the result for its one file. */
export async function resultOfCommand(cwd, command) {
  const script = `npx() { local name=$2; shift 2; "$NODE" "$CLI" "$name" --json "$@"; }\n${command}`;
  const env = { ...process.env, NODE: process.execPath, CLI };
  const stdout = await new Promise((resolve) =>
    execFile('bash', ['-c', script], { cwd, env }, (_, out) => resolve(out)),
  );
  const { results, error } = JSON.parse(stdout);
  const { diff = '', reports = [], errors = [], counts = {} } = results?.[0] ?? {};
  return { hunks: hunksOf(diff), reports, counts, error: (error ?? errors[0])?.message };
}

export const hunksOf = (diff) => diff.slice(diff.indexOf('\n@@') + 1);
