// A class's parent, interfaces and traits.
import type { Document } from '../edit/document.js';
import { LineList } from '../edit/line-list.js';
import { itemInsertion, removal } from '../edit/lists.js';
import { fieldInsertion } from '../edit/optional-fields.js';
import { ownedStart } from '../edit/ownership.js';
import { indexOfPosition } from '../edit/position.js';
import { refer, writerAt } from '../edit/refer.js';
import { blockOver } from '../edit/replace.js';
import { sortedPosition } from '../edit/sorted-position.js';
import { overwrite } from '../edit/splice.js';
import { sameCodeAt } from '../edit/values.js';
import { lineAbove } from '../edit/whitespace.js';
import { InvalidCodeError } from '../../language/errors/errors.js';
import { checkedName, refersToClass, matchesName } from '../../language/names/scope.js';
import type { Position } from '../specs/specs.js';
import { writeTraitRule, writeTraitUse } from '../specs/write-declaration.js';
import { braced } from '../specs/write-members.js';
import { parseAdaptation } from '../../language/syntax/fragments.js';
import { startsLine } from '../../language/syntax/lines.js';
import { fieldsOf, type ClassLike, type Name, type Node, type NodeOf } from '../../language/syntax/nodes.js';
import { spacingAt } from './member-spacing.js';
import { memberIndex } from './placement.js';

const traitUsesOf = (owner: ClassLike): NodeOf<'Stmt_TraitUse'>[] =>
  owner.stmts.filter((node) => node.kind === 'Stmt_TraitUse');
export const traitsOf = (owner: ClassLike): Name[] => traitUsesOf(owner).flatMap((use) => use.traits);

/** An interface lists the interfaces that it builds on after `extends`. */
const interfaceField = (owner: ClassLike) => (owner.kind === 'Stmt_Interface' ? 'extends' : 'implements');
export const interfacesOf = (owner: ClassLike): Name[] =>
  (fieldsOf(owner)[interfaceField(owner)] as Name[] | undefined) ?? [];

/** The names in a list that a user means. `loosely`, a name without a backslash may also be the last part of one. */
export function namesMeant(doc: Document, names: Name[], given: string, loosely = false): Name[] {
  checkedName(given, 'a class');
  const exact = names.filter((name) => refersToClass(doc.scopeAt(name), name, given));
  return exact.length > 0 || !loosely
    ? exact
    : names.filter((name) => matchesName(doc.scopeAt(name).resolveNode(name), given));
}

export function setParent(doc: Document, owner: ClassLike, name: string | null): void {
  if (!('extends' in owner)) {
    if (name !== null)
      throw new InvalidCodeError('Only a class or an interface can extend another.', doc.placeOf(owner));
    return;
  }
  const old = [owner.extends ?? []].flat();
  if (name === null) return doc.apply(removal(doc, old));
  if (old.length === 1 && namesMeant(doc, old, name).length === 1) return;
  const written = refer(doc, owner, name);
  doc.apply(
    old.length > 0
      ? [overwrite({ start: old[0]!.start, end: old.at(-1)!.end }, written)]
      : fieldInsertion(doc, owner, 'extends', written),
  );
}

export function addInterface(doc: Document, owner: ClassLike, name: string, position?: Position): void {
  if (owner.kind === 'Stmt_Trait')
    throw new InvalidCodeError('A trait cannot implement an interface.', doc.placeOf(owner.name));
  const siblings = interfacesOf(owner);
  if (namesMeant(doc, siblings, name).length > 0) return;
  const index =
    indexOfPosition(position, siblings, (other) => namesMeant(doc, siblings, other, true)[0], 'interface') ??
    siblings.length;
  const written = refer(doc, owner, name, { siblings });
  doc.apply(itemInsertion(doc, owner, interfaceField(owner), index, [written]));
}

function addRule(doc: Document, use: NodeOf<'Stmt_TraitUse'>, rule: string): void {
  const source = writeTraitRule(rule);
  const isThere = traitUsesOf(use.parent as ClassLike).some(({ adaptations }) =>
    adaptations.some((old) => sameCodeAt(doc, use, old, parseAdaptation(source))),
  );
  if (isThere) return;
  if (doc.text[use.end - 1] === '}')
    return doc.apply(itemInsertion(doc, use, 'adaptations', use.adaptations.length, [source]));
  doc.apply([
    blockOver(doc, { start: use.traits.at(-1)!.end, end: use.end }, ` ${braced(source, writerAt(doc, use, ''))}`),
  ]);
}

function insertTrait(doc: Document, owner: ClassLike, name: string, isAlone: boolean, position?: Position): void {
  const siblings = traitsOf(owner);
  const listing = isAlone ? undefined : traitUsesOf(owner).findLast((use) => use.traits.length > 1);
  if (listing) {
    const written = refer(doc, owner, name, { siblings });
    const index = indexOfPosition(
      position,
      listing.traits,
      (other) => namesMeant(doc, listing.traits, other, true)[0],
      'trait',
    );
    return doc.apply(
      itemInsertion(
        doc,
        listing,
        'traits',
        index ??
          sortedPosition(
            listing.traits.map((trait) => doc.textOf(trait)),
            written,
          ),
        [written],
      ),
    );
  }
  const list = new LineList(doc, owner);
  const index = memberIndex(doc, owner, 'trait', name, position);
  const block = writeTraitUse(name, writerAt(doc, owner, '', { siblings }));
  // A comment that stands apart above the first member heads the members, and a trait is none of them.
  const [previous, next] = list.neighbours(index);
  const heading = previous ? undefined : next?.comments?.find(({ start }) => startsLine(doc.text, start));
  if (heading && next!.kind !== 'Stmt_TraitUse' && heading.start < ownedStart(doc.root, next!))
    return doc.apply([lineAbove(doc, heading.start, block, 1)]);
  doc.apply(list.insert(index, block, spacingAt(doc, list, index, 'Stmt_TraitUse', block)));
}

export function addTrait(doc: Document, owner: ClassLike, name: string, rules: string[], position?: Position): void {
  const find = () => namesMeant(doc, traitsOf(owner), name)[0];
  if (!find()) insertTrait(doc, owner, name, rules.length > 0, position);
  for (const rule of rules) addRule(doc, find()!.parent as NodeOf<'Stmt_TraitUse'>, rule);
}

/** Removes a trait and the rules that make no sense without it. */
export function removeTrait(doc: Document, owner: ClassLike, name: string): void {
  const doomed: Node[] = namesMeant(doc, traitsOf(owner), name, true);
  if (doomed.length === 0) return;
  const full = `\\${doc.scopeAt(owner).resolveNode(doomed[0] as Name)}`;
  for (const rule of traitUsesOf(owner).flatMap((use) => use.adaptations)) {
    const losers = 'insteadof' in rule ? namesMeant(doc, rule.insteadof, full) : [];
    const isMoot =
      (rule.trait && namesMeant(doc, [rule.trait], full).length > 0) ||
      ('insteadof' in rule && losers.length === rule.insteadof.length);
    doomed.push(...(isMoot ? [rule] : losers));
  }
  const emptied = traitUsesOf(owner).filter(
    (use) => use.adaptations.length > 0 && use.adaptations.every((rule) => doomed.includes(rule)),
  );
  doc.apply(removal(doc, doomed));
  doc.apply(
    emptied.filter((use) => use.start >= 0).map((use) => ({ start: use.traits.at(-1)!.end, end: use.end, text: ';' })),
  );
}
