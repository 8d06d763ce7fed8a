// Turns changes to a copy of the tree into splices. What did not change keeps its text, even where it has moved.
import { ConflictError } from '../../language/errors/errors.js';
import { lift } from '../../language/print/indentation.js';
import { Printer } from '../../language/print/printer.js';
import { covers } from '../../language/syntax/bounds.js';
import { isCode } from '../../language/syntax/equality.js';
import { childFieldsOf, fieldsOfKind } from '../../language/syntax/fields.js';
import { parseExpression } from '../../language/syntax/fragments.js';
import { tokenAt } from '../../language/syntax/lexer.js';
import { marginAt, spansLines, startsLine } from '../../language/syntax/lines.js';
import { fieldsOf, isExpr, isNode, isStmt, type Node, type Range } from '../../language/syntax/nodes.js';
import { trimEnd } from '../../language/syntax/trim.js';
import { childrenOf, findFirst, rootOf, walk } from '../../language/syntax/walk.js';
import { checkFields } from '../../language/toolkit/make-node.js';
import type { Document } from './document.js';
import { htmlOver } from './inline-html.js';
import { isLineList } from './list-fields.js';
import { itemInsertion, removal } from './lists.js';
import { modifierChange, type Modifiable } from './modifiers.js';
import { fieldInsertion, fieldRemoval, hasClause } from './optional-fields.js';
import { afterLineComments, commentsBefore, ownedEnd, ownedStart } from './ownership.js';
import { regrouping } from './regroup.js';
import { blockOver, replacement } from './replace.js';
import { risingRun } from './rising-run.js';
import { Patch, overwrite, splicedRange, type Splice } from './splice.js';
import { interpolationAround, settleStrings, standaloneCode, textInString } from './strings.js';
import type { Capture } from './weave/rewrite.js';
import { canWeave, commentsInside, weaveNodes } from './weave/weave-nodes.js';

export class WriteBack {
  /** The originals that are still somewhere in the changed tree. */
  readonly reused = new Set<Node | undefined>();

  /** The originals that a visitor has removed. */
  readonly removed = new Set<Node | undefined>();

  private readonly repeats = new Set<Node>();

  /** The node that is moving while the changes inside it are worked out. They must stay inside it. */
  private bounds: Range | undefined;

  constructor(
    private readonly doc: Document,
    private readonly origins = new Map<Node, Node>(),
  ) {}

  /** The node of the file that a node is, or is a copy of. */
  private originOf(node: Node): Node | undefined {
    return this.origins.get(node) ?? (node.start >= 0 && rootOf(node) === this.doc.root ? node : undefined);
  }

  /** Source for a node that will stand beside `near`. */
  blockFor(node: Node, near: Node): string {
    const original = (inner: Node) => (inner === node ? undefined : this.kept(inner));
    const printer = new Printer({
      style: this.doc.styles.at(near),
      version: this.doc.surroundings.version(),
      original,
    });
    walk(node, (inner) => (inner === node || !this.originOf(inner)) && checkFields(inner));
    return (
      this.kept(node) ??
      (this.originOf(node) && !isStmt(node) ? printer.bare(node) : trimEnd(printer.print(node, !isStmt(node))))
    );
  }

  private owned(node: Node): Range {
    const start =
      node.kind === 'ArrayItem' || node.kind === 'Arg' || node.kind === 'Param' || isStmt(node)
        ? ownedStart(this.doc.root, node)
        : node.start;
    return {
      start,
      end: isStmt(node) && startsLine(this.doc.text, start) ? ownedEnd(this.doc.text, node) : node.end,
    };
  }

  private readonly texts = new Map<Node, string | undefined>();

  private kept(node: Node): string | undefined {
    const origin = this.originOf(node);
    if (!origin || origin.kind === 'Stmt_InlineHTML' || /^<\?=|\?>\s*$/.test(this.doc.textOf(origin))) return undefined;
    if (!this.texts.has(node)) {
      const range = this.repeats.has(node) ? origin : this.owned(origin);
      const text = this.movedText(node, origin, range);
      const isCut =
        text !== undefined &&
        node.kind === 'Scalar_InterpolatedString' &&
        !/^(Scalar_|Expr_ShellExec)/.test(parseExpression(text).kind);
      // The printer takes the node for a string, which needs no parentheses anywhere.
      this.texts.set(node, text && lift(isCut ? `(${text})` : text, marginAt(this.doc.text, range.start)));
    }
    return this.texts.get(node);
  }

  /** The text of a node that moves, with the changes inside it. `undefined` if it has to be printed anew. */
  private movedText(node: Node, origin: Node, range: Range): string | undefined {
    const { doc, bounds } = this;
    this.bounds = range;
    const splices = this.changesIn(node, origin);
    this.bounds = bounds;
    if (!splices || !interpolationAround(doc, origin))
      return splices && splicedRange(doc.text, range, settleStrings(doc, splices, origin).splices);
    return splices.length === 0 && origin.kind !== 'InterpolatedStringPart' ? standaloneCode(doc, origin) : undefined;
  }

