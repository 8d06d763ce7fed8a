// The comments that keep rules away from a statement, a member or a whole file.
import type { PhpFile } from 'php-morph';
import { commentsOf, findAll, isStmt, sourceOf, tokenize, type Comment, type Node, type Token } from 'php-morph/ast';

const MARK = 'php-morph-ignore';
/** The mark, and the names of the rules that it is about. What follows `--` or a bracket is a reason. */
const DIRECTIVE = /php-morph-ignore(-file)?(?![\w-])(?:[ \t:]+([a-z][a-z0-9-]*(?:[ \t]*,[ \t]*[a-z][a-z0-9-]*)*))?/g;

/** The rules that a comment exempts from. Words that name no rule are a reason, and so it exempts from all. */
function exempts(
  comment: Pick<Comment, 'text'>,
  scope: 'file' | 'node',
  rule: string,
  known: readonly string[],
): boolean {
  return [...comment.text.matchAll(DIRECTIVE)].some(([, ofFile, list = '']) => {
    const names = list.split(/[ \t,]+/);
    const isForRule = names.includes(rule) || !names.every((name) => known.includes(name));
    return isForRule && (ofFile !== undefined) === (scope === 'file');
  });
}

/** Those on the line where a statement of several lines starts, or has its name. */
function commentsOnHead(text: string, node: Node): Token[] {
  if (!isStmt(node) || node.kind === 'Stmt_InlineHTML') return [];
  const name = 'name' in node && typeof node.name === 'object' ? node.name : undefined;
  const head = text.slice((name ?? node).start, node.end);
  const lineEnd = head.search(/[\r\n]/);
  const line = lineEnd < 0 ? '' : head.slice(0, lineEnd);
  return line.includes(MARK) ? tokenize(`<?php ${line}`).filter(({ kind }) => kind.endsWith('comment')) : [];
}

/** What a rule must leave alone in a file. */
export function exemptionsIn(file: PhpFile, rule: string, known: readonly string[]) {
  const text = file.toString();
  const hasMarks = text.includes(MARK);
  const isFileExempt =
    hasMarks && tokenize(text).some((token) => /comment/i.test(token.kind) && exempts(token, 'file', rule, known));
  const isMarked = (node: Node) => {
    if (node.kind === 'File') return false;
    const { leading, trailing } = commentsOf(node);
    return [...leading, ...trailing, ...commentsOnHead(text, node)].some((comment) =>
      exempts(comment, 'node', rule, known),
    );
  };
  return {
    isFileExempt,
    covers(node: Node): boolean {
      for (let next: Node | null = node; hasMarks && next; next = next.parent) if (isMarked(next)) return true;
      return false;
    },
    /** The source of the exempt statements and members, which an edit that starts elsewhere must not touch either. */
    exemptCode: (): string[] =>
      hasMarks ? findAll(file.statements, (node) => isStmt(node) && isMarked(node)).map((node) => sourceOf(node)!) : [],
  };
}
