// What a function gives for its arguments, once its templates are worked out from them.
import type { Expr } from '../../language/syntax/nodes.js';
import { itemsOf } from './arrays.js';
import { parameterFor } from './calls.js';
import type { Walk } from './context.js';
import type { Bindings, Open, Substitution } from './generics.js';
import type { Target } from './member-types.js';
import type { Parameter } from './signatures.js';
import { MIXED, NEVER, isFlat, join, without, type Type } from './type.js';

/** An argument. Its type is missing while it is a closure that has not been walked. */
export interface Given {
  type: Type | undefined;
  name?: string;
  isSpread?: boolean;
}

/** What the templates of a target stand for in a call, and its arguments by their parameters' names. `own` has those of a new object. */
export function bindCall(
  walk: Walk,
  { signature, bindings, receiver }: Target,
  given: readonly Given[],
  own: Bindings = new Map(),
): Substitution {
  const { generics } = walk.typing;
  const open: Open = new Map(
    [...own.keys(), ...signature.templates.map(({ atom }) => atom.id)].map((id) => [id, undefined]),
  );
  const args = new Map<string, Type>();
  const pass = (parameter: Parameter, type: Type) => {
    args.set(parameter.name, join(args.get(parameter.name) ?? NEVER, type));
    if (!parameter.doc || open.size === 0) return;
    const expected = own.size > 0 ? generics.substitute(parameter.doc, { bindings }) : parameter.doc;
    generics.bind(expected, type, open, (container) => itemsOf(walk, container));
  };
  const passed = new Set<Parameter | undefined>();
  given.forEach(({ type, name, isSpread }, i) => {
    const parameters = isSpread
      ? signature.params.slice(Math.min(i, signature.params.length - 1))
      : [parameterFor(signature, i, name)];
    for (const parameter of parameters) {
      passed.add(parameter);
      if (parameter && type) pass(parameter, isSpread ? itemsOf(walk, type)[1] : type);
    }
  });
  for (const parameter of signature.params)
    if (!passed.has(parameter) && parameter.default) pass(parameter, defaultOf(parameter.default));
  for (const { atom, default: fallback } of signature.templates)
    if (!open.get(atom.id)) open.set(atom.id, fallback ?? MIXED);
  for (const id of own.keys()) if (!open.get(id)?.length) open.set(id, MIXED);
  return {
    bindings: new Map([...composed(walk, bindings, open as Bindings, own), ...(open as Bindings)]),
    receiver,
    args,
  };
}

/** In a constructor, the templates of a parent stand for those of the new object, which are only now known. */
const composed = (walk: Walk, bindings: Bindings, open: Bindings, own: Bindings): Bindings =>
  own.size === 0
    ? bindings
    : new Map([...bindings].map(([id, type]) => [id, walk.typing.generics.substitute(type, { bindings: open })]));

function defaultOf(node: Expr): Type {
  if (node.kind === 'Scalar_Int') return [{ kind: 'int', value: Number(node.value) }];
  if (node.kind === 'Scalar_String') return [{ kind: 'string', value: node.value }];
  if (node.kind === 'Expr_Array' && node.items.length === 0)
    return [{ kind: 'array', key: NEVER, value: NEVER, isList: true }];
  const word = node.kind === 'Expr_ConstFetch' ? node.name.name.toLowerCase() : '';
  return word === 'null' || word === 'true' || word === 'false' ? [{ kind: word }] : MIXED;
}

export function resultFor(walk: Walk, target: Target, given: readonly Given[]): Type {
  const { generics, relations } = walk.typing;
  const { native, doc } = target.signature.returns;
  const told = target.fromBody() ?? doc;
  if (told?.length === 0 && told === doc) return NEVER;
  const isFixed = isFlat(native) && (!told || isFlat(told));
  const substitution = isFixed ? { bindings: target.bindings } : bindCall(walk, target, given);
  const result = relations.refine(
    told && generics.substitute(told, substitution),
    generics.substitute(native, substitution),
  );
  // Where the method gives nothing, `__call` often gives its own object.
  return target.isForwarded && without(result, 'null').length === 0 ? MIXED : result;
}

/** What a target gives for arguments of these types. */
export const resultOf = (walk: Walk, target: Target, args: readonly Type[]): Type =>
  resultFor(
    walk,
    target,
    args.map((type) => ({ type })),
  );