  /** Puts nodes in the place of an old one whose layout or comments are at stake. `undefined` if printing does as well. */
  woven(nodes: readonly Node[], old: Node): Splice[] | undefined {
    return weaveNodes(this.doc, nodes, old, {
      bounds: this.bounds,
      originOf: (node) => this.originOf(node),
      keptText: (node) => this.kept(node),
      captureOf: (node, origin) => this.captureOf(node, origin),
    });
  }

  private captureOf(node: Node, origin: Node): Capture | undefined {
    if (this.commentChanges(node, origin).length > 0) return undefined;
    const text = this.movedText(node, origin, origin);
    if (text === undefined) return undefined;
    return { nodes: [origin], changed: text === standaloneCode(this.doc, origin) ? undefined : { node, text } };
  }

  /** The splices that make `old` into `node`, or `undefined` if it has to be printed anew. */
  changesIn(node: Node, old: Node): Splice[] | undefined {
    const splices: Splice[] = [];
    // An unchanged chain is as deep as it is long, so this goes down its left side in a loop.
    for (let [fresh, stale]: [Node, Node] = [node, old]; fresh !== stale;) {
      const [left, oldLeft] = [fieldsOf(fresh).left, fieldsOf(stale).left] as (Node | undefined)[];
      const goesOn =
        left !== undefined && 'left' in left && this.originOf(left) === oldLeft && left.kind === oldLeft?.kind;
      const own = this.ownChanges(fresh, stale, goesOn ? 'left' : undefined);
      if (!own) return undefined;
      for (const splice of own) splices.push(splice);
      if (!goesOn) break;
      [fresh, stale] = [left, oldLeft];
    }
    return splices;
  }

  private ownChanges(node: Node, old: Node, skipped?: string): Splice[] | undefined {
    if (node.kind !== old.kind || this.regroupsChildren(node, old)) return undefined;
    const splices = this.commentChanges(node, old);
    let reshapesList = false;
    for (const { name, holdsNodes } of fieldsOfKind(node.kind)) {
      const [value, was] = [fieldsOf(node)[name], fieldsOf(old)[name]];
      if (Object.is(value, was) || name === skipped) continue;
      let changes: Splice[] | undefined;
      if (name === 'flags') changes = modifierChange(this.doc, old as Modifiable, value as number);
      else if (Array.isArray(value) && Array.isArray(was))
        changes = this.listChanges(old, name, value as Node[], was as Node[]);
      else if (holdsNodes) changes = this.fieldChanges(old, name, value, was);
      if (!changes) return undefined;
      reshapesList ||= Array.isArray(value) && changes.length > 1;
      for (const splice of changes) splices.push(splice);
    }
    return reshapesList && overlap(this.doc, splices) ? undefined : splices;
  }

  /** Whether children have changed their parent or their field, so that the comments and lines between them must follow. */
  private regroupsChildren(node: Node, old: Node): boolean {
    if (this.reused.size === 0 || 'parts' in node) return false;
    const hasLeft = (name: string) => {
      const [value, was] = [fieldsOf(node)[name], fieldsOf(old)[name]];
      if (isNode(was))
        return 'left' in old || old.kind === 'Expr_Ternary'
          ? childrenOf(node).some((child) => child !== value && this.originOf(child) === was)
          : false;
      if (name !== 'stmts' || !Array.isArray(was) || !Array.isArray(value) || was.length < 2) return false;
      if (value.length === was.length && value.every((item, i) => this.originOf(item as Node) === was[i])) return false;
      const staying = new Set(value.map((item) => this.originOf(item as Node)));
      return (was as Node[]).filter((item) => this.reused.has(item) && !staying.has(item)).length > 1;
    };
    return childFieldsOf(old.kind).some(hasLeft) && canWeave(old) && spansLines(this.doc.text, old);
  }

  private commentChanges(node: Node, old: Node): Splice[] {
    const texts = ({ comments = [] }: Node) => comments.map(({ text }) => text).join('\0');
    if (texts(node) === texts(old)) return [];
    const header = new Set(
      (old.comments ?? [])
        .filter((comment) => !commentsBefore(this.doc.root, old).includes(comment))
        .map(({ text }) => text),
    );
    const lines = (node.comments ?? [])
      .filter(({ text }) => !header.has(text))
      .map(({ text }) => `${lift(text, marginAt(this.doc.text, old.start))}\n`);
    const range = { start: commentsBefore(this.doc.root, old)[0]?.start ?? old.start, end: old.start };
    return [
      overwrite(range, lines.join('').replaceAll('\n', this.doc.eolAt(old.start) + marginAt(this.doc.text, old.start))),
    ];
  }

