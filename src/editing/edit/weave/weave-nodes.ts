// Rewrites without a pattern: code that is given as source or as nodes, of which some may be the file's own.
import { Printer } from '../../../language/print/printer.js';
import { covers } from '../../../language/syntax/bounds.js';
import { allComments } from '../../../language/syntax/comments.js';
import { isCode } from '../../../language/syntax/equality.js';
import { parseExpression, parseMembers, parseStatements } from '../../../language/syntax/fragments.js';
import { spansLines } from '../../../language/syntax/lines.js';
import { isClassLike, isExpr, isStmt, type Node } from '../../../language/syntax/nodes.js';
import { findFirst, slotOf, walk } from '../../../language/syntax/walk.js';
import type { Document } from '../document.js';
import type { Splice } from '../splice.js';
import type { Capture, Filling, Rewrite } from './rewrite.js';
import { weave } from './weave.js';

const PLACEHOLDER = '__php_morph_hole_';
const isItem = (node: Node) => node.kind === 'Arg' || node.kind === 'ArrayItem' || node.kind === 'Param';
const isStatement = (node: Node) => isStmt(node) && slotOf(node)?.field === 'stmts' && isCode(node);

/** Whether a node can be replaced by weaving. */
export const canWeave = (node: Node): boolean => isExpr(node) || (isStatement(node) && node.kind !== 'Stmt_Namespace');

/** Whether a node of the file can be a capture. */
const canBeCaptured = (node: Node): boolean => canWeave(node) || isItem(node);

/** The source that stands in for a capture while the new code is printed. */
function placeholderFor(node: Node, number: number): string {
  const variable = `$${PLACEHOLDER}${number}`;
  return !isStmt(node) ? variable : isClassLike(node.parent!) ? `public ${variable};` : `${variable};`;
}

export const commentsInside = (doc: Document, node: Node): string[] =>
  /[/#]/.test(doc.textOf(node)) ? commentsIn(doc.textOf(node), doc) : [];

export const commentsIn = (code: string, doc: Document): string[] =>
  allComments(`<?php ${code}`, doc.grammar.version).map(({ text }) => text.replace(/[ \t\r\n]+/g, ' '));

/** Reads a block as what can stand in the place of an old node. */
export function templateFor(old: Node, source: string): Rewrite['template'] {
  if (isExpr(old)) return { source, nodes: [parseExpression(source)] };
  return { source, nodes: (isClassLike(old.parent!) ? parseMembers(source) : parseStatements(source)).filter(isCode) };
}

/** Puts a block, with a placeholder for each capture, in the place of a node. */
function weaveBlock(
  doc: Document,
  old: Node,
  block: string,
  captures: readonly Capture[],
  bounds: Rewrite['bounds'],
): Splice[] {
  const template = templateFor(old, block);
  const holes = new Map<Node, Filling>();
  walk(template.nodes, (node) => {
    const isNamed =
      (node.kind === 'Expr_Variable' || node.kind === 'VarLikeIdentifier') && typeof node.name === 'string';
    if (!isNamed || !(node.name as string).startsWith(PLACEHOLDER)) return;
    const capture = captures[Number((node.name as string).slice(PLACEHOLDER.length))]!;
    const many = !isExpr(capture.nodes[0]!);
    const hole = !many ? node : node.kind === 'VarLikeIdentifier' ? node.parent!.parent! : node.parent!;
    holes.set(hole, { many, captures: [capture] });
  });
  return weave(doc, { old: [old], template, holes, bounds });
}

/** What is known of the nodes that come from the file. */
export interface Origins extends Pick<Rewrite, 'bounds'> {
  originOf(node: Node): Node | undefined;
  /** The block for a node that keeps its text. */
  keptText(node: Node): string | undefined;
  captureOf(node: Node, origin: Node): Capture | undefined;
}

/** Puts nodes in the place of an old one. The parts of that one which they hold are the captures. */
export function weaveNodes(doc: Document, nodes: readonly Node[], old: Node, origins: Origins): Splice[] | undefined {
  const fits = isExpr(old) ? nodes.length === 1 && isExpr(nodes[0]!) : nodes.every(isStmt) && nodes.some(isCode);
  if (!fits || !canWeave(old) || old.kind === 'Stmt_InlineHTML') return undefined;
  const hasComments = commentsInside(doc, old).length > 0;
  const wrapsOld = findFirst(nodes, (node) => origins.originOf(node) === old && !nodes.includes(node));
  if (wrapsOld || !(hasComments || spansLines(doc.text, old))) return undefined;

  const captures: Capture[] = [];
  const placeholders = new Map<Node, string>();
  walk(nodes, (node) => {
    const origin = origins.originOf(node);
    const isInside = origin && origin !== old && covers(old, origin);
    const capture = isInside && canBeCaptured(origin) ? origins.captureOf(node, origin) : undefined;
    if (capture) placeholders.set(node, placeholderFor(origin!, captures.push(capture) - 1));
    return !capture && !('parts' in node);
  });
  if (captures.length === 0 && !hasComments) return undefined;

  // The comments above the old node are still there.
  const texts = ({ comments = [] }: Node) => comments.map(({ text }) => text).join();
  const roots = nodes.map((node) =>
    texts(node) === texts(old) && !placeholders.has(node) ? { ...node, comments: undefined } : node,
  );
  const isPrinted = (node: Node) => roots.includes(node) || findFirst(node, (inner) => placeholders.has(inner));
  const original = (node: Node) => placeholders.get(node) ?? (isPrinted(node) ? undefined : origins.keptText(node));
  const printer = new Printer({ style: doc.styles.at(old), version: doc.surroundings.version(), original });
  const block = isExpr(old) ? printer.print(roots[0]!) : printer.lines(roots);
  return weaveBlock(doc, old, block, captures, origins.bounds);
}
