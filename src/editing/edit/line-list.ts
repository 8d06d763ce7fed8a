// Lists whose items stand one below the other: statements, members, imports, cases and hooks.
import { InvalidCodeError } from '../../language/errors/errors.js';
import { indented, place } from '../../language/print/indentation.js';
import { endBeforeField, insideBraces } from '../../language/syntax/bounds.js';
import { afterLineBreak, bomLength } from '../../language/syntax/characters.js';
import { isCode } from '../../language/syntax/equality.js';
import { seekToken, tokenAt } from '../../language/syntax/lexer.js';
import {
  blankLinesAbove,
  endsLine,
  lineStart,
  marginAt,
  skipSpacesBack,
  skipWhitespace,
  skipWhitespaceBack,
  spansLines,
  startsLine,
} from '../../language/syntax/lines.js';
import { fieldsOf, type Node, type Range } from '../../language/syntax/nodes.js';
import type { Document } from './document.js';
import { afterLineComments, ownedStart } from './ownership.js';
import { insertion, overwrite, type Splice } from './splice.js';
import { fillEmpty, lineAbove, lineBelow, outerMargin, removeRange } from './whitespace.js';

export interface Spacing {
  /** Blank lines between the item before and the new one. */
  above?: number;
  /** The least number of blank lines between the new item and the one after. */
  below?: number;
  /** At the end of a list, go below the comments there rather than above them. */
  belowComments?: boolean;
  /** Stand directly above the next item, rather than directly below the one before. */
  clings?: boolean;
}

const CLOSING_TAG = /\?>(\r\n|\n|\r)?$/;
const closingTagOf = (text: string, item: Node) =>
  item.kind === 'Stmt_InlineHTML' ? null : CLOSING_TAG.exec(text.slice(Math.max(item.start, item.end - 4), item.end));
const startsInHtml = (text: string, item: Node) =>
  item.kind === 'Stmt_InlineHTML' || text.startsWith('<?=', item.start);
const isOneLine = (block: string) => !/\n|\/\/|#(?!\[)/.test(block);

export class LineList {
  constructor(
    private readonly doc: Document,
    readonly owner: Node,
    readonly field = 'stmts',
  ) {}

  get items(): Node[] {
    return (fieldsOf(this.owner)[this.field] as Node[] | null) ?? [];
  }

  private get inside(): Range | undefined {
    return insideBraces(this.doc.text, this.owner, this.field);
  }

  private get isTop(): boolean {
    return this.owner.kind === 'File' || (this.owner.kind === 'Stmt_Namespace' && !this.inside);
  }

