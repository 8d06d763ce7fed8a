// Keeps code inside the PHP tags and HTML outside them, wherever the pieces have come to stand.
import { NO_SPACE, ONE_SPACE, type Piece } from './draft.js';

export interface TagContext {
  /** Whether the text before the first piece is outside the PHP tags. */
  startsInHtml: boolean;
  /** The closing tag, with the line break that it swallows, if the text after the last piece is outside them. */
  closingTag: string | undefined;
  eol: string;
}

const tag = (text: string, space = NO_SPACE): Piece => ({
  type: text.startsWith('?>') ? '?>' : '<?php',
  text,
  space,
  from: '',
});

/** `<?=` and a `?>` in place of a semicolon become `echo` and `;` where they would now need more tags beside them. */
function respell(pieces: Piece[], context: TagContext): void {
  pieces.forEach((piece, i) => {
    const [previous, next] = [pieces[i - 1], pieces[i + 1]];
    if (piece.type === 'echo' && piece.startsInHtml && !(previous ? previous.endsInHtml : context.startsInHtml)) {
      Object.assign(piece, { text: 'echo', startsInHtml: false });
      if (next?.space.text === '') next.space = ONE_SPACE;
    }
    if (piece.type === ';' && piece.endsInHtml && !(next ? next.startsInHtml : context.closingTag !== undefined))
      Object.assign(piece, { text: ';', endsInHtml: false, space: NO_SPACE });
  });
}

/** The pieces with the open and closing tags that they lack. */
export function withTags(pieces: Piece[], context: TagContext): Piece[] {
  respell(pieces, context);
  const result: Piece[] = [];
  const added = new Map<number, number>();
  let inHtml = context.startsInHtml;
  pieces.forEach((piece, i) => {
    if (inHtml && !piece.startsInHtml) {
      result.push(tag('<?php'));
      if (piece.space.text === '') piece.space = ONE_SPACE;
    } else if (!inHtml && piece.startsInHtml) {
      // PHP swallows one line break after the tag, which must not be one of the HTML.
      const closing = /^[\r\n]/.test(piece.text) ? `?>${context.eol}` : '?>';
      result.push({ ...tag(closing, piece.space.text === '' ? ONE_SPACE : piece.space), endsInHtml: true });
    }
    if (piece.startsInHtml) piece.space = NO_SPACE;
    added.set(i, result.length);
    result.push(piece);
    inHtml = piece.endsInHtml ?? false;
  });
  if (!inHtml && context.closingTag !== undefined) result.push(tag(context.closingTag, ONE_SPACE));
  if (inHtml && context.closingTag === undefined) result.push(tag('<?php '));
  for (const piece of result) {
    const { anchor, hangsUnder } = piece.space;
    piece.space = { ...piece.space, anchor: added.get(anchor!), hangsUnder: added.get(hangsUnder!) };
  }
  return result;
}
