// Where `self`, `parent`, `static` and the names of built-in types can stand.
import { shortName, symbolKindOf } from '../names/scope.js';
import { writtenName } from '../syntax/fragments.js';
import { BUILTIN_TYPES, isRelativeClass } from '../syntax/keywords.js';
import { isClassNameFetch } from '../syntax/node-tests.js';
import { isClassLike, isFunctionLike, type Name, type Node } from '../syntax/nodes.js';
import { findAncestor } from '../syntax/walk.js';
import type { Checker, Rules } from './rule.js';
import { isTypeSlot } from './types.js';

/** The two built-in types that are keywords too. */
export const isArrayOrCallable = (name: string): boolean => /^(array|callable)$/i.test(name);

export const isReserved = (name: string): boolean =>
  isRelativeClass(name) || (BUILTIN_TYPES.has(name.toLowerCase()) && !isArrayOrCallable(name));

function checkRelativeClass(node: Name, check: Checker): void {
  const parent = node.parent!;
  if (parent.kind.startsWith('Stmt_TraitUse')) return check.refuse(true, `A trait cannot be called ${node.name}`);
  if (parent.kind === 'Stmt_Catch') return check.refuse(true, `Cannot catch "${node.name}"`);
  if (parent.kind === 'Attribute') return;
  const owner = findAncestor(node, (above) => isClassLike(above) || isFunctionLike(above));
  const holder: Node | null | undefined =
    owner?.kind === 'Stmt_ClassMethod' || owner?.kind === 'PropertyHook' ? findAncestor(owner, isClassLike) : owner;
  check.refuse(holder?.kind === 'Stmt_Function', `Cannot use "${node.name}" outside a class`);
  const isOrphan =
    holder && isClassLike(holder) && holder.kind !== 'Stmt_Trait' && !(holder.kind === 'Stmt_Class' && holder.extends);
  check.refuse(isOrphan && node.name.toLowerCase() === 'parent', 'Cannot use "parent" in a class that has none');
}

function checkName(node: Name, check: Checker): void {
  const last = shortName(node.name);
  check.needs(isArrayOrCallable(last) && isTypeSlot(node), 'typeKeywordsAsClassNames');
  if (!isReserved(last) || symbolKindOf(node) !== 'class') return;
  const isBare =
    node.kind === 'Name' ? !node.name.includes('\\') : node.kind === 'Name_Relative' && isRelativeClass(node.name);
  if (isBare) return isRelativeClass(node.name) ? checkRelativeClass(node, check) : undefined;
  if (node.name.includes('\\'))
    return check.refuse(isTypeSlot(node), `The type ${writtenName(node)} cannot end in a reserved word`);
  const isClassName = isClassNameFetch(node.parent!);
  check.refuse(
    isRelativeClass(last) ? !isClassName : isTypeSlot(node),
    `${writtenName(node)} must be written without a backslash`,
  );
}

export const NAME_RULES: Rules = {
  Name: checkName,
  Name_FullyQualified: checkName,
  Name_Relative: checkName,
  Identifier({ name, parent }, check) {
    // Only after "->" is this a word like any other.
    if (name.startsWith('__') && name.toLowerCase() === '__halt_compiler')
      check.refuse(!parent || !('var' in parent), '__halt_compiler cannot be a name');
  },
};
