// New migrations: one that creates a table, or one that adds columns to it.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { snakeCase, type PhpFile, type Project } from 'php-morph';
import { readSchema } from '../schema/schema.js';
import { addingCode, droppingCode, isInteger, isMorphs, type NamedColumn } from './new-columns.js';

const FOLDER = 'database/migrations';

interface MigrationPlan {
  /** The model, whose own table counts if it names one. There is none if the caller named the migration. */
  model?: string;
  table: string;
  /** The name of a migration that adds columns, if the caller chose it. */
  title?: string;
  columns: NamedColumn[];
  now: Date;
  create: (snippet: string, path: string, values: { table: string }) => PhpFile;
}

const stampOf = (time: Date) => time.toISOString().replace(/^(\d+)-(\d+)-(\d+)T(\d+):(\d+):(\d+).*/, '$1_$2_$3_$4$5$6');

/** Migrations run in the order of their names, so one that alters a table has to come after all that are there. */
function stampAfter(names: string[], now: Date): string {
  const stamps = names.flatMap((name) => /^\d{4}_\d\d_\d\d_\d{6}/.exec(name) ?? []);
  const last = stamps.sort().at(-1);
  if (last === undefined || last < stampOf(now)) return stampOf(now);
  const time = Date.parse(last.replace(/^(\d+)_(\d+)_(\d+)_(\d\d)(\d\d)(\d\d)/, '$1-$2-$3T$4:$5:$6Z'));
  if (Number.isNaN(time)) return last.slice(0, 11) + String(Number(last.slice(11)) + 1).padStart(6, '0');
  return stampOf(new Date(time + 1000));
}

/** Adds statements to the Blueprint closure of a method, before its `timestamps()`. */
function fill(file: PhpFile, method: string, statements: string[]): void {
  const closure = file.astQuery().method().named(method).closure();
  const timestamps = closure.methodCall().named('timestamps');
  if (statements.length === 0) return;
  if (timestamps.first()) timestamps.insertBefore(statements.join('\n'));
  else closure.insertStmt(statements.join('\n'));
}

const TIMESTAMPS = ['created_at', 'updated_at'];

/** Fills a new table. A key or a timestamp that differs from the snippet's takes its place. */
function fillTable(file: PhpFile, given: NamedColumn[]): void {
  // MySQL has no AFTER in CREATE TABLE.
  const columns = given.map((column) => ({ ...column, after: undefined }));
  const callOf = (name: string) => file.astQuery().method().named('up').closure().methodCall().named(name);
  const codeOf = (column: NamedColumn) =>
    addingCode(file, column, column.name !== 'id' ? '' : isInteger(column) ? '->autoIncrement()' : '->primary()');
  const key = callOf('id').first() && columns.find(({ name }) => name === 'id');
  const times = callOf('timestamps').first() ? columns.filter(({ name }) => TIMESTAMPS.includes(name)) : [];
  fill(file, 'up', columns.filter((column) => column !== key && !times.includes(column)).map(codeOf));

  const isPlain = (column: NamedColumn, type: RegExp) =>
    type.test(column.type) &&
    Object.entries(column).every(
      ([option, value]) => ['name', 'type', 'nullable'].includes(option) || value === undefined,
    );
  const swap = (name: string, others: NamedColumn[]) => {
    callOf(name).insertBefore(others.map(codeOf).join('\n'));
    file.astQuery(callOf(name).first()!.parent!).remove();
  };
  if (key && !isPlain(key, /bigInteger$/i)) swap('id', [key]);
  const usual = (name: string) => ({ name, type: 'timestamp', nullable: true });
  if (times.some((column) => !isPlain(column, /^timestamp$/) || column.nullable === false))
    swap(
      'timestamps',
      TIMESTAMPS.map((name) => times.find((column) => column.name === name) ?? usual(name)),
    );
}

export function scaffoldMigration(project: Project, plan: MigrationPlan): void {
  const { root } = project.options;
  const names = existsSync(join(root, FOLDER)) ? readdirSync(join(root, FOLDER)) : [];
  const has = (title: string) => names.some((name) => name.endsWith(`_${title}.php`));
  const entities = readSchema({ root }).entities;
  const table = entities.find(({ model }) => model && model === plan.model)?.table ?? plan.table;
  const known = entities.filter((entity) => entity.table === table).flatMap(({ columns }) => Object.keys(columns));
  const isSquashed = plan.model !== undefined && plan.columns.length > 0 && existsSync(join(root, 'database/schema'));

  if (plan.title === undefined && known.length === 0 && !has(`create_${table}_table`) && !isSquashed) {
    const file = plan.create('migration', `${FOLDER}/${stampOf(plan.now)}_create_${table}_table.php`, { table });
    return fillTable(file, plan.columns);
  }
  const columns = plan.columns.filter((column) => !known.includes(column.name + (isMorphs(column) ? '_id' : '')));
  if (columns.length === 0 && (plan.title === undefined || plan.columns.length > 0)) return;
  const subject = columns.map(({ name }) => snakeCase(name)).join('_and_');
  const title = plan.title ?? `add_${/^\w{1,80}$/.test(subject) ? subject : 'columns'}_to_${table}_table`;
  if (plan.columns.length === 0 && has(title)) return;
  const file = plan.create('columns-migration', `${FOLDER}/${stampAfter(names, plan.now)}_${title}.php`, { table });
  fill(
    file,
    'up',
    columns.map((column) => addingCode(file, column)),
  );
  fill(file, 'down', droppingCode(file, columns));
}