  /** The `:` that opens a list which an `end…` keyword or the next `case` closes. */
  private get colonEnd(): number | undefined {
    if (this.owner.kind === 'File') return undefined;
    const lexer = tokenAt(this.doc.text, endBeforeField(this.owner, this.field));
    while (
      lexer.type === ')' ||
      lexer.start === this.owner.start ||
      (this.owner.kind === 'Stmt_For' && /^[;(]$/.test(lexer.type))
    )
      lexer.next();
    return lexer.type === ':' || this.owner.kind === 'Stmt_Case' ? lexer.end : undefined;
  }

  /** Whether this is the body of a control structure that has no braces. */
  get isBare(): boolean {
    return !this.isTop && !this.inside && this.colonEnd === undefined;
  }

  /** The items on either side of an index, comments aside. */
  neighbours(index: number): [Node | undefined, Node | undefined] {
    const { items } = this;
    let [before, after] = [index - 1, index];
    while (before >= 0 && !isCode(items[before]!)) before--;
    while (after < items.length && !isCode(items[after]!)) after++;
    return [items[before], items[after]];
  }

  /** The margin of an item at an index. */
  marginAt(index: number): string {
    const { text } = this.doc;
    const example = this.neighbours(index).find(
      (item) => item && !startsInHtml(text, item) && startsLine(text, item.start),
    );
    if (example) return marginAt(text, example.start);
    if (this.isTop) return '';
    const { inside, owner } = this;
    return (inside ? outerMargin(text, owner, inside) : marginAt(text, owner.start)) + this.doc.styles.at(owner).indent;
  }

  insert(index: number, block: string, spacing: Spacing = {}): Splice[] {
    const { doc } = this;
    const { text } = doc;
    const [previous, next] = this.neighbours(index);
    const neighbour = previous ?? next;
    const closingTag = previous ? undefined : this.closingTagAtTop();
    if (closingTag !== undefined) return [this.beforeClosingTag(closingTag, block)];
    if (!neighbour) return this.insertFirst(block);
    if (!startsLine(text, neighbour.start) || /^Stmt_(If|Else|For|While|Do)/.test(this.owner.kind)) {
      const { inside } = this;
      if (this.isBare || (inside && !spansLines(text, inside) && !isOneLine(block)))
        return this.openUp(index, block, spacing);
    }
    const followsHtml = previous && (previous.kind === 'Stmt_InlineHTML' || closingTagOf(text, previous));
    if (next && (!previous || followsHtml || spacing.clings) && !startsInHtml(text, next))
      return this.insertAbove(next, block, spacing.below ?? 0);
    if (followsHtml || !previous) return [this.inTags(previous?.end ?? next!.start, block)];
    const comment = spacing.belowComments && !next ? this.items.at(-1)!.comments?.at(-1) : undefined;
    const end = afterLineComments(text, Math.max(previous.end, comment?.end ?? 0));
    if (!endsLine(text, end) && isOneLine(block)) return [insertion(end, ` ${block}`)];
    const margin = this.marginAt(index);
    const splice = lineBelow(doc, end, margin, block, spacing.above);
    if (!endsLine(text, end))
      return [
        {
          start: end,
          end: skipWhitespace(text, end),
          text: splice.text + doc.eolAt(end) + (next ? margin : marginAt(text, this.owner.start)),
        },
      ];
    const isFollowed = next && !text.startsWith('?>', skipWhitespace(text, end));
    const missing = isFollowed ? (spacing.below ?? 0) - blankLinesAbove(text, skipWhitespace(text, end)) : 0;
    return [{ ...splice, text: splice.text + doc.eolAt(end).repeat(Math.max(0, missing)) }];
  }

  insertAbove(next: Node, block: string, blankLines: number): Splice[] {
    const { doc } = this;
    const start = ownedStart(doc.root, next);
    if (startsLine(doc.text, start)) return [lineAbove(doc, start, block, blankLines)];
    if (isOneLine(block)) return [insertion(start, `${block} `)];
    const [eol, margin] = [doc.eolAt(start), this.marginAt(0)];
    return [
      {
        start: skipSpacesBack(doc.text, start),
        end: start,
        text: eol + margin + place(block, margin, eol) + eol.repeat(blankLines + 1) + margin,
      },
    ];
  }

  /** The `?>` that follows the first open tag or a `namespace` line, with at most comments between. */
  private closingTagAtTop(): number | undefined {
    const { owner, doc } = this;
    const { text } = doc;
    if (!this.isTop) return undefined;
    const start = bomLength(text);
    const opener = /^<\?(php\b|(?=[ \t\r\n]))/i.exec(text.slice(start, start + 6));
    const head = owner.kind === 'File' ? opener && start + opener[0].length : seekToken(text, owner.start, ';').end;
    const first = head && (owner.kind === 'File' || text[head - 1] === ';') ? tokenAt(text, head).start : undefined;
    return first !== undefined && text.startsWith('?>', first) ? first : undefined;
  }

  /** Short code joins tags that open and close on one line. */
  private beforeClosingTag(tag: number, block: string): Splice {
    const { text } = this.doc;
    const [eol, end] = [this.doc.eolAt(tag), skipWhitespaceBack(text, tag)];
    if (startsLine(text, tag)) return lineBelow(this.doc, end, '', block, 1);
    const line = text.slice(lineStart(text, end), end);
    return line.includes('<?') && isOneLine(line + block)
      ? insertion(end, ` ${block}`)
      : { start: end, end: tag, text: eol + eol + place(block, '', eol) + eol };
  }

  /** Code in tags of its own. PHP swallows the line break after `?>`, so the output stays the same. */
  private inTags(at: number, block: string): Splice {
    const eol = this.doc.eolAt(at);
    const code = isOneLine(block) ? ` ${block} ` : eol + place(block, '', eol) + eol;
    return insertion(at, `<?php${code}?>${lineStart(this.doc.text, at) === at ? eol : ''}`);
  }

  private insertFirst(block: string): Splice[] {
    const { doc, owner, inside } = this;
    const { text } = doc;
    if (inside) return fillEmpty(doc, owner, inside, block);
    if (this.isBare) return this.openUp(0, block, {});
    const eol = doc.eolAt(owner.end);
    if (owner.kind === 'File' && text.length === bomLength(text))
      return [insertion(text.length, `<?php${eol}${eol}${place(block, '', eol)}${eol}`)];
    const opener = owner.kind === 'File' ? /<\?(php)?/i.exec(text)! : undefined;
    const head = opener ? opener.index + opener[0].length : (this.colonEnd ?? seekToken(text, owner.start, ';').end);
    const end = this.items.at(-1)?.comments?.at(-1)?.end ?? head;
    const splice = lineBelow(doc, end, this.marginAt(0), block, this.isTop ? 1 : 0);
    return [endsLine(text, end) && splice.start < text.length ? splice : { ...splice, text: splice.text + eol }];
  }

  /** Gives each item of a list on one line, or of a body without braces, a line of its own, and adds the block. */
  private openUp(index: number, block: string, { above = 0, below = 0 }: Spacing): Splice[] {
    const { doc, owner, items, inside } = this;
    const { text } = doc;
    if (!inside && !/^Stmt_(If|Else|For|While|Do)/.test(owner.kind))
      throw new InvalidCodeError(`This ${owner.kind} has no body to insert into.`, doc.placeOf(owner));
    const [eol, outer] = [doc.eolAt(owner.start), marginAt(text, owner.start)];
    const margin = outer + doc.styles.at(owner).indent;
    const starts = items.map((item) => item.comments?.[0]?.start ?? item.start);
    const end = inside?.end ?? (items[0] ? afterLineComments(text, items[0].end) : owner.end);
    if (!inside && items.length === 0)
      return [
        {
          start: skipWhitespaceBack(text, end - 1),
          end,
          text: place(` {\n${indented(block, margin.slice(outer.length))}\n}`, outer, eol),
        },
      ];
    const code = place(block, margin, eol);
    const brace = inside ? '' : doc.styles.at(owner).controlBrace === 'next-line' ? `${eol}${outer}{` : ' {';
    return [...starts, end].map((start, i) => {
      const isEnd = i === items.length;
      const added =
        i === index ? eol.repeat(1 + (i > 0 ? above : 0)) + margin + code + eol.repeat(isEnd ? 0 : below) : '';
      return {
        start: skipWhitespaceBack(text, start),
        end: start,
        text: (i === 0 ? brace : '') + added + eol + (isEnd ? outer + (inside ? '' : '}') : margin),
      };
    });
  }

  /** Removes the items from one index to another, both included. */
  remove(from: number, to: number): Splice[] {
    const { doc, items } = this;
    const { text } = doc;
    const [first, last] = [items[from]!, items[to]!];
    if (this.isBare)
      return [overwrite(first, closingTagOf(text, first) ? `{} ${closingTagOf(text, first)![0]}` : '{}')];
    if (
      /\?>|<\?/.test(text.slice(first.start - 6, last.end + 4)) &&
      items.slice(from, to + 1).some((item) => this.touchesTag(item))
    ) {
      return items
        .slice(from, to + 1)
        .flatMap((item, i) => (this.touchesTag(item) ? [this.removeBesideTag(item)] : this.remove(from + i, from + i)));
    }
    const start = ownedStart(doc.root, first);
    const end = startsLine(text, start) ? afterLineComments(text, last.end) : last.end;
    const [before, after] = [skipWhitespaceBack(text, start), tokenAt(text, end)];
    const isLast = (to === items.length - 1 || !isCode(items[to + 1]!)) && !after.comments;
    return [removeRange(text, { start, end }, { first: from === 0 && before === this.inside?.start, last: isLast })];
  }

  private touchesTag(item: Node): boolean {
    const { text } = this.doc;
    return (
      startsInHtml(text, item) ||
      closingTagOf(text, item) !== null ||
      (/^[ \t]*\?>/.test(text.slice(item.end, item.end + 4)) && this.openTagBefore(item) !== undefined)
    );
  }

  private openTagBefore(item: Node): number | undefined {
    const end = skipWhitespaceBack(this.doc.text, item.start);
    const tag = /<\?(php)?$/i.exec(this.doc.text.slice(Math.max(0, end - 5), end));
    return tag ? end - tag[0].length : undefined;
  }

  /** Tags that hold nothing else go too, and so does their line if it holds nothing else. */
  private removeBesideTag(item: Node): Splice {
    const { text } = this.doc;
    if (item.kind === 'Stmt_InlineHTML') return overwrite(item, '');
    const start = text.startsWith('<?=', item.start) ? item.start : this.openTagBefore(item);
    const own = closingTagOf(text, item);
    const tag = own ? item.end - own[0].length : skipWhitespace(text, item.end);
    if (!text.startsWith('?>', tag)) return overwrite(item, '<?php');
    if (start === undefined) return { start: item.start, end: tag, text: '' };
    const isAlone = startsLine(text, start) && afterLineBreak(text, tag + 2) > tag + 2;
    return isAlone
      ? { start: lineStart(text, start), end: afterLineBreak(text, tag + 2), text: '' }
      : { start, end: tag + 2, text: '' };
  }
}
