// Lists of statements and members, in the layout of the old body that they come from.
import { isStmt, type Node } from '../../../language/syntax/nodes.js';
import { NO_SPACE, ONE_SPACE, lineBreak, type Frame, type Space } from './draft.js';
import type { Entry } from './links.js';
import type { ListJob, Loom } from './loom.js';
import { canHaveBareBody, type List, type ListStyle } from './shape.js';
import { hasBreak, type Token } from './tokens.js';
import { jointFor, placesIn } from './value-list.js';

const nodeOf = ({ capture, child }: Entry): Node => capture?.nodes[0] ?? child!.node;

export const isCompound = (node: Node): boolean => canHaveBareBody(node) || node.kind === 'Stmt_TryCatch';

/** Whether entries can be a body without braces. An `if` at their end would take an `else` that follows. */
export function canStandBare(entries: readonly Entry[], elseFollows: boolean | undefined): boolean {
  const [only, second] = entries;
  if (!only || second || (only.capture?.nodes.length ?? 1) !== 1) return false;
  const node = nodeOf(only);
  if (/^Stmt_(Nop|InlineHTML|Function|Class|Interface|Trait|Enum)$/.test(node.kind)) return false;
  if (!elseFollows) return true;
  if (!only.capture) return node.kind !== 'Stmt_If';
  return !takesElse(node);
}

/** Whether an `else` after an old statement would become part of it. */
function takesElse(statement: Node): boolean {
  let last: Node | undefined = statement;
  while (last && last.kind !== 'Stmt_If' && canHaveBareBody(last) && 'stmts' in last) {
    const inner: Node | undefined = last.stmts?.at(-1);
    last = inner?.end === last.end ? inner : undefined;
  }
  return last?.kind === 'Stmt_If';
}

export class Body {
  private readonly entries: Entry[];
  private readonly list: List;
  /** The old body of the node that this one's takes over from, or else the one that its statements come from. */
  private readonly donor: List | undefined;
  /** The old list of the first captured statement. */
  private readonly source: List | undefined;
  private readonly frame: Frame;

  constructor(
    private readonly loom: Loom,
    private readonly job: ListJob,
  ) {
    const { links, draft } = loom;
    this.list = job.fresh;
    this.entries = links.entriesOf(job.fresh);
    const origin = this.entries.find(({ capture }) => capture && isStmt(capture.nodes[0]!))?.capture!.nodes[0];
    const source = (this.source = origin && links.oldIndex.lists.get(origin));
    const isOneLine =
      source?.style === 'braces' && !links.isBroken(source) && !this.hasTagAtEdge(source.items[0]!.first);
    this.donor = job.old ?? (isOneLine ? source : undefined);
    const oldMargin = this.donor && !job.isRoot ? draft.old.marginOf(this.donor.parent) : job.frame.oldMargin;
    this.frame = { ...job.frame, oldMargin };
  }

  /** Whether a token is statements that start or end with a tag. The space beside the tag goes with them. */
  private hasTagAtEdge(token: Token | undefined, side: 'start' | 'end' = 'start'): boolean {
    if (token?.type !== 'code') return false;
    const { source } = this.loom.draft.old;
    if (side === 'start') return source.startsWith('?>', token.start);
    return /<\?(php)?$/i.test(source.slice(Math.max(token.start, token.end - 5), token.end));
  }

  private tokenOf(entry: Entry | undefined): Token | undefined {
    return entry?.capture && this.loom.links.oldIndex.children.get(entry.capture.nodes[0]!)?.first;
  }

  /** The file's way to write the body, unless the replacement asks for another than the pattern has. */
  private chooseStyle(): ListStyle {
    const { list, job, entries } = this;
    if (job.isRoot) return 'lines';
    if (job.usesColon || list.parent.kind === 'Stmt_Case') return 'colon';
    const keepsOld = job.old !== undefined && (job.wantedStyle ?? list.style) === list.style;
    const style = keepsOld && canHaveBareBody(list.parent) ? job.old!.style : list.style;
    if (style === 'lines') return list.style;
    const staysEmpty = entries.length === 0 && (job.old?.style === 'bare' ? job.old : list).items.length === 0;
    const startsInHtml = this.hasTagAtEdge(this.tokenOf(entries[0]));
    return style === 'bare' &&
      (staysEmpty || (canStandBare(entries, job.spot.elseFollows) && !startsInHtml && !this.crowdsHead()))
      ? 'bare'
      : 'braces';
  }

