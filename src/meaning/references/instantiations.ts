// The places that run a constructor without having its name.
import { shortName } from '../../language/names/scope.js';
import { isName, type Node } from '../../language/syntax/nodes.js';
import type { Source } from '../codebase/library.js';
import { isMixed, type Type } from '../types/type.js';
import { accessOf } from './callables.js';
import type { Family } from './family.js';
import { receiverType, type Receivers } from './receivers.js';
import type { Hit, Search } from './search.js';

const isReflective = (node: Node) =>
  node.kind === 'Expr_MethodCall' && node.name.kind === 'Identifier' && /^newInstance(Args)?$/i.test(node.name.name);

function ofKnownClass(search: Search, receivers: Receivers, node: Node, source: Source, type: Type): Hit[] {
  const { receiver } = accessOf(node)!;
  if (!receivers.isRelated(type)) return [];
  // `new static` and `new $class` may make a subclass, which may have a constructor of its own.
  const isExact = isName(receiver) ? receiver.name.toLowerCase() !== 'static' : receiver.kind === 'Stmt_Class';
  const made = type.map((atom) => (atom.kind === 'class' ? { ...atom, isExact } : atom));
  const verdict =
    !isExact && receivers.hasRivalBelow(type)
      ? 'the class may be a subclass with another constructor'
      : receivers.verdictOn(made, search.codebase.classAround(node, source));
  return verdict
    ? [{ source, start: receiver.start, kind: 'new', node, doubt: verdict === true ? undefined : verdict }]
    : [];
}

/** `new` and attributes. Where a file has `User::class`, what it makes of a class that is not known may be a `User`. */
function inFile(search: Search, family: Family, receivers: Receivers, source: Source): Hit[] {
  const nodes = search.nodesIn(
    source,
    (node) => /^(Expr_New|Attribute|Expr_ClassConstFetch)$/.test(node.kind) || isReflective(node),
  );
  const isOurs = (type: Type) =>
    type.some((atom) => atom.kind === 'class' && family.classes.has(search.typing.relations.infoOf(atom)!));
  const hasName = nodes.some(
    (node) =>
      node.kind === 'Expr_ClassConstFetch' &&
      isName(node.class) &&
      accessOf(node)!.name === 'class' &&
      isOurs(receiverType(search, node.class, source, true)),
  );
  return nodes.flatMap((node): Hit[] => {
    if (node.kind === 'Expr_ClassConstFetch') return [];
    const { receiver } = accessOf(node)!;
    const type = receiverType(search, receiver, source, true);
    const isUnknown =
      isMixed(type) ||
      (isReflective(node) && type.some((atom) => atom.kind === 'class' && atom.name === 'ReflectionClass'));
    if (isUnknown)
      return hasName ? [{ source, start: node.start, kind: 'computed', node, doubt: 'the class is computed' }] : [];
    return isReflective(node) ? [] : ofKnownClass(search, receivers, node, source, type);
  });
}

export function instantiations(search: Search, family: Family, receivers: Receivers): Hit[] {
  const { codebase, only } = search;
  const classes = [...family.classes];
  const sources = new Set([
    ...classes.filter(({ isAnonymous }) => !isAnonymous).flatMap(({ name }) => search.sourcesWith(shortName(name))),
    ...classes.flatMap((info) => [info, ...codebase.hierarchy.ancestryOf(info).classes]).map(({ source }) => source),
  ]);
  return [...sources]
    .filter((source) => (only ? source === only : codebase.isOwn(source)))
    .flatMap((source) => inFile(search, family, receivers, source));
}
