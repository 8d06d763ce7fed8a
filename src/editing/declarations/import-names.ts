// Shortens the qualified names of a file, and imports them.
import { docReferences } from '../../language/doc-syntax/doc-references.js';
import { checkKeys } from '../../language/errors/suggest.js';
import { resolveReference, type Reference } from '../../language/names/references.js';
import { shortName, type SymbolKind } from '../../language/names/scope.js';
import { allComments } from '../../language/syntax/comments.js';
import type { Node } from '../../language/syntax/nodes.js';
import { firstEndingAfter } from '../../language/syntax/walk.js';
import type { Document } from '../edit/document.js';
import { checkImportKind } from '../edit/imports.js';
import { refer } from '../edit/refer.js';
import { overwrite } from '../edit/splice.js';
import { soleScope } from './file-head.js';

/** PHPUnit reads the names in these tags without the file's imports. */
const NEEDS_FULL_NAME = /^(covers|coversDefaultClass|uses|expectedException|dataProvider|depends)$/i;

function offsetsOfFullNames(doc: Document): Set<number> {
  const offsets = allComments(doc.text, doc.grammar.version).flatMap(({ text, start }) =>
    docReferences(text)
      .filter(({ tag }) => NEEDS_FULL_NAME.test(tag))
      .map((found) => start + found.start),
  );
  return new Set(offsets);
}

/** Whether a word in a docblock is a class there, and no template or keyword such as `scalar`. */
const readsAsClass = (word: string, hidden: readonly string[] = []) =>
  docReferences(`/** @var ${word} */`, hidden).length > 0;

const TEMPLATE_TAG = /@(?:\w+-)?template(?:-(?:co|contra)variant)?[ \t]+(\w+)/g;

/** An import of such a name would give the word two meanings. */
const templatesIn = (doc: Document) =>
  allComments(doc.text, doc.grammar.version).flatMap(({ text }) =>
    [...text.matchAll(TEMPLATE_TAG)].map(([, name]) => name),
  );

function qualifiedNames(doc: Document, keepRelative: boolean): Reference[] {
  const templates = new Set(templatesIn(doc));
  const fixed = offsetsOfFullNames(doc);
  return doc.references().filter((reference) => {
    const { written, kind, scope, start, hidden } = reference;
    if (!written.includes('\\') || scope.importBehind(written, kind) || fixed.has(start)) return false;
    if (keepRelative && scope.namespace !== '' && !written.startsWith('\\')) return false;
    const name = resolveReference(reference);
    if (kind === 'class' && templates.has(shortName(name))) return false;
    // The backslash of `\count()` lets PHP compile the call to an instruction.
    if (kind !== 'class' && !name.includes('\\')) return false;
    if (!reference.doc) return true;
    if (start < scope.node.start || !readsAsClass(shortName(name), hidden)) return false;
    // A docblock often has a full name without its backslash, which then names nothing.
    const isSure = reference.doc === 'type' && (written.startsWith('\\') || scope.namespace === '');
    return isSure || doc.surroundings.hasClass?.(name) === true;
  });
}

/** The statement that a name stands in, if an import below it must not count. Else the whole scope. */
function placeOf({ scope, start, doc }: Reference): Node {
  const isAboveImport = !doc && start < (scope.imports.at(-1)?.statement.start ?? 0);
  return isAboveImport ? scope.node.stmts[firstEndingAfter(scope.node.stmts, start)]! : scope.node;
}

/** How to write each name. Asking may add imports, so all places are taken first. */
function spellings(doc: Document, references: Reference[], dry: boolean): string[] {
  const wanted = references.map((one) => ({ at: placeOf(one), name: resolveReference(one), kind: one.kind }));
  const known = new Map<Node, Map<string, string>>();
  return wanted.map(({ at, name, kind }) => {
    if (!known.has(at)) known.set(at, new Map());
    const [here, key] = [known.get(at)!, `${kind} ${name}`];
    if (!here.has(key)) here.set(key, refer(doc, at, `\\${name}`, { kind, dry, alwaysImports: true }));
    return here.get(key)!;
  });
}

function shortenWithoutImporting(doc: Document, keepRelative: boolean): void {
  const references = qualifiedNames(doc, keepRelative);
  const names = spellings(doc, references, true);
  doc.apply(references.flatMap((one, i) => (names[i]!.startsWith('\\') ? [] : [overwrite(one, names[i]!)])));
}

export function importName(doc: Document, name: string, options: { kind?: SymbolKind; namespace?: string }): string {
  checkKeys(options, ['kind', 'namespace'], 'the options');
  const { kind = 'class', namespace } = options;
  checkImportKind(kind);
  return doc.edit(() => refer(doc, soleScope(doc, namespace).node, name, { kind }));
}

export function importNames(doc: Document, options: { keepRelative?: boolean } = {}): void {
  checkKeys(options, ['keepRelative'], 'the options');
  const { keepRelative = false } = options;
  doc.edit(() => {
    // The names of the file's own namespace come first, so that no import takes their short form.
    shortenWithoutImporting(doc, keepRelative);
    spellings(doc, qualifiedNames(doc, keepRelative), false);
    shortenWithoutImporting(doc, keepRelative);
  });
}
