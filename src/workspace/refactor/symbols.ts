// The symbols and references of a project, as its users give and get them.
import type { ClassHandle } from '../../editing/declarations/class-handle.js';
import { Declaration } from '../../editing/declarations/declaration.js';
import type { FunctionHandle, MethodHandle } from '../../editing/declarations/function-handles.js';
import type { Handle } from '../../editing/declarations/handle-of.js';
import type {
  CaseHandle,
  ConstantHandle,
  ParameterHandle,
  PropertyHandle,
} from '../../editing/declarations/value-handles.js';
import { InvalidCodeError } from '../../language/errors/errors.js';
import type { Node } from '../../language/syntax/nodes.js';
import { findFirst } from '../../language/syntax/walk.js';
import type { Source } from '../../meaning/codebase/library.js';
import type { Hit, ReferenceKind, Search } from '../../meaning/references/search.js';
import { memberDeclaredBy, parseSymbol, symbolDeclaredBy, type PhpSymbol } from '../../meaning/references/symbols.js';
import { placesIn, shownPath } from './mentions.js';

/** A symbol as phpDocumentor writes it, such as `App\User::save()`, or its handle. */
export type SymbolOrHandle = string | Handle;

/** The kind of handle that a symbol has, as far as its notation shows. */
export type HandleFor<S, F> = S extends `${string}($${string})`
  ? ParameterHandle<F>
  : S extends `${string}::${string}()`
    ? MethodHandle<F>
    : S extends `${string}()`
      ? FunctionHandle<F>
      : S extends `${string}::$${string}`
        ? PropertyHandle<F>
        : S extends `${string}::${string}` | `const ${string}`
          ? ConstantHandle<F> | CaseHandle<F>
          : string extends S
            ? Handle<F>
            : S extends string
              ? ClassHandle<F>
              : Handle<F>;

/** A place that refers to a symbol, or may. */
export interface Reference {
  /** From the project's root. */
  path: string;
  line: number;
  column: number;
  kind: ReferenceKind;
  /** Whether it can only mean the symbol. */
  certain: boolean;
  /** Why it is not certain. */
  reason: string | undefined;
  /** The line that it is on. */
  text: string;
}

/** A handle of a file that was loaded outside the project stands for the project's declaration at the same place. */
export function symbolOf({ codebase }: Search, given: SymbolOrHandle): PhpSymbol {
  if (!(given instanceof Declaration)) return parseSymbol(codebase, given);
  const { node, doc } = given.place;
  const source = doc.path === undefined ? undefined : codebase.library.sourceAt(doc.path);
  const own = source === doc ? node : source?.root.source === doc.text ? sameNodeIn(source, node) : undefined;
  const symbol = own && (memberDeclaredBy(codebase, own, source!) ?? symbolDeclaredBy(codebase, own, source!));
  if (!symbol)
    throw new InvalidCodeError('The handle is of a file that this project has not loaded.', doc.placeOf(node));
  return node.kind === 'Param' && !('isPromoted' in given) ? symbolDeclaredBy(codebase, own, source!)! : symbol;
}

const sameNodeIn = (source: Source, { kind, start }: Node) =>
  findFirst(source.root, (node) => node.kind === kind && node.start === start);

export function toReferences(root: string, hits: readonly Hit[]): Reference[] {
  const places = new Map<Source, ReturnType<typeof placesIn>>();
  return hits.map(({ source, start, kind, doubt }) => {
    if (!places.has(source)) places.set(source, placesIn(source.root.source));
    const { line, column, text } = places.get(source)!(start);
    return {
      path: shownPath(root, source.path ?? root),
      line,
      column,
      kind,
      certain: !doubt,
      reason: doubt,
      text,
    };
  });
}
