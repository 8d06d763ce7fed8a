// Makes a property and the constructor's parameter that is assigned to it one declaration.
import { isPromoted, parameterName } from '../../language/check/declared-keys.js';
import { ConflictError, InvalidCodeError } from '../../language/errors/errors.js';
import { commentAtMargin } from '../../language/syntax/comments.js';
import { supports } from '../../language/syntax/features.js';
import { tokenAt } from '../../language/syntax/lexer.js';
import { endsLine, startsLine } from '../../language/syntax/lines.js';
import { isThis } from '../../language/syntax/node-tests.js';
import { Modifier, type ClassLike, type Comment, type Node, type NodeOf } from '../../language/syntax/nodes.js';
import { docblockOf } from '../docblock/docblock.js';
import type { Document } from '../edit/document.js';
import type { Host } from '../edit/host.js';
import { removal, wrapParameters } from '../edit/lists.js';
import { modifierChange } from '../edit/modifiers.js';
import { blockWithout, stayingMarkers } from '../edit/moving.js';
import { commentsOf, rangeWithComments } from '../edit/node-comments.js';
import { fieldInsertion } from '../edit/optional-fields.js';
import { ownedStart } from '../edit/ownership.js';
import { blockOver } from '../edit/replace.js';
import { insertion, overwrite } from '../edit/splice.js';
import { lineAbove } from '../edit/whitespace.js';
import { findMember } from './members.js';
import { obstacleTo, typeKeys, type Promotion } from './promote-checks.js';

/** The statement of the constructor itself, under no condition, that gives the property a parameter. */
function findPromotion(doc: Document, item: NodeOf<'PropertyItem'>): Promotion | string {
  const property = item.parent as NodeOf<'Stmt_Property'>;
  const { name } = item.name;
  if (property.flags & Modifier.STATIC) return 'it is static';
  const owner = property.parent as ClassLike;
  const constructor = findMember(owner, 'method', '__construct') as NodeOf<'Stmt_ClassMethod'> | undefined;
  if (!constructor?.stmts) return 'the class has no constructor';
  for (const statement of constructor.stmts) {
    const assignment = statement.kind === 'Stmt_Expression' ? statement.expr : undefined;
    if (assignment?.kind !== 'Expr_Assign' && assignment?.kind !== 'Expr_AssignRef') continue;
    const { var: target, expr: value } = assignment;
    if (target.kind !== 'Expr_PropertyFetch' || target.name.kind !== 'Identifier' || target.name.name !== name)
      continue;
    if (!isThis(target.var)) continue;
    const parameter = constructor.params.find(
      (one) => value.kind === 'Expr_Variable' && parameterName(one) === value.name,
    );
    if (!parameter) return 'what the constructor assigns to it is not just a parameter';
    return { doc, name, item, property, constructor, parameter, assignment };
  }
  return 'the constructor does not assign a parameter to it in a statement of its own, outside any condition';
}

/** A `@var` becomes the constructor's `@param`. It goes if it says nothing new, and stays if a `@param` says otherwise. */
function moveVarTag(host: Host<unknown>, { doc, name, property, constructor, parameter }: Promotion): void {
  const [from, to] = [docblockOf(host, property), docblockOf(host, constructor)];
  const [tag, second] = from.getTags().filter((one) => /^((psalm|phpstan|phan)-)?var$/.test(one.name));
  if (tag?.name !== 'var' || !tag.type || second) return;
  const old = to.getTags('param').find(({ variable }) => variable === name);
  const declared = property.type ?? parameter.type;
  const knownType = old?.type ?? (declared ? doc.textOf(declared) : undefined);
  const saysMore = tag.type !== knownType || (tag.description !== '' && tag.description !== old?.description);
  if (saysMore && old && (tag.type !== old.type || old.description !== '')) return;
  if (saysMore) to.setWrittenParam(name, tag.type, tag.description);
  from.removeTag('var');
}

/** Gives the parameter the property's type, which may only differ in how it is written, or in a `null` that was implied. */
function adoptType({ doc, property, parameter }: Promotion): void {
  const written = parameter.type && doc.textOf(parameter.type);
  if (property.type && !written) return doc.apply(fieldInsertion(doc, parameter, 'type', doc.textOf(property.type)));
  if (!parameter.type || typeKeys(doc, parameter) === typeKeys(doc, { type: parameter.type })) return;
  const isSingle = parameter.type.kind !== 'UnionType' && parameter.type.kind !== 'IntersectionType';
  const nullable = isSingle ? `?${written}` : `${parameter.type.kind === 'UnionType' ? written : `(${written})`}|null`;
  doc.apply([overwrite(parameter.type, property.type ? doc.textOf(property.type) : nullable)]);
}

