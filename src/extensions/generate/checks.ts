// The statements with which a constructor refuses bad values.
import type { PhpValue } from 'php-morph';
import { typeOf } from './conversions.js';
import type { Limits, Shape } from './shapes.js';

/** Writes a value as PHP source. */
export type Literal = (value: PhpValue) => string;

const FORMATS = {
  uuid: { pattern: '/^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/iD', label: 'a UUID' },
  bcp47: {
    // Language, script, region, variants, extensions and private use, as in RFC 5646; or private use alone.
    pattern:
      '/^(([a-z]{2,3}(-[a-z]{3}){0,3}|[a-z]{4,8})(-[a-z]{4})?(-([a-z]{2}|[0-9]{3}))?(-([a-z0-9]{5,8}|[0-9][a-z0-9]{3}))*(-[0-9a-wyz](-[a-z0-9]{2,8})+)*(-x(-[a-z0-9]{1,8})+)?|x(-[a-z0-9]{1,8})+)$/iD',
    label: 'a BCP 47 language tag',
  },
};

/** `(*UTF)` reads the text as UTF-8 and, unlike the flag `u`, leaves `\d` and `\w` to ASCII, as JSON Schema has them. */
function toPcre(pattern: string): string {
  const body = pattern.replace(/\\u\{?([\da-f]{4}|(?<=\{)[\da-f]+)\}?|\\.|\/|\[\^\]/gis, (match, code?: string) =>
    code
      ? `\\x{${code}}${match.endsWith('}') && !match.includes('{') ? '}' : ''}`
      : match === '/'
        ? '\\/'
        : match === '[^]'
          ? '[\\s\\S]'
          : match,
  );
  return `/(*UTF)${body}/D`;
}

type Rule = [failsWhen: string, demand: string];

function rulesOf(limits: Limits, value: string, types: string[], literal: Literal): Rule[] {
  const rules: Rule[] = [];
  const guard = (test: string) =>
    (types.includes('string') && types.length > 1) || (types.includes('bool') && types.length > 1) ? `${test} && ` : '';
  const [isText, isNumber] = [guard(`is_string(${value})`), guard(`(is_int(${value}) || is_float(${value}))`)];
  const bound = (key: keyof Limits, measure: string, operator: string, demand: string) => {
    if (limits[key] !== undefined)
      rules.push([`${measure} ${operator} ${literal(limits[key])}`, demand.replace('%', String(limits[key]))]);
  };
  const length = `${isText}preg_match_all('/./su', ${value})`;
  bound('minLength', length, '<', 'have at least % characters');
  bound('maxLength', length, '>', 'have at most % characters');
  bound('minimum', isNumber + value, '<', 'be at least %');
  bound('maximum', isNumber + value, '>', 'be at most %');
  bound('exclusiveMinimum', isNumber + value, '<=', 'be more than %');
  bound('exclusiveMaximum', isNumber + value, '>=', 'be less than %');
  bound('minItems', `count(${value})`, '<', 'have at least % items');
  bound('maxItems', `count(${value})`, '>', 'have at most % items');
  const { multipleOf, pattern, format, allowed, uniqueItems } = limits;
  if (multipleOf)
    rules.push([
      `${isNumber}abs(${value} / ${literal(multipleOf)} - round(${value} / ${literal(multipleOf)})) > 1e-9`,
      `be a multiple of ${multipleOf}`,
    ]);
  if (pattern !== undefined)
    rules.push([`${isText}!preg_match(${literal(toPcre(pattern))}, ${value})`, `match ${pattern}`]);
  if (format) rules.push([`!preg_match(${literal(FORMATS[format].pattern)}, ${value})`, `be ${FORMATS[format].label}`]);
  if (allowed)
    rules.push([
      `!in_array(${value}, ${literal(allowed)}, true)`,
      `be ${allowed.map((one) => JSON.stringify(one)).join(' or ')}`,
    ]);
  if (uniqueItems)
    rules.push([`count(array_unique(array_map('serialize', ${value}))) < count(${value})`, 'not have an item twice']);
  return rules;
}

export const block = (head: string, lines: string[]): string[] =>
  lines.length === 0
    ? []
    : [`${head} {`, ...lines.flatMap((line) => line.split('\n')).map((line) => `    ${line}`), '}'];

export const refusal = (condition: string, message: string): string[] =>
  block(`if (${condition})`, [`throw new \\InvalidArgumentException(${message});`]);

/** PHP checks the type of a property, but not of the items in an array. */
function wrongType(shape: Shape, value: string): string | undefined {
  if (shape.kind === 'mixed') return undefined;
  const tests =
    shape.kind === 'scalar'
      ? shape.types.map((type) => `!is_${type}(${value})`)
      : ['item' in shape ? `!is_array(${value})` : `!${value} instanceof ${typeOf({ ...shape, nullable: false })}`];
  return [...(shape.nullable ? [`${value} !== null`] : []), ...tests].join(' && ');
}

export function checksOf(
  shape: Shape,
  value: string,
  label: string,
  literal: Literal,
  itemName = `${value}Item`,
): string[] {
  if (!('limits' in shape)) return [];
  const rules = rulesOf(shape.limits, value, 'types' in shape ? shape.types : [], literal);
  if (shape.kind === 'list') rules.unshift([`!array_is_list(${value})`, 'be a list']);
  const lines = rules.flatMap(([failsWhen, demand]) =>
    refusal((shape.nullable ? `${value} !== null && ` : '') + failsWhen, literal(`${label} must ${demand}.`)),
  );
  if (shape.kind === 'scalar') return lines;
  const [test, itemLabel] = [wrongType(shape.item, itemName), `Each item of ${label.replace(/^E/, 'e')}`];
  const typeCheck = test ? refusal(test, literal(`${itemLabel} must be of the type ${typeOf(shape.item)}.`)) : [];
  return [
    ...lines,
    ...block(`foreach (${value}${shape.nullable ? ' ?? []' : ''} as ${itemName})`, [
      ...typeCheck,
      ...checksOf(shape.item, itemName, itemLabel, literal),
    ]),
  ];
}
