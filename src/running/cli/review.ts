// `--interactive`: shows the changes of a dry run one by one, and writes those that are taken.
import { resolve } from 'node:path';
import { PhpMorphError, StaleFileError } from '../../language/errors/errors.js';
import { visibleLine } from '../../language/errors/visible.js';
import { withBytesOf } from '../../workspace/disk/disk.js';
import { writeChanges, type Change } from '../../workspace/disk/writing/write-changes.js';
import type { ProjectOptions } from '../../workspace/project/config.js';
import { openStored } from '../../workspace/project/php-file.js';
import { toFailure, type FileResult } from '../runner/process-file.js';
import type { RunSummary } from '../runner/run.js';
import { applyHunks, hunksOf, type Hunk } from '../runner/hunks.js';
import { describeFailure } from './describe-failure.js';
import { diffTextOf, note, out, paintDiff, plural, write } from './output.js';
import { Prompt } from './prompt.js';
import { faultOfSplit, type Fault } from './split-check.js';

const FOR_CHANGE = {
  y: 'take this change',
  n: 'leave this change',
  a: 'take this change and the rest of the file',
  d: 'leave this change and the rest of the file',
  q: 'quit: write what is taken, and leave all else',
};
const FOR_SPLIT = {
  a: 'take all hunks of this file',
  d: 'leave the whole file',
  r: 'choose again',
  q: 'leave it and quit',
};
const FOR_MOVE = { y: 'take the new path and all hunks', n: 'leave the file', q: 'leave it and quit' };

/** A file's due change. `old` and the hunks have one character for each byte, so that any encoding survives. */
interface Due {
  result: FileResult;
  path: string;
  old: string;
  hunks: Hunk[];
}

const asBytes = (text: string) => Buffer.from(text, 'latin1');
const shownHunk = ({ header, lines }: Hunk) =>
  paintDiff(header + lines.map((line) => (line.endsWith('\n') ? line : `${line}\n`)).join(''));

const shownHunks = (hunks: Hunk[], indexes: number[]) => indexes.map((index) => shownHunk(hunks[index]!)).join('');

function readableHunksOf({ result, hunks }: Due): Hunk[] {
  const readable = hunksOf(diffTextOf(result));
  return readable.length === hunks.length ? readable : hunks;
}

export class Review {
  private readonly files: Due[] = [];
  private hasQuit = false;
  private hunksLeft = 0;

  constructor(
    private readonly project: ProjectOptions & { root: string },
    private readonly signal: AbortSignal,
  ) {}

  /** Keeps a change with the bytes that it is for, so that a later edit of the file is noticed. */
  add(result: FileResult): void {
    const path = resolve(this.project.root, result.path);
    const hunks = hunksOf(Buffer.from(result.diff!).toString('latin1'));
    this.files.push({ result, path, hunks, old: withBytesOf(path, result.path, (bytes) => bytes.toString('latin1')) });
  }

  /** Asks about each file and writes it before the next. Gives the dry run's summary with what really happened. */
  async run(dry: RunSummary): Promise<RunSummary> {
    if (this.files.length === 0) return dry;
    // The counts are of all that was offered.
    const summary = { ...dry, changed: 0 };
    const prompt = new Prompt(this.signal);
    try {
      for (const file of this.files) {
        const hasEnded = this.hasQuit || this.signal.aborted;
        if (hasEnded) this.hunksLeft += file.hunks.length;
        summary[hasEnded ? 'skipped' : await this.review(file, prompt)]++;
      }
    } finally {
      prompt.close();
    }
    if (this.hunksLeft > 0 && summary.changed > 0) {
      const caution = this.files.length > 1 ? ' Whether one file needs the change of another is not checked.' : '';
      note(`${plural(this.hunksLeft, 'hunk')} not taken.${caution}`);
    }
    return this.hunksLeft > 0 ? { ...summary, counts: undefined } : summary;
  }

