// The model of a file that is being edited, and the steps and refusals that its edits share.
import { InvalidCodeError, shortName, type ConflictError, type PhpFile, type PhpValue } from 'php-morph';
import { sourceOf, type Node } from 'php-morph/ast';
import { conflictAt } from '../conflict.js';
import { spareHeading } from '../headings.js';
import type { Entry } from './entries.js';
import { Lineage, type Declared } from './lineage.js';

export function lineageOf(file: PhpFile): Lineage {
  const { codebase } = file;
  return new Lineage(codebase.classOf(file.getClass())!, codebase);
}

/** An error at the code that is the cause, or at the class if that code is in another. */
export function conflict(file: PhpFile, message: string, cause?: Declared<Node | null>): ConflictError {
  const { node } = file.getClass();
  const place = cause?.owner.node === node ? (cause.node ?? node) : node;
  return conflictAt(file, place, message);
}

export const unknownParentConflict = (file: PhpFile, { unknownParent }: Lineage, what: string): ConflictError =>
  conflict(
    file,
    `The parent ${unknownParent} cannot be read, so its ${what} is not known. Load the file from its project with vendor installed, or declare the property with addProperty first.`,
  );

export const ownerName = ({ owner }: Declared<unknown>): string => shortName(owner.name);

/** `effect` says what the code may do, as in `take the name out of $hidden`. */
export const runTimeConflict = (file: PhpFile, cause: Declared<Node | null>, effect: string): ConflictError =>
  conflict(
    file,
    `${ownerName(cause)} may ${effect} at run time, with ${cause.node && sourceOf(cause.node)}. Edit that code.`,
    cause,
  );

export const traitConflict = (file: PhpFile, property: Declared<unknown>, name: string): ConflictError =>
  conflict(
    file,
    `$${name} comes from the trait ${ownerName(property)}, and PHP lets no class that uses it give it another value. Edit the trait.`,
  );

/** Whether the model's own settings are attributes, so that a new one should be. */
export const prefersAttributes = (lineage: Lineage): boolean =>
  ['Fillable', 'Guarded', 'Unguarded', 'Hidden', 'Visible', 'Appends', 'Table', 'Connection'].some(
    (name) => lineage.attribute(name)?.owner === lineage.model,
  );

/** Declares a property of Eloquent's. PHP does not let it be less visible than a parent made it. */
export function declareProperty(file: PhpFile, lineage: Lineage, name: string, value: PhpValue): void {
  const isPublic = name === 'timestamps' || lineage.model.findProperty(name)?.modifiers.visibility === 'public';
  if (file.hasProperty(name)) file.setProperty(name, value);
  else file.addProperty({ name, visibility: isPublic ? 'public' : 'protected', value });
}

export function checkedNames(names: string[]): string[] {
  const index = names.findIndex((name) => typeof name !== 'string' || name === '');
  if (index >= 0) throw new InvalidCodeError(`${JSON.stringify(names[index])} is no name of a column.`);
  return names;
}

/** Removes an item of the model's own code, or first separates it from its heading. Call it until the item is gone. */
export function removeEntry(file: PhpFile, entry: Entry, name: string): void {
  const { holder } = entry;
  if (!holder)
    throw conflict(
      file,
      `${name} comes from ${sourceOf(entry.node)}, which is no item of a list here. Edit that code.`,
      entry,
    );
  if (!spareHeading(file, holder)) file.astQuery(holder).remove();
}
