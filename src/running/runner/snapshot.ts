import { basename, dirname, join } from 'node:path';
import { LIVE_DISK, type DiskView, type FolderEntry } from '../../workspace/disk/disk-view.js';
import { inRealFolder, realPathOf } from '../../workspace/disk/paths.js';
import type { Journal, JournalEntry } from './journal.js';

/** A path's own place, and that of what it leads to. They differ for a symbolic link. */
const placesOf = (path: string) => [...new Set([inRealFolder(path), realPathOf(path)])];

const folderEntry = (name: string, isFolder: boolean): FolderEntry => ({
  name,
  isFile: () => !isFolder,
  isDirectory: () => isFolder,
  isSymbolicLink: () => false,
});

/**
 * The disk as it was before a run. A writer puts the old content in the journal before it writes, and a reader looks
 * at the disk before it looks in the journal, so that no reader misses a write. A run that writes nothing has no journal.
 */
export class Snapshot implements DiskView {
  readonly epoch = 0;
  /** The first entry for each place. Later ones hold what the run itself wrote. */
  private readonly originals = new Map<string, JournalEntry>();
  /** By folder, what the run may have removed from it: each name, and whether it is a folder. */
  private readonly formerEntries = new Map<string, Map<string, boolean>>();

  constructor(private journal: Journal | undefined) {}

  /** To be called before a path is written or removed. */
  preserve(path: string): void {
    if (!this.journal) return;
    const content = LIVE_DISK.read(path);
    for (const place of placesOf(path)) this.journal.append(place, content);
  }

  /** Lets go of the journal. Code that outlives the run then sees the disk as it is. */
  end(): void {
    this.journal = undefined;
    this.originals.clear();
    this.formerEntries.clear();
  }

  isFile(path: string): boolean {
    const isFileNow = LIVE_DISK.isFile(path);
    return this.originalOf(path)?.existed ?? isFileNow;
  }

  read(path: string): Buffer | undefined {
    const contentNow = LIVE_DISK.read(path);
    const original = this.originalOf(path);
    return original ? this.journal!.contentOf(original) : contentNow;
  }

  stampOf(): string {
    return 'before the run';
  }

  list(folder: string): FolderEntry[] {
    const place = realPathOf(folder);
    let entriesNow: FolderEntry[] = [];
    try {
      entriesNow = LIVE_DISK.list(folder);
    } catch (error) {
      this.catchUp();
      if (!this.formerEntries.has(place)) throw error;
    }
    this.catchUp();
    const kept = entriesNow.filter(({ name }) => this.originals.get(join(place, name))?.existed !== false);
    const names = new Set(kept.map(({ name }) => name));
    const removed = [...(this.formerEntries.get(place) ?? [])].filter(([name]) => !names.has(name));
    return [...kept, ...removed.map(([name, isFolder]) => folderEntry(name, isFolder))];
  }

  private originalOf(path: string): JournalEntry | undefined {
    this.catchUp();
    if (this.originals.size === 0) return undefined;
    return placesOf(path)
      .map((place) => this.originals.get(place))
      .find((entry) => entry !== undefined);
  }

  private catchUp(): void {
    for (const entry of this.journal?.newEntries() ?? []) {
      if (this.originals.has(entry.path)) continue;
      this.originals.set(entry.path, entry);
      if (entry.existed) this.noteFormerEntry(entry.path, false);
    }
  }

  /** A move also removes the folders that it empties. */
  private noteFormerEntry(path: string, isFolder: boolean): void {
    const folder = dirname(path);
    if (folder === path) return;
    if (!this.formerEntries.has(folder)) {
      this.formerEntries.set(folder, new Map());
      this.noteFormerEntry(folder, true);
    }
    this.formerEntries.get(folder)!.set(basename(path), isFolder);
  }
}
