// Schema files, and the places in them that `$ref` and JSON pointers name.
import { dirname, relative, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { InvalidCodeError, LimitError, NotFoundError, readJsonFile } from 'php-morph';

type Json = Record<string, unknown>;

export const isObject = (value: unknown): value is Json =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Schemas in use leave a `%` in a `$ref` unescaped. */
function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** An address against a base. One that is no URL stays as it is. */
const absolute = (address: string, base: string) =>
  URL.canParse(address, base) ? new URL(address, base).href : address;

const withoutFragment = (address: string) => address.split('#')[0]!;

function idOf({ value }: Place): string | undefined {
  const id = isObject(value) ? (value.$id ?? value.id) : undefined;
  return typeof id === 'string' ? id : undefined;
}

/** The address of a schema, which its `$id` changes for all that it holds. */
function baseIn(place: Place, outer: string): string {
  const id = idOf(place);
  return id === undefined || id.startsWith('#') ? outer : withoutFragment(absolute(id, outer));
}

/** Keywords that hold data, in which an `id` is no address. */
const DATA_KEYWORDS = new Set(['const', 'default', 'enum', 'example', 'examples']);

/** The schemas of a file by their `$id` and `$anchor`. */
function indexIds(root: Place, address: string): Map<string, Place> {
  const index = new Map([[baseIn(root, address), root]]);
  const seen = new Set<unknown>();
  const queue: [Place, string][] = [[root, address]];
  for (const [place, outer] of queue) {
    if (typeof place.value !== 'object' || place.value === null || seen.has(place.value)) continue;
    seen.add(place.value);
    const base = baseIn(place, outer);
    const [id, anchor] = [idOf(place), place.at('$anchor').value];
    if (!index.has(base)) index.set(base, place);
    if (id?.startsWith('#')) index.set(base + id, place);
    if (typeof anchor === 'string') index.set(`${base}#${anchor}`, place);
    for (const key of Object.keys(place.value)) if (!DATA_KEYWORDS.has(key)) queue.push([place.at(key), base]);
  }
  return index;
}

const addressOf = (file: string) => pathToFileURL(file || 'schema').href;

const MOST_LEVELS = 200;

/** A value in a schema file, with its place. */
export class Place {
  constructor(
    private readonly documents: Documents,
    readonly file: string,
    private readonly tokens: string[],
    readonly value: unknown,
  ) {}

  /** As a `$ref` from the first file would name it. */
  get pointer(): string {
    const escaped = this.tokens.map((token) => `/${token.replaceAll('~', '~0').replaceAll('/', '~1')}`).join('');
    return `${this.documents.shown(this.file)}#${escaped}`;
  }

  /** The name of the definition or the file that this is, if it is one. */
  get ownName(): string | undefined {
    if (this.tokens.length === 0) return this.file.replace(/^.*[\\/]|(\.schema)?\.json$/g, '');
    return /^(definitions|\$defs|schemas)$/.test(this.tokens.at(-2) ?? '') ? this.tokens.at(-1) : undefined;
  }

  at(token: string | number): Place {
    const { value } = this;
    return new Place(
      this.documents,
      this.file,
      [...this.tokens, String(token)],
      typeof value === 'object' && value !== null && Object.hasOwn(value, token) ? (value as Json)[token] : undefined,
    );
  }

  /** The value under a key, if it is a string. */
  textAt(key: string): string | undefined {
    const { value } = this.at(key);
    return typeof value === 'string' ? value : undefined;
  }

  fail(reason: string): InvalidCodeError {
    return new InvalidCodeError(`At ${this.pointer}: ${reason}`, { path: this.file || undefined });
  }

  /** Refuses a schema that lies too deep in its file, or below too many `outer` ones. */
  checkDepth(outer: number): void {
    if (Math.max(outer, this.tokens.length) <= MOST_LEVELS) return;
    const start = this.pointer.length > 60 ? `${this.pointer.slice(0, 60)}…` : this.pointer;
    throw new LimitError(`At ${start}: the schema is nested more than ${MOST_LEVELS} levels deep.`, {
      path: this.file || undefined,
    });
  }

  /** The place that the `$ref` here names. */
  followRef(): Place {
    const ref = this.at('$ref');
    if (typeof ref.value !== 'string') throw ref.fail('a $ref must be a string.');
    const [address = '', fragment = ''] = ref.value.split('#');
    const start = address === '' ? this.resource() : this.documentAt(address, ref);
    const target =
      fragment === '' || fragment.startsWith('/')
        ? (start.follow(fragment) ?? (address === '' ? this.documents.root(this.file).follow(fragment) : undefined))
        : this.documents.identified(start.file, `${start.base()}#${fragment}`);
    if (target) return target;
    throw new NotFoundError(`At ${ref.pointer}: ${ref.value} names nothing.`, { path: this.file || undefined });
  }

  private follow(pointer: string): Place | undefined {
    const tokens = pointer
      .split('/')
      .slice(1)
      .map((token) => decoded(token).replaceAll('~1', '/').replaceAll('~0', '~'));
    const target = tokens.reduce<Place>((place, token) => place.at(token), this);
    return target.value === undefined ? undefined : target;
  }

  /** The address that a `$ref` here starts from. */
  private base(): string {
    let place = this.documents.root(this.file);
    let base = baseIn(place, addressOf(this.file));
    for (const token of this.tokens) {
      place = place.at(token);
      base = baseIn(place, base);
    }
    return base;
  }

  /** What `#` means here: the nearest schema with an `$id`, or the file. */
  private resource(): Place {
    return this.documents.identified(this.file, this.base()) ?? this.documents.root(this.file);
  }

  /** The schema in this file that has the address as its `$id`, or else a file nearby. */
  private documentAt(address: string, ref: Place): Place {
    const embedded = this.documents.identified(this.file, absolute(address, this.base()));
    if (embedded) return embedded;
    if (/^([a-z][\w+.-]+:|[\\/]{2})/i.test(address))
      throw ref.fail(
        `${String(ref.value)} is remote, and nothing is fetched. Save it beside the schema and refer to that file.`,
      );
    return this.documents.root(resolve(dirname(this.file), decoded(address)));
  }
}

export class Documents {
  private readonly parsed = new Map<string, unknown>();
  private readonly ids = new Map<string, Map<string, Place>>();
  private readonly first: string;

  /** A schema that is given as an object has no path, and its `$ref`s start from the current folder. */
  constructor(schema: string | object) {
    this.first = typeof schema === 'string' ? resolve(schema) : '';
    if (typeof schema !== 'string') this.parsed.set('', schema);
  }

  root(file = this.first): Place {
    if (!this.parsed.has(file)) this.parsed.set(file, readJsonFile(file));
    return new Place(this, file, [], this.parsed.get(file));
  }

  identified(file: string, address: string): Place | undefined {
    if (!this.ids.has(file)) this.ids.set(file, indexIds(this.root(file), addressOf(file)));
    return this.ids.get(file)!.get(address);
  }

  shown(file: string): string {
    return file === this.first ? '' : relative(dirname(this.first), file).replaceAll('\\', '/');
  }
}
