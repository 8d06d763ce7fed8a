// Text outside the PHP tags, which must stay text and be printed as it is given.
import { InvalidCodeError } from '../../language/errors/errors.js';
import { holdsOpenTag } from '../../language/print/literals.js';
import type { Node } from '../../language/syntax/nodes.js';
import type { Document } from './document.js';
import { overwrite, type Splice } from './splice.js';

/** Gives inline HTML another value. */
export function htmlOver(doc: Document, old: Node, value: string): Splice {
  if (holdsOpenTag(value)) throw new InvalidCodeError('Inline HTML cannot contain an open tag.', doc.placeOf(old));
  // PHP swallows one line break after `?>`, which must not be one of the value.
  const { text } = doc;
  if (text.endsWith('?>', old.start) && /^[\r\n]/.test(value))
    return overwrite(old, (value.startsWith('\n') ? '\n' : '\r\n') + value);
  return overwrite(old, text.endsWith('?>\r', old.start) && value.startsWith('\n') ? `\n${value}` : value);
}

/** Whether the HTML before one offset and that after another would make an open tag between them. */
export function joinsToOpenTag(text: string, start: number, end: number): boolean {
  const head = /<(\?(ph?)?)?$/i.exec(text.slice(Math.max(0, start - 4), start))?.[0];
  return head !== undefined && (head + text.slice(end, end + 1)).startsWith('<?');
}
