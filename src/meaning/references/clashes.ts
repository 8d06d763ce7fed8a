// Why a symbol cannot have a new name: it is taken, or code that means something else would come to mean this.
import { SUPERGLOBAL } from '../../language/check/functions.js';
import { joinName, namespaceOf, sameName, scopeAt, shortName } from '../../language/names/scope.js';
import { Modifier, isFunctionLike, type FunctionLike, type Range } from '../../language/syntax/nodes.js';
import { findAncestor } from '../../language/syntax/walk.js';
import { declarationsOf, memberKey, type ClassInfo } from '../codebase/declarations.js';
import type { Source } from '../codebase/library.js';
import { accessOf, pairOf, reflectedBy } from './callables.js';
import type { Family } from './family.js';
import { facetsOf, usesOfOwners } from './find-references.js';
import { isUndecided, meaningOf, namesIn } from './global-references.js';
import { namedArguments, usesOfVariable } from './parameter-references.js';
import { Receivers, receiverType } from './receivers.js';
import type { Hit, Search } from './search.js';
import type { GlobalSymbol, ParameterSymbol, PhpSymbol } from './symbols.js';

export interface Clash {
  reason: string;
  source: Source;
  range?: Range;
}

/** The clash for the first certain one of the uses that a new name would capture. */
function capturedUse(name: string, uses: readonly Hit[]): Clash | undefined {
  const hit = uses.find(({ doubt }) => !doubt);
  const reason = `a use of ${name} that means something else today would reach it`;
  return hit && { reason, source: hit.source, range: hit.word };
}

/** The classes in which a family's new name could meet another member. */
function classesAround(search: Search, family: Family, hits: readonly Hit[]): Set<ClassInfo> {
  const { codebase, only, typing } = search;
  const { hierarchy } = codebase;
  const below = (info: ClassInfo) =>
    only
      ? declarationsOf(only).allClasses.filter((other) => hierarchy.descends(other, info.name))
      : hierarchy.descendantsOf(info.name);
  // A parent may ask for a member that only some of its subclasses have, and would then find that of the others.
  const askers = hits.flatMap(({ node, source, doubt }) => {
    const receiver = node && !doubt && (accessOf(node) ?? reflectedBy(search, node, source))?.receiver;
    const type = receiver ? receiverType(search, receiver, source, true) : [];
    return type.flatMap((atom) => (atom.kind === 'class' ? (typing.relations.infoOf(atom) ?? []) : []));
  });
  const holders = [...new Set([...family.classes, ...askers])].flatMap((info) => [info, ...below(info)]);
  return new Set(holders.flatMap((info) => [info, ...hierarchy.ancestryOf(info).classes]));
}

function takenMember(search: Search, family: Family, name: string, hits: readonly Hit[]): Clash | undefined {
  const { kind } = family;
  for (const info of classesAround(search, family, hits)) {
    const isAliased = search.codebase.members.fromTraits(info, kind, name)?.isAlias;
    const rival = info.members.get(memberKey(kind, name)) ?? info.docMembers.get(memberKey(kind, name));
    // In one file, a rename may be what makes a class implement its interface after that has changed.
    const isAwaited =
      search.only &&
      rival?.node &&
      info.source !== search.only &&
      rival.flags & (Modifier.ABSTRACT | Modifier.PRIVATE) &&
      !(info.kind === 'trait' && rival.flags & Modifier.PRIVATE);
    if ((!rival && !isAliased) || isAwaited) continue;
    const label = rival?.node?.kind === 'Stmt_EnumCase' ? 'case' : kind;
    const owner = info.isAnonymous ? 'an anonymous class' : info.name;
    return {
      reason: `${owner} already has a ${label} ${rival?.name ?? name}`,
      source: info.source,
      range: rival?.node,
    };
  }
  return undefined;
}

/** A use of the new name that a magic method, an unknown parent or a dynamic property answers today. */
function capturedAccess(search: Search, family: Family, name: string): Clash | undefined {
  const receivers = new Receivers(search, family);
  const isCaptured = (source: Source): Hit[] =>
    search.occurrencesIn(source, name).flatMap(({ node, word }): Hit[] => {
      const isString = node.kind === 'Scalar_String' && node.value.length === name.length;
      const pair = isString ? pairOf(node) : undefined;
      const named =
        node.parent && 'name' in node.parent && node.parent.name === node ? accessOf(node.parent) : undefined;
      const access =
        named ??
        (isString ? reflectedBy(search, node, source) : undefined) ??
        (pair && { kind: 'method', receiver: pair.first });
      if (
        access?.kind !== family.kind ||
        memberKey(family.kind, source.root.source.slice(word.start, word.end)) !== memberKey(family.kind, name)
      )
        return [];
      const type = receiverType(search, access.receiver, source, true);
      const isAnswered = type.every((atom) => {
        const info = atom.kind === 'class' && search.typing.relations.infoOf(atom);
        return info && search.codebase.members.find(info, family.kind, name);
      });
      return !isAnswered && receivers.isRelated(type) ? [{ source, start: word.start, word, kind: 'call' }] : [];
    });
  return capturedUse(name, search.inFilesWith(name, isCaptured, { also: family.outsideSources }));
}

