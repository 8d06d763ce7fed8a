// The column that each of Blueprint's methods for a single column makes.
import { words } from '../word-lists.js';
import type { Column } from './database.js';
import { EnumCase, textOf, truthOf, type Call } from './values.js';

export type KeyType = 'int' | 'uuid' | 'ulid';

/** What Laravel's version and the static settings of its schema builder decide. */
export interface Conventions {
  /** The major version of Laravel. */
  version: number;
  stringLength: number;
  timePrecision: number | null;
  morphKeyType: KeyType;
}

const BLANK = {
  nullable: false,
  default: null,
  length: null,
  precision: null,
  scale: null,
  unsigned: false,
  autoincrement: false,
  comment: null,
};

export const column = (type: string, more: Partial<Column> = {}): Column => ({ type, ...BLANK, ...more });

export function keyColumn(type: KeyType): Column {
  if (type === 'int') return column('bigInteger', { unsigned: true });
  return type === 'ulid' ? column('char', { length: 26 }) : column('uuid');
}

const byKey = (names: string) => new Map(words(names).map((name) => [name.toLowerCase(), name]));
const TIMES = byKey('dateTime dateTimeTz time timeTz timestamp timestampTz');
const PLAIN = byKey(`tinyText text mediumText longText boolean json jsonb date year uuid ipAddress macAddress geometry
  geography point lineString polygon geometryCollection multiPoint multiLineString multiPolygon multiPolygonZ computed tsvector`);

/** The names of the columns that need none. */
export const DEFAULT_NAMES = new Map(
  Object.entries({ id: 'id', uuid: 'uuid', ulid: 'ulid', ipaddress: 'ip_address', macaddress: 'mac_address' }),
);

/** Reads the arguments that describe a column. One that is computed is noted, and the column is kept. */
export class ColumnArguments {
  constructor(
    private readonly call: Call,
    private readonly note: (message: string) => void,
  ) {}

  number(index: number, label: string, otherwise: number | null): number | null {
    const value = this.call.at(index, label) ?? otherwise;
    if (value === null) return null;
    const number = Number(textOf(value));
    if (!Number.isNaN(number)) return number;
    this.note(this.call.computed(label));
    return null;
  }

  flag(index: number, label: string, otherwise = false): boolean {
    const value = this.call.at(index, label);
    const truth = value === undefined ? otherwise : truthOf(value);
    if (truth === undefined) this.note(this.call.computed(label));
    return truth ?? otherwise;
  }

  values(index: number, label: string): string[] | null {
    const list = this.call.at(index, label);
    const values =
      list instanceof Map
        ? [...list.values()].map((item) => textOf(item instanceof EnumCase ? item.value : item))
        : [undefined];
    if (values.every((value) => value !== undefined)) return values;
    this.note(this.call.computed(`list of values`));
    return null;
  }
}

function integerColumn(key: string, args: ColumnArguments): Column | undefined {
  const [, unsigned, size, word] =
    /^(unsigned)?(tiny|small|medium|big)?(integer|increments|integerincrements)$/.exec(key) ?? [];
  if (!word) return undefined;
  const increments = word !== 'integer';
  return column(size ? `${size}Integer` : 'integer', {
    unsigned: increments || Boolean(unsigned) || args.flag(2, 'unsigned'),
    autoincrement: increments || args.flag(1, 'autoIncrement'),
  });
}

function realColumn(key: string, args: ColumnArguments, version: number): Column | undefined {
  const [, unsigned, type] = /^(unsigned)?(decimal|float|double)$/.exec(key) ?? [];
  if (!type) return undefined;
  if (type !== 'decimal' && version >= 11 && !unsigned)
    return column(type, { precision: type === 'float' ? args.number(1, 'precision', 53) : null });
  const isSized = type !== 'double';
  return column(type, {
    precision: args.number(1, 'total', isSized ? 8 : null),
    scale: args.number(2, 'places', isSized ? 2 : null),
    unsigned: Boolean(unsigned) || args.flag(3, 'unsigned'),
  });
}

/** `undefined` if the call is not one that makes a single column and takes its name first. */
export function columnOf({ key }: Call, args: ColumnArguments, conventions: Conventions): Column | undefined {
  switch (key) {
    case 'string':
    case 'char': {
      const length = args.number(1, 'length', conventions.stringLength);
      const isDefault = length === 0 && (key === 'string' || conventions.version < 9);
      return column(key, { length: isDefault ? conventions.stringLength : length });
    }
    case 'ulid':
    case 'foreignulid':
      return column('char', { length: args.number(1, 'length', 26) });
    case 'foreignid':
      return keyColumn('int');
    case 'foreignuuid':
      return keyColumn('uuid');
    case 'enum':
    case 'set':
      return column(key, { values: args.values(1, 'allowed') });
    case 'binary':
      return column(key, { length: args.number(1, 'length', null) });
    case 'vector':
      return column(key, { length: args.number(1, 'dimensions', null) });
    case 'rawcolumn':
      return column('raw');
  }
  if (TIMES.has(key))
    return column(TIMES.get(key)!, { precision: args.number(1, 'precision', conventions.timePrecision) });
  if (PLAIN.has(key)) return column(PLAIN.get(key)!);
  return integerColumn(key === 'id' ? 'bigincrements' : key, args) ?? realColumn(key, args, conventions.version);
}
