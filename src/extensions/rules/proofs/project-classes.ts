// The classes that a value may be of, as far as the project shows them.
import type { ClassDefinition, FileCodebase } from 'php-morph';
import { findAll, isClassLike, type Node } from 'php-morph/ast';
import type { RuleTools } from '../engine/rule.js';
import { isThis } from './node-tests.js';

export const withDescendants = (classes: readonly ClassDefinition[]): ClassDefinition[] => [
  ...new Set(classes.flatMap((one) => [one, ...one.descendants])),
];

const declared = new WeakMap<Node, { end: number; classes: Node[] }>();

/** A walk of the same large files for each file of a project would be slow. An edit that makes a class moves the end. */
function classesIn(root: Node): Node[] {
  const known = declared.get(root);
  if (known?.end === root.end && known.classes.every(({ start }) => start >= 0)) return known.classes;
  const classes = findAll(root, isClassLike);
  declared.set(root, { end: root.end, classes });
  return classes;
}

/** Each turn of a rule has a `codebase` of its own, and asks many times. */
const found = new WeakMap<FileCodebase, Map<string, ClassDefinition[]>>();

/** The classes in some files, and their descendants. `key` stands for the search that finds the files. */
function classesInFiles(codebase: FileCodebase, key: string, findFiles: () => Node[]): ClassDefinition[] {
  const known = found.get(codebase) ?? found.set(codebase, new Map()).get(codebase)!;
  if (!known.has(key)) {
    const classes = findFiles()
      .flatMap(classesIn)
      .flatMap((node) => codebase.classOf(node) ?? []);
    // The polyfill of a class that PHP has is never loaded.
    known.set(key, withDescendants(classes.filter(({ name }) => codebase.findClass(name)?.origin !== 'php')));
  }
  return known.get(key)!;
}

/** The classes in the project's files that have all these words, and their descendants. */
export const classesNear = ({ codebase }: RuleTools, word: string, ...others: string[]): ClassDefinition[] =>
  classesInFiles(codebase, [word, ...others].join(), () => codebase.findFiles(word, ...others));

/** The same for the files whose text fits a pattern, where a word would be in too many. */
export const classesMatching = ({ codebase }: Pick<RuleTools, 'codebase'>, pattern: RegExp): ClassDefinition[] =>
  classesInFiles(codebase, String(pattern), () => codebase.findFilesMatching(pattern));

/** The classes of which PHP enforces that a value is one, if it is an object. `undefined` if it may be of any. */
export function enforcedClassesOf(
  { codebase, trustsDocblocks }: RuleTools,
  value: Node,
): ClassDefinition[] | undefined {
  const around = isThis(value) ? codebase.classOf(value) : undefined;
  if (around) return [around];
  const type = trustsDocblocks ? codebase.typeOf(value) : codebase.enforcedTypeOf(value);
  const classes = type.classes.flatMap((name) => (name.includes('@') ? [] : (codebase.findClass(name) ?? [])));
  const listed = ['array|string|int|float|bool|null', ...classes.map(({ name }) => `\\${name}`)];
  return type.isA(listed.join('|')) ? classes : undefined;
}
