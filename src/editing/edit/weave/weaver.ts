// Writes the nodes of a replacement as pieces. Whatever has a counterpart in the old code takes that one's layout.
import { followerLevel, lastOperandField, type Operand } from '../../../language/print/precedence.js';
import type { Style } from '../../../language/style/style.js';
import { parseExpression } from '../../../language/syntax/fragments.js';
import { lineEnd, marginAt, skipWhitespace, spansLines, startsLine } from '../../../language/syntax/lines.js';
import { isExpr, isStmt, type Node } from '../../../language/syntax/nodes.js';
import type { Version } from '../../../language/syntax/version.js';
import type { Document } from '../document.js';
import { Body } from './body.js';
import { adapt, refusal, withoutComments, type Adapted } from './captures.js';
import { NO_SPACE, ONE_SPACE, type Draft, type Frame, type Space } from './draft.js';
import { Grouping, type Group, type Spot } from './grouping.js';
import { endsArgumentsWithComma } from './habits.js';
import type { Entry, Links } from './links.js';
import type { Loom } from './loom.js';
import { Planner, bodyIn, isClause, type Plan } from './planner.js';
import type { Capture, Rewrite } from './rewrite.js';
import { holdsStatements, isNameSlot, isWrapped, type Child, type List, type Shapes, type Words } from './shape.js';
import { Spacing } from './spacing.js';
import { hasBreak, type Token } from './tokens.js';
import { ValueList } from './value-list.js';

export class Weaver implements Loom {
  readonly grouping: Grouping;
  readonly style: Style;
  readonly version: Version;
  readonly asksForBreaks: boolean;
  readonly wrapped = new Set<Node>();
  private readonly planner: Planner;
  private readonly spacing: Spacing;

  constructor(
    private readonly doc: Document,
    private readonly rewrite: Rewrite,
    private readonly old: Shapes,
    private readonly fresh: Shapes,
    readonly links: Links,
    readonly draft: Draft,
  ) {
    this.style = doc.styles.at(rewrite.old[0]!);
    this.version = doc.surroundings.version();
    this.asksForBreaks = rewrite.finder !== undefined && !hasBreak(rewrite.finder.shapes.stream.source.trim());
    this.grouping = new Grouping(old.stream, links, this.version, rewrite.finder);
    this.planner = new Planner(doc, rewrite, old, fresh, links);
    this.spacing = new Spacing(doc, this, old, rewrite.old[0]!);
  }

  useColon(node: Node): void {
    this.planner.colonUsers.add(node);
  }

  wantsTrailingComma(field: string): boolean {
    return (field === 'args' ? endsArgumentsWithComma(this.doc.root) : undefined) ?? this.style.trailingComma;
  }

  writeEntry(entry: Entry, spot: Spot): void {
    const { child } = entry;
    if (!child) return this.draft.add({ type: 'code', text: '' });
    const { node } = child;
    const capture = entry.capture ?? this.onlyCapture(node);
    const origin = capture ? capture.nodes[0] : this.links.pairs.get(node);
    const own = origin && this.links.oldIndex.children.get(origin);
    const adapted = capture ? this.adapted(capture, node, spot) : { operand: this.operandOf(node) };
    const write = (inner: Spot) => {
      if (origin && own && this.isFlush(origin)) this.draft.next.isFlush = true;
      if (capture) this.writeCapture(capture, adapted, child, own);
      else this.writeNode(this.planner.of(node), inner);
    };
    const { operand } = adapted;
    const enclosed = { slot: spot.slot };
    if (operand && isNameSlot(spot.slot))
      return this.writeComputedName(operand, child, own, spot, () => write(enclosed));
    const isTypeInParentheses = node.kind === 'IntersectionType' && isWrapped(child);
    const group = operand ? this.grouping.choose(operand, child, own, spot) : isTypeInParentheses ? 'new' : undefined;
    if (group) return this.writeGroup(group, child, () => write(enclosed));
    if (spot.old && isWrapped(spot.old) && this.draft.space.text === '') {
      const before = this.draft.pieces.at(-1)?.text ?? this.doc.text[spot.old.first.start - 1] ?? '';
      if (/\w$/.test(before)) this.draft.space = ONE_SPACE;
    }
    write(spot);
  }

  private onlyCapture(node: Node): Capture | undefined {
    const captures = this.rewrite.holes.get(node)?.captures;
    if (!captures || (captures.length === 1 && captures[0]!.nodes.length === 1)) return captures?.[0];
    const reason = `${this.fresh.stream.textOf(node)} stands for ${captures.length} items here, in a place for exactly one`;
    throw refusal(this.doc, this.rewrite.old[0]!, reason);
  }

