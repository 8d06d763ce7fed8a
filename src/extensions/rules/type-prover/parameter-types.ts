// The type of a parameter, from its default and from what all callers pass.
import type { MemberDefinition } from 'php-morph';
import type { Node, NodeOf } from 'php-morph/ast';
import { precedesRequired } from '../proofs/implied-null.js';
import { canBeOverriddenOutside, canBeSeenOutside } from '../proofs/outside.js';
import { callsOfFunction, callsOfMethod, type Call } from './callers.js';
import { mayBeCalledByComputedName } from './computed-calls.js';
import { verdictWithDocblock } from './documented.js';
import { isManaged } from './member-access.js';
import type { Prover, Verdict } from './prover.js';
import { isMagicOrConstructor } from './return-types.js';
import { unionOf } from './type-words.js';

type Parameter = NodeOf<'Param'>;

/** What a call passes for a parameter: an expression, or none. `undefined` if that cannot be seen. */
function passedBy({ args }: Call, parameter: Parameter, index: number): Node[] | undefined {
  const plain = args.flatMap((argument) => (argument.kind === 'Arg' && !argument.unpack ? [argument] : []));
  if (plain.length < args.length) return undefined;
  const found = plain.find(({ name }, i) => (name ? name.name === parameter.var.name : i === index));
  return found ? [found.value] : [];
}

/** A method may not take less than one that it overrides, and a call of either may reach the other. */
function standsAlone(method: MemberDefinition): boolean {
  const { owner, name } = method;
  if (owner.kind === 'trait' || owner.kind === 'interface') return false;
  const isKnown = [owner, ...owner.descendants].every(({ unknownAncestors }) => unknownAncestors.length === 0);
  if (name.toLowerCase() === '__construct') {
    const isAbstract = ({ node }: MemberDefinition) => node?.kind === 'Stmt_ClassMethod' && !node.stmts;
    return isKnown && ![...method.overridden, ...method.relatives].some(isAbstract);
  }
  return (
    !isMagicOrConstructor(method) &&
    (isKnown || method.modifiers.visibility === 'private') &&
    method.relatives.length === 0
  );
}

export function parameterVerdict(prover: Prover, node: Parameter): Verdict {
  const { tools } = prover;
  const owner = node.parent!;
  if (owner.kind !== 'Stmt_Function' && owner.kind !== 'Stmt_ClassMethod') return undefined;
  // The type of a promoted parameter binds its property too.
  if (node.byRef || node.variadic || node.flags !== 0 || node.attrGroups.length > 0 || !owner.stmts) return undefined;
  const index = owner.params.indexOf(node);
  // Before a required parameter, `= null` means something else once there is a type.
  if (node.default && precedesRequired(node)) return undefined;
  const method = owner.kind === 'Stmt_ClassMethod' ? tools.codebase.memberOf(owner) : undefined;
  const isOpen = method ? canBeSeenOutside(tools, method) || canBeOverriddenOutside(tools, method) : !tools.closed;
  if (isOpen || isManaged(owner) || (owner.kind === 'Stmt_ClassMethod' && !(method && standsAlone(method))))
    return undefined;

  const samples = node.default ? [node.default] : [];
  const prove = () => {
    const calls = owner.kind === 'Stmt_Function' ? callsOfFunction(prover, owner) : callsOfMethod(prover, method!);
    const passed = calls?.map((call) => passedBy(call, node, index));
    if (!passed || passed.includes(undefined)) return undefined;
    const values = passed.flat() as Node[];
    const type =
      values.length > 0 ? unionOf([...samples, ...values], (value) => prover.plainValueOf(value)) : undefined;
    return type && !mayBeCalledByComputedName(tools, owner) ? type : undefined;
  };
  return verdictWithDocblock(prover, node, { prove, samples });
}
