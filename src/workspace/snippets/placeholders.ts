import { InvalidCodeError } from '../../language/errors/errors.js';
import { camelCase, snakeCase, studlyCase } from '../../language/names/letter-case.js';
import { isQualifiedName, shortName } from '../../language/names/scope.js';
import { PhpExpression, type PhpValue } from '../../language/values/php.js';

export const PLACEHOLDER = /___([A-Za-z][A-Za-z\d]*(?:_[A-Za-z\d]+)*)___/g;

const keyOf = (spelling: string) => spelling.replaceAll('_', '').toLowerCase();

/** The values for a snippet's placeholders. All spellings of a placeholder share one value. */
export class Placeholders {
  private readonly values = new Map<string, { spelling: string; value: PhpValue }>();

  constructor(given: Readonly<Record<string, PhpValue>>) {
    for (const [key, value] of Object.entries(given))
      if (value !== undefined) this.values.set(keyOf(key), { spelling: key.replace(/^___|___$/g, ''), value });
  }

  /** Throws unless every placeholder in a text has a value. */
  check(text: string, snippetName: string): void {
    const uses = [...text.matchAll(PLACEHOLDER)].map(([whole, spelling]) => [keyOf(spelling!), whole] as const);
    const all = uses.filter(([key], i) => uses.findIndex(([other]) => other === key) === i);
    const missing = all.filter(([key]) => !this.values.has(key)).map(([, whole]) => whole);
    if (missing.length > 0)
      throw new InvalidCodeError(
        `The snippet ${snippetName} needs a value for ${missing.join(', ')}. Its placeholders are: ${all.map(([, whole]) => whole).join(', ')}.`,
      );
  }

  /** The value for a text that is exactly one placeholder. A string is in the letter case of its spelling. */
  whole(text: string): PhpValue | undefined {
    const [match] = text.matchAll(PLACEHOLDER);
    if (match?.[0] !== text) return undefined;
    const { value } = this.values.get(keyOf(match[1]!))!;
    return typeof value === 'string' ? this.textFor(match[1]!) : value;
  }

  /** `___NAME___` is the value as given, `___SomeName___` in StudlyCase, `___someName___` in camelCase and `___some_name___` in snake_case. */
  private textFor(spelling: string): string {
    const { value, spelling: given } = this.values.get(keyOf(spelling))!;
    if (typeof value === 'object' && !(value instanceof PhpExpression && value.name))
      throw new InvalidCodeError(
        `___${spelling}___ stands inside a name, string or comment, so its value must be text.`,
      );
    const text = value instanceof PhpExpression ? value.text : String(value);
    if (spelling === spelling.toUpperCase() || (spelling === given && /^[a-z]/.test(spelling))) return text;
    const short = isQualifiedName(text) ? shortName(text) : text;
    return (/^[A-Z]/.test(spelling) ? studlyCase : spelling.includes('_') ? snakeCase : camelCase)(short);
  }

  /** Fills the placeholders in a text, passing each value through `escape`. */
  fill(text: string, escape: (value: string) => string = (value) => value): string {
    return text.replace(PLACEHOLDER, (_, spelling: string) => escape(this.textFor(spelling)));
  }
}
