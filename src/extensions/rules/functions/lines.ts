// Whether new code reads as well as the old: its comments and the length of its lines.
import { positionOf, sourceOf, tokenize, type Node } from 'php-morph/ast';
import type { RuleTools } from '../engine/rule.js';

const LINE_WIDTH = 120;

export const spansLines = (node: Node): boolean => /[\r\n]/.test(sourceOf(node)!);

/** Whether there is a comment between two offsets, neither of which lies in a string. */
export const hasCommentBetween = ({ file }: RuleTools, start: number, end: number): boolean =>
  tokenize(`<?php ${file.toString().slice(start, end)}`).some(({ kind }) => /comment/i.test(kind));

/** Whether a node has a comment that lies in none of the parts that its replacement keeps. */
export function hasCommentOutside(tools: RuleTools, node: Node, kept: readonly Node[]): boolean {
  const parts = kept.toSorted((a, b) => a.start - b.start);
  const starts = [node.start, ...parts.map(({ end }) => end)];
  return starts.some((start, i) => hasCommentBetween(tools, start, parts[i]?.start ?? node.end));
}

export const LOSES_COMMENT = 'a comment would lose its place';

/** What follows a node on its last line. */
export function restOfLine({ file }: RuleTools, node: Node): string {
  return file
    .toString()
    .slice(node.end, node.end + LINE_WIDTH)
    .split(/[\r\n]/, 1)[0]!;
}

/** Whether the first line of some text fits where a node starts. */
export const fitsInPlaceOf = (node: Node, text: string): boolean =>
  positionOf(node)!.start.column - 1 + text.split(/[\r\n]/, 1)[0]!.length <= LINE_WIDTH;
