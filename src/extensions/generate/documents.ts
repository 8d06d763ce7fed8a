// Schema files, and the places in them that `$ref` and JSON pointers name.
import { dirname, relative, resolve } from 'node:path';
import { InvalidCodeError, NotFoundError, readJsonFile } from 'php-morph';

export type Json = Record<string, unknown>;

export const isObject = (value: unknown): value is Json =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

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

  fail(reason: string): InvalidCodeError {
    return new InvalidCodeError(`At ${this.pointer}: ${reason}`, { path: this.file || undefined });
  }

  /** The place that the `$ref` here names. */
  followRef(): Place {
    const ref = this.at('$ref');
    if (typeof ref.value !== 'string') throw ref.fail('a $ref must be a string.');
    const [address = '', fragment = ''] = ref.value.split('#');
    const ownId = String(this.documents.root(this.file).at('$id').value).replace(/#$/, '');
    if (address !== ownId && /^([a-z][\w+.-]+:|[\\/]{2})/i.test(address))
      throw ref.fail(
        `${ref.value} is remote, and nothing is fetched. Save it beside the schema and refer to that file.`,
      );
    if (fragment !== '' && !fragment.startsWith('/')) throw ref.fail(`${ref.value} is an anchor. Use a JSON pointer.`);
    const root = this.documents.root(
      address === '' || address === ownId ? this.file : resolve(dirname(this.file), decodeURIComponent(address)),
    );
    const target = fragment
      .split('/')
      .slice(1)
      .reduce((place, token) => place.at(decodeURIComponent(token).replaceAll('~1', '/').replaceAll('~0', '~')), root);
    if (target.value !== undefined) return target;
    throw new NotFoundError(`At ${ref.pointer}: ${ref.value} names nothing.`, { path: this.file || undefined });
  }
}

export class Documents {
  private readonly parsed = new Map<string, unknown>();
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

  shown(file: string): string {
    return file === this.first ? '' : relative(dirname(this.first), file).replaceAll('\\', '/');
  }
}
