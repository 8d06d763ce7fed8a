// Rewrites without a pattern: code that is given as source or as nodes, of which some may be the file's own.
import { allComments } from '../../../language/syntax/comments.js';
import { isCode } from '../../../language/syntax/equality.js';
import { parseExpression, parseMembers, parseStatements } from '../../../language/syntax/fragments.js';
import { isClassLike, isExpr, isStmt, type Node } from '../../../language/syntax/nodes.js';
import { slotOf, walk } from '../../../language/syntax/walk.js';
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
export const canBeCaptured = (node: Node): boolean => canWeave(node) || isItem(node);

/** The source that stands in for a capture while the new code is printed. */
export function placeholderFor(node: Node, number: number): string {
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
export function weaveBlock(
  doc: Document,
  old: Node,
  block: string,
  captures: readonly Capture[],
  options: Pick<Rewrite, 'bounds'> = {},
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
  return weave(doc, { old: [old], template, holes, ...options });
}
