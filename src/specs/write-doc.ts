import { InvalidCodeError } from '../errors/errors.js';
import { checkKeys } from '../errors/suggest.js';
import { namesInType, typeEnd } from '../names/doc-types.js';
import { toBlock } from '../print/indentation.js';
import type { Writer } from '../print/writer.js';
import { commentAtMargin } from '../syntax/comments.js';
import type { Doc } from './specs.js';

/** The lines of text for a docblock. Throws `InvalidCodeError` if the text would close the comment. */
export function docLines(text: string): string[] {
  if (typeof text !== 'string') throw new InvalidCodeError(`Doc text must be a string, not ${typeof text}.`);
  if (text.includes('*/'))
    throw new InvalidCodeError(`Doc text cannot contain "*/", which would close its comment: ${JSON.stringify(text)}.`);
  return text.trim() === ''
    ? []
    : text
        .trim()
        .split(/\r\n|\n|\r/)
        .map((line) => line.trimEnd());
}

export function tagLines(text: string): string[] {
  const lines = docLines(text);
  if (!/^@[\\A-Za-z_]/.test(lines[0] ?? ''))
    throw new InvalidCodeError(`A doc tag starts with "@" and a name, unlike ${JSON.stringify(text)}.`);
  return lines;
}

/** A type in PHPStan's notation, with each qualified name in it imported and shortened. */
export function writeDocType(type: string, writer: Writer): string {
  let text = docLines(type).join('\n');
  if (text === '' || typeEnd(text, 0) < text.length)
    throw new InvalidCodeError(`${JSON.stringify(type)} is not one type.`);
  for (const { start, end, written } of namesInType(text).reverse())
    text = text.slice(0, start) + writer.refer(written) + text.slice(end);
  return text;
}

export const commentOf = (lines: string[]): string =>
  ['/**', ...lines.map((line) => ` * ${line}`.trimEnd()), ' */'].join('\n');

export const isWholeComment = (doc: Doc): doc is string => typeof doc === 'string' && /^\s*\/\*\*/.test(doc);

/** A docblock as a block that ends in a line break, or nothing. `signatureTags` gives the tags for `fromSignature`. */
export function writeDoc(doc: Doc | undefined, writer: Writer, signatureTags: () => string[] = () => []): string {
  if (doc === undefined) return '';
  if (isWholeComment(doc)) {
    const comment = doc.trim();
    if (comment.indexOf('*/', 2) !== comment.length - 2)
      throw new InvalidCodeError('A doc that starts with "/**" must be exactly one comment.');
    const isAtMargin = /[\r\n] ?\*\/$/.test(comment);
    return `${toBlock(isAtMargin ? comment : commentAtMargin(comment), writer.style.indent)}\n`;
  }
  if (typeof doc !== 'string') checkKeys(doc, ['summary', 'description', 'tags', 'fromSignature'], 'a doc spec');
  const { summary = '', description = '', tags = [], fromSignature } = typeof doc === 'string' ? { summary: doc } : doc;
  const subject = (tag: string) => /^@param\b.*?(\$\w+)|^@(return|var)\b/.exec(tag)?.slice(1).join('');
  const derived = fromSignature ? signatureTags() : [];
  const merged = derived.map((tag) => tags.find((own) => subject(own) === subject(tag)) ?? tag);
  const parts = [docLines(summary), docLines(description), [...new Set([...merged, ...tags])].flatMap(tagLines)].filter(
    (lines) => lines.length > 0,
  );
  return parts.length === 0 ? '' : `${commentOf(parts.flatMap((lines, i) => (i === 0 ? lines : ['', ...lines])))}\n`;
}
