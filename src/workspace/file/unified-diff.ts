import type * as Diff from 'diff';
import { lazily } from '../disk/lazy-require.js';

const diff = lazily<typeof Diff>('diff');

interface Side {
  /** Relative, with forward slashes. */
  path: string;
  text: string;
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
  const { hunks } = diff().structuredPatch('', '', before?.text ?? '', after.text, undefined, undefined, {
    context: 3,
  });
  if (hunks.length > 0)
    lines.push(`--- ${before ? header('a/', before.path) : '/dev/null'}`, `+++ ${header('b/', after.path)}`);
  const range = (start: number, count: number) => `${count === 0 ? start - 1 : start},${count}`;
  const body = hunks.map(
    (hunk) =>
      `@@ -${range(hunk.oldStart, hunk.oldLines)} +${range(hunk.newStart, hunk.newLines)} @@\n${hunk.lines.join('\n')}`,
  );
  return `${[...lines, ...body].join('\n')}\n`;
}
