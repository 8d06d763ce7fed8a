import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import {
  InvalidCodeError,
  Project,
  camelCase,
  shortName,
  snakeCase,
  snippet,
  studlyCase,
  type PhpFile,
  type ProjectOptions,
} from 'php-morph';
import { findAll, isName, isReservedClassName, parse, sourceOf } from 'php-morph/ast';
import { unrooted } from '../class-names.js';
import { tableNameOf } from '../inflect.js';
import { below, layoutOf, type ClassKind, type Layout } from './layout.js';
import { checkedColumns, isInteger, type NewColumns } from './new-columns.js';
import { scaffoldMigration } from './scaffold-migration.js';

/** The ending of the name of each kind of class. */
const SUFFIXES = { model: '', controller: 'Controller', factory: 'Factory', seeder: 'Seeder' } as const;

export type ScaffoldKind = keyof typeof SUFFIXES | 'migration';

/** Options for `LaravelFile.scaffold`. They override the config file. */
export interface ScaffoldOptions extends ProjectOptions {
  /** Give the files without writing them. */
  dryRun?: boolean;
  /** The time in the name of the migration. The default is now. */
  now?: Date;
  /** The migration's columns, by name. If the table exists, the migration adds those that it lacks. */
  columns?: NewColumns;
}

/** The name of a migration that adds columns, as artisan reads it. */
const ADDING_TITLE = /^add_\w+_to_(\w+?)(?:_table)?$/;
const CREATING_TITLE = /^create_(\w+?)(?:_table)?$/;
const OTHER_TITLE = /^(add|alter|change|create|delete|drop|modify|remove|rename|update)_\w+_table$/;

/** What a name says if it is a migration's, and not a model's. */
function migrationNamed(given: string, kinds: readonly ScaffoldKind[]): { table: string; title?: string } | undefined {
  if (!kinds.includes('migration')) return undefined;
  const name = given.endsWith('Table') ? snakeCase(given) : given;
  if (kinds.every((kind) => kind === 'migration')) {
    const [created, altered] = [CREATING_TITLE.exec(name)?.[1], ADDING_TITLE.exec(name)?.[1]];
    if (created) return { table: created };
    if (altered) return { table: altered, title: name };
  }
  if (!OTHER_TITLE.test(name)) return undefined;
  throw new InvalidCodeError(
    `${given} is the name of a migration. Give a model's name or, for a migration alone, create_x_table or add_y_to_x_table.`,
  );
}

/** The folders and the class name that a model's name stands for. */
function partsOf(name: string, layout: Layout): string[] {
  const prefix = `${layout.model.namespace}\\`;
  const written = unrooted(String(name).replaceAll('/', '\\'));
  const parts = (written.startsWith(prefix) ? written.slice(prefix.length) : written).split('\\').map(studlyCase);
  if (!parts.every((part) => /^[A-Za-z]\w*$/.test(part)))
    throw new InvalidCodeError(`${JSON.stringify(name)} is not a valid name for a model.`);
  const short = parts.at(-1)!;
  if (isReservedClassName(short) || short.toLowerCase() === 'enum')
    throw new InvalidCodeError(`${short} is reserved by PHP, and cannot be the name of a model. Choose another.`);
  return parts;
}

/** Creates a class from a snippet. An import that has the name of the class gets an alias, such as `BaseModel`. */
function createClass(path: string, name: string, project: Project, fill: (name: string) => ReturnType<typeof snippet>) {
  const isOwnName = (text: string | undefined) => text?.toLowerCase() === name.toLowerCase();
  const standIn = `${name}BeingScaffolded`;
  const clashesIn = (root: Parameters<typeof findAll>[0]) =>
    findAll(root, (node) => node.kind === 'UseItem' && !node.alias && isOwnName(shortName(node.name.name)));
  if (clashesIn(parse(String(fill(standIn))).statements).length === 0) return project.create(path, fill(name));

  const file = project.create(path, fill(standIn));
  const alias = `Base${name}`;
  const edits = file.statements.flatMap((statement) => [
    ...clashesIn(statement).map(({ end }) => ({ start: end, end, text: ` as ${alias}` })),
    ...findAll(statement, (node) => isName(node) && node.parent?.kind !== 'UseItem' && isOwnName(sourceOf(node))).map(
      ({ start, end }) => ({ start, end, text: alias }),
    ),
  ]);
  const standIns = [...file.toString().matchAll(new RegExp(standIn, 'g'))];
  return file.replaceText([
    ...edits,
    ...standIns.map(({ index }) => ({ start: index, end: index + standIn.length, text: name })),
  ]);
}