  private fieldChanges(owner: Node, field: string, value: unknown, was: unknown): Splice[] | undefined {
    if (isNode(value) && isNode(was)) return this.slotChanges(value, was);
    if (!hasClause(this.doc, owner, field)) return undefined;
    return value === null
      ? fieldRemoval(this.doc, owner, field)
      : isNode(value) && was === null
        ? fieldInsertion(this.doc, owner, field, this.blockFor(value, owner))
        : undefined;
  }

  private slotChanges(node: Node, old: Node): Splice[] {
    const { doc } = this;
    const isSame = this.originOf(node) === old;
    const inPlace = isSame ? this.changesIn(node, old) : undefined;
    if (inPlace) return inPlace;
    doc.lineage.noteRearranged(old);
    if (old.kind === 'Stmt_InlineHTML' && node.kind === old.kind) return [htmlOver(doc, old, node.value)];
    if (node.kind === 'InterpolatedStringPart') return [textInString(old, node.value)];
    const woven = isSame || !this.reused.has(old) ? this.woven([node], old) : undefined;
    if (woven) return woven;
    const block = this.blockFor(node, old);
    // Comments go along with what moves, and stay with the place of what is only replaced.
    if (!this.reused.has(old) || isExpr(old) || isExpr(node) || (isSame && !isStmt(old)))
      return [replacement(doc, old, block, isExpr(node))];
    const range = isSame ? { start: old.comments?.[0]?.start ?? old.start, end: old.end } : this.owned(old);
    const origin = this.originOf(node);
    // A heredoc cannot be brought to the left margin and back, so at the same margin the text is taken as it is.
    const staysAtMargin =
      origin && block.includes('<<<') && marginAt(doc.text, origin.start) === marginAt(doc.text, old.start);
    const text = staysAtMargin && !isSame ? this.movedText(node, origin, this.owned(origin)) : undefined;
    const isWhole = range.start === old.start && range.end === old.end;
    const over =
      text !== undefined
        ? overwrite(range, text)
        : isWhole
          ? replacement(doc, old, block)
          : blockOver(doc, range, block);
    return [over, ...this.lineCommentSwap(old, origin)];
  }

  /** The comment after an item's comma is outside its range, and follows it all the same. */
  private lineCommentSwap(old: Node, origin: Node | undefined): Splice[] {
    const { text } = this.doc;
    const commentAfter = (item: Node) => {
      const start = tokenAt(text, item.end).type === ',' ? tokenAt(text, item.end).end : item.end;
      return { start, end: afterLineComments(text, start) };
    };
    if (isStmt(old) || !origin || !startsLine(text, this.owned(old).start)) return [];
    return [overwrite(commentAfter(old), this.doc.textOf(commentAfter(origin)))];
  }

  private listChanges(owner: Node, field: string, items: Node[], was: Node[]): Splice[] | undefined {
    const places = new Map(was.map((item, i) => [item, i]));
    if (items.length === was.length && items.every((item, i) => (item ? this.originOf(item) === was[i] : !was[i])))
      return items.flatMap((item, i) => (item ? this.slotChanges(item, was[i]!) : []));
    if (field === 'parts' && items.length === was.length)
      return items.flatMap((item, i) => this.slotChanges(item, was[i]!));
    if (owner.kind === 'Expr_List' && was.some((old) => this.removed.has(old)))
      return this.targetRemoval(owner, items, was);
    if (
      field === 'parts' ||
      owner.kind === 'Expr_List' ||
      (was.length === 0 && /^(hooks|adaptations|init|cond|loop)$/.test(field))
    )
      return undefined;
    // Of a node that is in the list twice, the first stays and has the comments.
    const seen = new Set<Node>();
    const isRepeat = items.map((item) => Boolean(item) && seen.size === seen.add(this.originOf(item) ?? item).size);
    const indexes = items.map((item, i) => (isRepeat[i] ? -1 : (places.get(this.originOf(item)!) ?? -1)));
    const isReordered = items.length === was.length && indexes.every((index) => index >= 0);
    // Where items share lines, a comment cannot simply swap places with another.
    const sharesLines =
      !isLineList(field) && was.some((item) => !startsLine(this.doc.text, ownedStart(this.doc.root, item)));
    if (isReordered && sharesLines && canWeave(owner) && commentsInside(this.doc, owner).length > 0) return undefined;
    if (isReordered) return this.reordering(items.filter(isCode), was.filter(isCode));
    const kept = risingRun(indexes);
    const splices: Splice[] = [];
    const doomed: Node[] = [];
    let added: Node[] = [];
    let from = 0;
    for (let i = 0; i <= items.length; i++) {
      if (i < items.length && !kept.has(i)) {
        if (isCode(items[i]!) || indexes[i]! < 0) added.push(isRepeat[i] ? this.repeatOf(items[i]!) : items[i]!);
        continue;
      }
      const to = indexes[i] ?? was.length;
      let gone = was.slice(from, to).filter(isCode);
      const unwrapped = this.unwrapping(added, gone);
      if (unwrapped) {
        splices.push(...unwrapped.splices);
        added = [];
        gone = unwrapped.left;
      }
      // What a visitor removed takes its comments along, so nothing new may take its place, unless no other place is left.
      const canStandAside = isLineList(field) && (from > 0 || to < was.length);
      const replaced = gone.filter((old) => !(canStandAside && this.removed.has(old))).slice(0, added.length);
      replaced.forEach((old, n) => splices.push(...this.slotChanges(added[n]!, old)));
      doomed.push(...gone.filter((old) => !replaced.includes(old)));
      const blocks = added.slice(replaced.length).map((node) => this.blockFor(node, was[to - 1] ?? owner));
      const gap = Number(/^Stmt_(Class|Function|Interface|Trait$|Enum$)/.test(added.at(-1)?.kind ?? ''));
      const clings = gone.length > replaced.length && to < was.length;
      const index =
        clings || gone.length === replaced.length ? to : replaced.length > 0 ? was.indexOf(replaced.at(-1)!) + 1 : from;
      if (blocks.length > 0)
        splices.push(...itemInsertion(this.doc, owner, field, index, blocks, { above: gap, below: gap, clings }));
      if (i < items.length) splices.push(...this.slotChanges(items[i]!, was[to]!));
      added = [];
      from = to + 1;
    }
    return [...splices, ...removal(this.doc, doomed)];
  }

