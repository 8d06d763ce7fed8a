import { isUtf8 } from 'node:buffer';
import type { DiskView } from '../../disk/disk-view.js';
import { unlessBroken } from '../../disk/unless-broken.js';
import type { StoredFile } from '../stored-file.js';

/** Parses the bytes at a path: lazily or, with `tolerant`, at once and around its syntax errors. */
export type Opener = (path: string, bytes: Buffer, tolerant: boolean) => StoredFile;

/** One file's content, parsed when that is first asked for. */
export class CachedFile {
  /** As loading it gives it. `null` if that fails. */
  private loaded: StoredFile | null | undefined;
  private salvaged: StoredFile | null | undefined;
  private decoded: string | undefined;
  /** The epoch in which the content was last known to be that of the disk. */
  checkedIn = -1;
  stamp: string | undefined;

  constructor(
    private readonly path: string,
    readonly bytes: Buffer,
    private readonly open: Opener,
  ) {}

  /** The file as loading it gives it, if it has been parsed. */
  get parsed(): StoredFile | undefined {
    return this.loaded ?? undefined;
  }

  get text(): string | undefined {
    return (this.decoded ??=
      this.loaded?.doc.text ?? (isUtf8(this.bytes) ? this.bytes.toString() : this.file?.doc.text));
  }

  get file(): StoredFile | undefined {
    if (this.loaded === undefined) this.loaded = this.parse(false);
    return this.loaded ?? this.soundParts;
  }

  get wholeFile(): StoredFile | undefined {
    const { file } = this;
    return file && isWhole(file) ? file : this.soundParts;
  }

  private get soundParts(): StoredFile | undefined {
    if (this.salvaged === undefined) this.salvaged = this.parse(true);
    return this.salvaged ?? undefined;
  }

  private parse(tolerant: boolean): StoredFile | null {
    return unlessBroken(() => this.open(this.path, this.bytes, tolerant)) ?? null;
  }
}

/** Parses the bodies that were skipped, and says whether all are sound. */
export const isWhole = (file: StoredFile): boolean =>
  unlessBroken(() => {
    file.doc.finishParse();
    return true;
  }) ?? false;

/** With its bodies parsed, a tree takes about this many times the memory of its text. */
const TREE_FACTOR = 32;
const ENTRY_OVERHEAD = 500;

/** The files that have been read. Each is compared with the disk once in an epoch, and stays if it is the same. */
export class SourceCache {
  /** The least recently used first. */
  private readonly entries = new Map<string, { cached: CachedFile; weight: number }>();
  private totalWeight = 0;
  private trimmedIn = -1;

  /** `budget` is roughly the bytes of memory that may stay in use from one job to the next. */
  constructor(
    private readonly disk: DiskView,
    private readonly open: Opener,
    private readonly budget: number,
  ) {}

  /** `distrust` compares it with the disk even if that was done in this epoch. */
  get(path: string, distrust = false): CachedFile | undefined {
    const known = this.entries.get(path)?.cached;
    const cached = known?.checkedIn === this.disk.epoch && !distrust ? known : this.refreshed(path, known);
    if (cached || known) this.forget(path);
    if (cached) this.remember(path, cached);
    return cached;
  }

  /** The file at a path if it has been parsed, without a look at the disk. */
  parsedAt(path: string): StoredFile | undefined {
    return this.entries.get(path)?.cached.parsed;
  }

  /** Notes that a file takes more memory now that it has a tree. */
  weighAsParsed(path: string): void {
    const entry = this.entries.get(path);
    if (!entry) return;
    const weight = ENTRY_OVERHEAD + entry.cached.bytes.length * TREE_FACTOR;
    this.totalWeight += weight - entry.weight;
    entry.weight = weight;
  }

  forget(path: string): void {
    this.totalWeight -= this.entries.get(path)?.weight ?? 0;
    this.entries.delete(path);
  }

  /** Drops the least recently used files. Not within an epoch, in which a path has to keep its tree. */
  trim(epoch: number): void {
    if (epoch === this.trimmedIn) return;
    this.trimmedIn = epoch;
    for (const path of this.entries.keys()) {
      if (this.totalWeight <= this.budget) return;
      this.forget(path);
    }
  }

  private remember(path: string, cached: CachedFile): void {
    const weight = ENTRY_OVERHEAD + cached.bytes.length * (cached.parsed ? TREE_FACTOR : 2);
    this.entries.set(path, { cached, weight });
    this.totalWeight += weight;
  }

  private refreshed(path: string, known: CachedFile | undefined): CachedFile | undefined {
    const stamp = this.disk.stampOf(path);
    let cached = known;
    if (!known || stamp === undefined || stamp !== known.stamp) {
      const bytes = this.disk.read(path);
      if (!bytes) return undefined;
      if (!known?.bytes.equals(bytes)) cached = new CachedFile(path, bytes, this.open);
    }
    return Object.assign(cached!, { stamp, checkedIn: this.disk.epoch });
  }
}
