// Keeps names meaning what they should when a namespace, a class or an import changes under them.
import { resolveReference, type Reference } from '../../language/names/references.js';
import { joinName, namespaceOf, sameName, shortName, type SymbolKind } from '../../language/names/scope.js';
import type { Document } from './document.js';
import { declares, insertImport } from './imports.js';
import { refer } from './refer.js';
import { overwrite } from './splice.js';

export interface Retargeting {
  /** The new name of what has moved or been renamed. */
  moved: (name: string, kind: SymbolKind) => string | undefined;
  /** Whether something is known to be declared. It settles unqualified functions and constants, and doubtful doc names. */
  exists?: (name: string, kind: SymbolKind) => boolean;
  /** Whether a function or constant is declared afterwards. One in the namespace captures the uses of a global one. */
  willExist?: (name: string, kind: SymbolKind) => boolean;
}

/** What a reference has to mean afterwards, or `undefined` if that cannot be known. */
function targetOf(reference: Reference, { moved, exists }: Retargeting): string | undefined {
  const { kind, scope, written } = reference;
  const isUndecided = kind !== 'class' && !written.includes('\\') && !scope.importAs(written, kind);
  const name = isUndecided ? joinName(scope.namespace, written) : resolveReference(reference);
  const needsProof =
    isUndecided || (reference.doc === 'doubtful' && !scope.importBehind(written, kind) && !written.startsWith('\\'));
  const target = moved(name, kind) ?? (!needsProof || exists?.(name, kind) ? name : undefined);
  // PHP falls back on the global function or constant.
  return target ?? (isUndecided && exists ? (moved(written, kind) ?? written) : undefined);
}

function means(reference: Reference, target: string, { willExist }: Retargeting): boolean {
  const resolved = resolveReference(reference);
  const isUndecided = reference.kind !== 'class' && !resolved.includes('\\') && !reference.written.includes('\\');
  const inNamespace = joinName(reference.scope.namespace, resolved);
  const isImported = reference.scope.importAs(reference.written, reference.kind) !== undefined;
  if (isUndecided && !isImported && willExist?.(inNamespace, reference.kind))
    return sameName(inNamespace, target, reference.kind) && shortName(target) === resolved;
  return (
    resolved === target ||
    (isUndecided ? inNamespace === target : shortName(resolved) === shortName(target) && sameName(resolved, target))
  );
}

function spelling(
  doc: Document,
  { written, kind, scope, hidden }: Reference,
  target: string,
  wasImported: boolean,
): string {
  if (written.startsWith('\\') || hidden?.includes(shortName(target))) return `\\${target}`;
  if (written.includes('\\'))
    return !wasImported && scope.resolve(target, kind) === target
      ? target
      : refer(doc, scope.node, `\\${target}`, { kind, dry: true });
  const isFree =
    sameName(shortName(target), written, kind) && !scope.importAs(written, kind) && !declares(scope, written, kind);
  const isForeign = namespaceOf(target) !== '' && !sameName(namespaceOf(target), scope.namespace);
  if (!isFree || !isForeign || !doc.surroundings.importsNames()) return refer(doc, scope.node, `\\${target}`, { kind });
  insertImport(doc, scope, target, shortName(target), kind);
  return written;
}

/** Runs `change`, which must neither add nor remove uses of names, and then rewrites or imports those that now resolve to something else. */
export function retarget(doc: Document, retargeting: Retargeting, change: () => void): void {
  doc.edit(() => {
    const before = doc.references();
    const targets = before.map((reference) => targetOf(reference, retargeting));
    const imported = before.map(({ scope, written, kind }) => scope.importBehind(written, kind) !== undefined);
    change();
    const spellings = new Map<number, string>();
    doc.references().forEach((stale, i) => {
      // Each import that is added makes the scopes anew, and may already have mended this name.
      const scope = doc.scopes.find(({ node }) => node === stale.scope.node)!;
      const [reference, target] = [{ ...stale, scope, start: Infinity }, targets[i]];
      if (target !== undefined && !means(reference, target, retargeting))
        spellings.set(i, spelling(doc, reference, target, imported[i]!));
    });
    doc.apply(
      doc.references().flatMap((reference, i) => (spellings.has(i) ? [overwrite(reference, spellings.get(i)!)] : [])),
    );
  });
}
