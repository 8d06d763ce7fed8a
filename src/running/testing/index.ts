import { AssertionError } from 'node:assert';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { NotFoundError } from '../../language/errors/errors.js';
import { readBytes } from '../../workspace/disk/disk.js';
import type { TextOptions } from '../../workspace/file/options.js';
import { unifiedDiff } from '../../workspace/file/unified-diff.js';
import { holdSaves } from '../../workspace/file/saving.js';
import { PhpFile } from '../../workspace/project/php-file.js';
import { requireCodemod } from '../runner/codemod-module.js';
import { checkReturned, makeContext, type Codemod, type CodemodContext, type Report } from '../runner/codemod.js';

export interface TestOptions extends TextOptions {
  /** Given to the codemod as `context.options`. */
  options?: Readonly<Record<string, unknown>>;
  /** With `false`, a codemod may change its own output again. */
  secondRun?: boolean;
  /** Gets what the codemod reports on its first run. */
  reports?: Report[];
}

type AsyncCodemod = (file: PhpFile, context: CodemodContext) => Promise<unknown>;
/** A codemod, or the path or URL of its module. */
export type CodemodUnderTest = Codemod | string | URL;

const toPath = (path: string | URL) => (path instanceof URL ? fileURLToPath(path) : path);
const andThen = <T, U>(value: T | Promise<T>, next: (value: T) => U | Promise<U>) =>
  value instanceof Promise ? value.then(next) : next(value);

function assertSame(actual: Buffer, expected: Buffer, message: string): void {
  if (actual.equals(expected)) return;
  const side = (bytes: Buffer) => ({ path: 'file.php', text: bytes.toString().replaceAll('\r', '␍') });
  const diff = unifiedDiff(side(expected), side(actual)).split('\n').slice(3).join('\n');
  throw new AssertionError({
    message: `${message}\n${diff}`,
    actual: actual.toString(),
    expected: expected.toString(),
    operator: 'strictEqual',
  });
}

function applyTwice(
  given: CodemodUnderTest,
  source: string | Uint8Array,
  settings: TestOptions,
): PhpFile | Promise<PhpFile> {
  const { options = {}, secondRun = true, reports = [], ...fileOptions } = settings;
  const codemod = typeof given === 'function' ? given : requireCodemod(toPath(given));
  if (codemod.oldSyntax) fileOptions.oldSyntax = true;
  const once = (input: string | Uint8Array, heard: Report[]) => {
    const file =
      typeof input === 'string' ? PhpFile.fromString(input, fileOptions) : PhpFile.fromBuffer(input, fileOptions);
    holdSaves(file.stored);
    return andThen(
      codemod(file, makeContext({ options, path: fileOptions.path ?? 'file.php', dryRun: true }, { reports: heard })),
      (returned) => {
        checkReturned(returned, file);
        return file;
      },
    );
  };
  const again = (first: PhpFile) =>
    andThen(once(first.toBuffer(), []), (second) => {
      assertSame(second.toBuffer(), first.toBuffer(), 'A second run of the codemod changed its own output.');
      return first;
    });
  return andThen(once(source, reports), (first) => (secondRun ? again(first) : first));
}

/** Gives the text after a codemod, and throws if a second run would change it again. An async codemod gives a promise. */
export function applyCodemod(codemod: AsyncCodemod, source: string, options?: TestOptions): Promise<string>;
export function applyCodemod(codemod: CodemodUnderTest, source: string, options?: TestOptions): string;
export function applyCodemod(
  codemod: CodemodUnderTest,
  source: string,
  options: TestOptions = {},
): string | Promise<string> {
  return andThen(applyTwice(codemod, source, options), String);
}

/** Throws an `AssertionError` with a diff unless a codemod turns `before` into exactly `after`, and leaves that alone. */
export function assertCodemod(
  codemod: CodemodUnderTest,
  before: string | Uint8Array,
  after: string | Uint8Array,
  options: TestOptions = {},
): void | Promise<void> {
  return andThen(applyTwice(codemod, before, options), (file) =>
    assertSame(file.toBuffer(), Buffer.from(after), "The codemod's output (+) is not what is expected (-)."),
  );
}

/**
 * Registers a test with `test`, from vitest, Jest or node:test, for each `NAME.before.php` in a folder.
 * The result must be `NAME.after.php` byte for byte or, if there is none, unchanged.
 */
export function testFixtures(
  test: (name: string, run: () => void | Promise<void>) => unknown,
  codemod: CodemodUnderTest,
  folder: string | URL,
  options: TestOptions = {},
): void {
  const base = toPath(folder);
  const all = existsSync(base) ? readdirSync(base).sort() : [];
  const names = all.flatMap((name) => /^(.*)\.before\.php$/.exec(name)?.[1] ?? []);
  const orphan = all.find(
    (name) => name.endsWith('.after.php') && !names.includes(name.slice(0, -'.after.php'.length)),
  );
  if (names.length === 0 || orphan)
    throw new NotFoundError(
      orphan ? `${orphan} has no .before.php beside it.` : 'There is no NAME.before.php in the folder.',
      { path: base },
    );
  for (const name of names) {
    const read = (side: string) => readBytes(join(base, `${name}.${side}.php`));
    test(name, () =>
      assertCodemod(codemod, read('before'), read(all.includes(`${name}.after.php`) ? 'after' : 'before'), options),
    );
  }
}
