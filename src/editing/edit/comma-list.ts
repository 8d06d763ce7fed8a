// Lists with commas between their items: array items, parameters, arguments, names and the like.
import { place } from '../../language/print/indentation.js';
import { endsInLineComment, needsOwnLine, stacked, wrappedList } from '../../language/print/wrapped-list.js';
import { isTooWide } from '../../language/style/style.js';
import { endOfAttributes, insideBrackets, withParentheses } from '../../language/syntax/bounds.js';
import { seekToken, tokenAt } from '../../language/syntax/lexer.js';
import {
  blankLinesAbove,
  columnAt,
  endsLine,
  lineEnd,
  marginAt,
  skipSpaces,
  skipSpacesBack,
  skipWhitespace,
  skipWhitespaceBack,
  spansLines,
  startsLine,
} from '../../language/syntax/lines.js';
import { fieldsOf, isExpr, type Node, type Range } from '../../language/syntax/nodes.js';
import { indexIn } from '../../language/syntax/walk.js';
import type { Document } from './document.js';
import { isBracketedList, separatorOf } from './list-fields.js';
import { afterLineComments, ownedStart } from './ownership.js';
import { leavingMarkers } from './range-markers.js';
import { deletion, insertion, overwrite, type Splice } from './splice.js';
import { fillEmpty, lineAbove, lineBelow, outerMargin, removeRange } from './whitespace.js';
import { wrapping, wrappingAt } from './wrapping.js';

/** Whoever fills lines fills them at least this far. */
const FILL_WIDTH = 90;

export class CommaList {
  constructor(
    private readonly doc: Document,
    readonly owner: Node,
    readonly field: string,
  ) {}

  get items(): Node[] {
    const items = (fieldsOf(this.owner)[this.field] as Node[] | null) ?? [];
    return this.owner.kind === 'Expr_List' ? items.filter(Boolean) : items;
  }

  get inside(): Range | undefined {
    return isBracketedList(this.owner, this.field) ? insideBrackets(this.doc.text, this.owner, this.field) : undefined;
  }

  private get separator(): string {
    return separatorOf(this.owner, this.field);
  }

  private extent(item: Node): Range {
    return isExpr(item) || item.kind === 'IntersectionType' ? withParentheses(this.doc.text, item) : item;
  }

  private startOf(item: Node): number {
    return Math.min(ownedStart(this.doc.root, item), this.extent(item).start);
  }

  private commaAfter(item: Node): Range | undefined {
    const lexer = tokenAt(this.doc.text, this.extent(item).end);
    return lexer.type === this.separator ? { start: lexer.start, end: lexer.end } : undefined;
  }

  /** Whether an item at this index would have a line of its own. */
  isVertical(index = this.items.length): boolean {
    const { text } = this.doc;
    const neighbour = this.items[Math.max(0, index - 1)];
    if (neighbour) return startsLine(text, this.startOf(neighbour));
    const { inside } = this;
    return inside !== undefined && spansLines(text, inside);
  }

  /** The margin of the line on which an item at this index would start. */
  marginAt(index = this.items.length): string {
    const { doc, inside, owner } = this;
    const neighbour = this.items[Math.max(0, index - 1)];
    if (neighbour || !inside) return marginAt(doc.text, (neighbour ?? owner).start);
    return outerMargin(doc.text, owner, inside) + (this.isVertical() ? doc.styles.at(owner).indent : '');
  }

  /** `vertical` asks for one item to a line even where all would fit on one. */
  insert(index: number, blocks: string[], vertical = false): Splice[] {
    const { items } = this;
    if (items.length === 0) return this.insertFirst(blocks, vertical);
    if (blocks.some((block) => needsOwnLine(block, this.field)) && this.inside) {
      const swallowsCloser = endsInLineComment(blocks.at(-1)!) && !startsLine(this.doc.text, this.inside.end);
      if (!this.isWrapped || (index === items.length && swallowsCloser)) return this.wrapWith(index, blocks);
    }
    const hasOwnLine = index === items.length && this.isFilled ? !this.fitsLastLine(blocks) : this.isVertical(index);
    return hasOwnLine ? this.insertLines(index, blocks) : this.insertInline(index, blocks);
  }

