// What `--format` prints: matches, due changes, notes and errors, each at its lines.
import type { Failure, FileResult } from '../runner/process-file.js';
import { hunksOf, replacementsOf, type Replacement } from '../runner/hunks.js';
import { literalDiffOf, type RootedOptions } from './literal-text.js';

export interface Finding {
  rule: string;
  level: 'error' | 'warning' | 'note';
  message: string;
  /** Of the file as it is on disk. */
  path?: string;
  line?: number;
  column?: number;
  endLine?: number;
  fix?: Replacement;
}

/** GitHub cuts a longer message off anyway. */
const MOST_LINES_SHOWN = 40;

export const failureFinding = (path: string | undefined, { code, message, line, column }: Failure): Finding => ({
  rule: code ?? 'error',
  level: 'error',
  message,
  path,
  line,
  column,
});

function changeFinding(path: string, fix: Replacement): Finding {
  const { start, removed, added, isAtEnd } = fix;
  const line = removed.length === 0 && isAtEnd ? Math.max(1, start - 1) : start;
  const signed = [...removed.map((text) => `-${text}`), ...added.map((text) => `+${text}`)];
  const shown = signed.slice(0, MOST_LINES_SHOWN).map((text) => text.replace(/\r?\n$/, ''));
  const message = ['A change is due:', ...shown, ...(signed.length > shown.length ? ['…'] : [])].join('\n');
  const endLine = line + Math.max(0, removed.length - 1);
  return { rule: 'change', level: 'warning', message, path, line, endLine, fix };
}

/** A codemod can report at any number, and the formats count from 1. */
const counted = (value: number | undefined) => (Number.isInteger(value) && value! > 0 ? value : undefined);

export function findingsOf(result: FileResult, project: RootedOptions, areMatches = false): Finding[] {
  const { path, errors, reports, newPath } = result;
  const reported = reports.map(({ message, line, column, data }): Finding => {
    const rule = (data as { rule?: unknown } | null | undefined)?.rule;
    const place = { message, path, line: counted(line), column: counted(line) && counted(column) };
    if (areMatches) return { rule: 'match', level: 'warning', ...place };
    if (typeof rule !== 'string' || rule === '') return { rule: 'note', level: 'note', ...place };
    // The formats show the rule beside the message.
    const rest = message.startsWith(`${rule}: `) ? message.slice(rule.length + 2) : message;
    return { rule, level: 'note', ...place, message: rest };
  });
  const moves: Finding[] =
    newPath === undefined ? [] : [{ rule: 'move', level: 'warning', message: `The file is due at ${newPath}.`, path }];
  const { text, isExact } = literalDiffOf(result, project);
  const changes = hunksOf(text)
    .flatMap(replacementsOf)
    .map((fix) => ({ ...changeFinding(path, fix), ...(!isExact && { fix: undefined }) }));
  return [...errors.map((failure) => failureFinding(path, failure)), ...reported, ...moves, ...changes];
}
