// Whether the codebase has a class or a namespace. Plain edits ask this, so the cheapest sources come first.
import { hasPhpNamespace, hasPhpSymbol } from '../../../language/names/php-stubs.js';
import { foldName, shortName } from '../../../language/names/scope.js';
import { codebaseOf } from '../../../meaning/codebase/codebase.js';
import { declarationsOf } from '../../../meaning/codebase/declarations.js';
import type { Source } from '../../../meaning/codebase/library.js';
import { filesWith } from '../../../meaning/codebase/word-index.js';
import type { StoredFile } from '../stored-file.js';
import type { FileLibrary } from './file-library.js';
import type { SavedFiles } from './saved-files.js';

interface Question {
  key: string;
  isAnsweredBy: (source: Source) => boolean;
  /** The files that may answer it. */
  search: (library: FileLibrary) => readonly string[];
}

/**
 * The searches so far. They outlast our own saves, or a loop that edits and saves would read the project again for
 * each file. They end when the running code yields, as all knowledge of the disk does.
 */
const searches = new Map<SavedFiles, Map<string, { question: Question; paths: Set<string> }>>();

function candidatesFor(question: Question, library: FileLibrary, saved: SavedFiles): Set<string> {
  if (searches.size === 0) queueMicrotask(() => searches.clear());
  if (!searches.has(saved)) searches.set(saved, new Map());
  const known = searches.get(saved)!;
  if (!known.has(question.key)) {
    // An edit may hide what a file has on disk, and may be reverted.
    const edited = library.editedSources().flatMap(({ path }) => path ?? []);
    known.set(question.key, { question, paths: new Set([...question.search(library), ...edited]) });
  }
  return known.get(question.key)!.paths;
}

/** A file that has been written may answer what none did before. */
export function noteSaved(source: Source): void {
  for (const known of searches.values())
    for (const { question, paths } of known.values()) if (question.isAnsweredBy(source)) paths.add(source.path!);
}

function isAnswered(file: StoredFile, question: Question): boolean {
  const library = file.library();
  if ([file.doc, ...library.editedSources()].some(question.isAnsweredBy)) return true;
  const paths = library.saved ? [...candidatesFor(question, library, library.saved)] : [];
  return paths.some((path) => {
    const source = library.sourceAt(path);
    return source !== undefined && question.isAnsweredBy(source);
  });
}

export function hasClass(file: StoredFile, name: string): boolean {
  const isGlobal = !name.includes('\\');
  if (isGlobal && hasPhpSymbol('class', name)) return true;
  const search = (library: FileLibrary) => {
    const autoloaded = library.classFiles(name);
    if (autoloaded.length > 0) return autoloaded;
    return codebaseOf(library)
      .declarations('class', name)
      .flatMap(({ source }) => source.path ?? []);
  };
  const isAnsweredBy = (source: Source) => declarationsOf(source).named('class', name).length > 0;
  return (
    isAnswered(file, { key: `class ${foldName(name)}`, isAnsweredBy, search }) ||
    (!isGlobal && hasPhpSymbol('class', name))
  );
}

/** `undefined` if it is not found and the file has no project. */
export function hasNamespace(file: StoredFile, name: string): boolean | undefined {
  const { saved } = file.library();
  if (saved?.layout.mapsNamespace(name, file.folder) || hasPhpNamespace(name)) return true;
  const prefix = `${foldName(name)}\\`;
  const isAnsweredBy = ({ scopes }: Source) =>
    scopes.some(({ namespace }) => `${foldName(namespace)}\\`.startsWith(prefix));
  const search = (library: FileLibrary) => {
    const all = [...library.projectFiles(), ...library.alwaysLoadedFiles(), ...library.classMapFiles()];
    return filesWith(library, all, shortName(name)).filter((path) =>
      library.textOf(path)?.toLowerCase().includes(foldName(name)),
    );
  };
  return isAnswered(file, { key: `namespace ${prefix}`, isAnsweredBy, search }) || (saved ? false : undefined);
}
