// The Blueprint calls that add columns, and those that take them away again.
import { InvalidCodeError, type PhpFile, type PhpValue } from 'php-morph';
import { words } from '../word-lists.js';

export interface NewColumn {
  /** Blueprint's method, such as `string` or `foreignId`. */
  type: string;
  /** Its arguments after the name, such as a length or an enum's values. */
  args?: readonly PhpValue[];
  nullable?: boolean;
  default?: PhpValue;
  comment?: string;
  after?: string;
  unique?: boolean;
  index?: boolean;
  /** Adds a foreign key: to the table that Laravel guesses, or to this one. */
  constrained?: boolean | string;
}

export type NewColumns = Readonly<Record<string, string | NewColumn>>;
export type NamedColumn = NewColumn & { name: string };

const INTEGERS = ['', 'Tiny', 'Small', 'Medium', 'Big'].map((size) => `${size}Integer`);
const TYPES = [
  ...INTEGERS.flatMap((type) => [type[0]!.toLowerCase() + type.slice(1), `unsigned${type}`]),
  ...words(`binary boolean char date dateTime dateTimeTz decimal double enum float foreignId foreignUlid foreignUuid geography
    geometry ipAddress json jsonb longText macAddress mediumText morphs nullableMorphs nullableUlidMorphs
    nullableUuidMorphs set softDeletes softDeletesTz string text time timeTz timestamp timestampTz tinyText ulid
    ulidMorphs uuid uuidMorphs vector year`),
];
const MODIFIERS = ['nullable', 'default', 'comment', 'after', 'unique', 'index', 'constrained'] as const;

export const isMorphs = ({ type }: NewColumn): boolean => /morphs$/i.test(type);

export function checkedColumns(columns: NewColumns): NamedColumn[] {
  if (Array.isArray(columns)) throw new InvalidCodeError("Give the columns by name, as in { abv: 'decimal' }.");
  return Object.entries(columns).map(([name, given]) => {
    const column = typeof given === 'string' ? { type: given } : given;
    const refusal = (reason: string) => new InvalidCodeError(`The column ${JSON.stringify(name)} ${reason}.`);
    const stray = Object.keys(column).find((key) => !['type', 'args', ...MODIFIERS].includes(key));
    if (name === '') throw refusal('needs a name');
    if (stray) throw refusal(`has no option ${stray}. There are: type, args, ${MODIFIERS.join(', ')}`);
    if (!TYPES.includes(column.type)) throw refusal(`cannot be a ${column.type}. There are: ${TYPES.join(', ')}`);
    if (column.constrained && !column.type.startsWith('foreign'))
      throw refusal('can be constrained only as a foreignId, foreignUlid or foreignUuid');
    if (isMorphs(column) && MODIFIERS.some((key) => key in column)) throw refusal('is two, and takes no modifiers');
    if (['enum', 'set'].includes(column.type) && !Array.isArray(column.args?.[0]))
      throw refusal("needs its values, as in args: [['a', 'b']]");
    return { ...column, name };
  });
}

export const isInteger = ({ type }: NewColumn): boolean => /integer$/i.test(type);

export function addingCode(file: PhpFile, column: NamedColumn, ending = ''): string {
  const modifiers = MODIFIERS.map((key) => {
    const value = column[key];
    if (value === undefined || (value === false && key !== 'default')) return '';
    return `->${key}(${value === true && key !== 'default' ? '' : file.toCode(value)})`;
  });
  const args = [column.name, ...(column.args ?? [])].map((value) => file.toCode(value));
  return `$table->${column.type}(${args.join(', ')})${modifiers.join('')}${ending};`;
}

/** Keys and indexes go first, since a database may refuse to drop a column that has one. SQLite may take only one drop of columns. */
export function droppingCode(file: PhpFile, columns: NamedColumn[]): string[] {
  const call = (method: string, value: PhpValue) => `$table->${method}(${file.toCode(value)});`;
  if (columns.length === 1 && isMorphs(columns[0]!)) return [call('dropMorphs', columns[0]!.name)];
  const pairOf = ({ name }: NamedColumn) => [`${name}_type`, `${name}_id`];
  const names = columns.flatMap((column) => (isMorphs(column) ? pairOf(column) : column.name));
  return [
    ...columns.flatMap((column) => [
      ...(column.constrained ? [call('dropForeign', [column.name])] : []),
      ...(column.unique ? [call('dropUnique', [column.name])] : []),
      ...(column.index && !column.unique ? [call('dropIndex', [column.name])] : []),
      ...(isMorphs(column) ? [call('dropIndex', column.args?.[0] ?? pairOf(column))] : []),
    ]),
    ...(names.length > 0 ? [call('dropColumn', names.length > 1 ? names : names[0]!)] : []),
  ];
}
