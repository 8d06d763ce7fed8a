// Code that goes to another file takes the meaning of its names along.
import { resolveReference, type Reference } from '../../language/names/references.js';
import { joinName, namespaceOf, sameName, shortName, type Scope, type SymbolKind } from '../../language/names/scope.js';
import { covers } from '../../language/syntax/bounds.js';
import { Hidden } from '../../language/syntax/hidden.js';
import type { Node, Range } from '../../language/syntax/nodes.js';
import { findAll, firstEndingAfter } from '../../language/syntax/walk.js';
import { codebaseOf } from '../../meaning/codebase/codebase.js';
import type { CarriedName } from '../specs/spec-names.js';
import type { Document } from './document.js';
import { declares, insertImport, wouldCapture } from './imports.js';

const knownReferences = new Hidden<{ revision: number; references: Reference[] }>();

function referencesInOrder(doc: Document): Reference[] {
  const known = knownReferences.get(doc);
  if (known?.revision === doc.revision) return known.references;
  const references = doc.references().sort((a, b) => a.start - b.start);
  return knownReferences.set(doc, { revision: doc.revision, references }).references;
}

/** For an unqualified function or constant, the codebase says whether the namespace has its own. */
function meaningIn(doc: Document, scope: Scope, written: string, kind: SymbolKind): string {
  const isUndecided =
    kind !== 'class' && scope.namespace !== '' && !written.includes('\\') && !scope.importAs(written, kind);
  if (!isUndecided) return scope.resolve(written, kind);
  const own = joinName(scope.namespace, written);
  const isDeclared =
    declares(scope, written, kind) || codebaseOf(doc.surroundings.library()).declarations(kind, own).length > 0;
  return isDeclared ? own : written;
}

/** The names in a range whose meaning depends on the file. A word in a docblock that may be prose needs proof. */
export function namesCarriedBy(doc: Document, range: Range): CarriedName[] {
  const all = referencesInOrder(doc);
  return all.slice(firstEndingAfter(all, range.start), firstEndingAfter(all, range.end)).flatMap((reference) => {
    const { written, kind, scope, start, end } = reference;
    if (written.startsWith('\\') || /^(true|false|null)$/i.test(written)) return [];
    const name = kind === 'class' ? resolveReference(reference) : meaningIn(doc, scope, written, kind);
    const mayBeProse = reference.doc === 'doubtful' || (reference.doc && written.includes('\\'));
    if (mayBeProse && !scope.importBehind(written, kind) && !doc.surroundings.hasClass?.(name)) return [];
    return [{ start, end, written, kind, name }];
  });
}

/** Each `__NAMESPACE__` of a member, as a constant that stands for its value. */
export function namespaceCarriedBy(doc: Document, member: Node, range: Range): CarriedName[] {
  return findAll(member, ({ kind }) => kind === 'Scalar_MagicConst_Namespace')
    .filter((constant) => covers(range, constant))
    .map(({ start, end }) => ({
      start,
      end,
      written: '__NAMESPACE__',
      kind: 'const',
      name: doc.scopeAt(member).namespace,
    }));
}

/**
 * The name as it is written, if it means the same at a node or an import like the one that it had can make it so:
 * `use A as B`, or `use Mapping as ORM` for `ORM\Id`. Else `undefined`, and it has to be written anew.
 */
export function keptName(
  doc: Document,
  at: Node,
  { written, kind, name }: Omit<CarriedName, keyof Range>,
  mayImport: boolean,
): string | undefined {
  const scope = doc.scopeAt(at);
  if (sameName(meaningIn(doc, scope, written, kind), name, kind)) return written;
  const [head, ...rest] = written.split('\\') as [string, ...string[]];
  const isPlain = rest.length === 0 && sameName(head, shortName(name));
  const isAtHand =
    sameName(namespaceOf(name), scope.namespace) ||
    scope.imports.some((found) => name === found.name || name.startsWith(`${found.name}\\`));
  if (!mayImport || isPlain || isAtHand || sameName(head, 'namespace')) return undefined;

  const imported = name.split('\\', name.split('\\').length - rest.length).join('\\');
  const importKind = rest.length > 0 ? 'class' : kind;
  const isTaken =
    scope.importAs(head, importKind) !== undefined ||
    declares(scope, head, importKind) ||
    wouldCapture(doc, scope, imported, head, importKind);
  if (isTaken || imported === head) return undefined;
  insertImport(doc, scope, imported, head, importKind);
  return written;
}
