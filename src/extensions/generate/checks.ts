// The statements with which a constructor refuses bad values.
import { typeOf } from './conversions.js';
import { block, refusal, type Literal } from './php-code.js';
import type { Limits, Scalar, Shape } from './shapes.js';

const FORMATS = {
  uuid: { pattern: '/^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/iD', label: 'a UUID' },
  bcp47: {
    // Language, script, region, variants, extensions and private use, as in RFC 5646; private use alone; or an irregular tag.
    pattern:
      '/^(([a-z]{2,3}(-[a-z]{3}){0,3}|[a-z]{4,8})(-[a-z]{4})?(-([a-z]{2}|[0-9]{3}))?(-([a-z0-9]{5,8}|[0-9][a-z0-9]{3}))*(-[0-9a-wyz](-[a-z0-9]{2,8})+)*(-x(-[a-z0-9]{1,8})+)?|x(-[a-z0-9]{1,8})+|en-GB-oed|i-(ami|bnn|default|enochian|hak|klingon|lux|mingo|navajo|pwn|tao|tay|tsu)|sgn-(BE-FR|BE-NL|CH-DE))$/iD',
    label: 'a BCP 47 language tag',
  },
};

type Rule = [failsWhen: string, demand: string];

/** Whether a value passes the checks that `checksOf` writes for these limits. */
export function isWithin(limits: Limits, value: Scalar): boolean {
  if (limits.allowed && !limits.allowed.includes(value)) return false;
  if (typeof value === 'string') {
    const { minLength = 0, maxLength = Infinity, pattern, format } = limits;
    const { length } = [...value];
    const hasFormat = !format || new RegExp(FORMATS[format].pattern.slice(1, -'/iD'.length), 'i').test(value);
    return length >= minLength && length <= maxLength && hasFormat && (pattern?.regExp.test(value) ?? true);
  }
  if (typeof value !== 'number') return true;
  const { minimum = -Infinity, maximum = Infinity, exclusiveMinimum = -Infinity, exclusiveMaximum = Infinity } = limits;
  const times = limits.multipleOf ? value / limits.multipleOf : 0;
  const isInRange = value >= minimum && value <= maximum && value > exclusiveMinimum && value < exclusiveMaximum;
  return isInRange && Math.abs(times - Math.round(times)) <= 1e-9 && (!limits.isWhole || Number.isInteger(value));
}

function repeatedItems(item: Shape, value: string): string {
  // Decoded as arrays, `{}` and `[]` are the same, so empty arrays are not compared.
  const items = item.kind === 'mixed' ? `array_filter(${value}, static fn ($one) => $one !== [])` : value;
  return `count(array_unique(array_map(self::comparableJson(...), ${items}))) < count(${items})`;
}

function rulesOf(shape: Extract<Shape, { limits: Limits }>, value: string, literal: Literal): Rule[] {
  const { limits } = shape;
  const types = 'types' in shape ? shape.types : [];
  const rules: Rule[] = [];
  // In a union, a limit applies only to values of its own type.
  const isUnion = types.length > 1 && (types.includes('string') || types.includes('bool'));
  const ifText = isUnion ? `is_string(${value}) && ` : '';
  const ifNumber = isUnion ? `(is_int(${value}) || is_float(${value})) && ` : '';
  const bound = (key: keyof Limits, measure: string, operator: string, demand: string) => {
    const limit = limits[key];
    if (typeof limit === 'number')
      rules.push([`${measure} ${operator} ${literal(limit)}`, demand.replace('%', String(limit))]);
  };
  const length = `${ifText}preg_match_all('/./su', ${value})`;
  bound('minLength', length, '<', 'have at least % characters');
  bound('maxLength', length, '>', 'have at most % characters');
  bound('minimum', ifNumber + value, '<', 'be at least %');
  bound('maximum', ifNumber + value, '>', 'be at most %');
  bound('exclusiveMinimum', ifNumber + value, '<=', 'be more than %');
  bound('exclusiveMaximum', ifNumber + value, '>=', 'be less than %');
  bound('minItems', `count(${value})`, '<', 'have at least % items');
  bound('maxItems', `count(${value})`, '>', 'have at most % items');
  const { multipleOf, pattern, format, allowed, uniqueItems } = limits;
  if (limits.isWhole) rules.push([`is_float(${value}) && floor(${value}) !== ${value}`, 'be an integer']);
  if (multipleOf) {
    // The error of a division grows with its result.
    const times = `${value} / ${literal(multipleOf)}`;
    rules.push([
      `${ifNumber}abs(${times} - round(${times})) > 1e-9 + abs(${times}) * 1e-15`,
      `be a multiple of ${multipleOf}`,
    ]);
  }
  // `false` means that PCRE gave up, which says nothing against the text.
  if (pattern) rules.push([`${ifText}preg_match(${literal(pattern.pcre)}, ${value}) === 0`, `match ${pattern.source}`]);
  if (format) rules.push([`!preg_match(${literal(FORMATS[format].pattern)}, ${value})`, `be ${FORMATS[format].label}`]);
  if (allowed) {
    const floats = types.includes('float') ? allowed.filter(Number.isSafeInteger).map((one) => `${one}.0`) : [];
    rules.push([
      `!in_array(${value}, [${[...allowed.map((one) => literal(one)), ...floats].join(', ')}], true)`,
      `be ${allowed.map((one) => JSON.stringify(one)).join(' or ')}`,
    ]);
  }
  if (uniqueItems && 'item' in shape) rules.push([repeatedItems(shape.item, value), 'not have an item twice']);
  return rules;
}

/** PHP checks the type of a property, but not of the items in an array. */
export function wrongType(shape: Shape, value: string): string | undefined {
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
  const rules = rulesOf(shape, value, literal);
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
