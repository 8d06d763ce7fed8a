// Members that are reached by a name that is put together when the code runs: `$this->{'get' . $field}()`.
import type { Expr, Node } from '../../language/syntax/nodes.js';
import { Hidden } from '../../language/syntax/hidden.js';
import type { Codebase } from '../codebase/codebase.js';
import type { MemberKind } from '../codebase/declarations.js';
import type { Source } from '../codebase/library.js';
import { partsOf } from '../types/relations.js';
import { isMixed, type Type } from '../types/type.js';
import { accessOf, argumentOf, globalFunctionOf, isUsedAsCallable, pairOf, reflectedBy } from './callables.js';
import type { Family } from './family.js';
import { ANYTHING, patternOf } from './name-patterns.js';
import { receiverType, type Receivers } from './receivers.js';
import { nodeAt, type Hit, type Search } from './search.js';
import { unlessUnparsable } from '../codebase/unparsable.js';
import { perRevision } from '../codebase/per-revision.js';

interface ComputedName {
  kind: MemberKind;
  name: Node;
  receiver: Node;
  takesNames: boolean;
  pattern: string;
  /** The array, if the two only may be a callable. */
  pair?: Node;
  /** Whether it takes the names of all properties as keys. */
  listsAll?: boolean;
}

/** What a computed name follows: an operator, the first of a pair, or a function that takes a member's name. */
const OPERATOR = /->\s*(?=[{$])|::\s*(?=\{|\$[${]|\$\w+\s*\()/.source;
const RECEIVER = /\s*(?:\$[\w$>-]+|[\w\\]+::class|__CLASS__)\s*,\s*/.source;
const PAIR = `(?:\\[|\\barray\\s*\\()${RECEIVER}(?=sprintf|[^,;[\\]]*(?:\\$|__FUNCTION__)[^,;]*[\\])])`;
const LISTS_PROPERTIES = /\bget_object_vars\s*\(\s*|\(\s*array\s*\)\s*|\bforeach\s*\(\s*(?=\$this\s+as)/.source;
const BEFORE_NAME = `${OPERATOR}|${PAIR}|(?:_exists|Reflection\\w+)\\s*\\(${RECEIVER}|${LISTS_PROPERTIES}`;
const MAY_COMPUTE = new RegExp(BEFORE_NAME, 'i');

/** The cast, the loop or the call of `get_object_vars` whose subject starts at an offset. */
function listingAt(search: Search, source: Source, offset: number): { name: Node; receiver: Node } | undefined {
  let receiver = nodeAt(source, offset);
  while (receiver.parent?.start === receiver.start && receiver.parent.kind.startsWith('Expr_'))
    receiver = receiver.parent;
  const { parent } = receiver;
  if (parent?.kind === 'Expr_Cast_Array' || (parent?.kind === 'Stmt_Foreach' && parent.expr === receiver))
    return { name: parent, receiver };
  const call = argumentOf(receiver)?.call;
  return call && globalFunctionOf(search, call, source) === 'get_object_vars' ? { name: call, receiver } : undefined;
}

function computedNameAt(search: Search, source: Source, offset: number): ComputedName | undefined {
  const listing = listingAt(search, source, offset);
  if (listing) return { kind: 'property', ...listing, takesNames: false, pattern: ANYTHING, listsAll: true };
  let name = nodeAt(source, offset);
  // From inside `{…}` or the start of the name up to all of it.
  const isWhole = (node: Node) =>
    /^(Arg|ArrayItem)$/.test(node.parent!.kind) ||
    (accessOf(node.parent!) && 'name' in node.parent! && node.parent.name === node);
  if (accessOf(name) && name.start < offset && 'name' in name) name = name.name as Node;
  while (name.parent && name.parent.start >= offset && !isWhole(name)) name = name.parent;
  if (!name.parent || name.kind === 'Scalar_String' || !isWhole(name)) return undefined;
  const access = accessOf(name.parent);
  if (access) return access.name === undefined ? { ...access, name, pattern: patternOf(name) } : undefined;
  const reflected = reflectedBy(search, name, source);
  if (reflected) return { ...reflected, name, takesNames: true, pattern: patternOf(name) };
  const pair = pairOf(name);
  return (
    pair && { kind: 'method', name, receiver: pair.first, takesNames: true, pattern: patternOf(name), pair: pair.array }
  );
}

const computedNamesIn = perRevision((source: Source, search: Search) =>
  [...source.root.source.matchAll(new RegExp(BEFORE_NAME, 'gi'))].flatMap((match) =>
    unlessUnparsable(() => computedNameAt(search, source, match.index + match[0].length) ?? [], []),
  ),
);

/** The classes of receivers by their names alone. To infer them is most of a search's work, and is the same for every search. */
const roughTypes = new Hidden<Map<Node, Type>>();

/** A rename or a new signature changes the class of no receiver, so the codebase after one can go on with what was known. */
export function carryOverReceivers(before: Codebase, after: Codebase): void {
  if (roughTypes.get(before)) roughTypes.set(after, roughTypes.get(before)!);
}

function roughReceiverType(search: Search, receiver: Node, source: Source, takesNames: boolean): Type {
  const known = roughTypes.get(search.codebase) ?? roughTypes.set(search.codebase, new Map());
  if (known.has(receiver)) return known.get(receiver)!;
  const type = receiverType(search, receiver, source, takesNames);
  const parts = type.flatMap((atom) => (atom.kind === 'class' ? partsOf(atom) : []));
  const isFoundByName = parts.every(
    (part) => search.codebase.findClass(part.name) === search.typing.relations.infoOf(part),
  );
  if (isFoundByName)
    known.set(
      receiver,
      isMixed(type) ? type : parts.map(({ name, isExact }) => ({ kind: 'class', name, args: [], isExact })),
    );
  return type;
}

/** The computed names that fit a family's. One that is wholly computed counts only on a receiver that is known to be related. */
export function computedReferences(search: Search, family: Family, receivers: Receivers): Hit[] {
  return [...search.sourcesMatching(MAY_COMPUTE), ...family.outsideSources].flatMap((source) =>
    computedNamesIn(source, search).flatMap(({ kind, name, receiver, takesNames, pattern, pair, listsAll }): Hit[] => {
      if (kind !== family.kind || !new RegExp(`^${pattern}$`, 'is').test(family.name)) return [];
      const type = roughReceiverType(search, receiver, source, takesNames);
      const isOpen = pattern === ANYTHING;
      if (isMixed(type) ? isOpen : !receivers.isRelated(type)) return [];
      if (receivers.verdictAt(receiver, source, takesNames) === false) return [];
      if (listsAll)
        return [
          { source, start: name.start, kind: 'computed', doubt: 'the names of the properties become keys', node: name },
        ];
      const nameType = search.typing.inference.typeOf(name as Expr, source);
      const isString = nameType.some(
        (atom) => atom.kind === 'string' && (atom.value === undefined || family.hasName(atom.value)),
      );
      if (!isString && !isMixed(nameType) && nameType.length > 0 && !nameType.some(({ kind }) => kind === 'template'))
        return [];
      if (pair && !(isUsedAsCallable(search, pair, source) ?? (isString || !isOpen))) return [];
      return [{ source, start: name.start, kind: 'computed', doubt: 'the name is computed', node: name.parent! }];
    }),
  );
}