function takenVariable({ node, source }: ParameterSymbol, name: string): Clash | undefined {
  const uses = usesOfVariable(node.parent as FunctionLike, node.var.name as string);
  const global = uses.find(({ parent }) => parent!.kind === 'Stmt_Global');
  if (global) return { reason: 'the function also takes the global variable of that name', source, range: global };
  const scopes = new Set(uses.map((use) => findAncestor(use, isFunctionLike)!));
  // An arrow function also sees the variables of the code around it, which a parameter of that name would hide.
  const rival = [...scopes].flatMap((scope) => usesOfVariable(scope, name))[0];
  return rival || SUPERGLOBAL.test(name)
    ? { reason: `the function already has a $${name}`, source, range: rival }
    : undefined;
}

/** An argument that has the new name already, which a variadic parameter collects today. */
function capturedArgument(search: Search, parameters: readonly ParameterSymbol[], name: string): Clash | undefined {
  const collects = parameters.some(
    ({ node }) => !node.variadic && (node.parent as FunctionLike).params.at(-1)!.variadic,
  );
  const hit = collects
    ? namedArguments(search, usesOfOwners(search, parameters), name).find(({ doubt }) => !doubt)
    : undefined;
  return hit && { reason: `a call already passes an argument ${name}`, source: hit.source, range: hit.word };
}

function takenGlobal(
  search: Search,
  { kind, info }: GlobalSymbol,
  name: string,
  hits: readonly Hit[],
): Clash | undefined {
  const { codebase } = search;
  const fresh = joinName(namespaceOf(info.name), name);
  const label = kind === 'const' ? 'constant' : kind;
  const rival = declarationsOf(info.source).named(kind, fresh)[0] ?? codebase.declarations(kind, fresh)[0];
  if (rival) return { reason: `there is a ${label} ${rival.name} already`, source: rival.source, range: rival.node };
  const renamed = hits.filter(({ word, doubt }) => word && !doubt);
  for (const { source, start, word, kind: use, node } of kind === 'class'
    ? renamed.filter((hit) => hit.kind === 'declaration')
    : renamed) {
    const scope = scopeAt(source.scopes, { start });
    const bringsName =
      use === 'declaration' ||
      (node?.kind === 'UseItem' ? !node.alias : start === word!.start && node?.kind !== 'Scalar_String');
    const other =
      scope.importAs(name, kind) ??
      (use === 'declaration' || scope.namespace === ''
        ? undefined
        : codebase.declarations(kind, joinName(scope.namespace, name))[0]);
    if (bringsName && other)
      return { reason: `the file already has a ${label} ${name}, which is ${other.name}`, source, range: word };
  }
  const importers = new Set(
    renamed.flatMap(({ source, node }) =>
      node?.kind === 'UseItem' && !node.alias ? [scopeAt(source.scopes, node)] : [],
    ),
  );
  const isCaptured = (source: Source): Hit[] =>
    namesIn(source).flatMap((use): Hit[] => {
      if (use.kind !== kind || use.doc || !sameName(shortName(use.written), name, kind)) return [];
      const isShadowed =
        isUndecided(use) && (sameName(use.scope.namespace, namespaceOf(fresh)) || importers.has(use.scope));
      return isShadowed || sameName(meaningOf(codebase, use, source), fresh, kind)
        ? [{ source, start: use.start, word: use, kind: 'name' }]
        : [];
    });
  return capturedUse(name, search.inFilesWith(name, isCaptured));
}

/** `hits` are the symbol's references. */
export function findClash(search: Search, symbol: PhpSymbol, name: string, hits: readonly Hit[]): Clash | undefined {
  if (symbol.kind !== 'member' && symbol.kind !== 'parameter')
    return sameName(name, shortName(symbol.info.name), symbol.kind)
      ? undefined
      : takenGlobal(search, symbol, name, hits);
  const { families, parameters } = facetsOf(search, symbol);
  for (const family of families.filter((one) => !one.hasName(name))) {
    const clash = takenMember(search, family, name, hits) ?? capturedAccess(search, family, name);
    if (clash) return clash;
  }
  for (const parameter of parameters) {
    const clash = takenVariable(parameter, name);
    if (clash) return clash;
  }
  return capturedArgument(search, parameters, name);
}
