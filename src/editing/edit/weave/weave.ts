// Puts a replacement in the place of old code. Tokens that stay neighbours keep the gap between them, a list keeps its
// layout in whatever brackets its items come to stand, and each comment follows the code that it describes.
import { InvalidCodeError } from '../../../language/errors/errors.js';
import type { Style } from '../../../language/style/style.js';
import { covers } from '../../../language/syntax/bounds.js';
import { NEWEST } from '../../../language/syntax/version.js';
import { commentAtMargin } from '../../../language/syntax/comments.js';
import { lineStart, marginAt, skipSpaces, startsLine } from '../../../language/syntax/lines.js';
import { isExpr, isStmt, type Node, type Range } from '../../../language/syntax/nodes.js';
import { findAncestor, slotOf } from '../../../language/syntax/walk.js';
import type { Document } from '../document.js';
import { followerOf } from '../follower.js';
import { LineList } from '../line-list.js';
import { removal } from '../lists.js';
import { CLOSING_TAG } from '../php-tags.js';
import { leavingComments } from '../replace.js';
import { insertion, narrowed, type Splice } from '../splice.js';
import { codeInString, interpolationAround, isInSimpleSyntax } from '../strings.js';
import { Body, canStandBare, isCompound } from './body.js';
import { placeComments } from './comment-owners.js';
import { Draft, ONE_SPACE, type Frame, type Note, type Piece } from './draft.js';
import { Layout } from './layout.js';
import { Links } from './links.js';
import { shiftComments } from './margins.js';
import { coreOf, extentOf, isFollowedByElse, regionAround, type Region } from './region.js';
import type { Rewrite } from './rewrite.js';
import { Shapes, anonymousClassOf, type Child, type List } from './shape.js';
import { withTags } from './tags.js';
import { TokenStream, hasBreak, type Edges, type Token } from './tokens.js';
import { ValueList } from './value-list.js';
import { Weaver } from './weaver.js';

const templateShapes = new WeakMap<object, { key: string; shapes: Shapes }>();

/** The shapes of a pattern or a replacement, in which each hole is one token. */
export function shapesOfTemplate(template: { source: string }, holes: Iterable<Node>): Shapes {
  const { source } = template;
  const wholes = [...holes].sort((a, b) => a.start - b.start).map(({ start, end }) => ({ start, end }));
  const key = wholes.map(({ end }) => end).join();
  if (templateShapes.get(template)?.key !== key) {
    const stream = new TokenStream(source, { start: 0, end: source.length }, wholes, NEWEST);
    templateShapes.set(template, { key, shapes: new Shapes(stream) });
  }
  return templateShapes.get(template)!.shapes;
}

const isAnonymousClass = (node: Node) => anonymousClassOf(node.parent!) === node;

class Weaving {
  private readonly first: Node;
  private readonly slot: { parent: Node; field: string };
  /** Whether the old code is part of a string in a way that the string has to be asked about. */
  private readonly isInString: boolean;
  private readonly core: Range & Edges;
  private readonly fresh: Shapes;
  private readonly freshRoot: Child | List;

  constructor(
    private readonly doc: Document,
    private readonly rewrite: Rewrite,
  ) {
    this.first = rewrite.old[0]!;
    this.slot = slotOf(this.first)!;
    this.isInString = interpolationAround(doc, this.first) !== undefined;
    this.core = isInSimpleSyntax(doc, this.first)
      ? { start: this.first.start, end: this.first.end }
      : coreOf(doc, rewrite.old);
    this.fresh = shapesOfTemplate(rewrite.template, rewrite.holes.keys());
    const { tokens } = this.fresh.stream;
    this.freshRoot = this.rootOf(this.fresh, rewrite.template.nodes, tokens[0]!, tokens.at(-2)!);
  }

  private rootOf(shapes: Shapes, nodes: readonly Node[], first: Token, last: Token): Child | List {
    const { parent, field } = this.slot;
    if (isExpr(this.first)) return shapes.child(parent, field, nodes[0]!, { first, last });
    const style = this.first.kind === 'Stmt_Catch' ? 'clauses' : isStmt(this.first) ? 'lines' : 'commas';
    const items = shapes.items(parent, field, nodes, { first, last });
    return { kind: 'list', parent, field, style, items, first, last };
  }

