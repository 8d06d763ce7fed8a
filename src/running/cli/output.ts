// What the commands print. Results go to standard output; progress, errors and the summary go to standard error.
import picocolors from 'picocolors';
import { visible, visibleJson, visibleLine } from '../../language/errors/visible.js';
import type { FileResult } from '../runner/process-file.js';

const colorsFor = (stream: NodeJS.WriteStream) =>
  picocolors.createColors(!process.env.NO_COLOR && (stream.isTTY || Boolean(Number(process.env.FORCE_COLOR))));
export const out = colorsFor(process.stdout);
export const err = colorsFor(process.stderr);

/** Waits for a slow reader, so that output does not pile up in memory. */
export async function write(chunk: string | Uint8Array): Promise<void> {
  await new Promise((resolve) => process.stdout.write(chunk, resolve));
}

export const writeJson = (value: unknown): Promise<void> => write(`${visibleJson(JSON.stringify(value, null, 2))}\n`);

export function note(text: string, label = 'note'): void {
  process.stderr.write(`${err.yellow(label)} ${visible(text)}\n`);
}

export const diffTextOf = ({ diff, diffText }: FileResult): string => diffText ?? Buffer.from(diff ?? []).toString();

/** A diff is for a person on a terminal or in colour. Anywhere else it keeps its bytes, for `git apply`. */
export const printedDiff = (result: FileResult): string | Uint8Array =>
  process.stdout.isTTY || out.isColorSupported ? paintDiff(diffTextOf(result)) : result.diff!;

export function paintDiff(diff: string): string {
  const paint = (line: string) =>
    /^(diff |--- |\+\+\+ |rename |new file)/.test(line)
      ? out.bold(line)
      : line[0] === '+'
        ? out.green(line)
        : line[0] === '-'
          ? out.red(line)
          : line[0] === '@'
            ? out.cyan(line)
            : line;
  return visible(diff).split('\n').map(paint).join('\n');
}

export const placeOf = (path: string | undefined, { line, column }: { line?: number; column?: number }): string =>
  visibleLine([path, line, column].filter((part) => part !== undefined).join(':'));

/** JSON holds only text, so a diff that is not UTF-8 comes with its bytes too. */
export function toPlain(result: FileResult): object {
  const { diff, diffText, ...rest } = result;
  if (!diff) return rest;
  const diffBase64 = diffText === undefined ? undefined : Buffer.from(diff).toString('base64');
  return { ...rest, diff: diffTextOf(result), diffBase64 };
}

export const plural = (count: number, noun: string, many = `${noun}s`): string =>
  `${count} ${count === 1 ? noun : many}`;
