// Lists of arguments, items, parameters and the like, in the layout of the old list that they come from.
import type { Style } from '../../../language/style/style.js';
import { supports, type Feature } from '../../../language/syntax/features.js';
import { lineStart } from '../../../language/syntax/lines.js';
import { fieldsOf, type Node } from '../../../language/syntax/nodes.js';
import { NO_SPACE, ONE_SPACE, lineBreak, type Frame, type Space } from './draft.js';
import type { Entry } from './links.js';
import type { ListJob, Loom } from './loom.js';
import type { List } from './shape.js';
import { hasBreak, type Token } from './tokens.js';
import { separatorOf } from '../list-fields.js';

const TRAILING_COMMAS: Record<string, Feature> = {
  items: 'trailingCommaInArrays',
  arms: 'trailingCommaInArrays',
  attrs: 'trailingCommaInArrays',
  args: 'trailingCommaInCalls',
  vars: 'trailingCommaInCalls',
  params: 'trailingCommaInParameters',
  uses: 'trailingCommaInClosureUses',
};

/** The place in the donor of the item whose separator an entry takes, or -1. The one with most line breaks wins. */
export function jointFor(loom: Loom, donor: List, places: readonly number[], index: number): number {
  const { items } = donor;
  const [previous, place] = [places[index - 1]!, places[index]!];
  if (previous >= 0 && place === previous + 1) return place;
  if (places.length === items.length) return index;
  if (previous < 0 || place <= previous) return place >= 1 ? place : -1;
  const breaks = (at: number) => loom.draft.old.gapBefore(items[at]!.first).space.split(/\r\n|\n|\r/).length;
  let best = place;
  for (let at = previous + 1; at < place; at++) if (breaks(at) > breaks(best)) best = at;
  return best;
}

export function placesIn(loom: Loom, donor: List, entries: readonly Entry[]): number[] {
  const places = new Map(donor.items.map(({ node }, i) => [node, i]));
  return entries.map((entry) => loom.links.placeIn(donor, entry, places));
}

export class ValueList {
  private readonly entries: Entry[];
  private readonly list: List;
  private readonly style: Style;
  private frame: Frame;

  constructor(
    private readonly loom: Loom,
    private readonly job: ListJob,
  ) {
    this.list = job.fresh;
    this.entries = loom.links.entriesOf(job.fresh);
    this.style = loom.style;
    this.frame = job.frame;
  }

  write(): void {
    const { loom, list, entries, job } = this;
    const { draft, links } = loom;
    const keepsSpelling = job.isSpelledAlike && job.old !== undefined;
    if (entries.length === 0 && (!list.open || (keepsSpelling && !job.old!.open))) return;
    const donor = this.donor();
    const heir = donor ?? (job.old && !links.lends(job.old) ? job.old : undefined);
    const bracket = (side: 'open' | 'close') => {
      const typed = list[side];
      if (!typed) return;
      draft.addFresh(typed, heir?.[side], (keepsSpelling ? job.old![side] : undefined)?.type ?? typed.type);
    };
    const oldStart = donor?.open ?? donor?.parent;
    this.frame = {
      anchor: list.open ? draft.pieces.length : job.frame.anchor,
      oldMargin: oldStart && !job.isRoot ? draft.old.marginOf(oldStart) : job.frame.oldMargin,
      freshMargin: list.open ? draft.fresh.marginOf(list.open) : job.frame.freshMargin,
    };
    if (list.open && keepsSpelling && !job.old!.open) draft.space = NO_SPACE;
    bracket('open');
    const isBrokenDonor = donor !== undefined && links.isBroken(donor);
    const isTypedVertical = (!keepsSpelling || loom.asksForBreaks) && !job.isRoot && this.isTypedWithBreaks();
    if (donor && (isBrokenDonor || !isTypedVertical) && this.isUnchanged(donor)) this.writeUnchanged(donor);
    else if (donor && entries.length > 0 && donor.items.length > 0 && isBrokenDonor) this.writeLike(donor);
    else if (isTypedVertical) this.writeAsTyped();
    else if (this.mustBreak()) this.writeVertical();
    else if (donor && entries.length > 0 && donor.items.length > 0) this.writeLike(donor);
    else this.writeAsTyped(donor);
    bracket('close');
  }

  private donor(): List | undefined {
    const { links, grouping } = this.loom;
    const donor = this.job.isRoot ? this.job.old : links.donorOf(this.list);
    const [only, second] = this.entries;
    if (!only?.child || second || !this.list.open || (donor && links.isBroken(donor))) return donor;
    const { node } = only.child;
    const value = !only.capture && (node.kind === 'Arg' || node.kind === 'ArrayItem') ? node.value : node;
    const origin = links.originOf(value);
    const wasItem = origin && donor?.items.some(({ node }) => node === origin || node === origin.parent);
    const group = origin && !wasItem ? grouping.lendTo(links.oldIndex.children.get(origin)) : undefined;
    if (!group) return donor;
    const items = [{ ...group, ...group.inner }];
    return { ...group, kind: 'list', style: 'single', items, open: group.first, close: group.last };
  }

