// What the commands print. Results go to standard output; progress, errors and the summary go to standard error.
import picocolors from 'picocolors';
import { visible, visibleJson, visibleLine } from '../../language/errors/visible.js';
import type { Failure, FileResult } from '../runner/process-file.js';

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

/** A code frame with its control characters spelled out, and its marker still below the place. */
function visibleFrame(frame: string): string {
  const lines = frame.split('\n');
  const shown = lines.map((line, i) => {
    const before = /^[ \t|]*(?=\^)/.exec(line)?.[0];
    if (before === undefined || i === 0) return line;
    const above = lines[i - 1]!.slice(0, before.length);
    return before + ' '.repeat(visible(above).length - above.length) + line.slice(before.length);
  });
  return visible(shown.join('\n'));
}

export function describeFailure(path: string | undefined, failure: Failure, colors = err): string {
  // Of a stack, only the frames in the user's own code help.
  const frames =
    failure.stack
      ?.split('\n')
      .filter((line) => /^\s+at /.test(line) && !/node:|node_modules|[\\/]dist[\\/]/.test(line)) ?? [];
  const place = placeOf(path, failure);
  const head = `${colors.red('error')} ${place && `${colors.bold(place)}: `}${failure.code || failure.name === 'Error' ? '' : `${visible(failure.name)}: `}${visible(failure.message)}`;
  return `${[head, failure.frame && visibleFrame(failure.frame), ...frames.slice(0, 3).map(visible).map(colors.dim)].filter(Boolean).join('\n')}\n`;
}

/** JSON holds only text, so a diff that is not UTF-8 comes with its bytes too. */
export function toPlain(result: FileResult): object {
  const { diff, diffText, ...rest } = result;
  if (!diff) return rest;
  const diffBase64 = diffText === undefined ? undefined : Buffer.from(diff).toString('base64');
  return { ...rest, diff: diffTextOf(result), diffBase64 };
}

export const plural = (count: number, noun: string, many = `${noun}s`): string =>
  `${count} ${count === 1 ? noun : many}`;

/** A bar on the last line of a terminal. Anywhere else it prints nothing. */
export class ProgressBar {
  private drawnAt = performance.now();
  private isShown = false;

  update(done: number, total: number): void {
    if (!process.stderr.isTTY || process.env.TERM === 'dumb' || performance.now() - this.drawnAt < 80) return;
    const label = ` ${done}/${total}`;
    const width = Math.max(0, Math.min(40, (process.stderr.columns || 80) - label.length - 1));
    const filled = Math.round((width * done) / total);
    process.stderr.write(`\r\x1b[K${err.cyan('█'.repeat(filled))}${err.dim('░'.repeat(width - filled))}${label}`);
    [this.drawnAt, this.isShown] = [performance.now(), true];
  }

  clear(): void {
    if (this.isShown) process.stderr.write('\r\x1b[K');
    this.isShown = false;
  }
}
