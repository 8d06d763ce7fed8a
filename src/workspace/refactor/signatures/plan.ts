// What a new list of parameters means for each declaration of a function or method.
import type { ParameterSpec } from '../../../editing/specs/specs.js';
import type { Document } from '../../../editing/edit/document.js';
import { parameterName } from '../../../language/check/declared-keys.js';
import { ConflictError, InvalidCodeError, NotFoundError } from '../../../language/errors/errors.js';
import { suggest } from '../../../language/errors/suggest.js';
import { checkedWord, withoutDollar } from '../../../language/names/scope.js';
import type { NodeOf } from '../../../language/syntax/nodes.js';
import type { PhpValue } from '../../../language/values/php.js';

/** A parameter that is added. */
export interface NewParameter extends ParameterSpec {
  /** The value that the present calls pass. It may be left out if the parameter has a default. */
  argument?: PhpValue;
}

export interface Callable {
  node: NodeOf<'Stmt_Function' | 'Stmt_ClassMethod'>;
  doc: Document;
}

/** A place in the new list: for the old parameter at an index, or for a new one. */
export type Slot = { name: string } & (
  { from: number; spec?: NewParameter } | { from?: undefined; spec: NewParameter }
);

export interface Plan {
  label: string;
  /** The declaration that the user named, and all of the family. */
  base: Callable;
  all: Callable[];
  slots: Slot[];
}

export function slotsFor({ node, doc }: Callable, label: string, given: readonly (string | NewParameter)[]): Slot[] {
  if (!Array.isArray(given)) throw new InvalidCodeError('The parameters must be a list of names and specs.');
  const names = node.params.map(parameterName);
  const slots = (given as (string | NewParameter)[]).map((entry): Slot => {
    const name = checkedWord(withoutDollar(typeof entry === 'string' ? entry : entry?.name), 'a parameter');
    const from = names.indexOf(name);
    if (typeof entry !== 'string') return from < 0 ? { name, spec: entry } : { name, from, spec: entry };
    if (from < 0)
      throw new NotFoundError(
        `${label} has no parameter ${name}.${suggest(name, names)} For a new one, give a spec.`,
        doc.placeOf(node.name),
      );
    return { name, from };
  });
  const twice = slots.find(({ name }, i) => slots.findIndex((other) => other.name === name) < i);
  if (twice) throw new InvalidCodeError(`The parameter ${twice.name} is in the list twice.`);
  return slots;
}

/** Whether a present call could come to mean something else. */
export function affectsCalls({ slots, base, all }: Plan): boolean {
  const count = base.node.params.length;
  const isAppended = (slot: Slot) =>
    slot.from === undefined &&
    slot.spec.argument === undefined &&
    (slot.spec.value !== undefined || slot.spec.variadic);
  const keepsPlaces =
    slots.length >= count && slots.every((slot, i) => (i < count ? slot.from === i : isAppended(slot)));
  return !keepsPlaces || (slots.length > count && all.some(({ node }) => node.params.length > count));
}

/** The slots of one declaration. An override may have more parameters, which stay last, and a parent may have fewer. */
export function slotsOf({ slots, base, label }: Plan, { node, doc }: Callable): Slot[] {
  const count = base.node.params.length;
  const refuse = (reason: string) => new ConflictError(`Cannot change ${label}: ${reason}.`, doc.placeOf(node.name));
  const rest = node.params.findIndex(({ variadic }) => variadic);
  if (rest >= 0 && rest < count && !base.node.params[rest]!.variadic)
    throw refuse('this declaration takes some of its parameters as a variadic one');
  const has = ({ from }: Slot) => from === undefined || from < node.params.length;
  if (slots.some((slot, i) => !has(slot) && slots.slice(i).some(has)))
    throw refuse('this declaration lacks a parameter that would not be last');
  const extras = node.params.slice(count).map((_, i) => ({ name: '', from: count + i }));
  const own = [...slots.filter(has), ...extras].map((slot): Slot =>
    slot.from === undefined ? slot : { ...slot, name: parameterName(node.params[slot.from]!) },
  );
  const isOptional = (slot: Slot) =>
    slot.from === undefined
      ? slot.spec.value !== undefined || slot.spec.variadic
      : node.params.slice(slot.from).every((one) => one.default ?? one.variadic);
  const early = own.find((slot, i) => isOptional(slot) && !own.slice(i).every(isOptional));
  if (early)
    throw new InvalidCodeError(
      `Cannot change ${label}: the optional $${early.name} would come before a required parameter.`,
      doc.placeOf(node.name),
    );
  return own;
}
