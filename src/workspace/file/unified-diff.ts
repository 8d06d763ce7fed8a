import { lineChanges, type LineChange } from './line-changes.js';

const CONTEXT = 3;

interface Side {
  /** Relative, with forward slashes. */
  path: string;
  text: string;
}

interface Hunk {
  oldStart: number;
  oldLines: number;
  newStart: number;
  newLines: number;
  lines: string[];
}

function addLines(hunk: Hunk, sign: ' ' | '+' | '-', lines: readonly string[]): void {
  if (sign !== '+') hunk.oldLines += lines.length;
  if (sign !== '-') hunk.newLines += lines.length;
  for (const line of lines)
    hunk.lines.push(sign + (line.endsWith('\n') ? line.slice(0, -1) : `${line}\n\\ No newline at end of file`));
}

function hunksOf(changes: readonly LineChange[]): Hunk[] {
  const hunks: Hunk[] = [];
  let open: Hunk | undefined;
  let oldLine = 1;
  let newLine = 1;
  for (const [i, { added, removed, lines }] of changes.entries()) {
    if (added || removed) {
      if (!open) {
        const above = changes[i - 1]?.lines.slice(-CONTEXT) ?? [];
        open = {
          oldStart: oldLine - above.length,
          oldLines: 0,
          newStart: newLine - above.length,
          newLines: 0,
          lines: [],
        };
        addLines(open, ' ', above);
        hunks.push(open);
      }
      addLines(open, added ? '+' : '-', lines);
    } else if (open) {
      const joinsNext = lines.length <= 2 * CONTEXT && i < changes.length - 1;
      addLines(open, ' ', joinsNext ? lines : lines.slice(0, CONTEXT));
      if (!joinsNext) open = undefined;
    }
    if (!added) oldLine += lines.length;
    if (!removed) newLine += lines.length;
  }
  return hunks;
}

/** A diff as git writes it. Without an old side the file is new. */
export function unifiedDiff(before: Side | undefined, after: Side): string {
  const isMoved = before !== undefined && before.path !== after.path;
  if (before?.text === after.text && !isMoved) return '';
  const label = (prefix: string, path: string) =>
    /["\\\t\n]/.test(path) ? JSON.stringify(prefix + path) : prefix + path;
  const header = (prefix: string, path: string) => label(prefix, path) + (path.includes(' ') ? '\t' : '');
  const lines = [`diff --git ${label('a/', (before ?? after).path)} ${label('b/', after.path)}`];
  if (!before) lines.push('new file mode 100644');
  if (isMoved) lines.push(`rename from ${label('', before.path)}`, `rename to ${label('', after.path)}`);
  const hunks = hunksOf(lineChanges(before?.text ?? '', after.text));
  if (hunks.length > 0)
    lines.push(`--- ${before ? header('a/', before.path) : '/dev/null'}`, `+++ ${header('b/', after.path)}`);
  const range = (start: number, count: number) => `${count === 0 ? start - 1 : start},${count}`;
  const body = hunks.map(
    (hunk) =>
      `@@ -${range(hunk.oldStart, hunk.oldLines)} +${range(hunk.newStart, hunk.newLines)} @@\n${hunk.lines.join('\n')}`,
  );
  return `${[...lines, ...body].join('\n')}\n`;
}
