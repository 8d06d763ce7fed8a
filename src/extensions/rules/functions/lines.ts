// Whether new code reads as well as the old: the length of its lines.
import { positionOf, sourceOf, type Node } from 'php-morph/ast';
import type { RuleTools } from '../engine/rule.js';

const LINE_WIDTH = 120;

export const spansLines = (node: Node): boolean => /[\r\n]/.test(sourceOf(node)!);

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
