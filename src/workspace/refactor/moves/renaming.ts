// Which names a move changes, and what they become. It knows nothing of paths.
import type { Retargeting } from '../../../editing/edit/retarget.js';
import { ConflictError, InvalidCodeError, NotFoundError } from '../../../language/errors/errors.js';
import { suggest } from '../../../language/errors/suggest.js';
import {
  checkedName,
  joinName,
  namespaceOf,
  scopeAt,
  shortName,
  unrooted,
  type Scope,
  type SymbolKind,
} from '../../../language/names/scope.js';
import { isReservedClassName } from '../../../language/syntax/keywords.js';
import type { Codebase } from '../../../meaning/codebase/codebase.js';
import { filesWith } from '../../../meaning/codebase/word-index.js';
import { definedConstants } from './computed-names.js';
import {
  allOwnSymbols,
  isBelow,
  ownDeclarations,
  ownSymbolsBelow,
  symbolKey,
  symbolsOf,
  type DeclaredSymbol,
} from './own-symbols.js';

export interface Renaming extends Required<Retargeting> {
  from: string;
  to: string;
  isNamespace: boolean;
  /** The declarations that get another name. */
  symbols: DeclaredSymbol[];
  /** Code that uses a moved name has one of these words in it. */
  words: string[];
  /** The new name of a namespace block, if it changes. To be asked before its file is edited. */
  namespaceFor(path: string | undefined, scope: Scope): string | undefined;
}

interface Request extends Pick<Renaming, 'from' | 'to' | 'isNamespace' | 'symbols' | 'namespaceFor'> {
  newNameOf: (name: string) => string;
  /** The namespaces that move as a whole, in lower case. An import may name one. */
  namespaces?: Set<string>;
}

/** A constant from `define()` has its name from a string, whatever namespace the call is in. */
const isNamedByItsBlock = ({ node }: DeclaredSymbol) => node.kind !== 'Expr_FuncCall';

/** `undefined` if the class has the new name already. */
export function classRenaming(codebase: Codebase, givenFrom: string, givenTo: string): Renaming | undefined {
  const given = unrooted(checkedName(givenFrom, 'a class'));
  const to = unrooted(checkedName(givenTo, 'a class'));
  if (isReservedClassName(shortName(to)))
    throw new InvalidCodeError(`${shortName(to)} is reserved and cannot be the name of a class.`);
  const declared = ownDeclarations(codebase, given, 'class');
  const from = declared[0]?.name;
  if (from === to) return undefined;
  if (from === undefined) {
    const [foreign] = codebase.declarations('class', given);
    if (foreign)
      throw new ConflictError(`Cannot move ${foreign.name}: it is not one of the project's classes.`, {
        path: foreign.source.path,
      });
    if (ownDeclarations(codebase, to, 'class').length > 0) return undefined;
    const classes = allOwnSymbols(codebase).flatMap(({ name, kind }) => (kind === 'class' ? [name] : []));
    throw new NotFoundError(`The project has no class ${given}.${suggest(given, classes)}`);
  }
  const leaving = namespaceOf(from) === namespaceOf(to) ? [] : declared;
  const blockKey = (path: string | undefined, { node }: Scope) => `${path} ${node.start}`;
  const blocks = new Set(leaving.map(({ node, source }) => blockKey(source.path, scopeAt(source.scopes, node))));
  return toRenaming(codebase, {
    from,
    to,
    isNamespace: false,
    symbols: [...declared, ...leaving.flatMap(companionsOf)],
    newNameOf: (name) => (name === from ? to : joinName(namespaceOf(to), shortName(name))),
    namespaceFor: (path, scope) => (blocks.has(blockKey(path, scope)) ? namespaceOf(to) : undefined),
  });
}

/** The functions and constants in the namespace block of a class. Throws if there is another class. */
function companionsOf({ name, node, source }: DeclaredSymbol): DeclaredSymbol[] {
  const block = scopeAt(source.scopes, node);
  const companions = symbolsOf(source)
    .filter((other) => isNamedByItsBlock(other) && scopeAt(source.scopes, other.node) === block)
    .filter((other) => other.name !== name || other.kind !== 'class');
  const other = companions.find(({ kind }) => kind === 'class');
  if (!other) return companions;
  throw new ConflictError(
    `${name} shares its file with ${other.name}, which would move too. Give each its own file first.`,
    { path: source.path },
  );
}

