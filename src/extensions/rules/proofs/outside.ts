// What code outside the project can do to a declaration. What the project's own code does is for each rule to check.
import type { ClassDefinition, MemberDefinition } from 'php-morph';
import type { RuleTools } from '../engine/rule.js';

type Openness = Pick<RuleTools, 'closed'>;

/** The way out, for the end of a note. */
export const UNLESS_CLOSED = 'pass --closed if there is none';

/** Whether a class that is not among its `descendants` may extend, implement or use it. */
export const canBeExtendedOutside = ({ closed }: Openness, owner: ClassDefinition): boolean =>
  !owner.isFinal && !(closed && owner.origin === 'project');

/** Whether a member that is not among its `relatives` may take its place. A class can replace any member of its trait. */
export function canBeOverriddenOutside(tools: Openness, { owner, modifiers }: MemberDefinition): boolean {
  const isFixed = owner.kind !== 'trait' && (modifiers.visibility === 'private' || modifiers.final === true);
  return !isFixed && canBeExtendedOutside(tools, owner);
}

/** Whether code that `findUsages` does not search may call, read or write it. */
export function canBeSeenOutside(tools: Openness, { owner, modifiers }: MemberDefinition): boolean {
  if (modifiers.visibility === 'public') return !(tools.closed && owner.origin === 'project');
  return (modifiers.visibility === 'protected' || owner.kind === 'trait') && canBeExtendedOutside(tools, owner);
}
