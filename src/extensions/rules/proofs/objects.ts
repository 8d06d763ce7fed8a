// Which code can reach the members of an object, and how one may come to be without its constructor.
import type { ClassDefinition } from 'php-morph';
import { findFirst, isName, type Node } from 'php-morph/ast';
import type { RuleTools } from '../engine/rule.js';

export const isThis = (node: Node): boolean => node.kind === 'Expr_Variable' && node.name === 'this';

export const shortNameOf = ({ name }: ClassDefinition): string => name.slice(name.lastIndexOf('\\') + 1);

/** The classes and traits whose code sees a member of some visibility. `undefined` if one of them is not known. */
export function insidersOf(
  owner: ClassDefinition,
  visibility: string | null | undefined,
): ClassDefinition[] | undefined {
  const isPrivate = visibility === 'private';
  if (isPrivate && !owner.node.stmts.some(({ kind }) => kind === 'Stmt_TraitUse')) return [owner];
  const holders = isPrivate ? [owner] : [owner, ...owner.descendants];
  if (holders.some(({ unknownAncestors }) => unknownAncestors.length > 0)) return undefined;
  const above = holders.flatMap(({ ancestors }) => ancestors).filter(({ kind }) => !isPrivate || kind === 'trait');
  return [...new Set([...holders, ...above])];
}

function isUsedBeside({ codebase }: RuleTools, owner: ClassDefinition, callee: string): boolean {
  const isCallee = (node: Node) =>
    (node.kind === 'Identifier' || isName(node)) && node.name === callee && 'args' in node.parent!;
  return findFirst(codebase.findFiles(shortNameOf(owner), callee), isCallee) !== undefined;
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

/** Whether an expression may be an object of a class, as far as its type tells. */
export function mayBeInstance({ codebase }: RuleTools, expression: Node, owner: ClassDefinition): boolean {
  const { classes } = codebase.typeOf(expression);
  const isRelated = (name: string) =>
    [owner, ...owner.descendants].some((one) => one.isA(name)) || codebase.findClass(name)?.isA(owner.name);
  return classes.length === 0 || classes.some(isRelated);
}