  /** Whether a control structure would come to stand on the line of another's head, where a plain statement did. */
  private crowdsHead(): boolean {
    const old = this.job.old?.style === 'bare' ? this.job.old.items[0] : undefined;
    return (
      old !== undefined &&
      !this.loom.draft.old.breaksBefore(old.first) &&
      !isCompound(old.node) &&
      isCompound(nodeOf(this.entries[0]!))
    );
  }

  /** Gives the style that the body was written in. */
  write(): ListStyle {
    const { loom, list, job, entries } = this;
    const { draft } = loom;
    const style = this.chooseStyle();
    const own = job.old?.style === style ? job.old : undefined;
    if (!own && !job.isRoot) draft.space = this.spaceBefore(style);
    // After wrapped parameters the brace joins the closing parenthesis.
    if (style === 'braces' && loom.wrapped.has(list.parent)) draft.space = ONE_SPACE;
    if (style === 'bare' && entries.length === 0) draft.addText(';', own?.first);
    if (style === 'braces' || style === 'colon') {
      const text = style === 'braces' ? '{' : (own?.open?.type ?? ':');
      draft.add({ type: text, text, old: this.oldOpener(), fresh: list.open });
      if (entries.length > 0) this.writeOpening();
    }
    const first = draft.pieces.length;
    const places = this.donor ? placesIn(loom, this.donor, entries) : [];
    entries.forEach((entry, i) => {
      if (i > 0) this.writeJoint(places, i, first);
      draft.startStatement(entry.child!.node);
      const elseFollows = (style === 'bare' || style === 'lines') && i === entries.length - 1 && job.spot.elseFollows;
      const endsColonBody =
        i === entries.length - 1 && (job.isRoot ? job.usesColon : style === 'colon') && job.spot.elseFollows;
      // In `if (…): … else:` an `if` with braces at the end would take the `else`.
      if (endsColonBody && !entry.capture && entry.child!.node.kind === 'Stmt_If') loom.useColon(entry.child!.node);
      loom.writeEntry(entry, { slot: { parent: list.parent, field: list.field }, elseFollows });
      if (endsColonBody && entry.capture && this.endsInOpenIf(entry.capture.nodes.at(-1)!)) draft.addText(';');
    });
    if (style === 'braces' || style === 'colon') this.writeClosing(style);
    return style;
  }

  /** The old `{` whose comment the new one takes: that of the statements which it now opens, if they have changed places. */
  private oldOpener(): Token | undefined {
    const { links } = this.loom;
    const { job, list, source } = this;
    const holds = (old: List) => list.items.some(({ node }) => links.inherits(node, old));
    if (job.old && (holds(job.old) || list.items.length === 0)) return job.old.open;
    const heir = source && links.heirOf(source.parent);
    const isKeptByHeir =
      heir &&
      heir !== list.parent &&
      heir.start <= list.first.start &&
      list.last.end <= heir.end &&
      heir.kind !== 'Stmt_If';
    return isKeptByHeir ? undefined : source?.open;
  }

  private endsInOpenIf(last: Node): boolean {
    const { draft } = this.loom;
    const { end } = draft.pieces.at(-1)!.old ?? last;
    const isClosed =
      /endif[ \t\r\n]*(;|\?>[\r\n]*)$/i.test(draft.old.textOf(last)) || (last.kind === 'Stmt_If' && last.else);
    return end === last.end && takesElse(last) && !isClosed && draft.old.after(draft.old.at(end - 1)).type !== ';';
  }

  private spaceBefore(style: ListStyle): Space {
    const { loom, list, frame } = this;
    if (style === list.style) return loom.draft.freshSpace(list.first, frame);
    if (style === 'colon') return NO_SPACE;
    return style === 'braces' && loom.style.controlBrace === 'next-line' ? lineBreak(frame.anchor) : ONE_SPACE;
  }