  /** Whether the old statement is a body without braces, which the new code cannot be. */
  private needsBraces(): boolean {
    const { doc, first, slot, rewrite } = this;
    if (!isStmt(first) || slot.field !== 'stmts' || !new LineList(doc, slot.parent).isBare) return false;
    const entries = (this.freshRoot as List).items.flatMap(
      (child) => rewrite.holes.get(child.node)?.captures.map((capture) => ({ child, capture })) ?? [{ child }],
    );
    if (!canStandBare(entries, isFollowedByElse(doc, this.core))) return entries.length > 0;
    const [only] = entries as [{ child: Child; capture?: { nodes: readonly Node[] } }];
    const node = only.capture?.nodes[0] ?? only.child.node;
    if (slot.parent.kind === 'Stmt_Else' && first.kind === 'Stmt_If') return node.kind !== 'Stmt_If';
    return isCompound(node) && !isCompound(first);
  }

  private oldShapes(region: Region): Shapes {
    const { doc, rewrite, core } = this;
    const captures = [...[...rewrite.holes.values()].flatMap((hole) => hole.captures), ...(rewrite.dropped ?? [])];
    const present = captures.filter(({ nodes }) => nodes[0] && covers(core, nodes[0]));
    const anonymous = new Set(present.map(({ nodes }) => nodes[0]!).filter(isAnonymousClass));
    const wholes = isInSimpleSyntax(doc, this.first)
      ? [core]
      : present.filter(({ nodes }) => !anonymous.has(nodes[0]!)).map((capture) => extentOf(doc, capture, core));
    wholes.sort((a, b) => a.start - b.start || b.end - a.end);
    return new Shapes(new TokenStream(doc.text, region, wholes, doc.grammar.version), anonymous);
  }

  private region(opensBody: boolean): Region {
    const { doc, rewrite, core } = this;
    const tight = { ...core, endsLine: false };
    if (this.isInString) return tight;
    const { bounds } = rewrite;
    const wide = regionAround(doc, rewrite.old, core, opensBody);
    const end = bounds && wide.end > bounds.end ? tight : wide;
    return { ...end, start: bounds && wide.start < bounds.start ? core.start : wide.start };
  }

  splices(): Splice[] {
    const { doc, rewrite, core, fresh, freshRoot, first } = this;
    const needsBraces = this.needsBraces();
    const region = this.region(needsBraces);
    const old = this.oldShapes(region);
    const { stream } = old;
    const last = stream.before(stream.at(core.end)) ?? stream.tokens[0]!;
    const oldRoot = this.rootOf(old, rewrite.old, stream.at(core.start), last);
    const links = new Links(rewrite, old, fresh, { old: oldRoot, fresh: freshRoot }, isInSimpleSyntax(doc, first));
    const draft = new Draft(stream, fresh.stream);
    const weaver = new Weaver(doc, rewrite, old, fresh, links, draft);
    const margin = marginAt(doc.text, core.start);
    const frame = { anchor: 0, oldMargin: margin, freshMargin: '' };

    draft.space = { text: stream.gapBefore(oldRoot.first).space, isOld: true };
    if (freshRoot.kind === 'list' && links.entriesOf(freshRoot).length === 0) return this.removal(stream, last);
    this.writeRoot(weaver, oldRoot, frame, needsBraces, region);
    for (const token of stream.between(last, stream.end)) {
      draft.space = { text: stream.gapBefore(token).space, isOld: true };
      draft.addOld(token);
    }
    const closingTag = core.endsInHtml ? (CLOSING_TAG.exec(doc.textOf(core))?.[0] ?? '?>') : undefined;
    const eol = doc.eolAt(core.start);
    const pieces = withTags(draft.pieces, { startsInHtml: core.startsInHtml ?? false, closingTag, eol });
    this.checkAttributes(draft, links);
    const hoisted = placeComments(pieces, { rewrite, draft, links, core, last }, weaver.style);
    return this.finish(pieces, hoisted, region, weaver.style);
  }

  /** Nothing is left of the old code but the comments between its tokens. */
  private removal(stream: TokenStream, last: Token): Splice[] {
    const { doc, core, rewrite } = this;
    const inner = stream.tokens
      .slice(0, last.index + 1)
      .flatMap(({ comments }) => comments)
      .filter(({ start }) => start > core.start);
    if (inner.length === 0 || !isStmt(this.first)) return removal(doc, rewrite.old);
    return leavingComments(doc, rewrite.old, inner.map(({ text }) => commentAtMargin(text)).join('\n'));
  }