  /** Gives each item a line of its own, unless each has one. */
  wrap(): Splice[] {
    return this.isWrapped || !this.inside ? [] : this.wrapWith(0, []);
  }

  private wrapWith(index: number, blocks: string[]): Splice[] {
    const { doc, owner, field } = this;
    const items = this.items.map((item) => ({ start: this.startOf(item), end: this.extent(item).end }));
    return wrapping(doc, { owner, field, inside: this.inside!, items }, index, blocks);
  }

  private startsLine(item: Node): boolean {
    return startsLine(this.doc.text, this.startOf(item));
  }

  private get isWrapped(): boolean {
    return this.items.every((item) => this.startsLine(item));
  }

  /** Whether arguments or parameters are on several lines with more than one to a line, as words are in a paragraph. */
  private get isFilled(): boolean {
    const { items, field, doc } = this;
    if ((field !== 'args' && field !== 'params') || items.some((item) => spansLines(doc.text, item))) return false;
    const starts = items.map((item) => this.startsLine(item));
    if (starts.at(-1) && starts.at(-2)) return false;
    const sharesLine = starts.includes(false, 1) || (!starts[0] && items.length === 1);
    return sharesLine && (starts.includes(true) || startsLine(doc.text, this.inside!.end));
  }

  /** The lines of a filled list are as long as its author lets them be. */
  private fitsLastLine(blocks: string[]): boolean {
    const { items, doc } = this;
    const widthAt = (offset: number) => columnAt(doc.text, lineEnd(doc.text, offset));
    const { end } = this.extent(items.at(-1)!);
    // A closing parenthesis below a list that starts on the line of the opening one shows that the line is full.
    if (!items.some((item) => this.startsLine(item)) || blocks.some((block) => block.includes('\n'))) return false;
    const limit = Math.max(FILL_WIDTH, ...items.map((item) => widthAt(item.start)));
    return widthAt(end) + blocks.join(', ').length + 2 <= Math.min(limit, doc.styles.at(this.owner).lineWidth);
  }

  private insertLines(index: number, blocks: string[]): Splice[] {
    const { doc, items } = this;
    const { text } = doc;
    const [previous, next] = [items[index - 1], items[index]];
    const blankLines = this.blankLinesNear(index);
    if (!previous) return [lineAbove(doc, this.startOf(next!), stacked(blocks, true, blankLines), blankLines)];
    const comma = this.commaAfter(previous);
    const { end } = this.extent(previous);
    const startsAnyLine = this.startsLine(previous) || items.some((item) => this.startsLine(item));
    const below = lineBelow(
      doc,
      afterLineComments(text, comma?.end ?? end),
      this.marginAt(index) + (startsAnyLine ? '' : doc.styles.at(this.owner).indent),
      stacked(blocks, comma !== undefined, blankLines),
      blankLines,
    );
    return comma ? [below] : [insertion(end, ','), below];
  }

  /** Blank lines between items are a habit if the two nearest gaps both have them. */
  private blankLinesNear(index: number): number {
    const sample = this.items.slice(Math.max(1, index - 2), Math.max(index, 3));
    const gaps = sample.map((item) => blankLinesAbove(this.doc.text, this.startOf(item)));
    return gaps.length > 0 ? Math.min(...gaps) : 0;
  }

  private insertInline(index: number, blocks: string[]): Splice[] {
    const { doc, items } = this;
    const { text } = doc;
    const [a, b] = items.slice(Math.max(0, index - 2), Math.max(2, index)).map((item) => this.extent(item)) as [
      Range,
      Range?,
    ];
    const seen = b ? text.slice(a.end, b.start) : '';
    const at = index === 0 ? this.startOf(items[0]!) : this.extent(items[index - 1]!).end;
    const isHanging = /^[ \t\r\n]*[\r\n][ \t]*,[ \t]*$/.test(seen) || (index < 2 && /^,[\r\n]+[ \t]*$/.test(seen));
    const glue = isHanging || /^ ?[,|&] ?$/.test(seen) ? seen : this.separator === ',' ? ', ' : this.separator;
    const added = blocks.map((block) => place(block, marginAt(text, at), doc.eolAt(at))).join(glue);
    const mustWrap =
      !isHanging && this.canWrap() && (this.overflows(at, added.length + glue.length) || added.includes('\n'));
    if (mustWrap) return this.wrapWith(index, blocks);
    return [insertion(at, index === 0 ? added + glue : glue + added)];
  }

