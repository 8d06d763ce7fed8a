import { note } from './output.js';

const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'explorer.exe' };

/** Without a display, xdg-open may start a browser for the terminal, which nobody would see. */
function isWatched(): boolean {
  const { CI, DISPLAY, WAYLAND_DISPLAY } = process.env;
  const hasDisplay = process.platform in OPENERS || Boolean(DISPLAY || WAYLAND_DISPLAY);
  return hasDisplay && process.stderr.isTTY && !CI;
}

/** Has the system open a file, if someone is there to see it. It neither waits nor fails. */
export async function openForUser(absolutePath: string): Promise<void> {
  if (!isWatched()) return;
  // Loading it would slow the start of every command.
  const { spawn } = await import('node:child_process');
  const opener = OPENERS[process.platform] ?? 'xdg-open';
  spawn(opener, [absolutePath], { detached: true, stdio: 'ignore' })
    .on('error', () => note(`Cannot run ${opener}. Open the page in a browser yourself.`))
    .unref();
}
