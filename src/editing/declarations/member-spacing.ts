// The blank lines around a new member and the spaces before its `=`, as the members near it have them.
import type { Document } from '../edit/document.js';
import type { LineList, Spacing } from '../edit/line-list.js';
import { ownedStart } from '../edit/ownership.js';
import { alignedGap } from '../edit/whitespace.js';
import type { MemberContext } from '../specs/write-members.js';
import { NODE_KINDS } from '../specs/write-source.js';
import { isCode } from '../../language/syntax/equality.js';
import { seekToken, tokenAt } from '../../language/syntax/lexer.js';
import { blankLinesAbove, breaksBetween, spansLines, startsLine } from '../../language/syntax/lines.js';
import type { ClassLike, Kind, Node } from '../../language/syntax/nodes.js';
import { trimEnd } from '../../language/syntax/trim.js';
import type { MemberKind } from './members.js';

/** What decides the gap between two members. */
interface Shape {
  kind: Kind;
  /** The number of line breaks in its comments, up to two: none, a comment on one line, or a longer one. */
  comment: number;
  isTall: boolean;
  /** Visibility and `static`: many authors set a group of like members apart. */
  group: string;
  /** The first and last word of a constant's name. */
  stems: string[];
  hasValue: boolean;
}

function headOf(text: string, start: number): Pick<Shape, 'group' | 'stems' | 'hasValue'> {
  const lexer = seekToken(text, start, '=', ';', '(', '{');
  const head = trimEnd(text.slice(start, lexer.start));
  const words = head.slice(head.lastIndexOf(' ') + 1).split('_');
  return {
    group: /^(?:(?:public|protected|private|static|var) )*/.exec(head)![0],
    stems: words.length > 1 && !words[0]!.startsWith('$') ? [words[0]!, words.at(-1)!] : [],
    hasValue: lexer.type === '=',
  };
}

function shapeOf(doc: Document, node: Node): Shape {
  return {
    kind: node.kind,
    comment: Math.min(2, breaksBetween(doc.text, ownedStart(doc.root, node), node.start)),
    isTall: spansLines(doc.text, node),
    ...headOf(doc.text, node.start),
  };
}

type Pair = [above: Shape, below: Shape];

const crossesStatic = ([a, b]: Pair) => a.group.includes('static') !== b.group.includes('static');

/** Constants such as `STATE_OPEN` and `STATE_DONE` are of one series. */
const areOfSeries = ([a, b]: Pair) => a.group === b.group && a.stems.some((stem, i) => stem === b.stems[i]);

/** What makes authors leave a blank line between two members, the weightiest first. */
const gapReasonsOf = ([a, b]: Pair) => [
  b.comment > 0,
  a.isTall,
  crossesStatic([a, b]),
  b.comment > 1,
  a.comment > 1,
  a.group !== b.group,
  a.comment > 0,
  b.isTall,
  b.kind === 'Stmt_ClassConst' && !areOfSeries([a, b]),
];

const LOOK_AROUND = 12;
const VOTES = 3;

interface Example {
  gap: number;
  reasons: boolean[];
}

/** The nearest pairs of members that are of the same kinds as a pair, and as like it as any. */
function examplesNear(doc: Document, items: Node[], index: number, pair: Pair): Example[] {
  // Methods are spaced alike whatever they look like.
  const wanted = /Method|Function/.test(pair[1].kind) ? [] : gapReasonsOf(pair);
  let examples: Example[] = [];
  let best = -1;
  for (let step = 0; step < 2 * LOOK_AROUND && (best < 2 ** wanted.length - 1 || examples.length < VOTES); step++) {
    const at = step < LOOK_AROUND ? index - 1 - step : index + step - LOOK_AROUND;
    const [a, b] = [items[at - 1], items[at]];
    if (a?.kind !== pair[0].kind || b?.kind !== pair[1].kind || !startsLine(doc.text, b.start)) continue;
    const start = ownedStart(doc.root, b);
    const startsSection = b.comments?.some((comment) => comment.start < start && startsLine(doc.text, comment.start));
    const reasons = wanted.length > 0 ? gapReasonsOf([shapeOf(doc, a), shapeOf(doc, b)]) : [];
    const likeness = reasons.reduce((score, reason, i) => 2 * score + Number(reason === wanted[i]), 0);
    if (startsSection || likeness < best) continue;
    if (likeness > best) examples = [];
    examples.push({ gap: blankLinesAbove(doc.text, start), reasons });
    best = likeness;
  }
  return examples.slice(0, VOTES);
}

