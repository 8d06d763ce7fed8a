// Lists with commas between their items: array items, parameters, arguments, names and the like.
import { place } from '../print/indentation.js';
import { isTooWide } from '../style/style.js';
import { insideBrackets, openingBrace, withParentheses } from '../syntax/bounds.js';
import { tokenAt } from '../syntax/lexer.js';
import {
  blankLinesAbove,
  columnAt,
  endsLine,
  lineEnd,
  marginAt,
  skipSpaces,
  skipWhitespace,
  skipWhitespaceBack,
  spansLines,
  startsLine,
} from '../syntax/lines.js';
import { fieldsOf, isExpr, type Node, type Range } from '../syntax/nodes.js';
import type { Document } from './document.js';
import { afterLineComments, ownedStart } from './ownership.js';
import { deletion, insertion, overwrite, type Splice } from './splice.js';
import { fillEmpty, lineAbove, lineBelow, outerMargin, removeRange } from './whitespace.js';

const BRACKETED =
  /^(\w+\.(items|args|params|attrs|arms|declares)|Expr_Closure\.uses|Stmt_GroupUse\.uses|(Expr_Isset|Stmt_Unset)\.vars)$/;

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
    return BRACKETED.test(`${this.owner.kind}.${this.field}`)
      ? insideBrackets(this.doc.text, this.owner, this.field)
      : undefined;
  }

  private get separator(): string {
    return this.field !== 'types' ? ',' : this.owner.kind === 'IntersectionType' ? '&' : '|';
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
    const { doc, items } = this;
    const { text } = doc;
    if (items.length === 0) return this.insertFirst(blocks, vertical);
    if (!this.isVertical(index)) return this.insertInline(index, blocks);
    const [previous, next] = [items[index - 1], items[index]];
    const blankLines = this.blankLinesNear(index);
    const joined = blocks.join(`,${'\n'.repeat(blankLines + 1)}`);
    if (!previous) return [lineAbove(doc, this.startOf(next!), `${joined},`, blankLines)];
    const comma = this.commaAfter(previous);
    const { end } = this.extent(previous);
    const below = lineBelow(
      doc,
      afterLineComments(text, comma?.end ?? end),
      this.marginAt(index),
      comma ? `${joined},` : joined,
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
    const isHanging = /^\s*[\r\n][ \t]*,[ \t]*$/.test(seen) || (index < 2 && /^,[\r\n]+[ \t]*$/.test(seen));
    const glue = isHanging || /^ ?[,|&] ?$/.test(seen) ? seen : this.separator === ',' ? ', ' : this.separator;
    const added = blocks.map((block) => place(block, marginAt(text, at), doc.eolAt(at))).join(glue);
    const mustWrap =
      !isHanging &&
      this.canWrap() &&
      (this.overflows(at, added.length + glue.length) || (this.field !== 'args' && added.includes('\n')));
    if (mustWrap) return this.wrap(items.map((item) => doc.textOf(this.extent(item))).toSpliced(index, 0, ...blocks));
    return [insertion(at, index === 0 ? added + glue : glue + added)];
  }

  private canWrap(): boolean {
    const { inside, doc } = this;
    if (
      !inside ||
      !/^(params|items)$/.test(this.field) ||
      this.owner.kind === 'Expr_List' ||
      spansLines(doc.text, inside)
    )
      return false;
    return this.items.every(
      (item) =>
        !item.comments &&
        !tokenAt(doc.text, item.end).comments &&
        !tokenAt(doc.text, this.commaAfter(item)?.end ?? item.end).comments,
    );
  }

  /** A line that is too long already shows that its author does not mind. */
  private overflows(at: number, added: number): boolean {
    const width = columnAt(this.doc.text, lineEnd(this.doc.text, at));
    const style = this.doc.styles.at(this.owner);
    return isTooWide(width + added, style) && width <= style.lineWidth;
  }

  private withTrailingComma(blocks: string[]): string {
    const { doc, field } = this;
    const isAllowed =
      field === 'params'
        ? doc.surroundings.version() >= 800
        : field === 'args'
          ? doc.surroundings.version() >= 703
          : true;
    return blocks.join(',\n') + (isAllowed && doc.styles.at(this.owner).trailingComma ? ',' : '');
  }

  /** Writes the whole list again, one item to a line. */
  private wrap(blocks: string[]): Splice[] {
    const { doc, owner } = this;
    const inside = this.inside!;
    const [eol, outer] = [doc.eolAt(inside.start), marginAt(doc.text, inside.start)];
    const margin = outer + doc.styles.at(owner).indent;
    const old = this.items.map((item) => doc.textOf(this.extent(item)));
    const whole = eol + margin + place(this.withTrailingComma(blocks), margin, eol) + eol + outer;
    // Only the gaps are overwritten, so that the items stay the nodes that they are.
    const splices: Splice[] = [];
    let [at, cut] = [inside.start, 0];
    this.items.forEach((item, i) => {
      const found = whole.indexOf(eol + margin + old[i]!, cut) + eol.length + margin.length;
      splices.push({ start: at, end: this.extent(item).start, text: whole.slice(cut, found) });
      [at, cut] = [this.extent(item).end, found + old[i]!.length];
    });
    return [...splices, { start: at, end: inside.end, text: whole.slice(cut) }, ...this.braceUp()];
  }

  /** After wrapped parameters the brace joins the closing parenthesis. */
  private braceUp(): Splice[] {
    const { text } = this.doc;
    const brace =
      this.field === 'params' && 'stmts' in this.owner ? openingBrace(text, this.owner, 'stmts') : undefined;
    const start = brace === undefined ? 0 : skipWhitespaceBack(text, brace);
    return brace === undefined || tokenAt(text, this.inside!.end + 1).comments
      ? []
      : [{ start, end: brace, text: ' ' }];
  }

  private insertFirst(blocks: string[], vertical: boolean): Splice[] {
    const { doc, owner } = this;
    const { text } = doc;
    const style = doc.styles.at(owner);
    const { inside } = this;
    const line = blocks.join(', ');
    const padded = (close: string) =>
      (close === ']' ? style.paddedBrackets : style.paddedParentheses) ? ` ${line} ` : line;
    if (!inside) {
      const isAnonymous = owner.kind === 'Expr_New' && owner.class.kind === 'Stmt_Class';
      return [
        insertion(
          isAnonymous ? text.toLowerCase().indexOf('class', endOfAttributes(owner.class)) + 5 : owner.end,
          `(${padded(')')})`,
        ),
      ];
    }
    if (spansLines(text, inside)) return fillEmpty(doc, owner, inside, this.withTrailingComma(blocks));
    const hasComment = tokenAt(text, inside.start).comments !== undefined;
    const mustWrap =
      this.field !== 'args' &&
      !hasComment &&
      (vertical || line.includes('\n') || this.overflows(inside.start, line.length));
    if (mustWrap) return this.wrap(blocks);
    const code = place(padded(text[inside.end]!), marginAt(text, inside.start), doc.eolAt(inside.start));
    return [hasComment ? insertion(inside.end, code) : overwrite(inside, code)];
  }

  /** Removes the items from one index to another, both included. */
  remove(from: number, to: number): Splice[] {
    const { doc, items } = this;
    const { text } = doc;
    const [previous, next] = [items[from - 1], items[to + 1]];
    const start = this.startOf(items[from]!);
    const comma = this.commaAfter(items[to]!);
    const itemEnd = this.extent(items[to]!).end;
    const ownsLines = startsLine(text, start) && endsLine(text, afterLineComments(text, comma?.end ?? itemEnd));
    const end = ownsLines ? afterLineComments(text, comma?.end ?? itemEnd) : (comma?.end ?? itemEnd);
    const { inside } = this;
    const isAllThereIs =
      inside &&
      !previous &&
      !next &&
      skipWhitespace(text, inside.start) === start &&
      skipWhitespace(text, end) === inside.end;
    if (isAllThereIs) return [overwrite(inside, '')];
    const commaBefore = previous && this.commaAfter(previous)!;
    // The last item takes the comma before it, so that a list without a trailing comma does not gain one.
    const strayComma = commaBefore && !comma ? [overwrite(commaBefore, '')] : [];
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
    if (/\S/.test(text.slice(commaBefore.end, start))) return [...strayComma, deletion(start, end)];
    const isJoined = !/\S/.test(text.slice(this.extent(previous).end, commaBefore.start));
    return [deletion(isJoined ? this.extent(previous).end : commaBefore.start, itemEnd)];
  }
}

const endOfAttributes = (node: Node) => ('attrGroups' in node ? node.attrGroups.at(-1)?.end : undefined) ?? node.start;
