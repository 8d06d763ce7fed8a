// All references to a symbol, of whatever kind it is.
import { isFunctionOrMethod } from '../../language/syntax/node-tests.js';
import type { FunctionLike, NodeOf } from '../../language/syntax/nodes.js';
import { Family } from './family.js';
import { globalReferences } from './global-references.js';
import { memberReferences } from './member-references.js';
import { argumentsOfIndirectCalls, namedArguments, referencesInside } from './parameter-references.js';
import type { Hit, Search } from './search.js';
import {
  memberDeclaredBy,
  symbolDeclaredBy,
  type MemberSymbol,
  type ParameterSymbol,
  type PhpSymbol,
} from './symbols.js';

/** The parameters of this name in all declarations of the function, since a named argument may reach any of them. */
function parametersLike(search: Search, symbol: ParameterSymbol): ParameterSymbol[] {
  const owner = symbolDeclaredBy(search.codebase, symbol.node.parent!, symbol.source);
  const declarations =
    owner?.kind === 'member'
      ? new Family(search, owner).members.map(({ node, owner: { source } }) => ({ node, source }))
      : owner?.kind === 'function' && !search.only
        ? search.codebase.declarations('function', owner.info.name)
        : [];
  const others = declarations.flatMap(({ node, source }) =>
    ((node as FunctionLike | undefined)?.params ?? [])
      .filter((other) => other !== symbol.node && other.var.name === symbol.node.var.name)
      .map((other): ParameterSymbol => ({ kind: 'parameter', node: other, source })),
  );
  return [symbol, ...others];
}

/** A promoted property is also a parameter, so a symbol may be several. */
export function facetsOf(
  search: Search,
  symbol: MemberSymbol | ParameterSymbol,
): { families: Family[]; parameters: ParameterSymbol[] } {
  const families: Family[] = [];
  const parameters = new Map<NodeOf<'Param'>, ParameterSymbol>();
  const add = (one: MemberSymbol | ParameterSymbol | undefined): void => {
    if (one?.kind === 'member' && !families.some(({ classes }) => classes.has(one.holder))) {
      families.push(new Family(search, one));
      for (const { node, owner } of families.at(-1)!.members)
        if (node?.kind === 'Param') add({ kind: 'parameter', node, source: owner.source });
    } else if (one?.kind === 'parameter' && !parameters.has(one.node)) {
      const all = parametersLike(search, one);
      for (const other of all) parameters.set(other.node, other);
      for (const other of all) add(memberDeclaredBy(search.codebase, other.node, other.source));
    }
  };
  add(symbol);
  return { families, parameters: [...parameters.values()] };
}

/** The references to the functions that some parameters are of. */
export function usesOfOwners(search: Search, parameters: readonly ParameterSymbol[], label?: string): Hit[] {
  const searched: Family[] = [];
  return parameters.flatMap(({ node, source }) => {
    const owner = symbolDeclaredBy(search.codebase, node.parent!, source);
    if (owner?.kind !== 'member') return owner ? findReferences(search, owner) : [];
    if (searched.some(({ classes }) => classes.has(owner.holder))) return [];
    searched.push(new Family(search, owner));
    return memberReferences(search, searched.at(-1)!, label);
  });
}

function labelsOf(search: Search, parameters: readonly ParameterSymbol[]): Hit[] {
  // The name of a variadic parameter is only a key in its array.
  const first = parameters.find(({ node }) => !node.variadic)?.node;
  if (!first) return [];
  const name = first.var.name as string;
  const owner = first.parent!;
  const ownerName = isFunctionOrMethod(owner) ? owner.name.name.toLowerCase() : undefined;
  const uses = usesOfOwners(search, parameters, name);
  const isValue =
    ownerName === undefined ||
    ownerName === '__invoke' ||
    uses.some(({ kind }) => kind === 'callable' || kind === 'string' || kind === 'computed');
  const isConstructor = ownerName === '__construct';
  return [
    ...namedArguments(search, uses, name),
    ...(isValue || isConstructor ? argumentsOfIndirectCalls(search, name, isConstructor) : []),
  ];
}

function parameterReferences(search: Search, parameters: readonly ParameterSymbol[]): Hit[] {
  const own = parameters.filter(({ source }) => search.only ?? search.codebase.isOwn(source));
  return [...own.flatMap((parameter) => referencesInside(search, parameter)), ...labelsOf(search, parameters)];
}

function unsortedReferences(search: Search, symbol: PhpSymbol): Hit[] {
  if (symbol.kind !== 'member' && symbol.kind !== 'parameter') return globalReferences(search, symbol);
  const { families, parameters } = facetsOf(search, symbol);
  return [
    ...families.flatMap((family) => memberReferences(search, family)),
    ...parameterReferences(search, parameters),
  ];
}

/** At one place, a certain hit comes before a doubt. */
function byPlace(a: Hit, b: Hit): number {
  const pathA = a.source.path ?? '';
  const pathB = b.source.path ?? '';
  if (pathA !== pathB) return pathA < pathB ? -1 : 1;
  return a.start - b.start || Number(Boolean(a.doubt)) - Number(Boolean(b.doubt));
}

/** In the order of their files and places, each place once. */
export function findReferences(search: Search, symbol: PhpSymbol): Hit[] {
  const hits = unsortedReferences(search, symbol).sort(byPlace);
  return hits.filter((hit, i) => hits[i - 1]?.source !== hit.source || hits[i - 1]!.start !== hit.start);
}
