import type { Library, Source } from '../../../meaning/codebase/library.js';
import { declaresWord } from '../../../meaning/codebase/word-index.js';
import { diskEpoch } from '../../disk/epoch.js';
import { unlessBroken } from '../../disk/unless-broken.js';
import { StoredFile } from '../stored-file.js';
import { reusing } from './project-layout.js';
import type { SavedFiles } from './saved-files.js';
import { isWhole, type CachedFile } from './source-cache.js';

const NONE: readonly string[] = [];

const savedStates = new WeakMap<SavedFiles, { epoch: number }>();

/** By a set of paths, lists without those. */
const narrowed = new WeakMap<ReadonlySet<string>, WeakMap<readonly string[], readonly string[]>>();

/** Where the open files are. */
interface Places {
  byPath: Map<string, StoredFile>;
  /** The paths that files leave with the next save. */
  movedAway: Map<string, StoredFile>;
}

/** Open files, with their unsaved edits and moves, on top of the files on disk. */
export class FileLibrary implements Library {
  private readonly open = new Set<StoredFile>();
  /** The open files that may differ from the disk. */
  private readonly touched = new Set<StoredFile>();
  private knownPlaces: Places | undefined;
  private changeCount = 0;
  private lastEpoch: number | undefined;
  private listed: { ownFiles: readonly string[]; paths: readonly string[]; isCurrent: boolean } | undefined;
  /** For open files with a broken body: their sound parts. */
  private readonly salvaged = new WeakMap<StoredFile, { revision: number; source: Source | undefined }>();

  /** Without `saved` there are only the open files. The autoloader of the package around `folder` is asked first. */
  constructor(
    readonly saved: SavedFiles | undefined,
    private readonly folder?: string,
  ) {}

  get revision(): number {
    const epoch = this.saved?.layout.disk.epoch;
    if (epoch !== this.lastEpoch) this.changeCount++;
    this.lastEpoch = epoch;
    return this.changeCount;
  }

  get savedState(): object {
    if (!this.saved) return this;
    const { epoch } = this.saved.layout.disk;
    if (savedStates.get(this.saved)?.epoch !== epoch) savedStates.set(this.saved, { epoch });
    return savedStates.get(this.saved)!;
  }

  get openFiles(): ReadonlySet<StoredFile> {
    return this.open;
  }

  /** From now on the file stands for its path, and asks this library about others. */
  add(file: StoredFile): void {
    if (this.open.has(file)) return;
    const path = file.absolutePath;
    const wasRead = path !== undefined && this.saved?.sources.parsedAt(path) === file;
    if (wasRead) this.saved.sources.forget(path);
    file.joinedLibrary = this;
    this.open.add(file);
    if (differsFromDisk(file)) this.touched.add(file);
    if (this.knownPlaces) notePlace(this.knownPlaces, file);
    if (this.listed && !(path !== undefined && this.saved?.layout.isOwnFile(path) && file.origin === path))
      this.listed.isCurrent = false;
    if (!wasRead || !this.listed?.isCurrent) this.changeCount++;
  }

  remove(file: StoredFile): void {
    this.open.delete(file);
    this.touched.delete(file);
    file.joinedLibrary = undefined;
    this.forgetPlaces();
  }

  /** A file that was only read is open from its first edit on, so that the edit is saved with the others. */
  noteEdit(file: StoredFile): void {
    if (file.origin !== undefined && this.saved?.sources.parsedAt(file.origin) === file) {
      this.saved.sources.forget(file.origin);
      this.add(file);
    }
    if (this.open.has(file)) this.touched.add(file);
    this.changeCount++;
  }

  /** After a file has got another path, or has been saved. */
  noteMove(file: StoredFile): void {
    this.noteEdit(file);
    this.forgetPlaces();
  }

  /** The open file that has this path. */
  openAt(path: string): StoredFile | undefined {
    return this.places.byPath.get(path);
  }

  /** The open file that the next save moves away from this path. */
  movedFrom(path: string): StoredFile | undefined {
    return this.places.movedAway.get(path);
  }

  /** The file that `sourceAt` has read from this path, unless the disk has changed since. */
  alreadyRead(path: string): StoredFile | undefined {
    const sources = this.saved?.sources;
    if (!sources?.parsedAt(path)) return undefined;
    const file = sources.get(path, true)?.parsed;
    if (!file) this.changeCount++;
    return file;
  }

