import { createInterface } from 'node:readline';
import { ConfigError } from '../../language/errors/errors.js';
import { out, write } from './output.js';

/** Asks questions that a letter answers. The terminal stays in its line mode, so there is nothing to restore. */
export class Prompt {
  private readonly reader = createInterface({ input: process.stdin, terminal: false });
  private readonly answers = this.reader[Symbol.asyncIterator]();

  constructor(private readonly signal: AbortSignal) {
    signal.addEventListener('abort', () => this.close());
  }

  /** `choices` explains each letter. Gives `undefined` after Ctrl-C or Ctrl-D, and throws if piped answers run out. */
  async ask<Letter extends string>(question: string, choices: Record<Letter, string>): Promise<Letter | undefined> {
    const help = Object.entries<string>(choices).map(([letter, meaning]) => `${letter} - ${meaning}\n`);
    while (!this.signal.aborted) {
      await write(out.bold(out.blue(`${question} [${Object.keys(choices).join()},?]? `)));
      const answer = await this.answers.next();
      if (answer.done || !process.stdin.isTTY) await write('\n');
      if (answer.done) {
        if (process.stdin.isTTY || this.signal.aborted) break;
        throw new ConfigError(
          '--interactive got no answer. Run it in a terminal, or use --dry-run to see the changes.',
        );
      }
      const letter = answer.value
        .toLowerCase()
        .replace(/[ \t]/g, '')
        .replace(/^(y)es$|^(n)o$/, '$1$2');
      if (Object.hasOwn(choices, letter)) return letter as Letter;
      await write(`${help.join('')}? - print this help\n`);
    }
    return undefined;
  }

  close(): void {
    this.reader.close();
  }
}
