// Which code can reach the members of an object, and how one may come to be without its constructor.
import { shortName, type ClassDefinition } from 'php-morph';
import { findFirst, isName, type Node, type NodeOf } from 'php-morph/ast';
import type { RuleTools } from '../engine/rule.js';
import { usesTraits } from './class-syntax.js';
import { isClassNameFetch } from './node-tests.js';

export const shortNameOf = ({ name }: ClassDefinition): string => shortName(name);

/** The files that may name a class, and have some other words. However it is imported, each part of its name is spelled. */
export function filesNaming({ codebase }: RuleTools, owner: ClassDefinition, ...words: string[]): NodeOf<'File'>[] {
  const namespace = owner.node.name ? owner.name.split('\\').slice(0, -1) : [];
  return codebase.findFiles(shortNameOf(owner), ...namespace, ...words);
}

/** The classes and traits whose code sees a member of some visibility. `undefined` if one of them is not known. */
export function insidersOf(
  owner: ClassDefinition,
  visibility: string | null | undefined,
): ClassDefinition[] | undefined {
  const isPrivate = visibility === 'private';
  if (isPrivate && !usesTraits(owner.node)) return [owner];
  const holders = isPrivate ? [owner] : [owner, ...owner.descendants];
  if (holders.some(({ unknownAncestors }) => unknownAncestors.length > 0)) return undefined;
  const above = holders.flatMap(({ ancestors }) => ancestors).filter(({ kind }) => !isPrivate || kind === 'trait');
  return [...new Set([...holders, ...above])];
}

function isUsedBeside(tools: RuleTools, owner: ClassDefinition, callee: string): boolean {
  const isCallee = (node: Node) =>
    (node.kind === 'Identifier' || isName(node)) && node.name === callee && 'args' in node.parent!;
  return findFirst(filesNaming(tools, owner, callee), isCallee) !== undefined;
}

/** Whether a file that names the class calls `unserialize()`, whose data may be from a time when it had other properties. */
export const mayBeUnserialized = (tools: RuleTools, owner: ClassDefinition): boolean =>
  isUsedBeside(tools, owner, 'unserialize');

const RESTORING_METHODS = ['__sleep', '__wakeup', '__serialize', '__unserialize', 'unserialize'];
const BYPASSES = ['newInstanceWithoutConstructor', 'disableOriginalConstructor', 'createPartialMock', 'makePartial'];

/** Why an object of a class, or of one below it, may be made without any constructor. */
export function whyConstructorIsBypassed(tools: RuleTools, owner: ClassDefinition): string | undefined {
  const family = [owner, ...owner.descendants];
  const isRestored = (one: ClassDefinition) =>
    RESTORING_METHODS.some((name) => (one.findMethod(name)?.origin ?? 'php') !== 'php') ||
    mayBeUnserialized(tools, one);
  if (family.some(isRestored)) return 'unserialize() may not restore it';
  const bypass = BYPASSES.find((word) => family.some((one) => isUsedBeside(tools, one, word)));
  return bypass && `${bypass}() may skip the constructor`;
}

/** Whether a value that has the named class as its type may be an object of `owner`. */
export const isRelatedTo = ({ codebase }: RuleTools, name: string, owner: ClassDefinition): boolean =>
  [owner, ...owner.descendants].some((one) => one.isA(name)) || codebase.findClass(name)?.isA(owner.name) === true;

/** Whether an expression may be an object of a class, as far as its type tells. */
export function mayBeInstance(tools: RuleTools, expression: Node, owner: ClassDefinition): boolean {
  const { classes } = tools.codebase.typeOf(expression);
  return classes.length === 0 || classes.some((name) => isRelatedTo(tools, name, owner));
}

/** The places where the project spells the last part of a class's name as a value: with `::class`, or in a string. */
function valuesLike({ codebase }: RuleTools, { node }: ClassDefinition): Node[] {
  const name = node.name?.name;
  const isValue = (one: Node) =>
    one.kind === 'Scalar_String' ? shortName(one.value) === name : isClassNameFetch(one.parent);
  return name === undefined ? [] : codebase.findWord(name).filter(isValue);
}

/** Whether the project spells the full name of a class as a value. */
export function isNamedAsValue(tools: RuleTools, owner: ClassDefinition): boolean {
  const spelled = (one: Node) =>
    one.kind === 'Scalar_String' ? one.value : isName(one) ? tools.codebase.fullNameOf(one) : '';
  return valuesLike(tools, owner).some(
    (one) => spelled(one).replace(/^\\/, '').toLowerCase() === owner.name.toLowerCase(),
  );
}

/** Whoever gets the name of a class may fill its parameters by their names, as reflection and containers do. */
export function isNameHandedOut(tools: RuleTools, owner: ClassDefinition): boolean {
  const isOwnName = (one: Node) =>
    one.kind === 'Scalar_MagicConst_Class' ||
    (isName(one) && /^(self|static)$/i.test(one.name) && isClassNameFetch(one.parent));
  return findFirst(owner.node, isOwnName) !== undefined || valuesLike(tools, owner).length > 0;
}