  editedSources(): Source[] {
    return [...this.touched].filter(differsFromDisk).map(({ doc }) => doc);
  }

  projectFiles(): readonly string[] {
    const layout = this.saved?.layout;
    const ownFiles = layout?.ownFiles() ?? NONE;
    if (this.listed?.isCurrent && this.listed.ownFiles === ownFiles) return this.listed.paths;
    const { byPath, movedAway } = this.places;
    const added = [...byPath.keys()].filter((path) => !layout || !(layout.isOwnFile(path) || layout.isInstalled(path)));
    const kept = movedAway.size === 0 ? ownFiles : ownFiles.filter((path) => byPath.has(path) || !movedAway.has(path));
    const paths = reusing(this.listed?.paths, added.length === 0 ? kept : [...kept, ...added.sort()]);
    this.listed = { ownFiles, paths, isCurrent: true };
    return paths;
  }

  classFiles(name: string): readonly string[] {
    const layout = this.saved?.layout;
    if (!layout) return NONE;
    const exists = (path: string) =>
      this.openAt(path) !== undefined || (!this.movedFrom(path) && layout.disk.isFile(path));
    return layout.classFiles(name.replace(/^\\/, ''), exists, this.folder);
  }

  classMapFiles(): readonly string[] {
    return this.saved?.layout.classMapFiles() ?? NONE;
  }

  isExcludedFromClassMap(path: string): boolean {
    return this.saved?.layout.isExcludedFromClassMap(path) ?? false;
  }

  alwaysLoadedFiles(): readonly string[] {
    return this.saved?.layout.alwaysLoadedFiles() ?? NONE;
  }

  mayDeclare(paths: readonly string[], word: string): readonly string[] {
    const nonDeclarers = this.saved?.nonDeclarers?.get(word.toLowerCase());
    const mayDeclareNow = ({ absolutePath, doc }: StoredFile) =>
      nonDeclarers!.has(absolutePath!) && declaresWord(doc, word);
    if (!nonDeclarers || [...this.touched].some(mayDeclareNow)) return paths;
    const known = narrowed.get(nonDeclarers) ?? narrowed.set(nonDeclarers, new WeakMap()).get(nonDeclarers)!;
    if (!known.has(paths))
      known.set(
        paths,
        paths.filter((path) => !nonDeclarers.has(path)),
      );
    return known.get(paths)!;
  }

  textOf(path: string): string | undefined {
    return this.openAt(path)?.doc.text ?? this.savedAt(path)?.text;
  }

  sourceAt(path: string): Source | undefined {
    return (this.openAt(path) ?? this.parsedAt(path, 'file'))?.doc;
  }

  wholeSourceAt(path: string): Source | undefined {
    const file = this.openAt(path);
    if (!file) return this.parsedAt(path, 'wholeFile')?.doc;
    const { revision, text } = file.doc;
    const known = this.salvaged.get(file);
    if (known?.revision === revision) return known.source;
    if (isWhole(file)) return file.doc;
    const source = unlessBroken(() => new StoredFile({ tolerant: true }, path, text))?.doc;
    this.salvaged.set(file, { revision, source });
    return source;
  }

  private savedAt(path: string): CachedFile | undefined {
    if (!this.saved || this.movedFrom(path)) return undefined;
    this.saved.sources.trim(diskEpoch());
    return this.saved.sources.get(path);
  }

  private parsedAt(path: string, form: 'file' | 'wholeFile'): StoredFile | undefined {
    const file = this.savedAt(path)?.[form];
    if (file) this.saved!.sources.weighAsParsed(path);
    return file;
  }

  private get places(): Places {
    if (!this.knownPlaces) {
      this.knownPlaces = { byPath: new Map(), movedAway: new Map() };
      for (const file of this.open) notePlace(this.knownPlaces, file);
    }
    return this.knownPlaces;
  }

  private forgetPlaces(): void {
    this.knownPlaces = undefined;
    if (this.listed) this.listed.isCurrent = false;
    this.changeCount++;
  }
}

const differsFromDisk = (file: StoredFile) => file.origin === undefined || file.hasChanges();

function notePlace({ byPath, movedAway }: Places, file: StoredFile): void {
  const { absolutePath, origin } = file;
  if (absolutePath !== undefined) byPath.set(absolutePath, file);
  if (origin !== undefined && origin !== absolutePath) movedAway.set(origin, file);
}
