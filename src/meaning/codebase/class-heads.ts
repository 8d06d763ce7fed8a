// Which files have a class that names another in its head. The answers outlive the trees that they were read from.
import { foldName, shortName } from '../../language/names/scope.js';
import { declarationsOf } from './declarations.js';
import type { Library, Source } from './library.js';
import { factOf, filesWith } from './word-index.js';

/** By the names in lower case. */
interface Heads {
  declared: string[];
  /** The parents, interfaces and traits of the file's classes. */
  above: Map<string, string>;
}

function headsOf(source: Source | undefined): Heads {
  const classes = source ? declarationsOf(source).allClasses : [];
  return {
    declared: classes.map(({ name }) => foldName(name)),
    above: new Map(classes.flatMap(({ above }) => above.map((name) => [foldName(name), name]))),
  };
}

/** The words by which a class implements an interface without naming it. */
const IMPLIED_BY = new Map([
  ['stringable', '__toString'],
  ['unitenum', 'enum'],
  ['backedenum', 'enum'],
]);

/** The project's files with a class that extends, implements or uses one directly. */
export function filesBelow(library: Library, name: string): string[] {
  const key = foldName(name);
  const words = [shortName(name), IMPLIED_BY.get(key) ?? []].flat();
  const mentioning = new Set(words.flatMap((word) => filesWith(library, library.projectFiles(), word)));
  return [...mentioning].filter((path) => factOf(library, path, headsOf).above.has(key));
}

const knownOutsiders = new WeakMap<object, string[]>();

function savedOutsiders(library: Library): string[] {
  const words = ['extends', 'implements', 'use', 'enum', '__toString'];
  const paths = new Set(words.flatMap((word) => filesWith(library, library.projectFiles(), word)));
  const heads = [...paths].map((path) => factOf(library, path, headsOf));
  const declared = new Set(heads.flatMap((one) => one.declared));
  const above = new Map(heads.flatMap((one) => [...one.above]));
  return [...above].filter(([key]) => !declared.has(key)).map(([, name]) => name);
}

/** Names that the project's classes have in their heads, among which are all that the project does not declare itself. */
export function outsidersOf(library: Library): string[] {
  const { savedState } = library;
  const edited = [...library.editedSources()].flatMap((source) => [...headsOf(source).above.values()]);
  if (!knownOutsiders.has(savedState)) knownOutsiders.set(savedState, savedOutsiders(library));
  return [...new Set([...knownOutsiders.get(savedState)!, ...edited])];
}
