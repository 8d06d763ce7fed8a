// New code on its way to text: pieces, the space before each, and the comments around it.
import type { Node } from '../../../language/syntax/nodes.js';
import type { Edges, Token, TokenStream } from './tokens.js';

/** Whitespace. The margin after a line break moves as far as the line of `anchor` has moved from the margin `from`. */
export interface Space {
  text: string;
  from?: string;
  anchor?: number;
  /** Whether the text is the file's own, and so has its line ends. */
  isOld?: boolean;
  /** The column, counted from the margin, at which the next piece lined up with those of the lines around it. */
  column?: number;
  /** The piece under which the next one hangs, as an argument can under the first. */
  hangsUnder?: number;
}

/** Comments, and the margin of the line that they come from. */
export interface Note {
  text: string;
  from: string;
  isLineComment: boolean;
  isOld: boolean;
}

export interface Piece extends Edges {
  type: string;
  text: string;
  space: Space;
  /** The margin of the line on which the text started. */
  from: string;
  /** The token of the old code that this is or has taken over from, and that of the replacement. */
  old?: Token;
  fresh?: Token;
  isUnchanged?: boolean;
  /** Whether the piece starts an item of a list. */
  starts?: 'item' | 'statement';
  /** Whether this starts operators whose further lines stood flush with it, at the start of its line. */
  isFlush?: boolean;
  /** Whether nothing may follow on its line. */
  endsLine?: boolean;
  above?: Note[];
  before?: Note[];
  after?: Note[];
  atLineEnd?: Note[];
}

/** Where the code of a node starts: its first piece, and the margins of its first line in the old code and in the replacement. */
export interface Frame {
  anchor: number;
  oldMargin: string;
  freshMargin: string;
}

export const NO_SPACE: Space = { text: '' };
export const ONE_SPACE: Space = { text: ' ' };

/** A line break to a margin that is `indent` further in than the line of a piece. */
export const lineBreak = (anchor: number, indent = ''): Space => ({ text: `\n${indent}`, from: '', anchor });

export class Draft {
  readonly pieces: Piece[] = [];
  /** The space before the next piece. */
  space: Space = NO_SPACE;
  /** What is known of the next piece before it is added. */
  next: Pick<Piece, 'starts' | 'isFlush'> = {};
  private readonly statements = new Map<Node, number>();
  private readonly heirs = new Map<Token, number>();

  constructor(
    readonly old: TokenStream,
    readonly fresh: TokenStream,
  ) {}

  /** Only the first piece that comes from an old token is its heir, so that its comments are not doubled. */
  add(piece: Omit<Piece, 'space' | 'from'> & { from?: string }): void {
    const old = piece.old && !this.heirs.has(piece.old) ? piece.old : undefined;
    if (old) this.heirs.set(old, this.pieces.length);
    this.pieces.push({ from: '', ...piece, ...this.next, old, space: this.space });
    this.space = NO_SPACE;
    this.next = {};
  }

  /** Notes that the next piece starts a statement of the replacement. */
  startStatement(node: Node): void {
    this.next.starts = 'statement';
    if (!this.statements.has(node)) this.statements.set(node, this.pieces.length);
  }

  firstPieceOf(node: Node): Piece | undefined {
    return this.pieces[this.statements.get(node) ?? -1];
  }

  hasHeir(token: Token): boolean {
    return this.heirs.has(token);
  }

  addText(type: string, old?: Token): void {
    this.add({ type, text: type, old });
  }

  addOld(old: Token, fresh?: Token): void {
    const { type, startsInHtml, endsInHtml } = old;
    const [text, from] = [this.old.textOf(old), this.old.marginOf(old)];
    this.add({ type, text, from, old, fresh, isUnchanged: true, startsInHtml, endsInHtml });
  }

  addFresh(fresh: Token, old?: Token, text = this.fresh.textOf(fresh).replace(/^\\(?=\$)/, '')): void {
    const { type, startsInHtml, endsInHtml } = fresh;
    this.add({ type, text, from: this.fresh.marginOf(fresh), old, fresh, startsInHtml, endsInHtml });
  }

  /** Old tokens as they stand, from one to another. */
  addOldRun(first: Token, last: Token, frame: Frame): void {
    for (const token of this.old.tokens.slice(first.index, last.index + 1)) {
      if (token !== first) this.space = this.oldSpace(token, frame);
      this.addOld(token);
    }
  }

  /** The whitespace that stood before a token of the old code. */
  oldSpace(token: Token, { anchor, oldMargin }: Frame): Space {
    return { text: this.old.gapBefore(token).space, from: oldMargin, anchor, isOld: true };
  }

  /** The whitespace that stands before a token of the replacement. */
  freshSpace(token: Token, { anchor, freshMargin }: Frame): Space {
    return { text: this.fresh.gapBefore(token).space, from: freshMargin, anchor };
  }
}
