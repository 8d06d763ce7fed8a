// What a variable or a property may hold, given the places that name it.
import type { Node, NodeOf } from 'php-morph/ast';
import { parameterFor } from '../proofs/calls.js';
import { isPropertyFetch } from '../proofs/node-tests.js';
import { calleeOf, isBuiltIn } from './members.js';
import type { Prover } from './prover.js';
import { isAll, join, unionOf, type Words } from './type-words.js';

/** `keeps` sorts or shifts an array in place. After `escapes`, other code may write anything at any time. */
type Effect = 'reads' | 'keeps' | 'writes' | 'escapes';

function effectOfArgument(prover: Prover, argument: NodeOf<'Arg'>): Effect {
  const callee = calleeOf(prover, argument.parent!);
  if (!callee) return 'escapes';
  const { params } = callee;
  if (argument.unpack) return params.some(({ byRef }) => byRef) ? 'keeps' : 'reads';
  const parameter = parameterFor(argument, params) ?? params.find(({ variadic }) => variadic);
  // An override may have more parameters.
  if (!parameter) return callee.kind === 'Stmt_Function' ? 'reads' : 'escapes';
  if (!parameter.byRef) return 'reads';
  if (!isBuiltIn(prover, callee) || callee.kind !== 'Stmt_Function') return 'escapes';
  return prover.typeOf(parameter)?.includes('array') ? 'keeps' : 'writes';
}

/** Whether a node stands before `[`, or before the `->` of a property. */
function isContainer(node: Node): boolean {
  const parent = node.parent!;
  return (parent.kind === 'Expr_ArrayDimFetch' || isPropertyFetch(parent)) && 'var' in parent && parent.var === node;
}

/** What is done to the value as a whole. */
export function effectOn(prover: Prover, node: Node): Effect {
  const parent = node.parent!;
  if (isContainer(node)) return 'reads';
  if (parent.kind === 'Arg') return effectOfArgument(prover, parent);
  const access = prover.tools.codebase.accessOf(node);
  if (access === 'read' || access === 'test') return 'reads';
  if (parent.kind === 'Stmt_Foreach' && parent.expr === node) return 'keeps';
  return access === 'reference' ? 'escapes' : 'writes';
}

/** What `null` or `false` becomes by a write to one of its items or, before PHP 8, properties. */
function createdAt(prover: Prover, node: Node): Words | undefined {
  const isItem = node.parent!.kind === 'Expr_ArrayDimFetch';
  if (!isContainer(node) || (!isItem && prover.tools.targets('8.0'))) return [];
  let part = node;
  while (isContainer(part)) part = part.parent!;
  if (effectOn(prover, part) === 'reads' || part.parent!.kind === 'Stmt_Unset') return [];
  return isItem ? ['array'] : undefined;
}

const isStep = ({ parent }: Node) => /^Expr_(Pre|Post)(Inc|Dec)$/.test(parent!.kind);

/** The expression that a plain assignment gives to a place. */
export function assignedTo(node: Node): Node | undefined {
  const parent = node.parent!;
  const isAssignment = parent.kind === 'Expr_Assign' || parent.kind === 'Expr_AssignOp_Coalesce';
  return isAssignment && parent.var === node ? parent.expr : undefined;
}

/** No program counts from a small number to an overflow in single steps. */
function isSmallInteger(node: Node | undefined): boolean {
  const digits = node?.kind === 'Expr_UnaryMinus' ? node.expr : node;
  return digits?.kind === 'Scalar_Int' && digits.value < 2 ** 24;
}

export interface Holder {
  /** The expression or the type that it starts with, if it is not surely assigned first. */
  start?: Node | Words;
  places: readonly Node[];
  valueOf: (expression: Node) => Words | undefined;
}

export function typeOfHolder(prover: Prover, { start, places, valueOf }: Holder): Words | undefined {
  const effects = places.map((place) => effectOn(prover, place));
  if (effects.includes('escapes')) return undefined;
  const writes = places.filter((_, i) => effects[i] === 'writes');
  const first = start && 'kind' in start ? start : undefined;
  if (writes.some(isStep)) {
    const values = writes.filter((place) => !isStep(place)).map(assignedTo);
    return [...values, ...(start ? [first] : [])].every(isSmallInteger) ? ['int'] : undefined;
  }
  const typeOfWrite = (place: Node) => {
    const parent = place.parent!;
    if (parent.kind === 'Expr_AssignOp_Concat') return ['string'];
    if (parent.kind === 'Expr_AssignOp_Plus') return isAll(valueOf(parent.expr), 'array') ? ['array'] : undefined;
    if (parent.kind === 'Stmt_Catch') return unionOf(parent.types, (name) => prover.read(name));
    const value = assignedTo(place);
    return value && valueOf(value);
  };
  const type = join(first ? valueOf(first) : ((start as Words | undefined) ?? []), unionOf(writes, typeOfWrite));
  const mayBeEmpty = type?.some((word) => word === 'null' || word === 'false' || word === 'bool');
  return mayBeEmpty
    ? join(
        type,
        unionOf(places, (place) => createdAt(prover, place)),
      )
    : type;
}
