// What a move means for one file: its imports, its namespace, its own declarations and its other names.
import { namespaceChange } from '../../../editing/declarations/file-head.js';
import { removeImports } from '../../../editing/declarations/file-imports.js';
import { fullNameOf } from '../../../editing/declarations/rename.js';
import { classesOf } from '../../../editing/declarations/top-level.js';
import type { Document } from '../../../editing/edit/document.js';
import { declares, insertImport, wouldCapture } from '../../../editing/edit/imports.js';
import { afterLineComments, commentsBefore } from '../../../editing/edit/ownership.js';
import { retarget, type Retargeting } from '../../../editing/edit/retarget.js';
import { sortedPosition } from '../../../editing/edit/sorted-position.js';
import { overwrite } from '../../../editing/edit/splice.js';
import { joinName, namespaceOf, sameName, shortName, type Import, type Scope } from '../../../language/names/scope.js';

/** Whether an import would stay between the same neighbours under its new name, or they are in no order. */
function keepsItsPlace(scope: Scope, found: Import, name: string): boolean {
  const peers = scope.imports.filter(
    ({ kind, statement }) =>
      kind === found.kind && (found.statement.uses.length === 1 || statement === found.statement),
  );
  const others = peers.filter((peer) => peer !== found).map((peer) => peer.name);
  const index = peers.indexOf(found);
  return sortedPosition(others, found.name) !== index || sortedPosition(others, name) === index;
}

function moveImport(doc: Document, scope: Scope, found: Import, name: string): void {
  const { item, statement, kind } = found;
  const short = shortName(name);
  const rival = scope.importAs(short, kind);
  const isTaken =
    !sameName(short, found.alias, kind) &&
    (rival !== undefined || declares(scope, short, kind) || wouldCapture(doc, scope, name, short, kind));
  const alias = item.alias || isTaken ? found.alias : short;
  if (sameName(name, joinName(scope.namespace, alias), kind)) return removeImports(doc, [found]);
  const prefix = statement.kind === 'Stmt_GroupUse' ? `${statement.prefix.name}\\` : '';
  const hasComment =
    commentsBefore(doc.root, statement).length > 0 || afterLineComments(doc.text, statement.end) > statement.end;
  if (name.startsWith(prefix) && (hasComment || keepsItsPlace(scope, found, name))) {
    const written = (doc.text[item.name.start] === '\\' ? '\\' : '') + name.slice(prefix.length);
    return doc.apply([
      overwrite({ start: item.name.start, end: item.end }, alias === short ? written : `${written} as ${alias}`),
    ]);
  }
  removeImports(doc, [found]);
  insertImport(
    doc,
    doc.scopes.find(({ node }) => node === scope.node)!,
    name,
    alias,
    kind,
  );
}

/** `namespaces` has the new name of each namespace block that changes. */
export function applyMove(doc: Document, move: Retargeting, namespaces: readonly (string | undefined)[]): void {
  const renames = classesOf(doc).map((node) => (node.name ? move.moved(fullNameOf(doc, node), 'class') : undefined));
  retarget(doc, move, () => {
    // An import gives way to a class that takes its name, and what it stood for is then written in full.
    classesOf(doc).forEach((node, i) => {
      const rival = renames[i] && doc.scopeAt(node).importAs(shortName(renames[i]), 'class');
      if (rival) removeImports(doc, [rival]);
    });
    doc.apply(classesOf(doc).flatMap((node, i) => (renames[i] ? [overwrite(node.name!, shortName(renames[i]))] : [])));
    namespaces.forEach((namespace, i) => {
      if (namespace !== undefined && namespace !== doc.scopes[i]!.namespace)
        doc.apply(namespaceChange(doc, doc.scopes[i]!, namespace));
      const isNowOwn = ({ name, alias, kind }: Import) =>
        namespace !== undefined &&
        !move.moved(name, kind) &&
        sameName(namespaceOf(name), namespace) &&
        alias === shortName(name);
      removeImports(doc, doc.scopes[i]!.imports.filter(isNowOwn));
      for (const { name, alias, kind } of doc.scopes[i]!.imports) {
        const [target, found] = [move.moved(name, kind), doc.scopes[i]!.importAs(alias, kind)];
        if (target !== undefined && found) moveImport(doc, doc.scopes[i]!, found, target);
      }
    });
  });
}
