// What the project itself declares, as a move asks it of the codebase.
import { foldName, namespaceOf, shortName, type SymbolKind } from '../../../language/names/scope.js';
import type { Node } from '../../../language/syntax/nodes.js';
import type { Codebase } from '../../../meaning/codebase/codebase.js';
import { declarationsOf } from '../../../meaning/codebase/declarations.js';
import type { Source } from '../../../meaning/codebase/library.js';

export interface DeclaredSymbol {
  name: string;
  kind: SymbolKind;
  node: Node;
  source: Source;
}

export const symbolKey = (name: string, kind: SymbolKind): string => `${kind} ${foldName(name, kind)}`;

/** Whether a name is in a namespace or below it. */
export const isBelow = (name: string, namespace: string): boolean =>
  name.toLowerCase().startsWith(`${namespace.toLowerCase()}\\`);

/** The classes, functions and constants of a file. A constant from `define()` has the call as its node. */
export function symbolsOf(source: Source): DeclaredSymbol[] {
  const { classes, functions, constants } = declarationsOf(source);
  const as = (kind: SymbolKind, all: { name: string; node: Node }[]) =>
    all.map(({ name, node }) => ({ name, kind, node, source }));
  return [...as('class', classes), ...as('function', functions), ...as('const', constants)];
}

/** Every declaration of a name in the project's files, also those that no autoloader would take. */
export function ownDeclarations(codebase: Codebase, name: string, kind: SymbolKind): DeclaredSymbol[] {
  const lastPart = shortName(namespaceOf(name));
  const inNamespace = lastPart ? new Set(codebase.filesWith(lastPart)) : undefined;
  return codebase
    .filesWith(shortName(name))
    .filter((path) => inNamespace?.has(path) ?? true)
    .flatMap((path) => codebase.library.sourceAt(path) ?? [])
    .flatMap(symbolsOf)
    .filter((symbol) => symbolKey(symbol.name, symbol.kind) === symbolKey(name, kind));
}

export const ownSymbolsBelow = (codebase: Codebase, namespace: string): DeclaredSymbol[] =>
  codebase
    .sourcesWith(shortName(namespace))
    .flatMap(symbolsOf)
    .filter(({ name }) => isBelow(name, namespace));

/** It reads every file, so it is for error messages. */
export const allOwnSymbols = ({ library }: Codebase): DeclaredSymbol[] =>
  library
    .projectFiles()
    .flatMap((path) => library.sourceAt(path) ?? [])
    .flatMap(symbolsOf);
