// Finds the migrations that artisan would run, and replays them in its order.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { studlyCase, type PhpFile } from 'php-morph';
import { findByKind } from 'php-morph/ast';
import type { App } from './app.js';
import { Instance } from './frame.js';
import type { Interpreter } from './interpreter.js';
import { Unknowable, truthOf } from './values.js';

/** Laravel hands a folder to `glob`, so it may have wildcards. */
function foldersAt(pattern: string): string[] {
  if (existsSync(pattern)) return [pattern];
  if (pattern.endsWith('.php') || !/[*?[]/.test(pattern)) return [];
  const source = basename(pattern).replace(/\[(!?)((?:\w-\w|\w)+)\]|\W/g, (sign, not?: string, set?: string) => {
    if (!set) return { '*': '.*', '?': '.' }[sign] ?? `\\${sign}`;
    const ranges = set.replace(/(\w)-(\w)/g, (range, from: string, to: string) => (from <= to ? range : ''));
    return `[${not ? '^' : ''}${ranges}]`;
  });
  const wanted = new RegExp(`^${basename(pattern).startsWith('.') ? '' : '(?!\\.)'}${source}$`);
  const isFolder = (path: string) => existsSync(path) && statSync(path).isDirectory();
  return foldersAt(dirname(pattern))
    .filter(isFolder)
    .flatMap((folder) =>
      readdirSync(folder)
        .filter((name) => wanted.test(name))
        .sort()
        .map((name) => join(folder, name)),
    )
    .filter(isFolder);
}

/** Subfolders are not searched. Of two files with one name, that of the later path counts, and the app's path is last. */
export function migrationPathsOf(app: App): string[] {
  const byName = new Map<string, string>();
  for (const path of [...app.migrationPaths, app.path('database/migrations')].flatMap(foldersAt)) {
    const isFolder = statSync(path).isDirectory();
    const names = isFolder ? readdirSync(path).filter((name) => /^(?!\.).*_.*\.php$/.test(name)) : [];
    for (const file of isFolder ? names.map((name) => join(path, name)) : [path])
      byName.set(basename(file, '.php'), file);
  }
  return [...byName].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, path]) => path);
}

/** The object that the file returns, or else one of the class that its name stands for. */
function migrationIn(file: PhpFile, interpreter: Interpreter): Instance {
  const returned = interpreter.runFile();
  if (returned instanceof Instance) return returned;
  const wanted = studlyCase(basename(file.path!, '.php').split('_').slice(4).join('_')).toLowerCase();
  const classes = findByKind(file.statements, 'Stmt_Class');
  const node =
    classes.find(({ name }) => name?.name.toLowerCase() === wanted) ?? (classes.length === 1 ? classes[0] : undefined);
  const definition = node && file.codebase.classOf(node);
  if (!definition) throw new Unknowable('skipped: the file neither returns a migration nor declares one by its name');
  return interpreter.instantiate(definition);
}

export function replay(app: App, file: PhpFile): void {
  app.interpret(file, app.note, (interpreter, runtime) => {
    const migration = migrationIn(file, interpreter);
    const { definition } = migration;
    const shouldRun = interpreter.callMethod(migration, 'shouldRun');
    if (shouldRun !== undefined && !truthOf(shouldRun)) {
      const isSkipped = truthOf(shouldRun) === false;
      interpreter.note(
        isSkipped
          ? 'skipped: shouldRun() returns false'
          : 'shouldRun() is known only at run time, and is taken as true',
      );
      if (isSkipped) return;
    }
    runtime.connection = interpreter.callMethod(migration, 'getConnection') ?? null;
    const result = interpreter.callMethod(migration, 'up');
    interpreter.discard(result);
    const unread = definition.unknownAncestors.find((name) => !name.startsWith('Illuminate\\'));
    if (result === undefined && unread) interpreter.note(`skipped: up() may come from ${unread}, which is not found`);
  });
}
