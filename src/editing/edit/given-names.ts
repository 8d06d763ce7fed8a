// What a name that a user gives means in a file, where it could mean two things.
import { resolveReference, type Reference } from '../../language/names/references.js';
import { joinName, sameName, type Import, type Scope } from '../../language/names/scope.js';
import { isReservedClassName } from '../../language/syntax/keywords.js';
import { fieldsOf, isName, type Name, type Node } from '../../language/syntax/nodes.js';
import { hasText } from '../../language/syntax/text-search.js';
import { findAll } from '../../language/syntax/walk.js';
import type { Document } from './document.js';
import { declares } from './imports.js';
import { hasNameStartingWith } from './written-names.js';

/** Whether any name in the file can resolve to a qualified name whose first part is the alias of an import. */
function mayBeMeantInFull(doc: Document, scope: Scope, name: string, { alias, statement }: Import): boolean {
  const startsAlike = (full: string) => sameName(full.split('\\', 1)[0]!, alias);
  return (
    doc.scopes.length > 1 ||
    startsAlike(scope.namespace) ||
    scope.imports.some((found) => startsAlike(found.name)) ||
    hasText(doc.text.slice(0, statement.start), name) ||
    hasText(doc.text, `\\${name}`)
  );
}

/**
 * Whether the first part of a name such as `ORM\Id` is a namespace that the scope imports, so that the name is not
 * in full. The codebase decides, else how the file uses the import, else whether that has an `as`.
 */
export function isImportedNamespace(doc: Document, scope: Scope, name: string, at = Infinity): boolean {
  const imported = name.indexOf('\\') > 0 ? scope.importBehind(name, 'class', at) : undefined;
  if (!imported) return false;
  const { surroundings } = doc;
  if (surroundings.hasClass?.(scope.resolve(name))) return true;
  if (surroundings.hasClass?.(name)) return false;

  // A name that a getter has returned for this file is a full name.
  let known: Reference[] | undefined;
  const references = () => (known ??= doc.references());
  const isSameName = (full: string) => sameName(full, name);
  if (scope.imports.some((found) => isSameName(found.name))) return false;
  if (mayBeMeantInFull(doc, scope, name, imported) && references().map(resolveReference).some(isSameName)) return false;

  const isClass = surroundings.hasClass?.(imported.name);
  const isNamespace = surroundings.hasNamespace?.(imported.name);
  if (isNamespace && !isClass) return true;
  if (isClass && isNamespace === false) return false;

  const isThroughImport = (use: Reference) => use.scope.importBehind(use.written, use.kind) === imported;
  const isQualifiedUse = (use: Reference) => isThroughImport(use) && use.written.includes('\\');
  if (hasNameStartingWith(doc, `${imported.alias}\\`, isQualifiedUse)) return true;
  const uses = references().filter(isThroughImport);
  if (uses.some(({ written }) => written.includes('\\'))) return true;
  if (isClass || uses.some((use) => use.doc !== 'doubtful')) return false;
  return imported.item.alias !== null;
}

/** Whether a declaration's own type or parent has a global class of this name, and no other. */
function isInOwnType(node: Node, name: string): boolean {
  const { type, returnType, extends: parent } = fieldsOf(node);
  const types = [type, returnType, parent].filter((field) => typeof field === 'object' && field !== null) as Node[];
  const namesakes = findAll(types.flat(), isName).filter((found) => sameName(found.name, name));
  return namesakes.length > 0 && namesakes.every((found) => found.kind === 'Name_FullyQualified');
}

/**
 * Whether a name without a backslash means the global class, as `DateTime` does that was read from `\DateTime`.
 * An import or a class of the namespace comes first, except at the declaration that the name was read from.
 */
export function isGlobalClass(doc: Document, at: Node, name: string): boolean {
  if (isReservedClassName(name)) return false;
  if (isInOwnType(at, name)) return true;
  const scope = doc.scopeAt(at);
  if (scope.namespace === '' || scope.importAs(name, 'class') || declares(scope, name, 'class')) return false;

  const { surroundings } = doc;
  // The namespace is asked first: its own class is the usual case, and an autoloader finds that without a search.
  if (surroundings.hasClass?.(joinName(scope.namespace, name))) return false;
  if (!fileShowsGlobal(doc, name) && !surroundings.hasClass?.(name)) return false;
  return !usesBareClass(doc, scope, name);
}

/** The full name of a class as a read gives it: with a leading backslash only if it would mean another class without. */
export function readName(doc: Document, node: Name): string {
  const scope = doc.scopeAt(node);
  const name = scope.resolveNode(node);
  if (node.kind === 'Name' && node.name === name) return name;
  return meansAnother(doc, scope, name) ? `\\${name}` : name;
}

function meansAnother(doc: Document, scope: Scope, name: string): boolean {
  if (name.includes('\\')) return isImportedNamespace(doc, scope, name);
  const imported = scope.importAs(name, 'class');
  if (imported) return !sameName(imported.name, name);
  if (scope.namespace === '') return false;
  return (
    declares(scope, name, 'class') ||
    doc.surroundings.hasClass?.(joinName(scope.namespace, name)) === true ||
    usesBareClass(doc, scope, name)
  );
}

/** Whether code in a namespace has the bare name of a class already, and so means the namespace's class by it. */
export function usesBareClass(doc: Document, scope: Scope, name: string): boolean {
  const isBareUse = (use: Reference) =>
    use.kind === 'class' && !use.doc && use.scope === scope && use.written.toLowerCase() === name.toLowerCase();
  // A newer type that the target reads as a class is no name in the tree.
  if (/^(mixed|never)$/i.test(name)) return hasText(doc.text, name) && doc.references().some(isBareUse);
  return hasNameStartingWith(doc, name, isBareUse);
}

function fileShowsGlobal(doc: Document, name: string): boolean {
  const isKnownTo = (scope: Scope) =>
    scope.imports.some((found) => found.kind === 'class' && sameName(found.name, name)) ||
    (scope.namespace === '' && declares(scope, name, 'class'));
  if (doc.scopes.some(isKnownTo)) return true;
  const isUse = (use: Reference) =>
    use.kind === 'class' && use.doc !== 'doubtful' && sameName(resolveReference(use), name);
  // A look at the text spares most edits the parsing of every function body.
  if (!hasText(doc.text, doc.scopes.length > 1 ? name : `\\${name}`)) return false;
  return hasNameStartingWith(doc, `\\${name}`, isUse) || doc.references().some(isUse);
}
