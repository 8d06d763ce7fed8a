// The properties that a constructor merely copies from its parameters, and the order that promoting them must keep.
import type { ClassLike, NodeOf } from 'php-morph/ast';
import { takesCallable } from '../proofs/calls.js';
import { findMethod, isPromoted, isStatic, memberNameOf, propertiesOf, type Method } from '../proofs/class-syntax.js';
import { isThis } from '../proofs/node-tests.js';

export interface Candidate {
  name: string;
  item: NodeOf<'PropertyItem'>;
  declaration: NodeOf<'Stmt_Property'>;
  constructor: Method;
  parameter: NodeOf<'Param'>;
  assignment: NodeOf<'Expr_Assign' | 'Expr_AssignRef'>;
}

export function candidatesIn(owner: ClassLike): Candidate[] {
  const constructor = findMethod(owner, '__construct');
  const properties = propertiesOf(owner).filter((property) => !isStatic(property));
  const found = (constructor?.stmts ?? []).flatMap((statement): Candidate[] => {
    const assignment = statement.kind === 'Stmt_Expression' ? statement.expr : undefined;
    if (assignment?.kind !== 'Expr_Assign' && assignment?.kind !== 'Expr_AssignRef') return [];
    const { var: target, expr: value } = assignment;
    if (target.kind !== 'Expr_PropertyFetch' || !isThis(target.var) || value.kind !== 'Expr_Variable') return [];
    const { node: item, declaration } = properties.find(({ name }) => name === memberNameOf(target)) ?? {};
    const parameter = constructor!.params.find((one) => one.var.name === value.name);
    if (item?.kind !== 'PropertyItem' || declaration?.kind !== 'Stmt_Property' || !parameter) return [];
    if (isPromoted(parameter) || parameter.variadic || takesCallable(parameter)) return [];
    return [{ name: item.name.name, item, declaration, constructor: constructor!, parameter, assignment }];
  });
  return found.filter(
    (one) => found.find(({ item, parameter }) => item === one.item || parameter === one.parameter) === one,
  );
}

/**
 * Those that can move to the constructor without passing another property, in an order in which each can.
 * `foreach`, `json_encode`, `serialize` and `var_dump` show the order of properties.
 */
export function keepingOrder(owner: ClassLike, candidates: readonly Candidate[]): Candidate[] {
  const [first] = candidates;
  if (!first) return [];
  const { constructor } = first;
  const items = propertiesOf(owner).flatMap((one) => (one.node.kind === 'Param' || isStatic(one) ? [] : [one.node]));
  const promoted = constructor.params.filter(isPromoted);
  const moving: Candidate[] = [];
  const takeWhileInOrder = (outwards: typeof items, direction: 1 | -1) => {
    for (const item of outwards) {
      const candidate = candidates.find((one) => one.item === item);
      if (!candidate || promoted.some(({ start }) => Math.sign(candidate.parameter.start - start) !== direction))
        return;
      promoted.push(candidate.parameter);
      moving.push(candidate);
    }
  };
  takeWhileInOrder(items.filter(({ start }) => start < constructor.start).toReversed(), -1);
  takeWhileInOrder(
    items.filter(({ start }) => start > constructor.start),
    1,
  );
  return moving;
}
