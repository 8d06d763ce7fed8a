// What the calls on a Blueprint do to the columns of a table.
import { PhpExpression, shortName, type PhpValue } from 'php-morph';
import { snake } from '../inflect.js';

export interface Column {
  /** Blueprint's name for the type, such as `bigInteger` or `string`. */
  type: string;
  nullable: boolean;
  /** `null` if there is none. An expression comes as its source. */
  default: string | number | boolean | null;
  length: number | null;
  precision: number | null;
  scale: number | null;
  unsigned: boolean;
  autoincrement: boolean;
  comment: string | null;
}

/** A call with its evaluated arguments, by position and by name. */
export interface Call {
  name: string;
  args: Record<string, PhpValue | undefined>;
}

export interface Conventions {
  /** The major version of Laravel. */
  version: number;
  stringLength: number;
  /** The type of a model's key. */
  keyTypeOf(model: string): 'bigInteger' | 'uuid' | 'ulid';
}

/** Thrown for a call whose effect cannot be known without running the app. */
export class Unknowable extends Error {}

export type Columns = [name: string, column: Column][];

export function argument<T extends PhpValue>(call: Call, index: number, name: string, otherwise?: T): T {
  const value = call.args[index] ?? call.args[name] ?? otherwise;
  if (value === undefined || [value].flat().some((item) => item instanceof PhpExpression))
    throw new Unknowable(`the ${name} of ${call.name}() is computed`);
  return value as T;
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
const column = (type: string, more: Partial<Column> = {}): Column => ({ type, ...BLANK, ...more });

const keyColumn = (type: string, more: Partial<Column> = {}) =>
  type === 'ulid'
    ? column('char', { length: 26, ...more })
    : column(type, { unsigned: type === 'bigInteger', ...more });

const PLAIN =
  /^((tiny|medium|long)?[tT]ext|boolean|enum|set|jsonb?|date|year|binary|geometry|geography|point|lineString|polygon|geometryCollection|multi(Point|LineString|PolygonZ?)|vector|computed)$/;
const DEFAULT_NAMES: Record<string, string> = { uuid: 'uuid', ipAddress: 'ip_address', macAddress: 'mac_address' };

function single(call: Call, conventions: Conventions): Column | undefined {
  const { name } = call;
  const number = (index: number, label: string, otherwise: number | null) =>
    argument<number | null>(call, index, label, otherwise);
  const integer = /^(?:unsigned)?(tiny|small|medium|big)?(integer|increments|integerIncrements)$/i.exec(
    name === 'id' ? 'bigIncrements' : name,
  );
  if (integer) {
    const counts = integer[2]!.toLowerCase() !== 'integer';
    const unsigned = counts || name.startsWith('unsigned') || Boolean(argument(call, 2, 'unsigned', false));
    return column(integer[1] ? `${integer[1].toLowerCase()}Integer` : 'integer', {
      unsigned,
      autoincrement: counts || Boolean(argument(call, 1, 'autoIncrement', false)),
    });
  }
  const real = /^(?:unsigned)?(decimal|float|double)$/i.exec(name)?.[1]!.toLowerCase();
  if (real) {
    const hasScale = real === 'decimal' || (real === 'float' && conventions.version < 11);
    const precision = number(
      1,
      real === 'float' && !hasScale ? 'precision' : 'total',
      hasScale ? 8 : real === 'float' ? 53 : null,
    );
    return column(real, {
      precision,
      scale: number(2, 'places', hasScale ? 2 : null),
      unsigned: name.startsWith('unsigned') || Boolean(argument(call, 3, 'unsigned', false)),
    });
  }
  if (name === 'string' || name === 'char')
    return column(name, { length: number(1, 'length', conventions.stringLength) });
  if (/^(dateTime|time|timestamp)(Tz)?$/i.test(name))
    return column(name.replace('datetime', 'dateTime'), { precision: number(1, 'precision', 0) });
  if (/^(foreignId|foreignUuid|foreignUlid|ulid)$/.test(name))
    return keyColumn(name === 'foreignId' ? 'bigInteger' : name.replace('foreign', '').toLowerCase());
  return PLAIN.test(name) || name in DEFAULT_NAMES ? column(name) : undefined;
}

/** The columns that a call adds, or `undefined` if it is no such call. */
export function columnsOf(call: Call, conventions: Conventions): Columns | undefined {
  const { name } = call;
  const stamp = (index: number) =>
    column(name.endsWith('Tz') ? 'timestampTz' : /datetime/i.test(name) ? 'dateTime' : 'timestamp', {
      nullable: true,
      precision: argument(call, index, 'precision', 0),
    });
  if (/^(timestamps|nullableTimestamps|datetimes)(Tz)?$/.test(name))
    return [
      ['created_at', stamp(0)],
      ['updated_at', stamp(0)],
    ];
  if (/^softDeletes(Tz|Datetime)?$/.test(name)) return [[argument(call, 0, 'column', 'deleted_at'), stamp(1)]];
  if (name === 'rememberToken') return [['remember_token', column('string', { length: 100, nullable: true })]];
  const morph = /^(nullable)?(numeric|uuid|ulid)?morphs$/i.exec(name);
  if (morph) {
    const [base, nullable, type] = [
      argument<string>(call, 0, 'name'),
      Boolean(morph[1]),
      (morph[2] ?? 'numeric').toLowerCase(),
    ];
    return [
      [`${base}_type`, column('string', { length: conventions.stringLength, nullable })],
      [`${base}_id`, keyColumn(type === 'numeric' ? 'bigInteger' : type, { nullable })],
    ];
  }
  if (name === 'foreignIdFor') {
    const model = modelIn(call);
    return [[argument(call, 1, 'column', foreignKeyOf(model)), keyColumn(conventions.keyTypeOf(model))]];
  }
  if (name === 'addColumn') return [[argument(call, 1, 'name'), column(argument(call, 0, 'type'))]];
  const found = single(call, conventions);
  return (
    found && [
      [argument<string>(call, 0, 'column', name === 'id' || name === 'ulid' ? name : DEFAULT_NAMES[name]), found],
    ]
  );
}

function modelIn(call: Call): string {
  const given = call.args[0] ?? call.args.model;
  return given instanceof PhpExpression && given.kind === 'classRef' ? given.name! : argument(call, 0, 'model');
}

const foreignKeyOf = (model: string) => `${snake(shortName(model))}_id`;

/** The names of the columns that a call drops, or `undefined` if it is no such call. */
export function droppedBy(call: Call): string[] | undefined {
  const { name } = call;
  if (/^(dropColumn|removeColumn|dropConstrainedForeignId)$/.test(name))
    return Object.keys(call.args).flatMap((key) => argument<string[]>(call, Number(key), key));
  if (/^dropTimestamps(Tz)?$/.test(name)) return ['created_at', 'updated_at'];
  if (/^dropSoftDeletes(Tz)?$/.test(name)) return [argument(call, 0, 'column', 'deleted_at')];
  if (name === 'dropRememberToken') return ['remember_token'];
  if (name === 'dropConstrainedForeignIdFor') return [argument(call, 1, 'column', foreignKeyOf(modelIn(call)))];
  return name === 'dropMorphs'
    ? ['type', 'id'].map((part) => `${argument<string>(call, 0, 'name')}_${part}`)
    : undefined;
}

/** What the calls chained to a column set. Those after `constrained()` or `references()` belong to the foreign key. */
export function modifiersIn(chain: Call[], note: (message: string) => void): Partial<Column> {
  const set: Partial<Column> = {};
  for (const call of chain) {
    if (call.name === 'constrained' || call.name === 'references') break;
    if (call.name === 'nullable') set.nullable = Boolean(argument(call, 0, 'value', true));
    else if (call.name === 'unsigned') set.unsigned = true;
    else if (call.name === 'autoIncrement') set.autoincrement = true;
    else if (call.name === 'useCurrent') set.default = 'CURRENT_TIMESTAMP';
    else if (call.name === 'comment') set.comment = argument<string>(call, 0, 'comment');
    else if (call.name === 'default') {
      const value = call.args[0] ?? call.args.value ?? null;
      if (value instanceof PhpExpression) note(`the default ${value.toString()} is computed`);
      set.default =
        value instanceof PhpExpression
          ? value.toString()
          : typeof value === 'bigint'
            ? String(value)
            : typeof value === 'object' && value
              ? JSON.stringify(value)
              : value;
    }
  }
  return set;
}
