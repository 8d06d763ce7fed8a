// Finds a snippet by name in folders of PHP files.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { declaredName, statementOf } from '../../editing/declarations/declaration.js';
import { membersOf } from '../../editing/declarations/members.js';
import { classesOf, functionsOf } from '../../editing/declarations/top-level.js';
import type { Document } from '../../editing/edit/document.js';
import { FileAccessError, NotFoundError } from '../../language/errors/errors.js';
import { findUp } from '../disk/find-up.js';
import { withSlashes } from '../disk/paths.js';
import { StoredFile } from '../file/stored-file.js';
import type { Node } from '../../language/syntax/nodes.js';

/** A declaration in a template or, without `node`, the whole file. */
export interface Template {
  name: string;
  doc: Document;
  node?: Node;
}

const builtInFolder = () =>
  join(dirname(findUp(dirname(fileURLToPath(import.meta.url)), ['package.json'])!), 'snippets');

const parsed = new Map<string, { stamp: string; doc: Document }>();

function documentAt(path: string): Document {
  const { mtimeMs, size } = statSync(path);
  const stamp = `${mtimeMs} ${size}`;
  if (parsed.get(path)?.stamp !== stamp) parsed.set(path, { stamp, doc: new StoredFile({}, path).doc });
  return parsed.get(path)!.doc;
}

/** The functions of a template, and the members of its classes. */
export function declarationsIn(doc: Document): Node[] {
  const kinds = ['method', 'property', 'constant', 'case'] as const;
  return [
    ...functionsOf(doc),
    ...classesOf(doc).flatMap((owner) => kinds.flatMap((kind) => membersOf(owner, kind))),
  ].filter((node) => node.kind !== 'Param');
}

function* templatesIn(folder: string, wanted: string): Generator<Template> {
  if (!existsSync(folder)) throw new FileAccessError('There is no such folder of snippets.', { path: folder });
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.php'))
    .sort();
  for (const name of names) {
    const path = withSlashes(name).slice(0, -4);
    yield {
      name: basename(path) === wanted ? wanted : path,
      get doc() {
        return documentAt(join(folder, name));
      },
    };
  }
  for (const name of names) {
    const doc = documentAt(join(folder, name));
    for (const node of declarationsIn(doc)) yield { name: declaredName(node), doc, node: statementOf(node) };
  }
}

/** The first folder that has the name wins, and ours is the last. In a folder, a file wins over a declaration. */
export function findTemplate(name: string, dirs: readonly string[]): Template {
  const known = new Set<string>();
  for (const folder of [...dirs.map((dir) => resolve(dir)), builtInFolder()]) {
    for (const template of templatesIn(folder, name)) {
      if (template.name === name) return template;
      if (!template.name.includes('___')) known.add(template.name);
    }
  }
  throw new NotFoundError(`There is no snippet ${name}. There are: ${[...known].join(', ')}.`);
}
