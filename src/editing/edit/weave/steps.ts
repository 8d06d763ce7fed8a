// Lines up the parts of a node of the replacement with those of the old node that it takes over from.
import { holdsStatements, type Part, type Shapes } from './shape.js';
import { isSeparator, type Token } from './tokens.js';

/** One part of the new code. Without `fresh` it is old code that stays as it is. */
export interface Step {
  fresh?: Part;
  old?: Part;
  /** For old tokens that stay, those of the replacement that say the same. */
  twin?: Part;
}

export const isArrow = ({ type }: Pick<Token, 'type'>): boolean => type === '->' || type === '?->';

function likeness(fresh: Part, old: Part, areFirst: boolean): number {
  if (fresh.kind === 'words' && old.kind === 'words') {
    if (fresh.field || old.field) return fresh.field === old.field ? 3 : 0;
    const [a, b] = [fresh.first, old.first];
    if (a.type === b.type) return 3;
    const areOperators = isSeparator(a) && isSeparator(b) && a.type !== ';' && b.type !== ';';
    return areOperators || (isArrow(a) && isArrow(b)) ? 2 : Number(areFirst);
  }
  if (fresh.kind === 'words' || old.kind === 'words' || fresh.kind !== old.kind) return 0;
  if (fresh.field === old.field) return 4;
  if (fresh.kind === 'child' || old.kind === 'child') return 1;
  const areAlike =
    holdsStatements(fresh) === holdsStatements(old) && fresh.style !== 'clauses' && old.style !== 'clauses';
  return areAlike ? 2 : 0;
}

/** Each part of the replacement, with the old part that it stands in for. Both keep their order. */
export function alignParts(fresh: readonly Part[], old: readonly Part[]): Step[] {
  const best = Array.from({ length: fresh.length + 1 }, () => new Array<number>(old.length + 1).fill(0));
  const score = (i: number, j: number) => likeness(fresh[i]!, old[j]!, i === 0 && j === 0);
  for (let i = fresh.length - 1; i >= 0; i--)
    for (let j = old.length - 1; j >= 0; j--)
      best[i]![j] = Math.max(best[i + 1]![j]!, best[i]![j + 1]!, score(i, j) && score(i, j) + best[i + 1]![j + 1]!);
  const steps: Step[] = [];
  for (let [i, j] = [0, 0]; i < fresh.length;) {
    if (j < old.length && score(i, j) > 0 && best[i]![j] === score(i, j) + best[i + 1]![j + 1]!)
      steps.push({ fresh: fresh[i++], old: old[j++] });
    else if (j < old.length && best[i]![j] === best[i]![j + 1]) j++;
    else steps.push({ fresh: fresh[i++] });
  }
  return steps;
}

/** The old parts in their order, each child and list with that of the replacement. */
export const followOld = (fresh: readonly Part[], old: readonly Part[]): Step[] =>
  old.map((part, i) => ({
    old: part,
    twin: fresh.length === old.length && fresh[i]!.kind === 'words' ? fresh[i] : undefined,
    fresh:
      part.kind === 'words' ? undefined : fresh.find((other) => other.kind !== 'words' && other.field === part.field),
  }));

const partIn = (parts: readonly Part[], field: string) => parts.find((part) => part.field === field);

/** Keeps the attributes that a pattern does not speak of, and the modifiers unless the replacement changes the pattern's. */
export function keepUnmentioned(
  steps: Step[],
  old: readonly Part[],
  wanted: { parts: readonly Part[]; shapes: Shapes },
  fresh: Shapes,
): Step[] {
  const textOf = (shapes: Shapes, part: Part | undefined) =>
    part && shapes.stream.textOf({ start: part.first.start, end: part.last.end });
  const typed = steps.find((step) => step.fresh?.field === 'flags');
  const kept = [...steps];
  if (textOf(fresh, typed?.fresh) === textOf(wanted.shapes, partIn(wanted.parts, 'flags'))) {
    const modifiers = partIn(old, 'flags');
    const at = typed ? kept.indexOf(typed) : Number(kept[0]?.fresh?.field === 'attrGroups');
    if (modifiers) kept.splice(at, typed ? 1 : 0, { old: modifiers });
    else if (typed && kept.some((step) => step.fresh?.first.type === 'function' || step.fresh?.first.type === 'const'))
      kept.splice(at, 1);
  }
  const attributes = partIn(wanted.parts, 'attrGroups') ? undefined : partIn(old, 'attrGroups');
  if (!attributes) return kept;
  return [{ old: attributes }, ...kept.map((step) => (step.old === attributes ? { fresh: step.fresh } : step))];
}
