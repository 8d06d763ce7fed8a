import { err } from './output.js';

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