  private adapted({ nodes, changed }: Capture, hole: Node, { slot }: Spot): Adapted {
    if (changed) {
      // A string with changes inside may have become a concatenation.
      const isString = changed.node.kind === 'Scalar_InterpolatedString';
      const operand = isString ? { node: parseExpression(changed.text), source: changed.text } : { node: changed.node };
      return { text: changed.text, operand: isExpr(changed.node) ? (operand as Operand) : undefined };
    }
    const node = nodes[0]!;
    if (isStmt(hole) && !isStmt(node)) throw refusal(this.doc, node, `${this.doc.textOf(node)} is no statement`);
    const isItem = !isExpr(hole) && this.rewrite.holes.get(hole)!.many && !isStmt(node);
    return isItem ? {} : adapt(this.doc, node, hole, slot);
  }

  private operandOf(node: Node): Operand | undefined {
    if (!isExpr(node)) return undefined;
    const { old, isSpelledAlike, steps } = this.planner.of(node);
    const args = steps.find(({ fresh }) => fresh?.field === 'args')?.fresh as List | undefined;
    if (node.kind === 'Expr_New' && !args) return { node: parseExpression('new A'), source: 'new A' };
    const isAsOld = node.kind === 'Expr_New' ? this.links.entriesOf(args!).length === 0 : node.kind.endsWith('String');
    return isSpelledAlike && isAsOld && isExpr(old!)
      ? { node: old, source: this.doc.text }
      : { node, source: this.fresh.stream.source };
  }

  /** Whether old operators started a line and went on at the same margin, as they do inside brackets. */
  private isFlush(node: Node): boolean {
    const { text } = this.doc;
    if (!('left' in node || node.kind === 'Expr_Ternary') || !startsLine(text, node.start) || !spansLines(text, node))
      return false;
    return marginAt(text, skipWhitespace(text, lineEnd(text, node.start))) === marginAt(text, node.start);
  }

  private writeCapture({ nodes }: Capture, adapted: Adapted, hole: Child, own: Child | undefined): void {
    const { doc, draft } = this;
    const token = own?.inner.first.type === 'code' && own.inner.first === own.inner.last ? own.inner.first : undefined;
    const range = token && token.start <= nodes[0]!.start && isStmt(nodes[0]!) ? token : nodes[0]!;
    const old = token && token.end - token.start === range.end - range.start ? token : undefined;
    const [first, last] = [nodes[0]!, nodes.at(-1)!];
    const text =
      adapted.text === undefined
        ? doc.textOf(range)
        : doc.text.slice(range.start, first.start) + adapted.text + doc.text.slice(last.end, range.end);
    const isCopy = old !== undefined && draft.hasHeir(old);
    draft.add({
      type: 'code',
      text: isCopy ? withoutComments(text, this.version, old.startsInHtml) : text,
      from: marginAt(doc.text, range.start),
      old,
      fresh: hole.inner.first,
      isUnchanged: adapted.text === undefined,
      startsInHtml: old?.startsInHtml,
      endsInHtml: old?.endsInHtml,
      endsLine: !isCopy && old?.endsInLineComment,
    });
  }

  private writeComputedName(
    operand: Operand,
    typed: Child,
    own: Child | undefined,
    spot: Spot,
    write: () => void,
  ): void {
    const { draft } = this;
    const { kind } = spot.slot.parent;
    if (
      own &&
      isNameSlot(own) &&
      own.parent.kind === kind &&
      isWrapped(own) &&
      this.old.stream.before(own.inner.first)!.type !== '$'
    )
      return this.writeGroup(own, typed, write);
    if (kind === 'Expr_StaticPropertyFetch') draft.addText('$');
    const hasBraces =
      operand.node.kind !== 'Expr_Variable' ||
      kind === 'Expr_ClassConstFetch' ||
      (typed.last.type === '}' && isWrapped(typed));
    if (hasBraces) draft.addText('{');
    write();
    if (hasBraces) draft.addText('}');
  }