  /** Whether the list wraps for its length. The arguments of a call do not, but those of an attribute do. */
  private canWrap(): boolean {
    const { doc, owner, field } = this;
    const isOfKind =
      field === 'params' || (field === 'items' && owner.kind !== 'Expr_List') || owner.kind === 'Attribute';
    const inside = isOfKind ? this.inside : undefined;
    return inside !== undefined && !spansLines(doc.text, inside);
  }

  /** A line that is too long already shows that its author does not mind. */
  private overflows(at: number, added: number): boolean {
    const width = columnAt(this.doc.text, lineEnd(this.doc.text, at));
    const style = this.doc.styles.at(this.owner);
    return isTooWide(width + added, style) && width <= style.lineWidth;
  }

  private insertFirst(blocks: string[], vertical: boolean): Splice[] {
    const { doc, owner, field } = this;
    const { text } = doc;
    const style = doc.styles.at(owner);
    const { inside } = this;
    const line = blocks.join(', ');
    const padded = (close: string) =>
      (close === ']' ? style.paddedBrackets : style.paddedParentheses) ? ` ${line} ` : line;
    const hasOwnLines = blocks.some((block) => needsOwnLine(block, field));
    if (!inside) {
      const { class: anonymous } = fieldsOf(owner) as { class?: Node };
      const at =
        anonymous?.kind === 'Stmt_Class' ? seekToken(text, endOfAttributes(anonymous), 'class').end : owner.end;
      const isLong = owner.kind === 'Attribute' && !line.includes('\n') && this.overflows(at, line.length + 2);
      const code =
        hasOwnLines || isLong ? wrappedList(blocks, wrappingAt(doc, owner, field), style) : `(${padded(')')})`;
      return [insertion(at, place(code, marginAt(text, at), doc.eolAt(at)))];
    }
    if (spansLines(text, inside))
      return fillEmpty(doc, owner, inside, stacked(blocks, wrappingAt(doc, owner, field).trailingComma));
    const hasComment = tokenAt(text, inside.start).comments !== undefined;
    const isTall = () => vertical || line.includes('\n') || this.overflows(inside.start, line.length);
    if (hasOwnLines || (field !== 'args' && !hasComment && isTall())) return this.wrapWith(0, blocks);
    const code = place(padded(text[inside.end]!), marginAt(text, inside.start), doc.eolAt(inside.start));
    return [hasComment ? insertion(inside.end, code) : overwrite(inside, code)];
  }

  /** Takes out the items from one index to another, both included, and leaves their commas. */
  vacate(from: number, to: number): Splice[] {
    return this.items.slice(from, to + 1).flatMap((item) => {
      const { end } = this.commaAfter(item)!;
      const comment = this.sharesLineWithPrevious(item) ? end : afterLineComments(this.doc.text, end);
      return [deletion(this.startOf(item), end - 1), deletion(end, comment)];
    });
  }

  private sharesLineWithPrevious(item: Node): boolean {
    const { items } = this;
    const previous = items[indexIn(items, item) - 1];
    return previous !== undefined && !spansLines(this.doc.text, { start: previous.end, end: item.start });
  }

  /** Removes first items that stand on the line of the bracket or keyword, with the comment that ends their line. */
  private removeHead(start: number, end: number, next: Node): Splice {
    const { text } = this.doc;
    const following = skipWhitespace(text, end);
    const canMoveUp = following === this.extent(next).start && !spansLines(text, next);
    return canMoveUp ? deletion(start, following) : deletion(skipSpacesBack(text, start), end);
  }

