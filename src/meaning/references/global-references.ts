// The references to a class, a function or a global constant.
import { referencesIn, resolveReference, type Reference } from '../../language/names/references.js';
import { joinName, namespaceOf, sameName, scopeAt, shortName, type SymbolKind } from '../../language/names/scope.js';
import { isFirstClassCallable } from '../../language/syntax/node-tests.js';
import type { Node, Range } from '../../language/syntax/nodes.js';
import { targetOf } from '../../language/syntax/target.js';
import type { Codebase } from '../codebase/codebase.js';
import { declarationsOf } from '../codebase/declarations.js';
import type { Source } from '../codebase/library.js';
import { builtNameReferences } from './built-names.js';
import { argumentOf, globalFunctionOf, isUsedAsCallable } from './callables.js';
import { namesInComment, nodeAt, type Hit, type Occurrence, type ReferenceKind, type Search } from './search.js';
import type { GlobalSymbol } from './symbols.js';

/** Whether PHP decides only when it runs if a name is the namespace's own or the global one. */
export const isUndecided = ({ kind, written, scope }: Pick<Reference, 'kind' | 'written' | 'scope'>): boolean =>
  kind !== 'class' && !written.includes('\\') && !scope.importAs(written, kind);

/** The full name that a use of a name comes to. */
export function meaningOf(codebase: Codebase, reference: Reference, source: Source): string {
  if (!isUndecided(reference)) return resolveReference(reference);
  const own = joinName(reference.scope.namespace, reference.written);
  const isDeclared =
    declarationsOf(source).named(reference.kind, own).length + codebase.declarations(reference.kind, own).length > 0;
  return isDeclared ? own : reference.written;
}

export const namesIn = ({ root, scopes }: Source): Reference[] => referencesIn(root, scopes, targetOf(root));

const lastWord = ({ end }: Range, name: string): Range => ({ start: end - shortName(name).length, end });

function kindOfUse({ parent }: Node): ReferenceKind {
  if (parent?.kind === 'Expr_FuncCall') return isFirstClassCallable(parent) ? 'callable' : 'call';
  return parent?.kind === 'Expr_New' ? 'new' : parent?.kind === 'Expr_ConstFetch' ? 'fetch' : 'name';
}

function inNames({ codebase }: Search, source: Source, kind: SymbolKind, name: string): Hit[] {
  const imports = source.scopes
    .flatMap((scope) => scope.imports)
    .filter((found) => found.kind === kind && sameName(found.name, name, kind))
    .map(({ item }): Hit => ({
      source,
      start: item.name.start,
      word: lastWord(item.name, name),
      kind: 'import',
      node: item,
    }));
  const mayMean = ({ written, scope }: Reference) =>
    sameName(shortName(written), shortName(name), kind) || scope.importAs(written, kind);
  const uses = namesIn(source)
    .filter((use) => use.kind === kind && mayMean(use) && sameName(meaningOf(codebase, use, source), name, kind))
    .map((use): Hit => {
      const isAlias = Boolean(use.scope.importAs(use.written, kind)?.item.alias);
      const node = use.doc ? undefined : nodeAt(source, use.start);
      return {
        source,
        start: use.start,
        word: isAlias ? undefined : lastWord(use, name),
        kind: node ? kindOfUse(node) : 'doc',
        node: node?.parent ?? undefined,
      };
    });
  return [...imports, ...uses];
}

function inStringOrLink(
  search: Search,
  { source, word, node, comment }: Occurrence,
  kind: SymbolKind,
  name: string,
): Hit[] {
  if (kind === 'const' && !source.root.source.startsWith(shortName(name), word.start)) return [];
  if (comment) {
    // A link to a function of the same namespace, or to a global one, needs no import.
    const link =
      kind === 'function' &&
      namesInComment(comment).find((found) => found.kind === kind && comment.start + found.start === word.start);
    const use = link && { ...word, kind, written: link.name, scope: scopeAt(source.scopes, comment) };
    const around = search.codebase.classAround(node, source) ?? declarationsOf(source).classes[0];
    const isMethod = use && around && search.codebase.members.find(around, 'method', use.written);
    return use && isUndecided(use) && !isMethod && sameName(meaningOf(search.codebase, use, source), name)
      ? [{ source, start: word.start, word, kind: 'doc' }]
      : [];
  }
  if (node.kind !== 'Scalar_String' && node.kind !== 'InterpolatedStringPart') return [];
  const isWhole = sameName(node.value, name, kind);
  const hit: Hit = { source, start: isWhole ? node.start + 1 : word.start, word, kind: 'string', node };
  if (isWhole && node.kind === 'Scalar_String' && kind !== 'class') {
    const argument = argumentOf(node);
    const called = argument?.index === 0 ? globalFunctionOf(search, argument.call, source) : undefined;
    if (kind === 'const' && called === 'define') return [{ ...hit, kind: 'declaration' }];
    const isUsed =
      kind === 'function' ? isUsedAsCallable(search, node, source) : /^(constant|defined)$/.test(called ?? '');
    if (isUsed) return [{ ...hit, kind: kind === 'function' ? 'callable' : 'string' }];
  }
  if (node.parent!.kind === 'Expr_ArrayDimFetch' && namespaceOf(name) === '') return [];
  const before = source.root.source.slice(node.start, word.start).replace(/\\+/g, '\\').toLowerCase();
  const after = source.root.source.slice(word.end, node.end);
  const isInFull =
    namespaceOf(name) === ''
      ? isWhole || /^(\(|::)/.test(after)
      : before.endsWith(`${namespaceOf(name).toLowerCase()}\\`) && !/^\\+\w/.test(after);
  // `__NAMESPACE__ . '\tidy'`.
  const isAfterNamespace = node.value.toLowerCase() === `\\${shortName(name).toLowerCase()}`;
  return isInFull || isAfterNamespace ? [{ ...hit, doubt: 'a string has the name' }] : [];
}

export function globalReferences(search: Search, { kind, info }: GlobalSymbol): Hit[] {
  const { name } = info;
  if (kind === 'class' && info.isAnonymous) return [];
  const inFile = (source: Source): Hit[] => {
    const declared = declarationsOf(source).named(kind, name);
    const declarations = [
      ...new Set([...declared.map(({ node }) => node), ...(info.source === source ? [info.node] : [])]),
    ].flatMap((node): Hit[] =>
      node.kind !== 'Expr_FuncCall' && node.name
        ? [{ source, start: node.name.start, word: node.name, kind: 'declaration', node }]
        : [],
    );
    const others = search
      .occurrencesIn(source, shortName(name))
      .flatMap((occurrence) => inStringOrLink(search, occurrence, kind, name));
    return [...declarations, ...inNames(search, source, kind, name), ...others];
  };
  const built = kind === 'class' ? [] : builtNameReferences(search, kind === 'const', () => [name]);
  return [...search.inFilesWith(shortName(name), inFile, { isCaseSensitive: kind === 'const' }), ...built];
}
