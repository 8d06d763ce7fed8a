// Refuses a new list of parameters that a declaration or the present calls cannot follow.
import type { Document } from '../../../editing/edit/document.js';
import { parameterName } from '../../../language/check/declared-keys.js';
import { ConflictError, InvalidCodeError } from '../../../language/errors/errors.js';
import type { Node, NodeOf } from '../../../language/syntax/nodes.js';
import { PhpExpression } from '../../../language/values/php.js';
import { Family } from '../../../meaning/references/family.js';
import { memberReferences } from '../../../meaning/references/member-references.js';
import { referencesInside, usesOfVariable } from '../../../meaning/references/parameter-references.js';
import type { Hit } from '../../../meaning/references/search.js';
import { memberDeclaredBy } from '../../../meaning/references/symbols.js';
import type { Refactoring } from '../refactoring.js';
import type { Callable, Plan, Slot } from './plan.js';

/** Throws unless a parameter is unused, or only passed on as an argument that goes too. */
function requireUnused(
  refactoring: Refactoring,
  label: string,
  node: NodeOf<'Param'>,
  doc: Document,
  dropped: ReadonlySet<Node>,
): void {
  const { search } = refactoring;
  const isUse = (hit: Hit) =>
    hit.kind !== 'declaration' && hit.kind !== 'doc' && !dropped.has(hit.node?.parent as Node);
  const property = memberDeclaredBy(search.codebase, node, doc);
  const uses = [
    ...referencesInside(search, { kind: 'parameter', node, source: doc }),
    ...(property ? memberReferences(search, new Family(search, property)) : []),
  ].filter(isUse);
  const use = uses.find(({ doubt, kind }) => !doubt || kind === 'variable');
  if (use) {
    const place = (use.source as Document).placeOf({ start: use.start, end: use.start + 1 });
    throw new ConflictError(
      `Cannot remove $${parameterName(node)} from ${label}: ${use.doubt ?? 'it is used'}.`,
      place,
    );
  }
  refactoring.certain(uses, label);
}

export function checkDeclaration(
  refactoring: Refactoring,
  label: string,
  { node, doc }: Callable,
  slots: readonly Slot[],
  dropped: ReadonlySet<Node>,
): void {
  node.params.forEach((parameter, i) => {
    if (!slots.some(({ from }) => from === i)) requireUnused(refactoring, label, parameter, doc, dropped);
  });
  for (const { name } of slots.filter(({ from }) => from === undefined)) {
    const [rival] = usesOfVariable(node, name);
    if (rival)
      throw new ConflictError(
        `Cannot add $${name} to ${label}: the function already has a $${name}.`,
        doc.placeOf(rival),
      );
  }
}

export function checkNewParameters(plan: Plan, hasCalls: boolean): void {
  const passesLiteral = plan.slots.find(
    ({ from, spec }) =>
      from === undefined && spec.byRef && spec.argument !== undefined && !(spec.argument instanceof PhpExpression),
  );
  if (passesLiteral)
    throw new InvalidCodeError(
      `The new parameter ${passesLiteral.name} is a reference, so its argument must be a variable.`,
    );
  const needed = plan.slots.find(
    ({ from, spec }) => from === undefined && spec.argument === undefined && spec.value === undefined && !spec.variadic,
  );
  if (needed && hasCalls)
    throw new InvalidCodeError(
      `The new parameter ${needed.name} needs an argument for the present calls, or a value as its default.`,
    );
}
