// An edit can break code that it does not touch: a `goto` whose label goes, or a `return;` whose function loses its `yield`.
import { importsOf, shortName } from '../names/scope.js';
import { isFunctionLike, isImport, type Node } from '../syntax/nodes.js';
import { findAncestor, rootOf, walk } from '../syntax/walk.js';
import { isBuiltinAttribute } from './attributes.js';
import { isGeneratorClass, isYield } from './functions.js';
import { isBody } from './rule.js';

const atOrAbove = (node: Node, test: (node: Node) => boolean) => (test(node) ? node : findAncestor(node, test));

/** The imports among some statements whose names mean something to a rule. */
const tellingImports = (nodes: readonly Node[]): string =>
  nodes
    .filter(isImport)
    .flatMap(importsOf)
    .filter(({ name, alias }) =>
      [shortName(name), alias].some((one) => isGeneratorClass(one) || isBuiltinAttribute(one)),
    )
    .map(({ name, alias }) => `${name} as ${alias}`)
    .join();

function hasLabelOrYield(nodes: readonly Node[]): boolean {
  let found = false;
  walk(nodes, (node) => {
    found ||= node.kind === 'Stmt_Label' || isYield(node);
    return !found && !isFunctionLike(node);
  });
  return found;
}

const countTraitUses = (nodes: readonly Node[]) => nodes.filter((node) => node.kind === 'Stmt_TraitUse').length;

/**
 * What has to be checked as a whole when the items `old` in a list of `owner` become `fresh`,
 * or `undefined` if checking the fresh ones is enough.
 */
export function dependentsOf(owner: Node, old: readonly Node[], fresh: readonly Node[]): Node | undefined {
  if (tellingImports(old) !== tellingImports(fresh)) return rootOf(owner);
  // What a hook's body does decides whether its property is virtual.
  const hook = findAncestor(owner, (above) => above.kind === 'PropertyHook');
  if (hook) return hook.parent!;
  // Without its trait, a class may have nothing left to override.
  if (countTraitUses(old) > countTraitUses(fresh)) return owner;
  return hasLabelOrYield(old) ? atOrAbove(owner, isBody) : undefined;
}
