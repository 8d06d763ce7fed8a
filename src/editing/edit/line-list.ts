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
  skipSpaces,
  skipSpacesBack,
  skipWhitespace,
  skipWhitespaceBack,
  spansLines,
  startsLine,
} from '../../language/syntax/lines.js';
import { fieldsOf, type Node, type Range } from '../../language/syntax/nodes.js';
import { indexIn } from '../../language/syntax/walk.js';
import { removalUpToNext } from './clauses.js';
import type { Document } from './document.js';
import { joinsToOpenTag } from './inline-html.js';
import { afterLineComments, ownedEnd, ownedStart } from './ownership.js';
import { closingTagOf, codeAfter, endBeforeTag, endsInHtml, openTagBefore, startsInHtml } from './php-tags.js';
import { leavingMarkers } from './range-markers.js';
import { deletion, insertion, overwrite, type Splice } from './splice.js';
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
    let before = index - 1;
    let after = index;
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
    if (this.field === 'cases' && previous && endsInHtml(text, previous)) {
      const at = codeAfter(text, previous.end);
      return [isOneLine(block) && !startsLine(text, at) ? insertion(at, `${block} `) : lineAbove(doc, at, block)];
    }
    const followsHtml = previous && (previous.kind === 'Stmt_InlineHTML' || closingTagOf(text, previous));
    if (next && (!previous || followsHtml || spacing.clings) && !startsInHtml(text, next))
      return this.insertAbove(next, block, spacing.below ?? 0);
    if (followsHtml || !previous) return [this.inTags(previous?.end ?? next!.start, block)];
    const comment = spacing.belowComments && !next ? this.items.at(-1)!.comments?.at(-1) : undefined;
    const end = comment && comment.end > previous.end ? afterLineComments(text, comment.end) : ownedEnd(text, previous);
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
    if (!inside && items.length === 0) return [this.overEmptyBody(indented(block, margin.slice(outer.length)), outer)];
    const endsInTag = !inside && closingTagOf(text, items[0]!) !== undefined;
    const end = inside?.end ?? (endsInTag ? endBeforeTag(text, items[0]!) : afterLineComments(text, items[0]!.end));
    const code = place(block, margin, eol);
    const brace = inside ? '' : doc.styles.at(owner).controlBrace === 'next-line' ? `${eol}${outer}{` : ' {';
    return [...starts, end].map((start, i) => {
      const isEnd = i === items.length;
      const added =
        i === index ? eol.repeat(1 + (i > 0 ? above : 0)) + margin + code + eol.repeat(isEnd ? 0 : below) : '';
      return {
        start: skipWhitespaceBack(text, start),
        end: start,
        text:
          (i === 0 ? brace : isEnd && endsInTag ? ';' : '') +
          added +
          eol +
          (isEnd ? outer + (inside ? '' : '}') : margin),
      };
    });
  }

  /** Puts lines in braces where a lone `;` or a closing tag is the whole body. The tag stays. */
  private overEmptyBody(lines: string, margin: string): Splice {
    const { doc, owner } = this;
    const lexer = tokenAt(doc.text, endBeforeField(owner, this.field));
    const isBody = () =>
      lexer.type === ';' && (owner.kind === 'Stmt_If' || owner.kind === 'Stmt_Do' || lexer.end === owner.end);
    while (!isBody() && lexer.type !== 'eof') lexer.next();
    const braces = place(` {\n${lines}\n}`, margin, doc.eolAt(owner.start));
    if (lexer.inHtml || lexer.comments)
      return {
        start: lexer.start,
        end: lexer.inHtml ? lexer.start : lexer.end,
        text: braces.slice(1) + (lexer.inHtml ? ' ' : ''),
      };
    return { start: lexer.last, end: lexer.end, text: braces };
  }

  /** Removes the items from one index to another, both included. */
  remove(from: number, to: number): Splice[] {
    const { doc, items } = this;
    const { text } = doc;
    const [first, last] = [items[from]!, items[to]!];
    if (this.isBare) {
      const tag = closingTagOf(text, first);
      if (!tag) return [overwrite(first, '{}')];
      // After braces, the tag would be a statement of its own, and end the `if`.
      const goesOn = /^else/.test(tokenAt(text, codeAfter(text, first.end)).type);
      return [overwrite(first, goesOn ? tag : `{} ${tag}`)];
    }
    const start = first.kind === 'Stmt_InlineHTML' ? first.start : ownedStart(doc.root, first);
    if (this.field === 'cases' && (endsInHtml(text, last) || openTagBefore(text, start) !== undefined))
      return [removalUpToNext(text, start, last)];
    if (this.field !== 'cases' && (startsInHtml(text, first) || this.endsAtTag(start, last)))
      return [this.removeBesideTags(first, start, last)];
    // In `a(); /* one */ b(); // two` each comment follows its statement.
    const previous = items[from - 1];
    const followsComment =
      previous && start < first.start && !spansLines(text, { start: previous.start, end: first.start });
    if (followsComment && ownedStart(doc.root, previous) === previous.start && ownedEnd(text, last) > last.end)
      return [deletion(skipSpacesBack(text, first.start), ownedEnd(text, last))];
    const end = startsLine(text, start) ? ownedEnd(text, last) : last.end;
    const markers = leavingMarkers(doc, { start, end });
    if (markers) return [markers];
    const [before, after] = [skipWhitespaceBack(text, start), tokenAt(text, end)];
    const isLast = (to === items.length - 1 || !isCode(items[to + 1]!)) && !after.comments;
    const removed = removeRange(
      text,
      { start, end },
      { first: from === 0 && before === this.inside?.start, last: isLast },
    );
    // An open tag needs the whitespace after it.
    const joinsTag =
      removed.start === before && removed.end === skipWhitespace(text, removed.end) && removed.end < text.length;
    return [joinsTag && openTagBefore(text, start) !== undefined ? { ...removed, start } : removed];
  }

  /** Whether code ends outside the PHP tags, or is all that a pair of them holds. */
  private endsAtTag(start: number, last: Node): boolean {
    const { text } = this.doc;
    if (text.startsWith('?>', skipSpaces(text, last.end)) && openTagBefore(text, start) !== undefined) return true;
    return last.kind === 'Stmt_InlineHTML' || closingTagOf(text, last) !== undefined;
  }

  /** Tags that hold nothing else go too, and so does their line if it holds nothing else. */
  private removeBesideTags(first: Node, codeStart: number, last: Node): Splice {
    const { text } = this.doc;
    const start = startsInHtml(text, first) ? first.start : openTagBefore(text, codeStart);
    if (last.kind === 'Stmt_InlineHTML')
      return start === undefined ? { start: codeStart, end: last.end, text: '?>' } : deletion(start, last.end);
    const own = closingTagOf(text, last);
    const tag = own ? last.end - own.length : skipWhitespace(text, last.end);
    if (!text.startsWith('?>', tag)) {
      const isJoined = skipWhitespace(text, last.end) === last.end;
      return { start: start!, end: last.end, text: isJoined ? '<?php ' : '<?php' };
    }
    if (start === undefined) return deletion(codeStart, tag);
    const end = afterLineBreak(text, tag + 2);
    if (joinsToOpenTag(text, start, end)) return { start, end: tag, text: '<?php ' };
    // The line break after the tag is no output. It stays only for a tag before, which would swallow the next one.
    if (text.endsWith('?>', start) && !this.isEndOfHtml(start, first)) return deletion(start, tag + 2);
    const isAlone = first.kind !== 'Stmt_InlineHTML' && startsLine(text, start) && end > tag + 2;
    return deletion(isAlone ? lineStart(text, start) : start, end);
  }

  private isEndOfHtml(offset: number, next: Node): boolean {
    const previous = this.items[indexIn(this.items, next) - 1];
    return previous?.kind === 'Stmt_InlineHTML' && previous.end === offset;
  }
}
