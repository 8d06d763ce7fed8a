// The record of a save of several files, from which any process can undo or finish it.
// It has a line of JSON for each step that the save has taken: its claim, its plan, `replacing` and `done`.
import type * as cryptoModule from 'node:crypto';
import fs from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { FileAccessError } from '../../../language/errors/errors.js';
import { isRecord } from '../json-file.js';
import { lazily } from '../lazy-require.js';
import { parsedLine } from './lock.js';

const crypto = lazily<typeof cryptoModule>('node:crypto');

export const journalIn = (folder: string): string => join(folder, '.php-morph.journal');

export const hashOf = (bytes: Buffer): string => crypto().createHash('sha256').update(bytes).digest('base64');

export interface PlannedFile {
  path: string;
  /** Its place in the plan, which tells its spare files from all others. */
  index: number;
  existed: boolean;
  /** Of the new content. A file without one is removed. */
  hash?: string;
}

export interface Plan {
  id: string;
  files: PlannedFile[];
  /** The folders that the save makes, the outer ones first. */
  folders: string[];
}

export type Stage = 'preparing' | 'replacing' | 'done';

/** Where the new content of a file waits during a save, or the old one. */
export const sparePath = (
  id: string,
  { path, index }: Pick<PlannedFile, 'path' | 'index'>,
  content: 'tmp' | 'old',
): string => join(dirname(path), `.${basename(path).slice(0, 50)}.${id}-${index}.${content}`);

function appendLine(journal: string, line: object): void {
  const descriptor = fs.openSync(journal, 'a');
  try {
    fs.writeFileSync(descriptor, `${JSON.stringify(line)}\n`);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** On disk, paths start at the journal's folder, so that they hold in a copy of the project. */
export function recordPlan(journal: string, { files, folders }: Plan): void {
  const home = dirname(journal);
  appendLine(journal, {
    files: files.map(({ path, existed, hash }) => ({ path: relative(home, path), existed, hash })),
    folders: folders.map((folder) => relative(home, folder)),
  });
}

export const recordStage = (journal: string, stage: Stage): void => appendLine(journal, { stage });

const isRecordedFile = (file: unknown): file is Omit<PlannedFile, 'index'> =>
  isRecord(file) && typeof file.path === 'string' && typeof file.existed === 'boolean';

/** A line that was cut off counts as not written. */
export function readJournal(journal: string, id: string, text: string): { plan: Plan; stage: Stage } {
  const [, planLine, ...stageLines] = text.split('\n');
  const reached = stageLines.map((line) => parsedLine(line)?.stage);
  const stage = (['done', 'replacing'] as const).find((name) => reached.includes(name)) ?? 'preparing';
  const { files, folders } = parsedLine(planLine) ?? {};
  if (!Array.isArray(files) || !files.every(isRecordedFile) || !Array.isArray(folders)) {
    if (stage === 'preparing') return { plan: { id, files: [], folders: [] }, stage };
    throw new FileAccessError(
      'The journal of an interrupted save is damaged. Check the project, and remove the journal.',
      { path: journal },
    );
  }
  const home = dirname(journal);
  const plan = {
    id,
    files: files.map((file, index) => ({ ...file, index, path: resolve(home, file.path) })),
    folders: folders.map((folder) => resolve(home, String(folder))),
  };
  return { plan, stage };
}
