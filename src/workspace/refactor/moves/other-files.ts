// The files that a move does not edit: what they say of the old names, and which of them stay behind.
import { basename, dirname, join, sep } from 'node:path';
import { referencesIn, resolveReference } from '../../../language/names/references.js';
import { joinName, namespaceOf, shortName } from '../../../language/names/scope.js';
import { isWithin } from '../../disk/paths.js';
import { unlessBroken } from '../../disk/unless-broken.js';
import { StoredFile } from '../../file/stored-file.js';
import type { Doubt } from '../mentions.js';
import type { Destinations } from './destinations.js';
import type { Renaming } from './renaming.js';

/** The uses of moved names in PHP code that is not the project's to edit. No search for the full name finds them all. */
export function usesInCode(text: string, renaming: Renaming, reason: string): Doubt[] {
  if (!/<\?(php|=)/i.test(text) || !text.toLowerCase().includes(shortName(renaming.from).toLowerCase())) return [];
  const doc = unlessBroken(() => new StoredFile({ tolerant: true }, undefined, text))?.doc;
  if (!doc) return [];
  return referencesIn(doc.root, doc.scopes, doc.grammar.version).flatMap((reference) => {
    const { kind, scope, start } = reference;
    const name = resolveReference(reference);
    const inNamespace = kind === 'class' || name.includes('\\') ? name : joinName(scope.namespace, name);
    return (renaming.moved(inNamespace, kind) ?? renaming.moved(name, kind)) ? [{ start, reason }] : [];
  });
}

/** The folders that were those of a moved namespace and of the namespaces below it. */
export function oldFoldersOf({ isNamespace, from, symbols }: Renaming, destinations: Destinations): string[] {
  const folders = new Set<string>();
  for (const { name, source } of isNamespace ? symbols : []) {
    if (source.path === undefined || !destinations.has(source.path)) continue;
    let folder = dirname(source.path);
    for (let namespace = namespaceOf(name); namespace.length >= from.length; namespace = namespaceOf(namespace)) {
      folders.add(folder);
      if (basename(folder) !== shortName(namespace)) break;
      folder = dirname(folder);
    }
  }
  const newPaths = [...destinations.values()];
  return [...folders].filter((folder) => !newPaths.some((path) => path.startsWith(folder + sep)));
}

/** Whether a file that stays belongs with those that move: it is in a namespace's folder, or named after a class. */
export function staysBehind(path: string, oldFolders: readonly string[], destinations: Destinations): boolean {
  const namesake = join(dirname(path), `${basename(path).split('.')[0]}.php`);
  return destinations.has(namesake) || oldFolders.some((folder) => isWithin(folder, path));
}
