// The type of a property, from its default and from all that the code which sees it writes to it.
import type { Node, NodeOf } from 'php-morph/ast';
import { memberNameOf } from '../proofs/class-syntax.js';
import { whyWrittenByForce } from '../proofs/forced-writes.js';
import { isNull, isPropertyFetch, isThis } from '../proofs/node-tests.js';
import { UNLESS_CLOSED, canBeExtendedOutside, canBeSeenOutside } from '../proofs/outside.js';
import { isSetByConstructor } from './construction.js';
import { verdictWithDocblock } from './documented.js';
import { classesThatSee, findInClasses, isManaged } from './member-access.js';
import type { Prover, Verdict } from './prover.js';
import { assignedTo, typeOfHolder } from './writes.js';

/** An included file sees `$this`, and a loop by reference over it reaches every property. */
const mayWriteAny = (node: Node) =>
  node.kind === 'Expr_Include' ||
  node.kind === 'Expr_Eval' ||
  (node.kind === 'Stmt_Foreach' && node.byRef && isThis(node.expr));

export function propertyVerdict(prover: Prover, node: NodeOf<'PropertyItem'>): Verdict {
  const { tools } = prover;
  const statement = node.parent as NodeOf<'Stmt_Property'>;
  if (!tools.targets('7.4') || statement.props.length > 1 || statement.hooks.length > 0 || isManaged(statement))
    return undefined;
  const property = tools.codebase.memberOf(node);
  const insiders = property && property.owner.kind !== 'trait' ? classesThatSee(property) : undefined;
  if (!property || !insiders) return undefined;
  const { owner, name, modifiers } = property;
  // All declarations of one property must have the same type.
  const declaresIt = insiders.filter(({ members }) =>
    members.some((other) => other.kind === 'property' && other.name === name),
  );
  if (declaresIt.length > 1) return undefined;

  const places = findInClasses(insiders, (place) => isPropertyFetch(place) && (memberNameOf(place) ?? name) === name);
  if (places.some(({ parent }) => parent!.kind === 'Stmt_Unset')) return undefined;
  const isSet = !node.default && !modifiers.static && isSetByConstructor(prover, property);
  const startsAsNull = !node.default && !isSet;
  const prove = () => {
    if (modifiers.visibility === 'public' || findInClasses(insiders, mayWriteAny).length > 0) return undefined;
    const start = node.default ?? (isSet ? undefined : ['null']);
    const type = typeOfHolder(prover, { start, places, valueOf: (value) => prover.plainValueOf(value) });
    return type && !prover.mayBeReachedByForce(name) ? type : undefined;
  };
  const assigned = places.filter((place) => memberNameOf(place) === name).flatMap((place) => assignedTo(place) ?? []);
  const samples = node.default ? [node.default, ...assigned] : assigned;
  const verdict = verdictWithDocblock(prover, node, {
    prove,
    samples,
    startsAsNull: startsAsNull || isNull(node.default),
  });
  if (!verdict?.type) return verdict;
  if (canBeSeenOutside(tools, property))
    return { reason: `code outside the project may write the property or declare it again; ${UNLESS_CLOSED}` };
  if (isSet && canBeExtendedOutside(tools, owner) && !verdict.type.includes('null'))
    return {
      reason: `a subclass outside the project may skip the constructor and leave the property unset; ${UNLESS_CLOSED}`,
    };
  const forced = whyWrittenByForce(tools, property);
  if (forced) return { reason: forced };
  return { type: verdict.type, startsAsNull: !node.default && verdict.type.includes('null') };
}
