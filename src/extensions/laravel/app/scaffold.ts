import { existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import {
  InvalidCodeError,
  Project,
  camelCase,
  snippet,
  studlyCase,
  type PhpFile,
  type ProjectOptions,
} from 'php-morph';
import { tableNameOf } from '../inflect.js';

/** For each kind of class: its folder, its namespace where composer.json does not say, and the ending of its name. */
const CLASSES = {
  model: ['app/Models', 'App\\Models', ''],
  controller: ['app/Http/Controllers', 'App\\Http\\Controllers', 'Controller'],
  factory: ['database/factories', 'Database\\Factories', 'Factory'],
  seeder: ['database/seeders', 'Database\\Seeders', 'Seeder'],
} as const;

export type ScaffoldKind = keyof typeof CLASSES | 'migration';

export interface ScaffoldOptions extends ProjectOptions {
  /** Give the files without writing them. */
  dryRun?: boolean;
  /** The time in the name of the migration. The default is now. */
  now?: Date;
}

export function scaffold(
  name: string,
  kinds: readonly ScaffoldKind[],
  { dryRun, now = new Date(), ...options }: ScaffoldOptions,
): PhpFile[] {
  const unknown = kinds.find((kind) => kind !== 'migration' && !Object.hasOwn(CLASSES, kind));
  if (unknown)
    throw new InvalidCodeError(
      `Cannot scaffold a ${unknown}. There are: migration, ${Object.keys(CLASSES).join(', ')}.`,
    );
  const parts = String(name).split(/[\\/]/).map(studlyCase);
  if (!parts.every((part) => /^[A-Za-z]\w*$/.test(part)))
    throw new InvalidCodeError(`${JSON.stringify(name)} is not a valid name for a model.`);
  const project = Project.open(options.root, options);
  const { root, snippets = [] } = project.options;
  const short = parts.pop()!;
  const namespaceOf = (kind: keyof typeof CLASSES) => project.namespaceOf(CLASSES[kind][0]) ?? CLASSES[kind][1];
  const values = {
    model: [namespaceOf('model'), ...parts, short].join('\\'),
    table: tableNameOf(short),
    variable: camelCase(short).replace(/^(request|this)$/, '$1Model'),
  };
  const create = (kind: ScaffoldKind, path: string, more = {}) =>
    project.create(path, snippet(kind, { ...values, ...more }, { dirs: snippets.map((dir) => resolve(root, dir)) }));

  for (const kind of new Set(kinds)) {
    if (kind === 'migration') {
      const [folder, ending] = ['database/migrations', `_create_${values.table}_table.php`];
      const stamp = now.toISOString().replace(/^(\d+)-(\d+)-(\d+)T(\d+):(\d+):(\d+).*/, '$1_$2_$3_$4$5$6');
      if (!existsSync(join(root, folder)) || !readdirSync(join(root, folder)).some((old) => old.endsWith(ending)))
        create(kind, `${folder}/${stamp}${ending}`);
      continue;
    }
    const [folder, , suffix] = CLASSES[kind];
    const path = `${[folder, ...parts, short + suffix].join('/')}.php`;
    if (existsSync(join(root, path))) continue;
    const file = create(kind, path, { namespace: [namespaceOf(kind), ...parts].join('\\'), class: short + suffix });
    if (kind === 'model' && kinds.includes('factory'))
      file.addTrait('Illuminate\\Database\\Eloquent\\Factories\\HasFactory');
    if (kind === 'controller' && !file.getExtends() && existsSync(join(root, folder, 'Controller.php')))
      file.setExtends(`${namespaceOf(kind)}\\Controller`);
  }
  const files = project.getChangedFiles();
  if (!dryRun) project.save();
  return files;
}
