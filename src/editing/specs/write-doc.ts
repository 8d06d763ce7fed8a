import { classesInType } from '../../language/doc-syntax/doc-references.js';
import { DocText, commentOf, trimProse } from '../../language/doc-syntax/doc-text.js';
import { toTag } from '../../language/doc-syntax/tags.js';
import { InvalidCodeError } from '../../language/errors/errors.js';
import { toBlock } from '../../language/print/indentation.js';
import type { Writer } from '../../language/print/writer.js';
import { docHabitsOf } from '../../language/style/style.js';
import { commentAtMargin } from '../../language/syntax/comments.js';
import { isBlankText, trim, trimEnd } from '../../language/syntax/trim.js';
import { checkSpec } from './check-spec.js';
import type { Doc, DocSpec } from './specs.js';

/** The lines of text for a docblock. Throws `InvalidCodeError` if the text would close the comment. */
export function docLines(text: string): string[] {
  if (typeof text !== 'string') throw new InvalidCodeError(`Doc text must be a string, not ${typeof text}.`);
  if (text.includes('*/'))
    throw new InvalidCodeError(`Doc text cannot contain "*/", which would close its comment: ${JSON.stringify(text)}.`);
  return isBlankText(text)
    ? []
    : trimProse(text)
        .split(/\r\n|\n|\r/)
        .map(trimEnd);
}

/** Throws `InvalidCodeError` if a docblock has more tags than it is meant to have. */
export function checkTagCount(doc: DocText, meant: number): void {
  const stray = doc.tags[meant];
  if (!stray) return;
  throw new InvalidCodeError(
    `The line ${JSON.stringify(trim(doc.line(stray.from)))} would be read as a tag of its own. ` +
      'Give a tag to addTag() or in "tags", one at a time. To keep it as text, write "\\@" or put a word before it.',
  );
}

/** The lines of a summary or a description, none of which may be a tag. */
export function proseLines(text: string): string[] {
  const lines = docLines(text);
  if (text.includes('@')) checkTagCount(new DocText(commentOf(lines)), 0);
  return lines;
}

/** The text of exactly one tag. It may have others nested in its brackets. */
export function writeTag(text: string): string {
  const tag = trim(docLines(text).join('\n'));
  if (!/^@[\\A-Za-z_]/.test(tag))
    throw new InvalidCodeError(`A doc tag starts with "@" and a name, unlike ${JSON.stringify(text)}.`);
  if (tag.includes('\n')) checkTagCount(new DocText(commentOf(tag.split('\n'))), 1);
  return tag;
}

/** A type in PHPStan's notation, with each qualified name in it imported and shortened. */
export function writeDocType(type: string, writer: Writer): string {
  let text = trim(docLines(type).join('\n'));
  const classes = classesInType(text);
  if (!classes) throw new InvalidCodeError(`${JSON.stringify(type)} is not one type.`);
  for (const { start, end, name } of classes.reverse())
    text = text.slice(0, start) + writer.refer(name) + text.slice(end);
  return text;
}

export const isWholeComment = (doc: Doc): doc is string => typeof doc === 'string' && trim(doc).startsWith('/**');

/** A doc that is no whole comment, with its keys and tags checked. */
export function partsOf(doc: Doc): DocSpec {
  if (typeof doc === 'string') return { summary: doc };
  checkSpec(doc, 'doc');
  if (!Array.isArray(doc.tags ?? [])) throw new InvalidCodeError('The tags of a doc spec are an array of strings.');
  return { ...doc, tags: doc.tags?.map(writeTag) };
}

/** A docblock as a block that ends in a line break, or nothing. `signatureTags` gives the tags for `fromSignature`. */
export function writeDoc(doc: Doc | undefined, writer: Writer, signatureTags: () => string[] = () => []): string {
  if (doc === undefined) return '';
  if (isWholeComment(doc)) {
    const comment = trim(doc);
    if (comment.indexOf('*/', 2) !== comment.length - 2)
      throw new InvalidCodeError('A doc that starts with "/**" must be exactly one comment.');
    const isAtMargin = /[\r\n] ?\*\/$/.test(comment);
    return `${toBlock(isAtMargin ? comment : commentAtMargin(comment), writer.style.indent)}\n`;
  }
  const { summary = '', description = '', tags: given = [], fromSignature } = partsOf(doc);
  const derived = fromSignature ? signatureTags() : [];
  const merged = derived.map((tag) => given.find((own) => isAboutSame(own, tag)) ?? tag);
  const habits = docHabitsOf(writer.style);
  const lines = [proseLines(summary), proseLines(description)]
    .filter((part) => part.length > 0)
    .flatMap((part, i) => (i === 0 ? part : ['', ...part]));
  const all = habits.spaced([...new Set([...merged, ...given])]);
  all.forEach((tag, i) => {
    const isApart =
      i === 0 ? lines.length > 0 && habits.setsTagsApart : habits.setsApart(toTag(all[i - 1]!).name, toTag(tag).name);
    lines.push(...(isApart ? [''] : []), ...tag.split('\n'));
  });
  if (lines.length === 0) return '';
  const comment = habits.commentOf(lines);
  // A code fence that one part leaves open turns the fences of the next inside out.
  if (comment.includes('```')) checkTagCount(new DocText(comment), all.length);
  return `${comment}\n`;
}

function isAboutSame(a: string, b: string): boolean {
  const [first, second] = [toTag(a), toTag(b)];
  return first.name === second.name && (first.name !== 'param' || first.variable === second.variable);
}
