import { checkSpec } from '../../editing/specs/check-spec.js';
import { isSource, type ClassSpec, type Doc, type FileSpec } from '../../editing/specs/specs.js';
import type { SingleFile } from './single-file.js';

/** A class with the file around it. */
export interface ClassFileSpec extends Partial<ClassSpec> {
  strictTypes?: boolean;
  /** The docblock of the file. `doc` is that of the class. */
  fileDoc?: Doc;
}

/** Adds what a spec has and the file lacks. */
export function applyFileSpec(file: SingleFile, spec: FileSpec): void {
  checkSpec(spec, 'file');
  if (spec.strictTypes) file.setStrictTypes();
  if (spec.namespace && !file.getNamespace()) file.setNamespace(spec.namespace);
  for (const found of spec.imports ?? []) {
    const { name, ...options } = typeof found === 'string' ? { name: found } : found;
    file.addImport(name, options);
  }
  for (const path of spec.requires ?? []) file.addRequire(path);
  for (const input of spec.classes ?? []) {
    const old = isSource(input) ? undefined : file.findClass(input.name);
    if (old && !isSource(input)) old.merge(input);
    else file.addClass(input, { ifExists: 'skip' });
  }
  for (const input of spec.functions ?? []) file.addFunction(input, { ifExists: 'skip' });
  if (spec.body) file.appendCode(spec.body);
  if (spec.doc !== undefined && !file.docblock.exists) file.docblock.set(spec.doc);
}
