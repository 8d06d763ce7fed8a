import { existsSync, mkdtempSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { ConflictError } from '../../language/errors/errors.js';
import { visibleLine } from '../../language/errors/visible.js';
import { toVersion, versionName } from '../../language/syntax/version.js';
import { withStart, type Start } from '../../playground/start.js';
import { Composer } from '../../workspace/composer/composer.js';
import { accessing, readBytes } from '../../workspace/disk/disk.js';
import { withSlashes } from '../../workspace/disk/paths.js';
import { writeChanges } from '../../workspace/disk/writing/write-changes.js';
import { checkedPath } from '../../workspace/file/checked-path.js';
import { configFor, withConfig } from '../../workspace/project/config.js';
import { openStored } from '../../workspace/project/php-file.js';
import { projectOptions, type Flags } from './flags.js';
import { openForUser } from './opener.js';
import { write, writeJson } from './output.js';

type PlaygroundFlags = Flags & { out?: string; open: boolean };

const SIGNATURE = '<meta name="generator" content="php-morph playground"';

function startFor(path: string | undefined, flags: Flags): Start {
  const options = { ...withConfig(projectOptions(flags)), tolerant: true, lazy: false };
  const stated = options.phpVersion === undefined ? undefined : toVersion(options.phpVersion);
  const { closed, trustDocblocks } = configFor(projectOptions(flags)).config.upgrade ?? {};
  if (path === undefined) return { state: { closed, trustDocblocks, phpVersion: stated ? versionName(stated) : '' } };
  const file = openStored(resolve(checkedPath(path)), options);
  const version = stated ?? Composer.near(file.folder!)?.version;
  return {
    state: { source: file.doc.text, closed, trustDocblocks, phpVersion: version ? versionName(version) : '' },
    origin: {
      // Among the paths of a command, one that starts with "!" is left out.
      path: withSlashes(path).replace(/^!/, './!'),
      flags: (['root', 'config', 'encoding'] as const).flatMap((key) => (flags[key] ? [`--${key}`, flags[key]] : [])),
      style: file.style,
      editorConfig: file.editorConfig(),
      importsNames: file.importsNames(),
      oldSyntax: options.oldSyntax,
    },
  };
}

/** Only an earlier playground is replaced, so that a slip such as `--out a.php` loses nothing. */
function writePage(path: string, page: string): void {
  const old = existsSync(path) ? readBytes(path) : undefined;
  if (old && old.length > 0 && !old.subarray(0, 500).includes(SIGNATURE))
    throw new ConflictError('The file is there already, and is no playground. Choose another path.', { path });
  writeChanges([{ path, bytes: Buffer.from(page), from: old && { path, bytes: old } }]);
}

/** The page holds the file's source, and only its owner can enter such a folder. */
const privateFolder = () => accessing('write', tmpdir(), () => mkdtempSync(join(tmpdir(), 'php-morph-')));

export async function playgroundCommand(path: string | undefined, flags: PlaygroundFlags): Promise<void> {
  const page = withStart(readFileSync(new URL('./playground.html', import.meta.url), 'utf8'), startFor(path, flags));
  const pagePath = resolve(flags.out ?? join(privateFolder(), 'playground.html'));
  writePage(pagePath, page);
  await (flags.json ? writeJson({ path: pagePath }) : write(`${visibleLine(pagePath)}\n`));
  if (flags.open) await openForUser(pagePath);
}
