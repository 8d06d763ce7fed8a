import { existsSync, readdirSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { Project, shortName, type PhpFile, type PhpMorphError, type ProjectOptions } from 'php-morph';
import { LaravelFile } from '../laravel-file.js';
import { modelFacts } from '../models/model-facts.js';
import type { Relation } from '../models/relation-types.js';
import { App } from './app.js';
import type { Column, ForeignKey, Index, Table } from './database.js';
import type { Note } from './interpreter.js';
import { migrationPathsOf, replay } from './migrations.js';
import { bootProviders } from './providers.js';
import { likelyValue, textOf } from './values.js';

/** A table of a Laravel app, with its model. */
export interface Entity {
  /** The full name of the model, or `null` for a table that has none. */
  model: string | null;
  table: string;
  /** `null` for the default connection. */
  connection: string | null;
  /** By name, in the order of the table. */
  columns: Record<string, Column>;
  indexes: Index[];
  foreignKeys: ForeignKey[];
  relations: Relation[];
}

/** What `LaravelSchema.get` gives. */
export interface Schema {
  entities: Entity[];
  /** What could not be known without running the app, each with its place. */
  log: string[];
}

const contentsOf = (table: Table | undefined) => ({
  columns: Object.fromEntries(table?.columns ?? []),
  indexes: table?.indexes ?? [],
  foreignKeys: table?.foreignKeys ?? [],
});

function modelsIn(app: App, file: PhpFile): Entity[] {
  if (file.getClasses().length > 1) {
    app.note(file.path, undefined, 'skipped: the file has several classes');
    return [];
  }
  const definition = file.codebase.classOf(file.getClass());
  if (!definition || definition.modifiers.abstract) return [];
  const { table, unknown, ...facts } = modelFacts(definition, file.codebase);
  const name = shortName(definition.name);
  const note = (message: string) => app.note(file.path, undefined, message);
  if (unknown.includes('table')) note(`the table of ${name} is computed, and is taken as ${table}`);
  if (unknown.includes('connection')) note(`the connection of ${name} is computed, and is taken as the default one`);
  const connection = app.connectionKey(facts.connection);
  const found = app.database(connection).tables.get(table);
  if (!found)
    note(`no migration creates ${table}${connection ? ` on the connection ${connection}` : ''}, the table of ${name}`);
  const relations = facts.relations.map(({ name, type, model }) => ({ name, type, model }));
  return [{ model: definition.name, table, connection, ...contentsOf(found), relations }];
}

function notePrefix(app: App, connection: string | null): void {
  const used = connection ?? textOf(likelyValue(app.config('database.default')));
  const connections = app.config('database.connections');
  for (const [name, settings] of connections instanceof Map ? connections : []) {
    const prefix = settings instanceof Map && (!used || name === used) ? settings.get('prefix') : undefined;
    if (!prefix) continue;
    const has = typeof prefix === 'string' ? `has the table prefix ${prefix}` : 'may have a table prefix';
    app.note(
      app.path('config/database.php'),
      undefined,
      `the connection ${name} ${has}, which the names of tables and indexes are given without`,
    );
  }
}

export function readSchema(options: ProjectOptions): Schema {
  const project = Project.open(options.root, { ...options, lazy: false });
  const { root } = project.options;
  const log = new Set<string>();
  const note: Note = (path, line, message) =>
    log.add(`${relative(root, resolve(root, path ?? '')).replaceAll('\\', '/')}${line ? `:${line}` : ''}: ${message}`);
  const query = {
    ...options,
    lazy: false,
    onError: ({ path, line, reason }: PhpMorphError) => note(path, line, `skipped: ${reason}`),
  };
  const app = new App(project, note);
  const pathsOf = (files: PhpFile[]) => files.map(({ path }) => resolve(root, path!));

  bootProviders(app, pathsOf(LaravelFile.serviceProviders(query).get()));
  app.databases.clear();
  const dumps = join(root, 'database/schema');
  for (const name of existsSync(dumps) ? readdirSync(dumps) : [])
    note(join(dumps, name), undefined, 'a dump of squashed migrations is not read');
  const migrations = new Set(migrationPathsOf(app));
  for (const path of migrations) app.withFile(path, (file) => replay(app, file));
  for (const [connection, { tables }] of app.databases) {
    for (const [name, table] of tables) if (table.isTemporary) tables.delete(name);
    if (tables.size > 0) notePrefix(app, connection);
  }
  for (const file of LaravelFile.migrations(query).get()) {
    const isBase = file
      .getClasses()
      .some((one) => file.codebase.classOf(one)?.descendants.length || one.getModifiers().abstract);
    if (!migrations.has(resolve(root, file.path!)) && !isBase)
      note(file.path, undefined, 'skipped: it is not among the migrations that artisan runs');
  }

  const entities: Entity[] = [];
  for (const path of pathsOf(LaravelFile.models(query).get()))
    app.withFile(path, (file) => entities.push(...modelsIn(app, file)));
  for (const [connection, { tables }] of app.databases)
    for (const [name, table] of tables)
      if (!entities.some((entity) => entity.table === name && entity.connection === connection))
        entities.push({ model: null, table: name, connection, ...contentsOf(table), relations: [] });
  return { entities, log: [...log] };
}

/** A table's name, after its connection unless that is the default one. */
export const titleOf = ({ connection, table }: Pick<Entity, 'connection' | 'table'>): string =>
  connection ? `${connection}.${table}` : table;
