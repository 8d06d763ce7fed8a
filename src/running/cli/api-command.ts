// Lists the public calls, which scripts/api-list.js finds when the package is built.
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { FileAccessError, NotFoundError } from '../../language/errors/errors.js';
import { readJsonFile } from '../../workspace/disk/json-file.js';
import { out, write, writeJson } from './output.js';

interface CallGroup {
  group: string;
  calls: { call: string; summary: string }[];
}

function readGroups(): CallGroup[] {
  const path = fileURLToPath(new URL('./api.json', import.meta.url));
  if (!existsSync(path)) throw new FileAccessError('This build has no list of calls. Run npm run build.', { path });
  return readJsonFile(path) as CallGroup[];
}

function formatGroup({ group, calls }: CallGroup): string {
  const lines = calls.map(({ call, summary }) => `  ${out.cyan(call.padEnd(42))} ${summary}\n`);
  return `${out.bold(group)}\n${lines.join('')}`;
}

export function apiCommand(filter: string | undefined, flags: { json?: boolean }): Promise<void> {
  const matches = (text: string) => text.toLowerCase().includes(filter?.toLowerCase() ?? '');
  const groups = readGroups()
    .map(({ group, calls }) => ({ group, calls: calls.filter(({ call }) => matches(call) || matches(group)) }))
    .filter(({ calls }) => calls.length > 0);
  if (groups.length === 0) throw new NotFoundError(`No call or group has "${filter}" in its name.`);
  return flags.json ? writeJson(groups) : write(groups.map(formatGroup).join('\n'));
}