  private isTypedWithBreaks(): boolean {
    const { fresh } = this.loom.draft;
    return this.list.items.some(({ first }, i) => (i > 0 || this.list.open) && fresh.breaksBefore(first));
  }

  private hasSameBrackets(donor: List): boolean {
    const own = this.job.isSpelledAlike ? this.job.old : undefined;
    return donor === own || donor.close?.type === (own?.close ?? this.list.close)?.type || this.isRespelled(donor);
  }

  private isRespelled(donor: List): boolean {
    return donor === this.job.old && donor.parent.kind === this.list.parent.kind;
  }

  /** Whether the list holds exactly the items of the donor, between the same brackets. */
  private isUnchanged(donor: List): boolean {
    const nodes = fieldsOf(donor.parent)[donor.field];
    const isSame = ({ capture, child }: Entry, i: number) =>
      child ? capture && !capture.changed && capture.nodes[0] === (nodes as Node[])[i] : (nodes as Node[])[i] === null;
    return (
      Array.isArray(nodes) &&
      donor.open !== undefined &&
      donor.parent.kind === this.list.parent.kind &&
      nodes.length === this.entries.length &&
      this.entries.every(isSame) &&
      donor.items.every(({ first }) => !this.loom.draft.hasHeir(first))
    );
  }

  private writeUnchanged(donor: List): void {
    const { draft } = this.loom;
    const { open, close } = donor;
    const first = draft.pieces.length;
    for (const token of draft.old.between(open!, close!)) {
      const space = draft.oldSpace(token, this.frame);
      draft.space = draft.pieces.length > first && donor.items.length > 0 ? this.hanging(donor, space, first) : space;
      draft.addOld(token);
    }
    draft.space = draft.oldSpace(close!, this.frame);
  }

  private item(index: number, donor?: List, place = -1): void {
    const { loom, list, job, entries } = this;
    loom.draft.next.starts = 'item';
    const old = donor?.items[donor.items.length === entries.length ? index : place];
    const isLast = index === entries.length - 1;
    const slot = job.isRoot ? job.spot.slot : { parent: list.parent, field: list.field };
    loom.writeEntry(entries[index]!, { slot, old, elseFollows: isLast && job.spot.elseFollows });
  }

  private get separator(): string | undefined {
    const { style, field, parent } = this.list;
    return style === 'clauses' ? undefined : separatorOf(parent, field);
  }

  private trailingComma(isWanted: boolean, old?: Token): void {
    const { draft, version } = this.loom;
    const last = this.entries.at(-1)!;
    const feature = this.list.style === 'commas' && this.list.open ? TRAILING_COMMAS[this.list.field] : undefined;
    const isPlaceholder = (last.capture?.nodes[0] ?? last.child?.node)?.kind === 'VariadicPlaceholder';
    const wasThere = old !== undefined && this.job.old?.field === this.list.field;
    const isAllowed = feature && !isPlaceholder && (wasThere || supports(version, feature));
    if (!last.child || (isWanted && isAllowed)) {
      if (old) draft.space = draft.oldSpace(old, this.frame);
      draft.addText(',', old);
    }
  }

  /** Whether items that stood on different lines, or have comments that end a line, have come together here. */
  private mustBreak(): boolean {
    const { links, draft } = this.loom;
    const { entries, list, job } = this;
    if (job.isRoot) return entries.length > 1 && list.style === 'commas' && draft.old.breaksBefore(job.old!.first);
    if (!list.open || list.style === 'single') return false;
    const hasLineComment = (node: Node) => {
      const { first, last } = links.oldIndex.children.get(node)!;
      const next = draft.old.after(last);
      const after = next.type === ',' ? draft.old.gapBefore(draft.old.after(next)) : undefined;
      return first.index > 0 && (draft.old.gapBefore(first).lines !== undefined || (after?.tail && after.tailEndsLine));
    };
    const wasAnnotatedMember = ({ child, capture }: Entry) => {
      const old = child && !capture ? links.pairs.get(child.node) : undefined;
      return old?.kind === 'Stmt_Property' && (old.comments !== undefined || old.attrGroups.length > 0);
    };
    return entries.some(
      (entry, i) =>
        wasAnnotatedMember(entry) ||
        (i > 0 && links.breakBetween(entries[i - 1]!, entry)) ||
        (entries.length > 1 && entry.capture && links.oldNodesIn(entry).some(hasLineComment)),
    );
  }