  /**
   * Removes last items after which their line goes on. The rest of that line joins the item before, ahead of its comment.
   * `undefined` if no comment is at stake, or the lines cannot be joined.
   */
  private removeFoot(previous: Node, start: number, end: number, hasComma: boolean): Splice[] | undefined {
    const { doc, items } = this;
    const { text } = doc;
    const comma = this.commaAfter(previous)!;
    const comment = { start: comma.end, end: afterLineComments(text, comma.end) };
    const rest = restOfLine(text, end);
    if (!rest || skipWhitespace(text, comment.end) !== start) return undefined;
    const own = { start: rest.end, end: afterLineComments(text, rest.end) };
    const hasComment = (item: Node) => {
      const after = this.commaAfter(item)?.end;
      return after !== undefined && afterLineComments(text, after) > after;
    };
    // After a bracket, the comment may be about the whole statement, unless other items have theirs.
    const isOwn = rest.onlyCloses && (!this.inside || items.some(hasComment));
    if (own.end > own.start ? !isOwn : comment.end === comment.start) return undefined;
    return [deletion(hasComma ? comma.end : comma.start, end), overwrite(own, doc.textOf(comment))];
  }

  /** Removes the items from one index to another, both included. */
  remove(from: number, to: number): Splice[] {
    const { doc, items } = this;
    const { text } = doc;
    const [previous, next] = [items[from - 1], items[to + 1]];
    const comma = this.commaAfter(items[to]!);
    const itemEnd = this.extent(items[to]!).end;
    const codeStart = this.extent(items[from]!).start;
    // The comments above a line of several items are about all of them.
    const sharesHeading =
      next &&
      this.field !== 'params' &&
      startsLine(text, codeStart) &&
      !spansLines(text, { start: codeStart, end: this.extent(next).start });
    const start = sharesHeading ? codeStart : this.startOf(items[from]!);
    const codeEnd = comma?.end ?? itemEnd;
    const ownsLines = startsLine(text, start) && endsLine(text, afterLineComments(text, codeEnd));
    const end = ownsLines || !previous ? afterLineComments(text, codeEnd) : codeEnd;
    const markers = leavingMarkers(doc, { start, end });
    const { inside } = this;
    const isAllThereIs =
      inside &&
      !previous &&
      !next &&
      skipWhitespace(text, inside.start) === start &&
      skipWhitespace(text, end) === inside.end;
    if (isAllThereIs && !markers) return [overwrite(inside, '')];
    const commaBefore = previous && this.commaAfter(previous)!;
    // The last item takes the comma before it, so that a list without a trailing comma does not gain one.
    const strayComma = commaBefore && !comma ? [overwrite(commaBefore, '')] : [];
    if (markers) return [...strayComma, markers];
    if (!ownsLines && next && end > codeEnd) return [this.removeHead(start, end, next)];
    const isFoot = !ownsLines && previous && !next && startsLine(text, start);
    const foot = isFoot ? this.removeFoot(previous, start, end, comma !== undefined) : undefined;
    if (foot) return foot;
    if (ownsLines)
      return [
        ...strayComma,
        removeRange(
          text,
          { start, end },
          { first: !previous && skipWhitespaceBack(text, start) === inside?.start, last: !next },
        ),
      ];
    if (!commaBefore)
      return [deletion(start, next && inside === undefined ? skipWhitespace(text, end) : skipSpaces(text, end))];
    if (next && startsLine(text, start)) return [deletion(start, skipSpaces(text, end))];
    if (/[^ \t\r\n]/.test(text.slice(commaBefore.end, start))) return [...strayComma, deletion(start, end)];
    const isJoined = !/[^ \t\r\n]/.test(text.slice(this.extent(previous).end, commaBefore.start));
    return [deletion(isJoined ? this.extent(previous).end : commaBefore.start, itemEnd)];
  }
}

/** The code from an offset to the end of its line, if the line ends between two tokens of PHP. */
function restOfLine(text: string, offset: number): { end: number; onlyCloses: boolean } | undefined {
  let end = offset;
  let onlyCloses = true;
  for (const lexer = tokenAt(text, offset); !endsLine(text, afterLineComments(text, end)); lexer.next()) {
    if (lexer.inHtml || lexer.type === 'eof' || spansLines(text, { start: end, end: lexer.end })) return undefined;
    onlyCloses &&= /^[)\]}{;,]$/.test(lexer.type);
    end = lexer.end;
  }
  return { end, onlyCloses };
}
