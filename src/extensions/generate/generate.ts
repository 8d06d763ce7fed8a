import { join, resolve } from 'node:path';
import { InvalidCodeError, Project, type ClassSpec, type PhpFile } from 'php-morph';
import { specOf } from './class-specs.js';
import { Documents } from './documents.js';
import { GENERATED_NOTE } from './json-methods.js';
import { nameFilters, type NameFilters } from './name-filters.js';
import { readAll } from './root-reader.js';
import { SchemaReader, type Unsupported } from './schema-reader.js';

export interface GenerateOptions {
  /** The namespace of the classes. */
  namespace: string;
  /** That namespace's folder. */
  out: string;
  /** The name of the root class. The default is the schema's `title`. */
  name?: string;
  /** Wrap each scalar in a class with its checks and `equals`. */
  valueObjects?: boolean;
  /** Filters to use instead of the built-in ones. */
  names?: Partial<NameFilters>;
  /** The project whose options apply and that the files join. By default the current folder's. */
  project?: Project;
}

export interface Generated {
  /** Holds the files. Nothing is written until its `save()`. */
  project: Project;
  files: PhpFile[];
  /** The keywords that the classes do not enforce. */
  unsupported: Unsupported[];
}

/** Replaces the members that the generator writes, and keeps every other. */
function refresh(file: PhpFile, spec: ClassSpec): void {
  const old = file.findClass(spec.name);
  if (!old) return void file.addClass(spec);
  old.merge({ kind: spec.kind ?? 'class', doc: spec.doc, implements: spec.implements });
  const serializer = old.findMethod('jsonSerialize');
  const isHandWritten = serializer !== undefined && !serializer.docblock.summary.includes(GENERATED_NOTE);
  for (const input of spec.cases ?? []) old.addCase(input, { ifExists: 'update' });
  for (const input of spec.methods ?? []) {
    const isKept = isHandWritten && typeof input === 'object' && 'name' in input && input.name === 'jsonSerialize';
    if (!isKept) old.addMethod(input, { ifExists: 'replace' });
  }
}

/**
 * Makes final readonly classes and enums for a JSON Schema, given by its path or as an object.
 * Over files that exist it renews what it generates and keeps the members that were written by hand.
 */
export function generateClasses(schema: string | object, options: GenerateOptions): Generated {
  const { out, name, valueObjects = false, project = Project.open('.') } = options;
  const namespace = options.namespace.replaceAll('/', '\\').replace(/^\\|\\$/g, '');
  const reader = new SchemaReader({ ...nameFilters, ...options.names }, valueObjects);
  const root = new Documents(schema).root();
  readAll(reader, root, name);
  if (reader.declarations.length === 0)
    throw root.fail('the schema has no object and no enum, so there is no class to write.');

  const files = reader.declarations.map((declaration) => {
    const file = project.create(
      resolve(join(out, `${declaration.name}.php`)),
      { strictTypes: true, namespace },
      { ifExists: 'merge' },
    );
    if (Number(file.phpVersion) < 8.1)
      throw new InvalidCodeError(`The classes need PHP 8.1, and the target is ${file.phpVersion}.`, {
        path: file.path,
      });
    return file.edit(() =>
      refresh(
        file,
        specOf(declaration, Number(file.phpVersion) >= 8.2, (value) => file.toCode(value)),
      ),
    );
  });
  return { project, files, unsupported: [...reader.unsupported.values()] };
}
