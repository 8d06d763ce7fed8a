// Files that a tool writes. An edit to one would be lost, or would make it differ from what the tool gives.
import type { PhpFile } from 'php-morph';
import { isClassLike, tokenize } from 'php-morph/ast';

const TAG = /@generated(?![\w-])/;
/** "Do not edit or add to this file" is from the licence header of shop modules that are written by hand. */
const WORDS = /\bauto-?generated\b|\b(automatically generated|generated automatically)\b|\bdo not edit\b(?! or add)/i;

/** Whether a comment above the file's code says so. In the docblock of its first declaration, only the tag counts. */
export function isGenerated(file: PhpFile): boolean {
  const text = file.toString();
  const first = file.statements.find(({ kind }) => kind !== 'Stmt_Declare' && kind !== 'Stmt_InlineHTML');
  const head = text.slice(0, first?.start);
  if (!TAG.test(head) && !WORDS.test(head)) return false;
  const isDeclaration = first !== undefined && (isClassLike(first) || first.kind === 'Stmt_Function');
  const describesFirst = (comment: string) =>
    isDeclaration &&
    comment.startsWith('/**') &&
    /^[ \t]*\r?\n?[ \t]*$/.test(head.slice(head.lastIndexOf(comment) + comment.length));
  return tokenize(head).some(
    ({ kind, text: comment }) =>
      kind.endsWith('comment') && (TAG.test(comment) || (WORDS.test(comment) && !describesFirst(comment))),
  );
}
