import { createHash } from 'node:crypto';
import { existsSync, mkdtempSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { ConflictError } from '../../language/errors/errors.js';
import { visibleLine } from '../../language/errors/visible.js';
import { NEWEST, toVersion, versionName } from '../../language/syntax/version.js';
import { withStart, type Defaults, type Start } from '../../playground/start.js';
import { Composer } from '../../workspace/composer/composer.js';
import { accessing, readBytes } from '../../workspace/disk/disk.js';
import { withSlashes } from '../../workspace/disk/paths.js';
import { writeChanges } from '../../workspace/disk/writing/write-changes.js';
import { checkedPath } from '../../workspace/file/checked-path.js';
import { FileSettings } from '../../workspace/file/file-settings.js';
import { withConfig } from '../../workspace/project/config.js';
import { openStored } from '../../workspace/project/php-file.js';
import { projectOptions, type Flags } from './flags.js';
import { openForUser } from './opener.js';
import { write, writeJson } from './output.js';
import { upgradeOptionsOf } from './upgrade-command.js';
import { upgradeFrom } from './upgrade-from.js';

type PlaygroundFlags = Flags & { out?: string; open: boolean };

const SIGNATURE = '<meta name="generator" content="php-morph playground"';

const nameOf = (version: string | number | undefined) => (version === undefined ? '' : versionName(toVersion(version)));

/** What the commands take for the code in a folder where no flag says otherwise. */
function defaultsFor(folder: string, flags: Flags): Defaults {
  const { closed = false, trustDocblocks = false, from } = upgradeOptionsOf(flags);
  const { phpVersion } = withConfig(projectOptions({ ...flags, phpVersion: undefined }));
  const required = Composer.near(folder)?.version;
  return {
    phpVersion: nameOf(phpVersion ?? (required && versionName(required))),
    from: nameOf(upgradeFrom(from, folder)),
    closed,
    trustDocblocks,
  };
}

function startFor(path: string | undefined, flags: Flags): Start {
  const options = { ...withConfig(projectOptions(flags)), tolerant: true, lazy: false };
  const file = path === undefined ? undefined : openStored(resolve(checkedPath(path)), options);
  const folder = file?.folder ?? options.root;
  const settings = new FileSettings(options, file ?? { absolutePath: undefined, folder, shown: (name) => name });
  const defaults = defaultsFor(folder, flags);
  const state = {
    ...defaults,
    source: file?.doc.text,
    phpVersion: nameOf(flags.phpVersion) || defaults.phpVersion,
    target: versionName(Math.min(settings.version, NEWEST)),
  };
  const origin = {
    // Among the paths of a command, one that starts with "!" is left out.
    path: path && withSlashes(path).replace(/^!/, './!'),
    flags: (['root', 'config', 'encoding'] as const).flatMap((key) => (flags[key] ? [`--${key}`, flags[key]] : [])),
    defaults,
    style: file?.style ?? options.style,
    editorConfig: file?.editorConfig() ?? settings.editor.style,
    importsNames: settings.importsNames,
    oldSyntax: options.oldSyntax,
  };
  const stamp =
    file &&
    createHash('sha256')
      .update(JSON.stringify([origin.path, state]))
      .digest('hex')
      .slice(0, 16);
  return { state: { ...state, stamp }, origin };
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
