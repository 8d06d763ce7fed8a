// The places that run a constructor without having its name.
import { sameName, shortName } from '../../language/names/scope.js';
import { isClassNameFetch } from '../../language/syntax/node-tests.js';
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

const isInstantiation = (node: Node) => node.kind === 'Expr_New' || node.kind === 'Attribute' || isReflective(node);
const MAKES_COMPUTED_CLASS = /\bnew\s*[$(]|->\s*newInstance(Args)?\s*\(/i;

/** Whether a file makes the name of one of the family's classes a value, from where it may get to any `new $class`. */
function usesClassNameAsValue(search: Search, family: Family, source: Source): boolean {
  const isOurs = (type: Type) =>
    type.some((atom) => atom.kind === 'class' && family.classes.has(search.typing.relations.infoOf(atom)!));
  const isClassName = (node: Node) =>
    node.kind === 'Expr_ClassConstFetch'
      ? isName(node.class) && isClassNameFetch(node) && isOurs(receiverType(search, node.class, source, true))
      : node.kind === 'Scalar_String' && [...family.classes].some(({ name }) => sameName(name, node.value));
  return search.nodesIn(source, isClassName).length > 0;
}

function inFile(
  search: Search,
  receivers: Receivers,
  source: Source,
  isClassNameUsedAsValue: boolean,
  matters: (call: Node) => boolean,
): Hit[] {
  return search
    .nodesIn(source, (node) => isInstantiation(node) && matters(node))
    .flatMap((node): Hit[] => {
      const { receiver } = accessOf(node)!;
      const type = receiverType(search, receiver, source, true);
      const isUnknown =
        isMixed(type) ||
        (isReflective(node) && type.some((atom) => atom.kind === 'class' && atom.name === 'ReflectionClass'));
      if (isUnknown)
        return isClassNameUsedAsValue
          ? [{ source, start: node.start, kind: 'computed', node, doubt: 'the class is computed' }]
          : [];
      return isReflective(node) ? [] : ofKnownClass(search, receivers, node, source, type);
    });
}

export function instantiations(
  search: Search,
  family: Family,
  receivers: Receivers,
  matters: (call: Node) => boolean = () => true,
): Hit[] {
  const { codebase, only } = search;
  const classes = [...family.classes];
  const naming = [
    ...classes.filter(({ isAnonymous }) => !isAnonymous).flatMap(({ name }) => search.sourcesWith(shortName(name))),
    ...classes.flatMap((info) => [info, ...codebase.hierarchy.ancestryOf(info).classes]).map(({ source }) => source),
  ].filter((source) => (only ? source === only : codebase.isOwn(source)));
  const isClassNameUsedAsValue = [...new Set(naming)].some((source) => usesClassNameAsValue(search, family, source));
  const sources = new Set([...naming, ...search.sourcesMatching(MAKES_COMPUTED_CLASS)]);
  return [...sources].flatMap((source) => inFile(search, receivers, source, isClassNameUsedAsValue, matters));
}