  private async review(file: Due, prompt: Prompt): Promise<FileResult['status']> {
    const { result, old, hunks } = file;
    const fail = (error: unknown) => {
      process.stderr.write(describeFailure(result.path, toFailure(error)));
      return 'failed' as const;
    };
    if (applyHunks(old, hunks) === undefined) return fail(new StaleFileError('The file changed during the run.'));
    await write(`${out.bold(visibleLine(result.path))}\n`);
    const taken = await (result.newPath === undefined ? this.choose(file, prompt) : this.chooseMove(file, prompt));
    this.hunksLeft += hunks.length - (taken?.length ?? 0);
    if (!taken) return 'unchanged';
    try {
      writeChanges([this.changeOf(file, asBytes(applyHunks(old, taken)!))]);
    } catch (error) {
      if (error instanceof PhpMorphError) return fail(error);
      throw error;
    }
    await write(`${out.green('changed')} ${visibleLine(result.path)}\n`);
    return 'changed';
  }

  private changeOf({ result, path, old }: Due, bytes: Buffer): Change {
    const { root, outputRoot } = this.project;
    const { newPath } = result;
    if (outputRoot !== undefined) {
      const shown = newPath ?? openStored(path, { ...this.project, tolerant: true }, bytes).shown(path);
      return { path: resolve(root, outputRoot, shown), bytes, overwrite: true };
    }
    const from = { path, bytes: asBytes(old) };
    if (newPath === undefined) return { path, bytes, from };
    const isMove = diffTextOf(result).includes('\nrename from ');
    return { path: resolve(root, newPath), bytes, from: isMove ? from : undefined };
  }

  private async ask<Letter extends string>(prompt: Prompt, question: string, choices: Record<Letter, string>) {
    const answer = await prompt.ask(question, choices);
    if (answer === undefined || answer === 'q') this.hasQuit = true;
    return answer;
  }

  private async chooseMove({ result, hunks }: Due, prompt: Prompt): Promise<Hunk[] | undefined> {
    await write(paintDiff(diffTextOf(result)));
    const answer = await this.ask(prompt, `Save it as ${visibleLine(result.newPath!)}`, FOR_MOVE);
    return answer === 'y' ? hunks : undefined;
  }

  /** The hunks to write, or `undefined` to leave the file. */
  private async choose(file: Due, prompt: Prompt): Promise<Hunk[] | undefined> {
    const { result, hunks } = file;
    const chosen = new Set(await this.askEachChange(file, prompt));
    if (chosen.size === 0) return undefined;
    const chosenHunks = () => hunks.filter((_, index) => chosen.has(index));
    let fault = this.faultOf(file, chosenHunks());
    const imports = result.hunkGroups!.imports.filter((index) => !chosen.has(index));
    if (fault?.lacksImport && imports.length > 0) {
      await write(`${out.yellow('What you took needs this too:')}\n${shownHunks(readableHunksOf(file), imports)}`);
      for (const index of imports) chosen.add(index);
      fault = this.faultOf(file, chosenHunks());
    }
    const taken = chosenHunks();
    if (!fault) return taken;
    await write(`${out.yellow('These hunks belong together:')} ${visibleLine(fault.reason)}\n`);
    const choices: Record<string, string> = { ...FOR_SPLIT, ...(fault.parses && { w: 'write what I chose anyway' }) };
    const answer = await this.ask(prompt, 'Take all, drop all or choose again', choices);
    if (answer === 'r') {
      this.hasQuit = false;
      return this.choose(file, prompt);
    }
    return answer === 'a' ? hunks : answer === 'w' ? taken : undefined;
  }

  private faultOf({ path, old, hunks }: Due, taken: Hunk[]): Fault | undefined {
    if (taken.length === hunks.length) return undefined;
    const bytesWith = (some: Hunk[]) => asBytes(applyHunks(old, some)!);
    return faultOfSplit(path, this.project, {
      before: asBytes(old),
      after: bytesWith(hunks),
      partial: bytesWith(taken),
    });
  }

  /** Gives the indexes of the hunks that are taken. */
  private async askEachChange(file: Due, prompt: Prompt): Promise<number[]> {
    const { groups } = file.result.hunkGroups!;
    const readable = readableHunksOf(file);
    const taken: number[][] = [];
    for (const [index, group] of groups.entries()) {
      await write(shownHunks(readable, group));
      const what = group.length === 1 ? 'this hunk' : `these ${group.length} hunks, which belong together`;
      const answer = await this.ask(prompt, `(${index + 1}/${groups.length}) Take ${what}`, FOR_CHANGE);
      if (answer === undefined) return [];
      if (answer === 'a') return [...taken, ...groups.slice(index)].flat();
      if (answer === 'd' || answer === 'q') break;
      if (answer === 'y') taken.push(group);
    }
    return taken.flat();
  }
}
