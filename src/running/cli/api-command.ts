// Lists the public calls. They are read from the type declarations that ship with the package, so the list cannot go stale.
import { readFileSync } from 'node:fs';
import { NotFoundError } from '../../language/errors/errors.js';
import { out, write, writeJson } from './output.js';

const GROUPS: Record<string, string[]> = {
  File: ['workspace/file/single-file', 'workspace/project/php-file', 'workspace/file/top-level-calls'],
  'Every declaration': ['editing/declarations/declaration'],
  'Class (a file forwards these to its one class)': ['editing/declarations/class-handle'],
  'Method and function': ['editing/declarations/function-handles'],
  'Property, constant, case and parameter': ['editing/declarations/value-handles'],
  Docblock: ['editing/docblock/docblock'],
  Array: ['editing/arrays/array-handle'],
  Query: ['editing/query/query', 'editing/query/query-edits'],
  'File query': ['workspace/project/file-query'],
  Project: ['workspace/project/project'],
  LaravelFile: ['extensions/laravel/laravel-file', 'extensions/laravel/model-calls'],
};

const MEMBER =
  /\/\*\*((?:(?!\*\/)[^])*)\*\/\s*(?:abstract )?(static )?(get )?(\w+)(?:<[^(]*>)?(\((?:[^;]|;\n {8})*?\)): /g;

function callsIn(module: string): { call: string; summary: string }[] {
  const types = readFileSync(new URL(`./types/${module}.d.ts`, import.meta.url), 'utf8');
  return [...types.matchAll(MEMBER)].map(([, doc, isStatic = '', isGetter, name, parameters]) => {
    let list = parameters!.slice(1, -1);
    while (/[<({][^<>(){}]*[>)}]/.test(list.replaceAll('=>', '')))
      list = list
        .replaceAll('=>', '')
        .replace(/\{[^{}]*\}(?=\??:)/g, 'options')
        .replace(/<[^<>(){}]*>|\([^<>(){}]*\)|\{[^<>(){}]*\}/g, '');
    const names = list
      .split(',')
      .map((parameter) => parameter.split(':')[0]!.trim())
      .filter((parameter) => parameter && parameter !== 'this');
    return {
      call: `${isStatic}${name}${isGetter ? '' : `(${names.join(', ')})`}`,
      summary: doc!
        .replace(/\s*\n\s*\*?/g, '')
        .trim()
        .split(/(?<=\.) /)[0]!,
    };
  });
}

export function apiCommand(filter: string | undefined, flags: { json?: boolean }): Promise<void> {
  const has = (text: string) => text.toLowerCase().includes(filter?.toLowerCase() ?? '');
  const groups = Object.entries(GROUPS)
    .map(([group, modules]) => ({
      group,
      calls: modules.flatMap(callsIn).filter(({ call }) => has(call) || has(group)),
    }))
    .filter(({ calls }) => calls.length > 0);
  if (groups.length === 0) throw new NotFoundError(`No call or group has "${filter}" in its name.`);
  if (flags.json) return writeJson(groups);
  return write(
    groups
      .map(
        ({ group, calls }) =>
          `${out.bold(group)}\n${calls.map(({ call, summary }) => `  ${out.cyan(call.padEnd(42))} ${summary}\n`).join('')}`,
      )
      .join('\n'),
  );
}
