// The code that uses a member which moves: whether it still may, and how it names the new class.
import type { Document } from '../../../editing/edit/document.js';
import { interpolationAround } from '../../../editing/edit/strings.js';
import { covers } from '../../../language/syntax/bounds.js';
import { isName, type Node, type Range } from '../../../language/syntax/nodes.js';
import type { Source } from '../../../meaning/codebase/library.js';
import { isPrivate } from '../../../meaning/codebase/members.js';
import { accessOf } from '../../../meaning/references/callables.js';
import { findReferences } from '../../../meaning/references/find-references.js';
import { commentsIn, namesInComment, type Hit } from '../../../meaning/references/search.js';
import { maySee } from './body.js';
import type { MemberMove, NameChange } from './plan.js';

export interface CallerChange extends NameChange {
  source: Source;
}

/** Whether an expression can be dropped without a loss. */
const canBeDropped = (node: Node): boolean =>
  isName(node) ||
  node.kind === 'Scalar_String' ||
  node.kind === 'Scalar_MagicConst_Class' ||
  (node.kind === 'Expr_Variable' && typeof node.name === 'string') ||
  (node.kind === 'Expr_ClassConstFetch' && canBeDropped(node.class)) ||
  (node.kind === 'Expr_PropertyFetch' && node.name.kind === 'Identifier' && canBeDropped(node.var));

/** The class that a use will stand in. */
function classOf(move: MemberMove, { source, start, node }: Hit) {
  const around = node && move.refactoring.search.codebase.classAround(node, source);
  return around === move.from && move.holds(source, start) ? move.to : around;
}

function inDoc({ to }: MemberMove, { source, word }: Hit): NameChange | undefined {
  const comment = commentsIn(source).find((one) => covers(one, word!))!;
  const found = namesInComment(comment).find(({ start }) => comment.start + start === word!.start);
  if (!found) return undefined;
  if (found.class) {
    const range = { start: comment.start + found.class.start, end: comment.start + found.class.end };
    return { ...range, write: (refer) => refer(to.name) };
  }
  const start = word!.start - Number(found.kind === 'property');
  return { start, end: start, write: (refer) => `${refer(to.name)}::` };
}

function inCode(move: MemberMove, hit: Hit): NameChange {
  const { to } = move;
  const { source, node, start } = hit;
  const isInside = classOf(move, hit) === to;
  const over = (range: Range, suffix = ''): NameChange => ({
    start: range.start,
    end: range.end,
    write: (refer) => (isInside ? 'self' : refer(to.name)) + suffix,
  });
  const refuse = () =>
    move.refuse('this use cannot be made to name the new class', node ?? { start, end: start }, source);
  if (node?.kind === 'Scalar_String' && node.value.includes('::')) {
    const text = `'${to.name}${node.value.slice(node.value.indexOf('::'))}'`;
    return { start: node.start, end: node.end, write: () => text };
  }
  const first = node?.kind === 'Expr_Array' ? node.items[0]?.value : undefined;
  if (first) return canBeDropped(first) ? over(first, '::class') : refuse();

  const access = node && accessOf(node);
  if (!access || !canBeDropped(access.receiver) || node.kind === 'Expr_NullsafeMethodCall') return refuse();
  if (interpolationAround(source as Document, access.receiver) && !isName(access.receiver)) return refuse();
  if (isName(access.receiver)) return over(access.receiver);
  const isPlain = 'name' in node && (node.name as Node).start === start;
  return isPlain ? over({ start: node.start, end: start }, '::') : refuse();
}

/** A member that goes to a parent or a trait is still reached as before, so only other moves change any caller. */
export function callerChanges(move: MemberMove): CallerChange[] {
  const { refactoring, member, to, relation, label } = move;
  const held = { member, holder: to, flags: member.flags };
  if (relation === 'trait' || (relation === 'parent' && !isPrivate(held))) return [];
  const all = findReferences(refactoring.search, move.symbol).filter(({ kind }) => kind !== 'declaration');
  const uses = refactoring.certain(all, label);
  const shutOut = uses.find((hit) => hit.kind !== 'doc' && !maySee(move, classOf(move, hit), held));
  if (shutOut) {
    const reason = `it is ${isPrivate(held) ? 'private' : 'protected'}, and this use would lose access. Widen its visibility first`;
    move.refuse(reason, { start: shutOut.start, end: shutOut.word?.end ?? shutOut.start }, shutOut.source);
  }
  if (relation === 'parent') return [];
  return uses.flatMap((hit) => {
    const change = hit.kind === 'doc' ? inDoc(move, hit) : inCode(move, hit);
    return change ? [{ ...change, source: hit.source }] : [];
  });
}
