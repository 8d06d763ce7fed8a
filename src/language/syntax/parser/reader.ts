import { Lexer } from '../lexer.js';
import { MAX_NESTING, TOO_MANY_NODES, exceedsHeap } from '../limits.js';
import type { Comment, Node, Range } from '../nodes.js';
import type { Version } from '../version.js';
import { childAt, firstEndingAfter } from '../walk.js';

/** A syntax error before it has a line and a code frame. */
export class SyntaxFault extends Error implements Range {
  constructor(
    message: string,
    readonly start: number,
    readonly end: number,
    readonly isLimit = false,
  ) {
    super(message);
  }
}

/** The language that a text is read as. */
export interface Grammar {
  version: Version;
  /** Before PHP 8, `.` binds as tightly as `+`. Asked only where there is a `.`, because the answer may take a look at composer.json. */
  hasOldConcat?: () => boolean;
  /** The versions by which a file's text may be read, newest first. */
  versionsFor?: (source: string) => Iterable<Version>;
  tolerant?: boolean;
  lazy?: boolean;
}

/** V8 takes `[]` for a list of integers. Pushing the first node would throw away the parser's compiled code. */
function emptyNodeList<T extends Node | null>(): T[] {
  const list: (T | null)[] = [null];
  list.pop();
  return list as T[];
}

/** The base of the parser: expecting tokens, reporting faults, and giving nodes their ends, parents and comments. */
export abstract class Reader extends Lexer {
  readonly faults: SyntaxFault[] = [];
  protected depth = 0;
  /** Finished nodes that have no parent yet, and their ends. A new node adopts those that end inside it. */
  protected readonly orphans = emptyNodeList<Node>();
  private readonly orphanEnds: number[] = [];
  /** Comments that no statement, member or item took, each with the start of the token after them. */
  private readonly loose: { comments: Comment[]; before: number }[] = [];

  constructor(
    source: string,
    readonly grammar: Grammar,
    from?: number,
  ) {
    super(source, grammar.version, from);
    this.next();
  }

  protected advance(): void {
    if (this.comments !== undefined) this.loose.push({ comments: this.comments, before: this.start });
    this.next();
  }

  /** The type of the token. A call, so that TypeScript does not carry what it knew across `advance`. */
  protected at(type: string): boolean {
    return this.type === type;
  }

  protected eat(type: string): boolean {
    if (this.type !== type) return false;
    this.advance();
    return true;
  }

  protected expect(type: string): void {
    if (this.type !== type) throw this.unexpected(`"${type}"`);
    this.advance();
  }

  /** Like `expect`, but in tolerant mode it reports the token as missing and goes on. */
  protected demand(type: string): void {
    if (!this.eat(type)) this.report(this.unexpected(`"${type}"`));
  }

  /** The text of the token, which is consumed. */
  protected take(): string {
    const text = this.source.slice(this.start, this.end);
    this.advance();
    return text;
  }

  takeComments(): Comment[] | undefined {
    const { comments } = this;
    this.comments = undefined;
    return comments;
  }

  unexpected(expecting?: string): SyntaxFault {
    const shown = this.source.slice(this.start, Math.min(this.end, this.start + 30)).split(/[\r\n]/)[0]!;
    const what = this.type === 'eof' ? 'end of file' : JSON.stringify(shown).replaceAll('\\\\', '\\');
    let message = `Syntax error, unexpected ${what}${expecting ? `, expecting ${expecting}` : ''}`;
    if (this.type === 'invalid' && /^(\/\*|b?['"`<])/i.test(shown)) {
      message = `Unterminated ${shown.startsWith('/') ? 'comment' : /^b?</i.test(shown) ? 'heredoc' : 'string'}`;
    }
    return new SyntaxFault(message, this.start, this.end);
  }

  protected report(fault: SyntaxFault): void {
    if (!this.grammar.tolerant) throw fault;
    if (this.faults.at(-1)?.start !== fault.start) this.faults.push(fault);
  }

  /** Reports a fault after which reading can go on as if nothing had happened. */
  protected complain(message: string, range: Range): void {
    this.report(new SyntaxFault(message, range.start, range.end));
  }

  protected descend(): void {
    if (++this.depth <= MAX_NESTING) return;
    throw new SyntaxFault(`The code nests more than ${MAX_NESTING} levels deep`, this.start, this.end, true);
  }

  /** Finishes a node, by default at the end of the last token read. */
  protected node<T extends Node>(node: T, end = this.last): T {
    const { orphans, orphanEnds } = this;
    const { start } = node;
    node.end = end;
    while (orphans.length > 0 && orphanEnds[orphans.length - 1]! > start) orphans.pop()!.parent = node;
    orphanEnds[orphans.length] = end;
    orphans.push(node);
    if (exceedsHeap(++this.made)) throw this.tooLarge();
    return node;
  }

  protected tooLarge(): SyntaxFault {
    return new SyntaxFault(TOO_MANY_NODES, this.start, this.end, true);
  }

  protected commented<T extends Node>(comments: Comment[] | undefined, node: T): T {
    if (comments !== undefined) node.comments = comments;
    return node;
  }

  /** The items of the lists that are being read. An array that is pushed to reserves room for seventeen, and most lists have one or two. */
  protected readonly gathered = emptyNodeList<Node | null>();

  protected gatheredSince<T extends Node>(mark: number): T[] {
    const { gathered } = this;
    const count = gathered.length - mark;
    if (count < 2) return (count === 0 ? [] : [gathered.pop()]) as T[];
    if (count > 2) return gathered.splice(mark) as T[];
    const second = gathered.pop();
    return [gathered.pop(), second] as T[];
  }

  /** Items between commas, up to and including a closing bracket. A trailing comma is allowed. */
  protected listUntil<T extends Node>(close: string, read: (this: this) => T): T[] {
    const mark = this.gathered.length;
    while (this.type !== close) {
      this.gathered.push(this.commented(this.takeComments(), read.call(this)));
      if (!this.eat(',')) break;
    }
    this.expect(close);
    return this.gatheredSince(mark);
  }

  /** One or more items between separators. */
  protected listOf<T extends Node>(read: (this: this) => T, separator = ','): T[] {
    const items = [read.call(this)];
    while (this.type === separator) {
      const comma = { start: this.start, end: this.end };
      this.advance();
      if (separator === ',' && (this.at(';') || this.at('{') || this.at(')'))) {
        this.complain('A trailing comma is not allowed here', comma);
        break;
      }
      items.push(read.call(this));
    }
    return items;
  }

  /** Gives each loose comment to the outermost node that starts at the token after it. */
  protected attachLooseComments(roots: readonly Node[]): void {
    let near: Node | null | undefined;
    for (const { comments, before } of this.loose) {
      // Going on from the last place, not from the top, keeps a long commented chain linear.
      while (near && !(near.start < before && before < near.end && near.kind !== 'Stmt_Class')) near = near.parent;
      let node = near ?? roots[firstEndingAfter(roots, before)];
      while (node && node.start < before) node = childAt((near = node), before);
      if (node?.start === before) node.comments = comments;
    }
    this.loose.length = 0;
  }
}
