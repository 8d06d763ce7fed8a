// The one type that a property and its parameter can share.
import type { MemberDefinition } from 'php-morph';
import { hasEffects, isName, sourceOf, type Node, type TypeNode } from 'php-morph/ast';
import type { RuleTools } from '../engine/rule.js';
import { impliesNull, sourceWithNull, takesNull } from '../proofs/implied-null.js';
import { isNull } from '../proofs/node-tests.js';
import { UNLESS_CLOSED } from '../proofs/outside.js';
import { isSurely } from '../proofs/types.js';
import { whyUnconstructed } from './construction.js';
import { isHydrated } from './hydration.js';
import type { Candidate } from './promotion-candidates.js';
import { writesTo } from './property-writes.js';
import { isNullLikeUnset } from './unset-reads.js';

/** The alternatives of a type, with full class names. */
function alternativesOf(tools: RuleTools, type: TypeNode): string[] {
  if (type.kind === 'NullableType') return [...alternativesOf(tools, type.type), 'null'];
  if (type.kind === 'UnionType') return type.types.flatMap((part) => alternativesOf(tools, part));
  if (type.kind === 'IntersectionType')
    return [
      type.types
        .flatMap((part) => alternativesOf(tools, part))
        .sort()
        .join('&'),
    ];
  return [isName(type) ? `\\${tools.codebase.fullNameOf(type)}` : type.name.toLowerCase()];
}

/** Whether every value of one alternative is taken by another as it is. An `int` would be converted for a `float`. */
function fitsInto({ codebase }: RuleTools, narrow: string, wide: string): boolean {
  if (wide === 'mixed' || narrow.toLowerCase() === wide.toLowerCase()) return true;
  if (!narrow.startsWith('\\')) return narrow === 'array' && wide === 'iterable';
  return wide === 'object' || (wide.startsWith('\\') && codebase.findClass(narrow.slice(1))?.isA(wide) === true);
}

const fitAll = (tools: RuleTools, narrow: string[], wide: string[]) =>
  narrow.every((one) => wide.some((other) => fitsInto(tools, one, other)));

function sourceWithoutNull(type: TypeNode): string {
  if (type.kind === 'NullableType') return sourceOf(type.type)!;
  const parts = type.kind === 'UnionType' ? type.types.filter((part) => !takesNull(part)) : [type];
  const needsParentheses = (part: Node) => part.kind === 'IntersectionType' && parts.length > 1;
  return parts.map((part) => (needsParentheses(part) ? `(${sourceOf(part)})` : sourceOf(part))).join('|');
}

/** Whether a value that the assignment refuses may as well be refused by the parameter: a `TypeError` either way. */
function mayRefuseEarlier({ parameter, assignment, constructor }: Candidate, property: MemberDefinition): boolean {
  const storesVariable = (node: Node) =>
    node.kind === 'Stmt_Expression' &&
    node.expr.kind === 'Expr_Assign' &&
    node.expr.var.kind === 'Expr_PropertyFetch' &&
    !hasEffects(node.expr.expr);
  const isSignatureFree = !property.owner
    .findMethod('__construct')
    ?.overridden.some(({ node }) => node && 'stmts' in node && !node.stmts);
  const earlier = constructor.stmts!.filter(({ end }) => end <= assignment.start);
  return isSignatureFree && !parameter.byRef && earlier.every(storesVariable);
}

/** Why the property cannot be held to a narrower type than it has. */
function whyNotNarrow(tools: RuleTools, candidate: Candidate, property: MemberDefinition, type: string[]) {
  const { visibility, setVisibility = visibility } = property.modifiers;
  const { owner } = property;
  if (setVisibility !== 'private' && !tools.closed && !(setVisibility === 'protected' && owner.isFinal))
    return `code elsewhere may give it a value of another; ${UNLESS_CLOSED}`;
  if (
    owner.kind === 'trait' ||
    property.overridden.length > 0 ||
    (visibility !== 'private' && property.relatives.length > 0)
  )
    return 'its other declarations would have to agree';
  if (visibility !== 'private' && owner.unknownAncestors.length > 0) return 'an unknown parent may declare it too';
  if (isHydrated(tools, owner)) return 'a library fills it by reflection';
  const keepsType = (write: Node) => {
    const { parent } = write;
    if (parent === candidate.assignment) return !candidate.parameter.byRef;
    if (parent?.kind === 'Expr_ArrayDimFetch') return type.includes('array') && fitAll(tools, type, ['array', 'null']);
    if (parent?.kind !== 'Expr_Assign' || parent.var !== write) return false;
    // Arithmetic on integers may overflow to a float.
    const mayOverflow = type.includes('int') && !/^(Scalar_Int|Expr_(Cast_Int|.*Call))$/.test(parent.expr.kind);
    return type.some((one) => one !== 'float' && !(one === 'int' && mayOverflow) && isSurely(tools, parent.expr, one));
  };
  return writesTo(tools, property)?.every(keepsType) ? undefined : 'other code may give it a value of another';
}

/** The source of the type for both, or of none if they agree as they are. Otherwise the reason why there is none. */
export function sharedTypeOf(
  tools: RuleTools,
  candidate: Candidate,
  property: MemberDefinition,
): { source?: string; obstacle?: string } {
  const { parameter, declaration } = candidate;
  const held = declaration.type ? alternativesOf(tools, declaration.type) : ['mixed'];
  const hasNullDefault = isNull(parameter.default);
  if (!parameter.type) {
    if (!declaration.type || held[0] === 'mixed') return {};
    // Whether a scalar is converted would depend on the caller's `strict_types`.
    const isExact = held.every((one) => one.startsWith('\\') || /^(array|object|iterable|null)$/.test(one));
    const fitsDefault = !parameter.default || (hasNullDefault && held.includes('null'));
    return isExact && fitsDefault && mayRefuseEarlier(candidate, property)
      ? { source: sourceOf(declaration.type)! }
      : { obstacle: 'its parameter would gain a type, and treat some arguments differently' };
  }

  const given = [...alternativesOf(tools, parameter.type), ...(impliesNull(parameter) ? ['null'] : [])];
  const dropsNull = given.includes('null') && !fitAll(tools, ['null'], held);
  const shared = dropsNull ? given.filter((one) => one !== 'null') : given;
  if (!fitAll(tools, shared, held) || (dropsNull && (hasNullDefault || !mayRefuseEarlier(candidate, property))))
    return { obstacle: 'its parameter takes values that it does not' };

  const isNarrower = !declaration.type || !fitAll(tools, held, shared);
  if (!isNarrower && !dropsNull) return {};
  // Without a type a property starts as `null`, and with one as uninitialised.
  const reason =
    (declaration.type
      ? undefined
      : whyUnconstructed(tools, property.owner, () => isNullLikeUnset(tools, candidate, property))) ??
    (isNarrower ? whyNotNarrow(tools, candidate, property, shared) : undefined);
  if (reason) return { obstacle: `it would get the type of its parameter, and ${reason}` };
  if (dropsNull) return { source: sourceWithoutNull(parameter.type) };
  return { source: impliesNull(parameter) ? sourceWithNull(parameter.type) : sourceOf(parameter.type)! };
}
