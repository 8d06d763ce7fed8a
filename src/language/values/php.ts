import { InvalidCodeError } from '../errors/errors.js';
import { checkedName, checkedWord, unrooted } from '../names/scope.js';
import { parseExpression } from '../syntax/fragments.js';

/** What can be written as a PHP value, and what values read back as. */
export type PhpValue =
  | string
  | number
  | bigint
  | boolean
  | null
  | PhpExpression
  | readonly PhpValue[]
  | ReadonlyMap<PhpKey, PhpValue>
  | { readonly [key: string]: PhpValue };

/** What can be a key of a PHP array. */
export type PhpKey = string | number | bigint | boolean | null | PhpExpression;

/** A value that JavaScript has no form for. Make one with `php`. */
export class PhpExpression {
  /** @internal */
  constructor(
    /** Which call of `php` it stands for. A template is `'code'`. */
    readonly kind: 'code' | 'constant' | 'classRef' | 'float',
    /** The source, the name of the constant or class, or the number. In a template, each hole is a `…`. */
    readonly text: string,
    /** @internal The literal parts and holes of a template. */
    readonly template?: { parts: readonly string[]; holes: readonly PhpValue[] },
  ) {}

  /** For a constant or a class: its name without a leading backslash. */
  get name(): string | undefined {
    return this.kind === 'constant' || this.kind === 'classRef' ? unrooted(this.text) : undefined;
  }

  /** PHP source with the same meaning. */
  toString(): string {
    const text = this.kind !== 'code' && /^[^\\].*\\/.test(this.text) ? `\\${this.text}` : this.text;
    return this.kind === 'classRef' ? `${text}::class` : text;
  }
}

/** PHP code with values in its holes: `` php`env('HOST', ${host})` ``. Backslashes are kept as they are typed. */
export function php(strings: TemplateStringsArray, ...holes: PhpValue[]): PhpExpression {
  const parts = strings.raw.map((part) => part.replace(/\\(`|\$(?=\{))/g, '$1'));
  return new PhpExpression('code', parts.join('…'), { parts, holes });
}

/** A PHP expression, written as it is given. Throws `InvalidCodeError` if it is not exactly one expression. */
php.code = (expression: string): PhpExpression => {
  parseExpression(expression);
  return new PhpExpression('code', expression);
};

/** A constant or an enum case, such as `'PHP_EOL'` or `'App\\Status::Active'`. A qualified class is imported. */
php.constant = (name: string): PhpExpression => {
  const [owner, member, ...rest] = String(name).split('::');
  checkedName(rest.length > 0 ? name : owner!, 'a constant');
  if (member !== undefined) checkedWord(member, 'a constant');
  return member?.toLowerCase() === 'class' ? php.classRef(owner!) : new PhpExpression('constant', name);
};

/** `Name::class`. A qualified name is imported. */
php.classRef = (name: string): PhpExpression => new PhpExpression('classRef', checkedName(name, 'a class'));

/** A number that is written as a float even if it is whole. */
php.float = (value: number): PhpExpression => {
  if (typeof value !== 'number') throw new InvalidCodeError(`php.float takes a number, not ${typeof value}.`);
  return new PhpExpression('float', Object.is(value, -0) ? '-0' : String(value));
};

/** The keys and values of an array, a Map or a plain object. A list has no keys. `undefined` for any other value. */
export function entriesOf(value: unknown): [key: PhpKey | undefined, value: PhpValue][] | undefined {
  if (Array.isArray(value)) return Array.from(value as PhpValue[], (item) => [undefined, item]);
  if (value instanceof Map) return [...(value as Map<PhpKey, PhpValue>)];
  if (typeof value !== 'object' || value === null) return undefined;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null
    ? Object.entries(value as Record<string, PhpValue>)
    : undefined;
}
