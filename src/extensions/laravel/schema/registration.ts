// Finds out which of the project's providers the app registers.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { ClassDefinition, PhpFile } from 'php-morph';
import { findAll, findByKind, isName } from 'php-morph/ast';
import { foldName } from '../class-names.js';
import type { App } from './app.js';
import { itemsOf, type Value } from './values.js';

/** The providers in the app's lists, or `undefined` if it has no list, or one that cannot be read. */
function listedIn(app: App): string[] | undefined {
  const lists: (Value | undefined)[] = [];
  if (existsSync(app.path('config/app.php'))) lists.push(app.config('app.providers'));
  if (existsSync(app.path('bootstrap/providers.php'))) lists.push(app.returnedBy(app.path('bootstrap/providers.php')));
  const names = lists.flatMap((list) => (list === undefined ? [] : itemsOf(list)));
  const isReadable = lists.some((list) => list instanceof Map) && names.every((name) => typeof name === 'string');
  return isReadable ? names.map(foldName) : undefined;
}

/** The first class with a name. */
export function providerIn(file: PhpFile): ClassDefinition | undefined {
  const node = findByKind(file.statements, 'Stmt_Class').find(({ name }) => name);
  return node && file.codebase.classOf(node);
}

/** The classes that a file may hand to the container. */
const namedIn = (file: PhpFile): string[] =>
  findAll(file.statements, ({ kind }) => /^(Expr_ClassConstFetch|Expr_New|Scalar_String)$/.test(kind))
    .map((node) => {
      if (node.kind === 'Scalar_String') return node.value;
      const isClass = node.kind === 'Expr_ClassConstFetch' || node.kind === 'Expr_New';
      return (isClass && isName(node.class) && file.codebase.fullNameOf(node.class)) || '';
    })
    .map(foldName);

/** Whether the manifest of a package or a module around the file has the provider. */
function isInManifest(app: App, path: string, name: string): boolean {
  const has = (manifest: string) =>
    existsSync(manifest) && readFileSync(manifest, 'utf8').toLowerCase().includes(JSON.stringify(name).slice(1));
  for (let folder = dirname(path); folder !== dirname(folder); folder = dirname(folder)) {
    if (has(join(folder, 'composer.json')) || has(join(folder, 'module.json'))) return true;
    if (folder === resolve(app.root)) break;
  }
  return false;
}

/** The paths of the providers that count, in the order of the app's lists. */
export function registeredAmong(app: App, paths: string[]): string[] {
  const listed = listedIn(app);
  if (!listed) return paths;
  const named = new Set(listed);
  const addNamesOf = (path: string) => app.withFile(path, (file) => namedIn(file).forEach((name) => named.add(name)));
  for (const path of ['bootstrap/app.php', 'bootstrap/providers.php', 'config/app.php'])
    if (existsSync(app.path(path))) addNamesOf(app.path(path));
  const pathsByName = new Map<string, string>();
  for (const path of paths)
    app.withFile(path, (file) => {
      const name = foldName(providerIn(file)?.name ?? path);
      pathsByName.set(name, path);
      if (isInManifest(app, path, name)) named.add(name);
    });
  const registered: string[] = [];
  // The set grows on the way, as one provider may register another.
  for (const name of named) {
    const path = pathsByName.get(name);
    if (!path) continue;
    registered.push(path);
    addNamesOf(path);
  }
  return registered;
}