function gapBetween(doc: Document, list: LineList, index: number, ...pair: Pair): number {
  const examples = examplesNear(doc, list.items, index, pair);
  const example = examples.find(({ gap }, i) => examples.findIndex((other) => other.gap === gap) < i) ?? examples[0];
  const reasons = gapReasonsOf(pair);
  const isPlain = !reasons.slice(0, -1).includes(true);
  const isListed =
    isPlain && pair[0].kind === pair[1].kind && (/TraitUse|EnumCase/.test(pair[1].kind) || areOfSeries(pair));
  if (!example) return isListed ? 0 : 1;
  // The examples say nothing about a reason for a gap that they lack,
  if (reasons.slice(0, 4).some((reason, i) => reason && example.reasons[i] === false)) return Math.max(1, example.gap);
  // and a gap that has a reason says nothing about members that are plainly a list.
  const hasOwnReason = example.reasons.some((reason, i) => reason && !reasons[i]);
  const isBare = isPlain && pair[0].kind === pair[1].kind && !pair[1].hasValue;
  return (isPlain && example.reasons[2]) || (hasOwnReason && (isListed || isBare)) ? 0 : example.gap;
}

/** Whether a member that goes between two groups belongs to the second. A comment that heads that group stays first. */
function joinsGroupBelow(doc: Document, previous: Node, fresh: Shape, next: Node): boolean {
  if (previous.kind !== fresh.kind || next.kind !== fresh.kind || /Method|Function/.test(fresh.kind)) return false;
  const [upper, lower] = [shapeOf(doc, previous), shapeOf(doc, next)];
  const isHeaded = lower.comment !== fresh.comment || next.comments?.some(({ kind }) => kind !== 'Comment_Doc');
  if (isHeaded || blankLinesAbove(doc.text, ownedStart(doc.root, next)) === 0) return false;
  return upper.group === fresh.group
    ? areOfSeries([fresh, lower]) && !areOfSeries([upper, fresh])
    : lower.group === fresh.group;
}

/** The blank lines around a new item, as the nearest items of the same kinds have them. */
export function spacingAt(doc: Document, list: LineList, index: number, kind: Kind, block: string): Spacing {
  const code = block.slice(tokenAt(block, 0).start);
  const fresh = {
    kind,
    comment: Math.min(2, breaksBetween(block, 0, block.length - code.length)),
    isTall: code.includes('\n'),
    ...headOf(code, 0),
  };
  const [previous, next] = list.neighbours(index);
  if (previous && next && joinsGroupBelow(doc, previous, fresh, next)) {
    const below = gapBetween(doc, list, index, fresh, shapeOf(doc, next));
    return { above: blankLinesAbove(doc.text, ownedStart(doc.root, next)), below, clings: true };
  }
  const above = previous && gapBetween(doc, list, index, shapeOf(doc, previous), fresh);
  const isBoundaryKept = previous?.kind === kind && next?.kind !== kind;
  return { above, below: next && !isBoundaryKept ? gapBetween(doc, list, index, fresh, shapeOf(doc, next)) : 0 };
}

function assignmentRow(text: string, node: Node): [width: number, gap: number][] {
  const item =
    node.kind === 'Stmt_Property'
      ? node.props[0]!
      : node.kind === 'Stmt_ClassConst'
        ? node.consts[0]!
        : node.kind === 'Stmt_EnumCase'
          ? node
          : undefined;
  const next = item && tokenAt(text, item.name.end);
  return next?.type === '=' && !spansLines(text, { start: node.start, end: next.start })
    ? [[item!.name.end - node.start, next.start - item!.name.end]]
    : [];
}

export function memberContext(doc: Document, owner: ClassLike, kind: MemberKind, index: number): MemberContext {
  const near = () =>
    [...owner.stmts.slice(Math.max(0, index - 4), index).reverse(), ...owner.stmts.slice(index, index + 2)].filter(
      (node) => isCode(node) && node.kind === NODE_KINDS[kind],
    );
  const constants = kind === 'constant' ? near() : [];
  return {
    inInterface: owner.kind === 'Stmt_Interface',
    bareConstants: constants.length > 0 && constants.every((node) => 'flags' in node && node.flags === 0),
    gapAfter: (width) =>
      alignedGap(
        near().flatMap((node) => assignmentRow(doc.text, node)),
        width,
      ) || ' ',
  };
}