  /** A stand-in for a node that is written once more, without the comments around it. */
  private repeatOf(node: Node): Node {
    const origin = this.originOf(node);
    if (!origin) return node;
    const repeat = { ...node, comments: origin.comments };
    this.origins.set(repeat, origin);
    this.repeats.add(repeat);
    return repeat;
  }

  /**
   * Where several new statements come out of an old one, they take its place together, so that each comment in it is
   * placed once. `left` are the old ones of which nothing remains.
   */
  private unwrapping(added: Node[], gone: Node[]): { splices: Splice[]; left: Node[] } | undefined {
    if (added.length < 2 || gone.some((old) => this.reused.has(old))) return undefined;
    const sourceOf = (node: Node) => {
      const holder = (inner: Node) => {
        const origin = this.originOf(inner);
        return origin && gone.find((old) => covers(old, origin));
      };
      const part = findFirst(node, (inner) => holder(inner) !== undefined);
      return part && holder(part);
    };
    const sources = added.map(sourceOf);
    let current = sources.find(Boolean);
    if (!current) return undefined;
    const groups = new Map<Node, Node[]>();
    for (const [i, node] of added.entries()) {
      const source: Node = sources[i] ?? current;
      if (source.start < current.start) return undefined;
      groups.set(source, [...(groups.get(source) ?? []), node]);
      current = source;
    }
    if (groups.size === added.length) return undefined;
    const splices: Splice[] = [];
    for (const [old, nodes] of groups) {
      const woven = nodes.length === 1 ? this.slotChanges(nodes[0]!, old) : this.woven(nodes, old);
      if (!woven) return undefined;
      splices.push(...woven);
    }
    return { splices, left: gone.filter((old) => !groups.has(old)) };
  }

  /** The changes to a destructuring from which a visitor has removed targets. The others keep their positions. */
  private targetRemoval(owner: Node, items: Node[], was: Node[]): Splice[] {
    const staying = was.filter((old) => !this.removed.has(old));
    if (staying.length !== items.length || staying.some((old, i) => !old !== !items[i]))
      throw new ConflictError(
        'Cannot tell which positions the targets of this destructuring are to have. Remove and add in two traversals.',
        this.doc.placeOf(owner),
      );
    const gone = was.filter((old) => this.removed.has(old));
    return [
      ...items.flatMap((item, i) => (item ? this.slotChanges(item, staying[i]!) : [])),
      ...removal(this.doc, gone),
    ];
  }

  /** Comments at the end of the list stay there. */
  private reordering(items: Node[], was: Node[]): Splice[] {
    const places = new Map(was.map((item, i) => [item, i]));
    const order = items.map((item) => places.get(this.originOf(item)!)!);
    return [...items.flatMap((item, i) => this.slotChanges(item, was[i]!)), ...regrouping(this.doc, was, order)];
  }
}

function overlap(doc: Document, splices: Splice[]): boolean {
  try {
    new Patch(doc.text, splices);
    return false;
  } catch {
    return true;
  }
}
