// Where an app or a package keeps each kind of class, by the PSR-4 map of its composer.json.
import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import type { Project } from 'php-morph';
import { composerJsonIn } from '../framework.js';

export type ClassKind = 'model' | 'controller' | 'factory' | 'seeder';

interface Home {
  /** From the root. */
  folder: string;
  namespace: string;
}

export interface Layout extends Record<ClassKind, Home> {
  /** Where the code starts: `app` and `App`, unless the map differs. */
  source: Home;
  isPackage: boolean;
}

type Manifest = Record<string, { 'psr-4'?: Record<string, string | string[]> } | undefined>;

function homesIn(root: string, section: string): Home[] {
  const map = (composerJsonIn(root) as Manifest)[section]?.['psr-4'] ?? {};
  return Object.entries(map).flatMap(([prefix, folders]) =>
    [folders].flat().map((folder) => ({
      folder: posix.join(String(folder), '.').replace(/\/$/, ''),
      namespace: prefix.replace(/^\\|\\$/g, ''),
    })),
  );
}

export const below = ({ folder, namespace }: Home, ...parts: string[]): Home => ({
  folder: posix.join(folder, ...parts),
  namespace: [namespace, ...parts].filter(Boolean).join('\\'),
});

export function layoutOf(project: Project): Layout {
  const { root } = project.options;
  const homes = homesIn(root, 'autoload');
  const source = homes.find(({ folder }) => folder === 'app') ??
    homes.find(({ namespace }) => namespace === 'App') ??
    homes.find(({ folder }) => folder === 'src') ??
    homes.find(({ folder, namespace }) => namespace !== '' && !/^(database|tests|app)(\/|$)/i.test(folder)) ?? {
      folder: 'app',
      namespace: project.namespaceOf('app') ?? 'App',
    };
  const isPackage = source.folder !== 'app' && source.namespace !== 'App';
  const all = [...homes, ...homesIn(root, 'autoload-dev')];

  const inSource = (...parts: string[]): Home => {
    const home = below(source, ...parts);
    const mapped = homes.find(({ namespace }) => namespace === home.namespace);
    return mapped ?? { ...home, namespace: project.namespaceOf(home.folder) ?? home.namespace };
  };
  const inDatabase = (name: string): Home => {
    const folder = `database/${name.toLowerCase()}`;
    const names = [`${source.namespace}\\Database\\${name}`, `Database\\${name}`, `${source.namespace}\\${name}`];
    const mapped = all.find((home) => home.folder === folder) ?? all.find((home) => names.includes(home.namespace));
    if (mapped) return mapped;
    const database = all.find((home) => home.folder === 'database');
    if (database) return below(database, existsSync(join(root, folder)) ? name.toLowerCase() : name);
    // A package's class has to be where its map finds it.
    return isPackage ? below(source, 'Database', name) : { folder, namespace: `Database\\${name}` };
  };
  return {
    source,
    isPackage,
    model: inSource('Models'),
    controller: inSource('Http', 'Controllers'),
    factory: inDatabase('Factories'),
    seeder: inDatabase('Seeders'),
  };
}