  /** The donor, if it has brackets and statements whose layout suits the new ones. */
  private get model(): List | undefined {
    const { donor, loom, entries } = this;
    if (!donor?.open || donor.items.length === 0) return undefined;
    const [firstToken, { old }] = [donor.items[0]!.first, loom.draft];
    if (old.breaksBefore(firstToken) || old.before(firstToken) !== donor.open || this.hasTagAtEdge(firstToken))
      return donor;
    const bringsLines = (entry: Entry) =>
      !entry.capture &&
      hasBreak(loom.draft.fresh.textOf(entry.child!.node)) &&
      !loom.links.oldNodesIn(entry).some((node) => loom.links.oldIndex.lists.get(node) === donor) &&
      !loom.links.pairs.has(entry.child!.node);
    return entries.some(bringsLines) ? undefined : donor;
  }

  private innerSpace(typed: Token | undefined): Space {
    const { draft, style } = this.loom;
    const isTyped = typed !== undefined && this.list.open !== undefined;
    return isTyped ? draft.freshSpace(typed, this.frame) : lineBreak(this.frame.anchor, style.indent);
  }

  private addStrays(after: Token, before: Token): void {
    const { draft } = this.loom;
    for (const token of draft.old.between(after, before)) {
      draft.space = draft.oldSpace(token, this.frame);
      draft.addOld(token);
    }
    draft.space = draft.oldSpace(before, this.frame);
  }

  private writeOpening(): void {
    const { draft } = this.loom;
    const { model } = this;
    const token = this.tokenOf(this.entries[0]);
    if (this.hasTagAtEdge(token)) draft.space = draft.oldSpace(token!, this.frameOf(this.entries[0]!));
    else if (model && !this.hasTagAtEdge(model.items[0]!.first)) this.addStrays(model.open!, model.items[0]!.first);
    else draft.space = this.innerSpace(this.list.items[0]?.first);
  }

  private frameOf(entry: Entry): Frame {
    return { ...this.frame, oldMargin: this.loom.draft.old.marginOf(nodeOf(entry).parent!) };
  }

  private writeClosing(style: ListStyle): void {
    const { draft } = this.loom;
    const { list, entries, job, donor } = this;
    const token = this.tokenOf(entries.at(-1));
    const staysEmpty = entries.length === 0 && donor?.open && donor.items.length === 0;
    const model = staysEmpty ? donor : entries.length > 0 ? this.model : undefined;
    const last = model?.items.at(-1)?.last;
    if (this.hasTagAtEdge(token, 'end'))
      draft.space = draft.oldSpace(draft.old.after(token!), this.frameOf(entries.at(-1)!));
    else if (model && !this.hasTagAtEdge(last, 'end'))
      this.addStrays(last ?? model.open!, model.close ?? draft.old.after(model.last));
    else draft.space = list.close ? draft.freshSpace(list.close, this.frame) : lineBreak(this.frame.anchor);
    if (style === 'braces') draft.add({ type: '}', text: '}', old: job.old?.close, fresh: list.close });
  }

  private writeJoint(places: number[], index: number, first: number): void {
    const { loom, donor, entries, job } = this;
    const { draft } = loom;
    const joint = donor ? jointFor(loom, donor, places, index) : -1;
    if (donor && joint >= 1) {
      const [previous, item] = [donor.items[joint - 1]!, donor.items[joint]!];
      if (places[index - 1] === joint - 1 && places[index] === joint) return this.addStrays(previous.last, item.first);
      draft.space = draft.oldSpace(item.first, this.frame);
      if (draft.old.before(item.first) === previous.last && !previous.last.endsInHtml) return;
    }
    const [before, item] = [this.tokenOf(entries[index - 1]), this.tokenOf(entries[index])];
    if (before && item && draft.old.after(before) === item) {
      draft.space = draft.oldSpace(item, {
        ...this.frame,
        anchor: draft.pieces.length - 1,
        oldMargin: draft.old.marginOf(before),
      });
      return;
    }
    const typed = entries[index]!.child!.first;
    const isOneLine = job.isRoot ? job.staysOnLine : this.model && !draft.old.breaksBefore(this.model.items[0]!.first);
    const space = draft.freshSpace(typed, this.frame);
    if (isOneLine && !this.hasTagAtEdge(this.model?.items[0]!.first)) draft.space = ONE_SPACE;
    else if (hasBreak(draft.pieces[first]!.space.text) && hasBreak(space.text))
      draft.space = { text: space.text, from: draft.fresh.marginOf(typed), anchor: first };
    else draft.space = hasBreak(space.text) || typed !== entries[index - 1]!.child!.first ? space : lineBreak(first);
  }
}