/** Gives a model its factory, by name if Laravel would look for it elsewhere. */
function linkFactory(model: PhpFile, factory: string, isConventional: boolean): void {
  model.addTrait('Illuminate\\Database\\Eloquent\\Factories\\HasFactory');
  if (isConventional || model.hasMethod('newFactory')) return;
  const written = model.importName(factory);
  model.addMethod(`protected static function newFactory(): ${written}\n{\n    return ${written}::new();\n}`);
}

/** Laravel binds a model by the name of its parameter, so the model gets `$request`, and the HTTP request is renamed to `$httpRequest`. */
function bindAsRequest(controller: PhpFile): void {
  const edits = findAll(controller.statements, (node) => node.kind === 'Stmt_ClassMethod').flatMap((method) => {
    const renaming = (from: string, text: string) =>
      findAll(method, (node) => node.kind === 'Expr_Variable' && node.name === from).map(({ start, end }) => ({
        start,
        end,
        text,
      }));
    const models = renaming('requestModel', '$request');
    return models.length > 0 ? [...models, ...renaming('request', '$httpRequest')] : [];
  });
  controller.replaceText(edits);
}

export function scaffold(
  name: string,
  kinds: readonly ScaffoldKind[],
  { dryRun, now = new Date(), columns: givenColumns, ...options }: ScaffoldOptions,
): PhpFile[] {
  const unknown = kinds.find((kind) => kind !== 'migration' && !Object.hasOwn(SUFFIXES, kind));
  if (unknown)
    throw new InvalidCodeError(
      `Cannot scaffold a ${unknown}. There are: migration, ${Object.keys(SUFFIXES).join(', ')}.`,
    );
  if (givenColumns && !kinds.includes('migration'))
    throw new InvalidCodeError("The columns go into a migration. Add 'migration' to the kinds.");
  const columns = checkedColumns(givenColumns ?? {});
  const project = Project.open(options.root, options);
  const { root, snippets = [] } = project.options;
  const layout = layoutOf(project);
  const parts = partsOf(name, layout);
  const short = parts.pop()!;
  const named = migrationNamed(name, kinds);
  const exists = (path: string) => existsSync(join(root, path));
  const placeIn = (home: Layout[ClassKind], className: string) => {
    const { folder, namespace } = below(home, ...parts);
    return { namespace, className, path: `${folder}/${className}.php`, fullName: `${namespace}\\${className}` };
  };
  const placeOf = (kind: ClassKind) => placeIn(layout[kind], short + SUFFIXES[kind]);
  // Apps from before Laravel 8 have their models directly in app/.
  const oldPlace = placeIn(layout.source, short);
  const isOldModel = !layout.isPackage && !exists(layout.model.folder) && exists(oldPlace.path);
  const model = isOldModel ? oldPlace : placeOf('model');

  const values = {
    model: model.fullName,
    table: tableNameOf(short),
    variable: camelCase(short).replace(/^(request|this)$/, '$1Model'),
  };
  if (short === 'This' && kinds.includes('controller'))
    throw new InvalidCodeError('A controller cannot bind a model as $this. Choose another name.');
  const key = columns.find((column) => column.name === 'id');
  if (key && !isInteger(key) && kinds.includes('model') && !exists(model.path))
    throw new InvalidCodeError(
      `The new model would take its ${key.type} key for a number. Scaffold it in a call of its own, and give it HasUuids, HasUlids or a $keyType.`,
    );
  const dirs = snippets.map((dir) => resolve(root, dir));
  for (const kind of new Set(kinds)) {
    if (kind === 'migration') {
      const create = (template: string, path: string, more: object) =>
        project.create(path, snippet(template, { ...values, ...more }, { dirs }));
      scaffoldMigration(project, {
        ...(named ?? { model: model.fullName, table: values.table }),
        columns,
        now,
        create,
      });
      continue;
    }
    const { path, namespace, className } = kind === 'model' ? model : placeOf(kind);
    if (exists(path)) continue;
    const file = createClass(path, className, project, (written) =>
      snippet(kind, { ...values, namespace, class: written }, { dirs }),
    );
    if (kind === 'model' && kinds.includes('factory')) {
      const isConventional =
        !layout.isPackage &&
        layout.factory.namespace === 'Database\\Factories' &&
        layout.model.namespace === `${layout.source.namespace}\\Models`;
      linkFactory(file, placeOf('factory').fullName, isConventional);
    }
    if (kind === 'controller' && short === 'Request') bindAsRequest(file);
    if (kind === 'controller' && !file.getExtends() && exists(`${layout.controller.folder}/Controller.php`))
      file.setExtends(`${layout.controller.namespace}\\Controller`);
  }
  const files = project.getChangedFiles();
  if (!dryRun) project.save();
  return files;
}
