// Which comments of a rewrite stay, which go, and which statement each is about.
import type { Style } from '../../../language/style/style.js';
import { allComments } from '../../../language/syntax/comments.js';
import { isExpr, isStmt, type Node, type Range } from '../../../language/syntax/nodes.js';
import { NEWEST } from '../../../language/syntax/version.js';
import { CommentPlacer, plainComment, type CommentRules } from './comments.js';
import type { Draft, Note, Piece } from './draft.js';
import type { Links } from './links.js';
import { isMember } from './pairing.js';
import type { Rewrite } from './rewrite.js';
import { holdsStatements } from './shape.js';
import { isCloser, type Token } from './tokens.js';

/** Tests whether a token is in code that the rewrite removes, so that its comments go too. */
function removedCodeTest({ dropped = [], finder, old: roots }: Rewrite, draft: Draft, links: Links) {
  const { old } = draft;
  const captures = new Set(dropped.flatMap(({ nodes }) => (nodes[0] ? [old.at(nodes[0].end - 1)] : [])));
  // A comment after several things on a line is about them all, and stays as long as one does.
  const isOnlyItemOfLine = (token: Token) =>
    old.after(token).type === ','
      ? /^[([]$/.test(old.before(token)?.type ?? '') && old.lineCloser(token) === token
      : old.followsCommentedItem(token) && isCloser(old.after(token));
  const hasLineToItself = (token: Token) =>
    (old.lineOpener(token) && !draft.hasHeir(old.lineCloser(token))) || isOnlyItemOfLine(token);
  const members = roots.filter((node) => isMember(node) && !links.heirOf(node));
  const isInLostMember = ({ start }: Token) =>
    members.some(
      (node) => start === node.start || (node.start < start && start < node.end && !links.holdsCapture(node)),
    );
  return (token: Token, isInline: boolean): boolean =>
    (captures.has(token) && token.type === 'code' && (isInline || Boolean(hasLineToItself(token)))) ||
    (finder ? isInLostMember(token) : links.isInLostItem(token));
}

/** The first piece of the new statement that holds what is left of each old one. */
function homesOfStatements(draft: Draft, links: Links): Map<Token, Piece> {
  const homes = new Map<Token, Piece>();
  for (const [node, { first }] of links.oldIndex.children) {
    const home =
      isStmt(node) &&
      first.comments.length > 0 &&
      first.end < node.end &&
      holdsStatements(links.oldIndex.lists.get(node))
        ? links.statementFor(node)
        : undefined;
    const piece = home && draft.firstPieceOf(home);
    if (piece) homes.set(first, piece);
  }
  return homes;
}

/** Whether the comment after an expression is about its whole statement, and not about the operand on the last line. */
function keepsLastTail(root: Node, { old }: Draft, core: Range, last: Token): boolean {
  const endsLineWithComment = (token: Token) =>
    token.comments.length > 0 && old.gapBefore(token).tail && old.gapBefore(token).tailEndsLine;
  const ownsLastLine = old.lineOpener(last) !== undefined && last.start > core.start;
  return isExpr(root) && !ownsLastLine && !old.tokens.slice(0, -1).some(endsLineWithComment);
}

export interface Woven {
  rewrite: Rewrite;
  draft: Draft;
  links: Links;
  /** The old nodes with their parentheses, and their last token. */
  core: Range;
  last: Token;
}

/** Puts the comments of both sides on the pieces. Gives the lines that go above the one on which the new code starts. */
export function placeComments(pieces: Piece[], { rewrite, draft, links, core, last }: Woven, style: Style): Note[] {
  const hasComments = ({ comments }: Token) => comments.length > 0;
  const oldRules = (): CommentRules => ({
    tokenOf: (piece) => piece.old,
    takesCommentsAlong: removedCodeTest(rewrite, draft, links),
    homes: homesOfStatements(draft, links),
    present: [],
    keepsLastTail: keepsLastTail(rewrite.old[0]!, draft, core, last),
    indent: style.indent,
    isOld: true,
  });
  const hoisted = draft.old.tokens.some(hasComments)
    ? new CommentPlacer(pieces, draft.old, oldRules()).placeAll().hoisted
    : [];
  if (!draft.fresh.tokens.some(hasComments)) return hoisted;

  // A comment that the replacement shares with the old code is there already, so that a second run adds none.
  const written = pieces.flatMap((piece) => [
    ...[piece.above, piece.before, piece.after, piece.atLineEnd].flatMap((notes) => notes ?? []),
    ...(piece.type === 'code' && !piece.startsInHtml ? [piece] : []),
  ]);
  const freshRules: CommentRules = {
    tokenOf: (piece) => piece.fresh,
    takesCommentsAlong: () => false,
    homes: new Map(),
    present: [...hoisted, ...written].flatMap(({ text }) => allComments(`<?php ${text}`, NEWEST).map(plainComment)),
    keepsLastTail: true,
    indent: style.indent,
    isOld: false,
  };
  return [...hoisted, ...new CommentPlacer(pieces, draft.fresh, freshRules).placeAll().hoisted];
}
