// The `autoload` sections of composer.json, and where they put a class.
import { join, resolve, sep } from 'node:path';
import { isRecord } from '../disk/json-file.js';

export interface Mapping {
  /** For PSR-4 it ends in a backslash, unless it is the empty fallback. */
  prefix: string;
  folder: string;
}

/** Paths are absolute. Those of `classMap` and `excluded` may have wildcards. */
export interface Autoload {
  psr4: Mapping[];
  psr0: Mapping[];
  classMap: string[];
  excluded: string[];
  files: string[];
}

export const dig = (value: unknown, ...keys: string[]): unknown =>
  keys.reduce((inner, key) => (isRecord(inner) ? inner[key] : undefined), value);

const stringsIn = (value: unknown): string[] => [value].flat().filter((item) => typeof item === 'string');

function mappingsIn(map: unknown, base: string): Mapping[] {
  return Object.entries(isRecord(map) ? map : {}).flatMap(([prefix, folders]) =>
    stringsIn(folders).map((folder) => ({ prefix: prefix.replace(/^\\/, ''), folder: resolve(base, folder) })),
  );
}

/** Reads one section, and leaves out what is malformed. PSR-0 starts at `psr0Base`, which `target-dir` sets apart. */
export function readAutoload(section: unknown, base: string, psr0Base = base): Autoload {
  const pathsAt = (key: string) => stringsIn(dig(section, key));
  return {
    psr4: mappingsIn(dig(section, 'psr-4'), base).map(({ prefix, folder }) => ({
      prefix: prefix.replace(/[^\\]$/, '$&\\'),
      folder,
    })),
    psr0: mappingsIn(dig(section, 'psr-0'), psr0Base),
    classMap: pathsAt('classmap').map((path) => resolve(base, path)),
    // These start at the package even with a leading slash.
    excluded: pathsAt('exclude-from-classmap').map((path) => resolve(join(base, path.replaceAll('\\', '/')))),
    files: pathsAt('files').map((path) => resolve(base, path)),
  };
}

export const mergeAutoloads = (all: Autoload[]): Autoload => ({
  psr4: all.flatMap(({ psr4 }) => psr4),
  psr0: all.flatMap(({ psr0 }) => psr0),
  classMap: all.flatMap(({ classMap }) => classMap),
  excluded: all.flatMap(({ excluded }) => excluded),
  files: all.flatMap(({ files }) => files),
});

const covering = (name: string, mappings: Mapping[]) =>
  mappings.filter(({ prefix }) => name.startsWith(prefix)).sort((a, b) => b.prefix.length - a.prefix.length);

/** Where PSR-4 looks for a class, the longest prefix first. */
export const psr4Paths = (name: string, mappings: Mapping[]): string[] =>
  covering(name, mappings).map(({ prefix, folder }) =>
    join(folder, `${name.slice(prefix.length).replaceAll('\\', sep)}.php`),
  );

/** PSR-0 keeps the prefix in the path, and makes folders of the underscores in the name's last part. */
function psr0Paths(name: string, mappings: Mapping[]): string[] {
  const parts = name.split('\\');
  const className = parts.pop()!;
  return covering(name, mappings).map(({ folder }) => join(folder, ...parts, `${className.replaceAll('_', sep)}.php`));
}

/** The paths that an autoloader tries for a class, in its order. */
export const classPaths = (name: string, { psr4, psr0 }: Autoload): string[] => [
  ...psr4Paths(name, psr4),
  ...psr0Paths(name, psr0),
];