  private writeVertical(): void {
    const { draft } = this.loom;
    const { anchor } = this.frame;
    const { open } = this.list;
    this.entries.forEach((_, i) => {
      if (i > 0) draft.addText(',');
      if (i > 0 || open) draft.space = lineBreak(anchor, open ? this.style.indent : '');
      this.item(i);
    });
    if (!open) return;
    this.loom.wrapped.add(this.list.parent);
    this.trailingComma(this.loom.wantsTrailingComma(this.list.field));
    draft.space = lineBreak(anchor);
  }

  /** The separator and the spaces that the replacement has before an item. */
  private typedJoint(index: number): void {
    const { draft } = this.loom;
    const { child } = this.entries[index]!;
    const isFollower = child !== undefined && child !== this.list.items[0] && child !== this.entries[index - 1]!.child;
    const { separator } = this;
    if (separator) {
      const typed = isFollower ? draft.fresh.before(child.first) : undefined;
      draft.space = typed ? draft.freshSpace(typed, this.frame) : NO_SPACE;
      draft.add({ type: separator, text: separator, fresh: typed });
    }
    const isOnItsLine = child !== undefined && draft.fresh.breaksBefore(child.first);
    draft.space = isFollower || isOnItsLine ? draft.freshSpace(child.first, this.frame) : ONE_SPACE;
    if (this.job.isRoot && this.list.style === 'commas') draft.space = ONE_SPACE;
  }

  private writeAsTyped(donor?: List): void {
    const { draft } = this.loom;
    const { open, close } = this.list;
    if (this.entries.length === 0) {
      if (donor?.close && donor.items.length === 0) draft.space = draft.oldSpace(donor.close, this.frame);
      return;
    }
    if (open) draft.space = draft.freshSpace(draft.fresh.after(open), this.frame);
    this.entries.forEach((_, i) => {
      if (i > 0) this.typedJoint(i);
      this.item(i);
    });
    if (!close) return;
    this.trailingComma(draft.fresh.before(close)!.type === ',');
    draft.space = draft.freshSpace(close, this.frame);
  }

  /** Items that hang under the first one go on doing so. */
  private hanging(donor: List, space: Space, first: number): Space {
    const { old } = this.loom.draft;
    const { start } = donor.items[0]!.first;
    if (!hasBreak(space.text) || old.breaksBefore(donor.items[0]!.first)) return space;
    const [head, margin] = [old.source.slice(lineStart(old.source, start), start), old.marginOf({ start, end: start })];
    const typed = /[ \t]*$/.exec(space.text)![0];
    const isIndented = [1, 2].some((units) => typed === margin + this.style.indent.repeat(units));
    return typed === margin.padEnd(head.length) && !isIndented ? { ...space, hangsUnder: first } : space;
  }

  private writeLike(donor: List): void {
    const { loom, list, entries, frame } = this;
    const { draft } = loom;
    const { old } = draft;
    const edge = (token: Token | undefined, typed: Token) =>
      token && (old.breaksBefore(token) || this.hasSameBrackets(donor))
        ? draft.oldSpace(token, frame)
        : draft.freshSpace(typed, frame);
    const places = placesIn(loom, donor, entries);
    const first = draft.pieces.length;
    if (list.open) draft.space = edge(donor.open && old.after(donor.open), draft.fresh.after(list.open));
    entries.forEach((_, i) => {
      if (i > 0) this.jointLike(donor, jointFor(loom, donor, places, i), i, first);
      this.item(i, donor, places[i]);
    });
    if (!list.close) return;
    const comma = donor.close && old.before(donor.close);
    const gainsLines = donor.style === 'single' && entries.length > 1 && old.breaksBefore(donor.close!);
    if (comma?.type === ',') this.trailingComma(true, comma);
    else this.trailingComma(gainsLines && loom.wantsTrailingComma(list.field));
    draft.space = edge(donor.close, list.close);
  }

  private jointLike(donor: List, joint: number, index: number, first: number): void {
    const { draft } = this.loom;
    const { items, open } = donor;
    const withoutBlankLines = (space: Space) => ({ ...space, text: space.text.replace(/^[^]*(?=\r\n|(?<!\r)\n)/, '') });
    const model = items[joint >= 0 ? joint : Math.min(index, items.length - 1)]!;
    if (model === items[0]) {
      if (!open || !draft.old.breaksBefore(model.first)) return this.typedJoint(index);
      if (this.separator) draft.addText(this.separator);
      draft.space = withoutBlankLines(draft.oldSpace(model.first, this.frame));
      return;
    }
    if (this.separator) {
      const separator = draft.old.before(model.first)!;
      // The space before the comma of an empty place is that place's own.
      if (draft.old.before(separator)?.type !== ',') draft.space = draft.oldSpace(separator, this.frame);
      draft.addText(this.separator, separator);
    }
    const space = draft.oldSpace(model.first, this.frame);
    draft.space = this.hanging(donor, joint >= 0 ? space : withoutBlankLines(space), first);
  }
}