/** `undefined` if all that is in the namespace has its new name already. */
export function namespaceRenaming(codebase: Codebase, givenFrom: string, givenTo: string): Renaming | undefined {
  const checked = (name: string) => unrooted(checkedName(String(name).replace(/\\$/, ''), 'a namespace'));
  const from = checked(givenFrom);
  const to = checked(givenTo);
  const declared = ownSymbolsBelow(codebase, from).filter(isNamedByItsBlock);
  if (declared.length === 0) {
    const known = allOwnSymbols(codebase).flatMap(({ name }) => namespacesAbove(name));
    throw new NotFoundError(
      `The project declares nothing in the namespace ${from}.${suggest(from, [...new Set(known)])}`,
    );
  }
  // Moving App to App\Old must leave alone what is in App\Old, or a second run would move it again.
  const moves = (name: string) => isBelow(name, from) && !(isBelow(to, from) && isBelow(name, to));
  const newNameOf = (name: string) => to + name.slice(from.length);
  const symbols = declared.filter(({ name }) => moves(name));
  if (from === to || symbols.length === 0) return undefined;
  // Of the names below the namespace, only those that the project declares move: a package may share the prefix.
  const namespaces = symbols.flatMap(({ name }) => namespacesAbove(name)).filter((name) => moves(`${name}\\`));
  return toRenaming(codebase, {
    from,
    to,
    isNamespace: true,
    symbols,
    newNameOf,
    namespaces: new Set(namespaces.map((name) => name.toLowerCase())),
    namespaceFor: (_, { namespace }) => (moves(`${namespace}\\`) ? newNameOf(namespace) : undefined),
  });
}

function namespacesAbove(name: string): string[] {
  const namespace = namespaceOf(name);
  return namespace ? [namespace, ...namespacesAbove(namespace)] : [];
}

/** Finds out now, while nothing is edited, all that the edits will ask. Throws if a new name is taken. */
function toRenaming(codebase: Codebase, request: Request): Renaming {
  const { from, to, isNamespace, symbols, newNameOf, namespaces } = request;
  const newNames = new Map<string, string>();
  const arrivals = new Set<string>();
  const words = new Set([shortName(from)]);
  const add = (name: string, kind: SymbolKind, newName: string) => {
    if (kind !== 'class') words.add(shortName(name));
    newNames.set(symbolKey(name, kind), newName);
    arrivals.add(symbolKey(newName, kind));
  };
  for (const { name, kind } of symbols)
    add(name, kind, kind === 'class' || isNamespace ? newNameOf(name) : joinName(namespaceOf(to), shortName(name)));

  const lastParts = [from, to].map((name) => shortName(isNamespace ? name : namespaceOf(name)));
  const globalNames = symbols.flatMap(({ name }) => (name.includes('\\') ? [] : [name]));
  const { library } = codebase;
  const paths = [...library.projectFiles(), ...library.alwaysLoadedFiles()];
  const nearby = [...new Set([...lastParts, ...globalNames].flatMap((word) => filesWith(library, paths, word)))];
  const sources = nearby.flatMap((path) => library.sourceAt(path) ?? []);
  const known = new Set(sources.flatMap(symbolsOf).map(({ name, kind }) => symbolKey(name, kind)));
  for (const path of filesWith(library, nearby, 'define')) {
    for (const { scope, nameIn } of definedConstants(library.wholeSourceAt(path))) {
      const name = nameIn(scope.namespace);
      const newName = nameIn(request.namespaceFor(path, scope) ?? scope.namespace);
      known.add(symbolKey(name, 'const'));
      if (newName !== name) add(name, 'const', newName);
    }
  }

  for (const { name, kind } of symbols) {
    const newName = newNames.get(symbolKey(name, kind))!;
    if (newNames.has(symbolKey(newName, kind))) continue;
    const mayBeTaken = !isNamespace || known.has(symbolKey(newName, kind)) || library.classFiles(newName).length > 0;
    const [rival] = mayBeTaken ? codebase.declarations(kind, newName) : [];
    if (rival)
      throw new ConflictError(`Cannot move ${name}: there is a ${kind} ${rival.name} already.`, {
        path: rival.source.path,
      });
  }

  const isGlobalClass = (name: string, kind: SymbolKind) =>
    kind === 'class' && !name.includes('\\') && codebase.declarations(kind, name).length > 0;
  return {
    ...request,
    words: [...words],
    moved: (name, kind) =>
      newNames.get(symbolKey(name, kind)) ??
      (kind === 'class' && namespaces?.has(name.toLowerCase()) && !known.has(symbolKey(name, kind))
        ? newNameOf(name)
        : undefined),
    exists: (name, kind) => known.has(symbolKey(name, kind)) || isGlobalClass(name, kind),
    willExist(name, kind) {
      const key = symbolKey(name, kind);
      return arrivals.has(key) || (known.has(key) && !newNames.has(key));
    },
  };
}