  private writeGroup(group: NonNullable<Group>, typed: Child, write: () => void): void {
    const { draft } = this;
    const { old, fresh } = draft;
    const anchor = draft.pieces.length;
    if (group === 'new') {
      const frame = { anchor, oldMargin: '', freshMargin: fresh.marginOf(typed.first) };
      const padding = (token: Token): Space =>
        isWrapped(typed) ? draft.freshSpace(token, frame) : this.style.paddedParentheses ? ONE_SPACE : NO_SPACE;
      draft.add({ type: '(', text: '(', fresh: isWrapped(typed) ? typed.first : undefined });
      draft.space = padding(typed.inner.first);
      write();
      draft.space = padding(typed.last);
      return draft.add({ type: ')', text: ')', fresh: isWrapped(typed) ? typed.last : undefined });
    }
    const frame = { anchor, oldMargin: old.marginOf(group.first), freshMargin: '' };
    if (group.kind === 'list') draft.addText('(', group.first);
    else draft.addOldRun(group.first, old.before(group.inner.first)!, frame);
    draft.space = draft.oldSpace(group.kind === 'list' ? old.after(group.first) : group.inner.first, frame);
    write();
    const closer = group.kind === 'list' ? group.last : old.after(group.inner.last);
    draft.space = draft.oldSpace(closer, frame);
    if (group.kind === 'list') draft.addText(')', closer);
    else draft.addOldRun(closer, group.last, frame);
  }

  private writeNode(plan: Plan, spot: Spot): void {
    const { draft } = this;
    const { node, old, steps } = plan;
    const frame: Frame = {
      anchor: draft.pieces.length,
      oldMargin: old ? draft.old.marginOf(old) : '',
      freshMargin: draft.fresh.marginOf(node),
    };
    let isSpaceSet = true;
    for (const index of steps.keys()) {
      if (!isSpaceSet) draft.space = this.spacing.before(plan, index, frame);
      isSpaceSet = this.writeStep(plan, index, frame, spot);
    }
    if (plan.lacksEnd) this.writeEnd(plan, frame);
  }

  /** `endif;` or its like, where the replacement has braces and the file does not. */
  private writeEnd({ node, old }: Plan, frame: Frame): void {
    const { draft } = this;
    const [keyword, terminator] = old && bodyIn(this.old.of(old))?.style === 'colon' ? this.old.of(old).slice(-2) : [];
    draft.addText(`end${node.kind.slice('Stmt_'.length).toLowerCase()}`, keyword?.first);
    if (!terminator) return draft.addText(';');
    draft.space = draft.oldSpace(terminator.first, frame);
    draft.addOld(terminator.first);
  }

  /** Gives whether the space after the step is set already. */
  private writeStep(plan: Plan, index: number, frame: Frame, spot: Spot): boolean {
    const { draft } = this;
    const { fresh, old } = plan.steps[index]!;
    if (!fresh) {
      if (old!.first.index <= old!.last.index) draft.addOldRun(old!.first, old!.last, frame);
    } else if (fresh.kind === 'words') this.writeWords(plan, fresh, old as Words | undefined, frame);
    else if (fresh.kind === 'child') {
      const slot = { parent: fresh.parent, field: fresh.field };
      const isLast = fresh.field === lastOperandField(fresh.parent);
      const follower = followerLevel(slot) ?? (isLast ? spot.follower : undefined);
      this.writeEntry(
        { child: fresh },
        { slot, follower, old: old as Child | undefined, elseFollows: spot.elseFollows },
      );
      return plan.usesColon && isClause(fresh.node);
    } else {
      const hasLaterClause = plan.steps.slice(index + 1).some((step) => /^else/.test(step.fresh?.field ?? ''));
      const job = {
        fresh,
        old: old as List | undefined,
        frame,
        spot: { ...spot, elseFollows: hasLaterClause || spot.elseFollows },
        isSpelledAlike: plan.isSpelledAlike,
        usesColon: plan.usesColon,
        wantedStyle: plan.old && this.rewrite.finder && bodyIn(this.planner.wanted(plan.old).parts)?.style,
      };
      if (holdsStatements(fresh)) return new Body(this, job).write() === 'colon';
      new ValueList(this, job).write();
      return plan.usesColon && fresh.field === 'elseifs';
    }
    return false;
  }

  private writeWords(plan: Plan, fresh: Words, old: Words | undefined, frame: Frame): void {
    const { draft } = this;
    const text = draft.fresh.textOf(fresh.first);
    const wanted = plan.old && this.planner.wanted(plan.old);
    const isAsInPattern = wanted?.parts.some(
      (part) => part.kind === 'words' && wanted.shapes.stream.textOf(part.first) === text,
    );
    if (old?.first.type === fresh.first.type && !fresh.field && (fresh.first.type === ';' || isAsInPattern))
      return draft.addOld(old.first, fresh.first);
    draft.addFresh(fresh.first, old?.first, this.rewrite.names?.get(plan.node));
    for (const token of draft.fresh.tokens.slice(fresh.first.index + 1, fresh.last.index + 1)) {
      draft.space = draft.freshSpace(token, frame);
      draft.addFresh(token);
    }
  }
}
