import { relative } from 'node:path';
import { InvalidCodeError, PhpMorphError } from '../../language/errors/errors.js';
import { suggest } from '../../language/errors/suggest.js';
import { verdictOf } from '../../language/errors/verdict.js';
import type { SingleFile } from '../file/single-file.js';
import { withSlashes } from '../disk/paths.js';
import { shortName } from '../../language/names/scope.js';
import { condition, type Candidate, type Operator, type Subject } from '../../editing/query/conditions.js';
import type { Library } from '../../meaning/codebase/library.js';
import { SubclassTest } from './subclass-test.js';
import { discover, type DiscoverOptions } from '../discovery/discover.js';

/** What `where` of a file query can compare. */
export type FileField =
  'path' | 'className' | 'kind' | 'namespace' | 'extends' | 'implements' | 'traits' | 'imports' | 'methodNames';

/** Where the files of a query come from. */
export interface FileSource<F> {
  paths: string | readonly string[];
  options: DiscoverOptions & { root: string };
  open(path: string): F;
  /** Where the parents of a file's classes are looked for. */
  libraryFor(file: F): Library;
  onError?: (error: PhpMorphError) => void;
}

const asName = (name: string): Candidate => ({ forms: [name, shortName(name)], isName: true, ignoresCase: true });
const names = (list: (string | undefined)[], isList: boolean): Subject => ({
  candidates: list.filter((name) => name !== undefined && name !== '').map((name) => asName(name!)),
  isList,
});

const FIELDS: Record<Exclude<FileField, 'path'>, (file: SingleFile) => Subject> = {
  className: (file) =>
    names(
      file.getClasses().map((found) => found.fullName),
      false,
    ),
  kind: (file) =>
    names(
      file.getClasses().map((found) => found.kind),
      false,
    ),
  namespace: (file) => ({
    candidates: file.host.doc.scopes.flatMap(({ namespace }) =>
      namespace ? [{ ...asName(namespace), forms: [namespace] }] : [],
    ),
    isList: false,
  }),
  extends: (file) =>
    names(
      file.getClasses().flatMap((found) => (found.kind === 'interface' ? found.getImplements() : [found.getExtends()])),
      false,
    ),
  implements: (file) =>
    names(
      file.getClasses().flatMap((found) => found.getImplements()),
      true,
    ),
  traits: (file) =>
    names(
      file.getClasses().flatMap((found) => found.getTraits()),
      true,
    ),
  imports: (file) => names(file.getImports(), true),
  methodNames: (file) =>
    names(
      file.getClasses().flatMap((found) => found.getMethodNames()),
      true,
    ),
};

/** A file that is opened only if a condition needs more than its path. */
interface Prospect<F extends SingleFile> {
  path: string;
  file(): F;
  subclasses: SubclassTest<F>;
}

type Test<F extends SingleFile> = (prospect: Prospect<F>) => unknown;

/** The files below some folders or globs that meet conditions. A query never changes: each condition gives a new one. */
export class FileQuery<F extends SingleFile> implements Iterable<F> {
  /** Why files could not be read in the last run of this query. Without `onError`, each is also a process warning. */
  errors: PhpMorphError[] = [];

  /** @internal Any of the groups must hold, with all its tests. */
  constructor(
    private readonly source: FileSource<F>,
    private readonly groups: Test<F>[][] = [[]],
  ) {}

  /** Keeps the files that pass a test, or whose field compares as said. Names match short or qualified. */
  where(test: (file: F) => unknown): FileQuery<F>;
  where(field: FileField, value: unknown): FileQuery<F>;
  where(field: FileField, operator: Operator, value: unknown): FileQuery<F>;
  where(first: FileField | ((file: F) => unknown), ...rest: unknown[]): FileQuery<F> {
    return this.and(this.test(first, rest));
  }

  /** Another name for `where`, which reads better after an `orWhere`. */
  andWhere(test: (file: F) => unknown): FileQuery<F>;
  andWhere(field: FileField, value: unknown): FileQuery<F>;
  andWhere(field: FileField, operator: Operator, value: unknown): FileQuery<F>;
  andWhere(first: FileField | ((file: F) => unknown), ...rest: unknown[]): FileQuery<F> {
    return this.and(this.test(first, rest));
  }

  /** Also takes the files that meet this condition and those after it. As in SQL, "and" binds more tightly. */
  orWhere(test: (file: F) => unknown): FileQuery<F>;
  orWhere(field: FileField, value: unknown): FileQuery<F>;
  orWhere(field: FileField, operator: Operator, value: unknown): FileQuery<F>;
  orWhere(first: FileField | ((file: F) => unknown), ...rest: unknown[]): FileQuery<F> {
    return new FileQuery(this.source, [...this.groups.filter((group) => group.length > 0), [this.test(first, rest)]]);
  }

  /** Keeps the files with a class that descends from one of these classes or interfaces, through any number of files. */
  subclassOf(...ancestors: string[]): FileQuery<F> {
    return this.and((prospect) => prospect.subclasses.hasSubclass(prospect.file(), ancestors));
  }

  /** A query over this one's results, so that further conditions apply to all of them, whichever `orWhere` found them. */
  group(): FileQuery<F> {
    return new FileQuery(this.source, [[(prospect) => this.admits(prospect)]]);
  }

  private and(test: Test<F>): FileQuery<F> {
    return new FileQuery(this.source, this.groups.with(-1, [...this.groups.at(-1)!, test]));
  }

  private test(first: FileField | ((file: F) => unknown), rest: unknown[]): Test<F> {
    if (typeof first === 'function') return (prospect) => verdictOf(first(prospect.file()));
    const holds = condition(rest);
    if (first === 'path')
      return ({ path }) =>
        holds({ candidates: [{ forms: [withSlashes(relative(this.source.options.root, path))] }], isList: false });
    if (Object.hasOwn(FIELDS, first)) return (prospect) => holds(FIELDS[first](prospect.file()));
    throw new InvalidCodeError(`A file has no field "${first}".${suggest(first, ['path', ...Object.keys(FIELDS)])}`);
  }

  private admits(prospect: Prospect<F>): boolean {
    return this.groups.some((group) => group.every((test) => test(prospect)));
  }

  /** Reads one file at a time, so that a loop holds only the files that it keeps. */
  *[Symbol.iterator](): Generator<F> {
    const { source } = this;
    const errors: PhpMorphError[] = (this.errors = []);
    const subclasses = new SubclassTest<F>((file) => source.libraryFor(file));
    for (const { path, error } of discover(source.paths, source.options)) {
      let opened: F | undefined;
      const file = () => (opened ??= source.open(path));
      try {
        if (error) throw error;
        if (!this.admits({ path, file, subclasses })) continue;
        file();
      } catch (fault) {
        if (!(fault instanceof PhpMorphError) || !/^(FILE_|ENCODING|LIMIT)/.test(fault.code)) throw fault;
        errors.push(fault);
        if (source.onError) source.onError(fault);
        else process.emitWarning(`Skipped ${fault.message}`, 'PhpMorphWarning');
        continue;
      }
      yield file();
    }
  }

  /** All the files, in the order of their paths. */
  get(): F[] {
    return [...this];
  }

  /** The first file, or `undefined`. No file after it is read. */
  first(): F | undefined {
    for (const file of this) return file;
    return undefined;
  }

  /** How many files there are. */
  count(): number {
    let count = 0;
    for (const iterator = this[Symbol.iterator](); !iterator.next().done;) count++;
    return count;
  }
}
