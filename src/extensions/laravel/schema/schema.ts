import { existsSync, readdirSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import { Project, shortName, type PhpMorphError, type ProjectOptions } from 'php-morph';
import type { Column, Conventions } from './blueprint.js';
import { laravelVersionIn } from '../framework.js';
import { snake } from '../inflect.js';
import { LaravelFile } from '../laravel-file.js';
import { ModelName } from '../models/model-settings.js';
import type { Relation } from '../models/relations.js';
import { Replay, type Tables } from './replay.js';

export interface Entity {
  /** The full name of the model, or `null` for a table that has none. */
  model: string | null;
  table: string;
  /** By name, in the order of the table. */
  columns: Record<string, Column>;
  relations: Relation[];
}

export interface Schema {
  entities: Entity[];
  /** What could not be known without running the app, each with its place. */
  log: string[];
}

/** A model, then those of its parents that the app has. */
function lineageOf(model: LaravelFile, models: Map<string, LaravelFile>): LaravelFile[] {
  return [...new Set([model, ...model.getAncestors().flatMap((name) => models.get(name) ?? [])])];
}

const isPivot = (model: LaravelFile) => model.getAncestors().some((name) => /^Illuminate\\.*Pivot$/.test(name));

function tableOf(lineage: LaravelFile[]): string {
  const named = lineage.map((file) => new ModelName(file, 'table', 'Table').get()).find((name) => name !== undefined);
  const model = lineage[0]!;
  return named ?? (isPivot(model) ? snake(model.getClassName()) : model.getTable());
}

function conventionsOf(root: string, models: Map<string, LaravelFile>, providers: LaravelFile[]): Conventions {
  const length = providers.flatMap((file) =>
    file.astQuery().staticCall().named('defaultStringLength').args.evaluate(),
  )[0];
  const uses = (model: string, trait: string) =>
    models
      .get(model)
      ?.getAncestors()
      .some((name) => shortName(name) === trait);
  return {
    version: laravelVersionIn(root) ?? Infinity,
    stringLength: typeof length === 'number' ? length : 255,
    keyTypeOf: (model) => (uses(model, 'HasUuids') ? 'uuid' : uses(model, 'HasUlids') ? 'ulid' : 'bigInteger'),
  };
}

export function readSchema(options: ProjectOptions): Schema {
  const { root } = Project.open(options.root, options).options;
  const log = new Set<string>();
  const note = (path: string | undefined, line: number | undefined, message: string) =>
    log.add(`${relative(root, path ?? root).replaceAll('\\', '/')}${line ? `:${line}` : ''}: ${message}`);
  const query = {
    ...options,
    lazy: false,
    onError: ({ path, line, reason }: PhpMorphError) => void note(path, line, `skipped: ${reason}`),
  };
  const withOneClass = (file: LaravelFile) =>
    file.getClasses().length === 1 || !note(file.path, undefined, 'skipped: the file has several classes');
  const models = new Map(
    LaravelFile.models(query)
      .where(withOneClass)
      .get()
      .map((file) => [file.getClass().fullName, file]),
  );
  const conventions = conventionsOf(root, models, LaravelFile.serviceProviders(query).get());
  const dumps = join(root, 'database/schema');
  for (const name of existsSync(dumps) ? readdirSync(dumps) : [])
    note(join(dumps, name), undefined, 'a dump of squashed migrations is not read');

  const tables: Tables = new Map();
  const migrations = LaravelFile.migrations(query).where(withOneClass).get();
  for (const file of migrations.sort((a, b) => (basename(a.path!) < basename(b.path!) ? -1 : 1))) {
    new Replay(file, tables, conventions, (line, message) => note(file.path, line, message)).run(
      file.findMethod('up')?.node.stmts ?? [],
    );
  }

  const entities = [...models]
    .filter(([, file]) => !file.getModifiers().abstract)
    .map(([model, file]): Entity => {
      const lineage = lineageOf(file, models);
      const table = tableOf(lineage);
      if (!tables.has(table))
        note(file.path, undefined, `no migration creates ${table}, the table of ${shortName(model)}`);
      const relations = new Map(
        lineage
          .toReversed()
          .flatMap((one) => one.getRelations())
          .map((relation) => [relation.name, relation]),
      );
      return { model, table, columns: Object.fromEntries(tables.get(table) ?? []), relations: [...relations.values()] };
    });
  const bare = [...tables].filter(([table]) => !entities.some((entity) => entity.table === table));
  return {
    entities: [
      ...entities,
      ...bare.map(([table, columns]) => ({ model: null, table, columns: Object.fromEntries(columns), relations: [] })),
    ],
    log: [...log],
  };
}
