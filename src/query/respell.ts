// A rewrite whose two sides are the same code, such as `array($$$A)` to `[$$$A]`, asks for another spelling.
import type { Document } from '../edit/document.js';
import { needsGrouping } from '../edit/replace.js';
import { overwrite, type Splice } from '../edit/splice.js';
import { withParentheses } from '../syntax/bounds.js';
import { isWordChar } from '../syntax/characters.js';
import { sameCode } from '../syntax/equality.js';
import { seekToken } from '../syntax/lexer.js';
import { skipWhitespace, skipWhitespaceBack } from '../syntax/lines.js';
import { isExpr, type Node, type Range } from '../syntax/nodes.js';
import { childrenOf, slotOf } from '../syntax/walk.js';
import type { Match } from './matcher.js';
import type { Pattern } from './pattern-parser.js';

const partsOf = (node: Node) => ('parts' in node ? [] : childrenOf(node));

/** The stretches of a node that are not its children: keywords, operators and brackets. */
function ownRanges(source: string, node: Node): Range[] {
  if (node.kind === 'Expr_Array' || node.kind === 'Expr_List')
    return [
      { start: node.start, end: seekToken(source, node.start, '(', '[').end },
      { start: node.end - 1, end: node.end },
    ];
  const children = partsOf(node).map((child) => withParentheses(source, child));
  return [...children, { start: node.end }].map((next, i) => {
    const start = Math.min(skipWhitespace(source, children[i - 1]?.end ?? node.start), next.start);
    return { start, end: Math.max(start, skipWhitespaceBack(source, next.start)) };
  });
}

const isGrouped = (source: string, node: Node) => withParentheses(source, node) !== node;

/** Takes away the parentheses around an expression, unless its place needs them or they hold comments. */
function ungrouping(doc: Document, node: Node): Splice[] {
  const { start, end } = withParentheses(doc.text, node);
  const [open, close] = [
    { start, end: node.start },
    { start: node.end, end },
  ];
  if (start === node.start || !isExpr(node) || /[^\s()]/.test(doc.textOf(open) + doc.textOf(close))) return [];
  if (needsGrouping({ node, source: doc.text }, node, slotOf(node)!, doc.surroundings.version())) return [];
  const spaceIfWord = (offset: number) => (isWordChar(doc.text.charCodeAt(offset)) ? ' ' : '');
  return [overwrite(open, spaceIfWord(start - 1)), overwrite(close, spaceIfWord(end))];
}

/** The splices that spell a match as the replacement is spelled, or `undefined` if the replacement is other code. */
export function respelling(doc: Document, { pattern, images }: Match, template: Pattern): Splice[] | undefined {
  const { text } = doc;
  const pairs = pattern.nodes.map((wanted, i) => [wanted, template.nodes[i]!] as const);
  if (pairs.length !== template.nodes.length || pattern.metas.size !== template.metas.size) return undefined;
  if (!pairs.every(([wanted, node]) => sameCode(wanted, node))) return undefined;
  const splices: Splice[] = [];
  for (const [wanted, node] of pairs) {
    const image = images.get(wanted)?.[0];
    if (image && isGrouped(pattern.source, wanted) && !isGrouped(template.source, node))
      splices.push(...ungrouping(doc, image));
    if (pattern.metas.has(wanted)) continue;
    partsOf(wanted).forEach((child, i) => pairs.push([child, partsOf(node)[i]!]));
    if (image?.kind !== wanted.kind) continue;
    const [before, present] = [ownRanges(pattern.source, wanted), ownRanges(text, image)];
    ownRanges(template.source, node).forEach(({ start, end }, i) => {
      const spelling = template.source.slice(start, end);
      // With `$$$` the numbers of children differ, and only the first stretch has a certain counterpart.
      const target = i === 0 || present.length === before.length ? present[i] : undefined;
      if (!target || spelling === pattern.source.slice(before[i]!.start, before[i]!.end)) return;
      const hasComment = partsOf(image).length > 0 && /\/[/*]|#/.test(text.slice(target.start, target.end));
      const wouldJoin = isWordChar(text.charCodeAt(target.start - 1)) && isWordChar(spelling.charCodeAt(0));
      if (!hasComment) splices.push(overwrite(target, wouldJoin ? ` ${spelling}` : spelling));
    });
  }
  return splices;
}