/** A comment, or the property's comments and attributes. `trails` if it stood at the end of a line. */
interface Annotation {
  block: string;
  trails?: boolean;
}

/** What goes to the parameter, in the order in which it stood. Markers whose partner is elsewhere stay where they are. */
function annotationsOf({ doc, property, assignment }: Promotion): Annotation[] {
  const [own, ofAssignment] = [commentsOf(property), commentsOf(assignment)];
  const staying = [property, assignment.parent!].flatMap((node) =>
    stayingMarkers(doc, node, rangeWithComments(doc, node)),
  );
  const annotations = (comments: Comment[], trails = false) =>
    comments
      .filter((comment) => !staying.some(({ start }) => start === comment.start))
      .map(({ text }) => ({ block: commentAtMargin(text), trails }));
  const end = Math.max(property.attrGroups.at(-1)?.end ?? 0, own.leading.at(-1)?.end ?? 0);
  const head = end > 0 ? blockWithout(doc, { start: ownedStart(doc.root, property), end }, staying) : '';
  // PHP takes the last docblock for the property's, so no other may come below that.
  const hidesDocblock = (comment: Comment) => comment.kind === 'Comment_Doc';
  return [
    ...annotations(ofAssignment.leading.filter(hidesDocblock)),
    ...(head ? [{ block: head }] : []),
    ...annotations(own.trailing, true),
    ...annotations(ofAssignment.leading.filter((comment) => !hidesDocblock(comment))),
    ...annotations(ofAssignment.trailing, true),
  ];
}

/** The block of hooks, with the gap before it. */
const hooksOf = ({ doc, item, property }: Promotion) =>
  property.hooks.length > 0 ? doc.blockOf({ start: item.end, end: property.end }) : undefined;

function annotate(doc: Document, parameter: Node, annotations: Annotation[]): void {
  const next = tokenAt(doc.text, parameter.end);
  const end = next.type === ',' ? next.end : parameter.end;
  const last = annotations.findLast(({ trails }) => trails);
  const after = last && endsLine(doc.text, end) && !last.block.includes('\n') ? last : undefined;
  if (after) doc.apply([insertion(end, ` ${after.block}`)]);
  const lines = annotations.filter((one) => one !== after).map(({ block }) => block);
  const start = startsLine(doc.text, parameter.start) ? parameter.start : ownedStart(doc.root, parameter);
  if (lines.length > 0) doc.apply([lineAbove(doc, start, lines.join('\n'))]);
}

export function promote(
  host: Host<unknown>,
  handle: { readonly place: { node: Node }; detach(): void },
  { keepVarTag = false },
): void {
  const { doc } = host;
  const { node } = handle.place;
  if (node.kind !== 'PropertyItem') return;
  if (!supports(doc.surroundings.version(), 'promotedProperties'))
    throw new InvalidCodeError(
      `Cannot promote $${node.name.name}: the file's phpVersion has no promoted properties.`,
      doc.placeOf(node),
    );
  const found = findPromotion(doc, node);
  const obstacle = typeof found === 'string' ? { reason: found, at: node } : obstacleTo(found);
  if (obstacle)
    throw new ConflictError(`Cannot promote $${node.name.name}: ${obstacle.reason}.`, doc.placeOf(obstacle.at));

  doc.edit(() => {
    handle.detach();
    const promotion = findPromotion(doc, handle.place.node as NodeOf<'PropertyItem'>) as Promotion;
    const { property, constructor, parameter, assignment } = promotion;
    if (!keepVarTag) moveVarTag(host, promotion);
    adoptType(promotion);
    const annotations = annotationsOf(promotion);
    const hooks = hooksOf(promotion);
    const keepsOneLine = constructor.params.some(isPromoted) && annotations.length === 0 && !hooks;
    const flags = property.flags || Modifier.PUBLIC;
    doc.apply(removal(doc, [property, assignment]));
    if (!keepsOneLine) wrapParameters(doc, parameter);
    doc.apply(modifierChange(doc, parameter, flags));
    annotate(doc, parameter, annotations);
    if (hooks) doc.apply([blockOver(doc, { start: parameter.end, end: parameter.end }, hooks)]);
  });
}