  private writeRoot(weaver: Weaver, oldRoot: Child | List, frame: Frame, needsBraces: boolean, region: Region): void {
    const { doc, freshRoot, core, rewrite } = this;
    const { draft, style } = weaver;
    if (freshRoot.kind === 'child') {
      const follower = rewrite.slot ? undefined : followerOf(doc.text, this.first, core.end);
      const spot = { slot: rewrite.slot ?? this.slot, follower, old: oldRoot as Child };
      return weaver.writeEntry({ child: freshRoot }, spot);
    }
    const spot = { slot: this.slot, elseFollows: !needsBraces && isFollowedByElse(doc, core) };
    const usesColon = spot.elseFollows && isStmt(this.first) && !new LineList(doc, this.slot.parent).isBare;
    const followsCode = !/^[ \t]*(<\?\w*[ \t]*)?$/.test(doc.text.slice(lineStart(doc.text, core.start), core.start));
    const staysOnLine =
      !needsBraces &&
      (followsCode || !region.endsLine) &&
      !hasBreak(rewrite.template.nodes.map((node) => this.fresh.stream.textOf(node)).join(''));
    const job = { fresh: freshRoot, old: oldRoot as List, frame, spot, isRoot: true, staysOnLine, usesColon };
    if (freshRoot.style !== 'lines') return new ValueList(weaver, job).write();
    if (!needsBraces) return void new Body(weaver, job).write();
    const outer = marginAt(doc.text, this.slot.parent.start);
    draft.space = style.controlBrace === 'next-line' ? { text: `\n${outer}` } : ONE_SPACE;
    draft.addText('{');
    draft.space = { text: `\n${outer}${style.indent}` };
    new Body(weaver, { ...job, frame: { ...frame, anchor: 1 } }).write();
    draft.space = { text: `\n${outer}` };
    draft.addText('}');
  }

  /** Attributes that a pattern does not speak of are never dropped from a member of which something is left. */
  private checkAttributes(draft: Draft, links: Links): void {
    const { finder, old } = this.rewrite;
    for (const node of finder ? old : []) {
      const [group] = 'attrGroups' in node ? node.attrGroups : [];
      const wanted = finder!.nodeFor.get(node);
      const isUnmentioned = wanted && 'attrGroups' in wanted && wanted.attrGroups.length === 0;
      if (!group || !isUnmentioned || draft.hasHeir(draft.old.at(group.start)) || !links.holdsCapture(node)) continue;
      throw new InvalidCodeError(
        'The replacement has no place for this attribute. Name it in the pattern, or leave the match out with a condition.',
        this.doc.placeOf(group),
      );
    }
  }

  /** The start of the nearest code around the old that starts a line, if comment lines can go above it. */
  private lineAbove(): number | undefined {
    const { text } = this.doc;
    if (this.rewrite.bounds) return undefined;
    const startsOwnLine = (node: Node) =>
      startsLine(text, node.start) && !findAncestor(node, (above) => 'parts' in above);
    const holder = findAncestor(this.first, (node) => startsOwnLine(node) || isStmt(node));
    return holder && startsOwnLine(holder) && !text.startsWith('<?', holder.start)
      ? lineStart(text, holder.start)
      : undefined;
  }

  private finish(pieces: Piece[], hoisted: Note[], region: Region, style: Style): Splice[] {
    const { doc, first } = this;
    const { text } = doc;
    const eol = doc.eolAt(region.start);
    const above = hoisted.length > 0 && !isStmt(first) ? this.lineAbove() : undefined;
    const lines = (margin: string) =>
      hoisted.map((note) => shiftComments(note.text, note.from, margin, true).replace(/\r?\n/g, eol)).join('');
    const margin = marginAt(text, region.start);
    const lineHead = this.isInString ? margin : text.slice(lineStart(text, region.start), region.start);
    if (hoisted.length > 0 && above === undefined) {
      const start = pieces.find(({ type }) => type !== '<?php')!;
      const inner = margin + (isStmt(first) ? '' : style.indent);
      (start.before ??= []).unshift({
        text: lines(inner).replace(/^[ \t]+/, '') + inner,
        from: margin,
        isLineComment: false,
        isOld: true,
      });
    }
    const layout = new Layout(pieces, { lineHead, eol, style, version: doc.surroundings.version() });
    let code = layout.text;
    let { end } = region;
    if (layout.isLineClosed && !region.endsLine && !/^[ \t]*\?>/.test(text.slice(end, end + 8))) {
      code += eol + marginAt(text, this.core.end - 1);
      if (!this.isInString && !this.rewrite.bounds) end = skipSpaces(text, end);
    } else if (!region.endsInHtml && !this.isInString && layout.wouldJoin(text.slice(region.end, region.end + 1)))
      code += ' ';
    doc.lineage.noteRearranged(region);
    const splice = this.isInString
      ? codeInString(doc, first, code, region)
      : narrowed(text, { start: region.start, end, text: code });
    return above === undefined ? [splice] : [insertion(above, lines(marginAt(text, above))), splice];
  }
}

/** The splices that make a rewrite. Those in strings still have to pass through `settleStrings`. */
export const weave = (doc: Document, rewrite: Rewrite): Splice[] => new Weaving(doc, rewrite).splices();
