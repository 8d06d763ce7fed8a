// The whitespace between the parts of one node: the old code's where they were neighbours, and else the replacement's.
import { withParentheses } from '../../../language/syntax/bounds.js';
import { tokenAt } from '../../../language/syntax/lexer.js';
import { lineStart, marginAt } from '../../../language/syntax/lines.js';
import { isExpr, type Node } from '../../../language/syntax/nodes.js';
import type { Document } from '../document.js';
import { NO_SPACE, ONE_SPACE, lineBreak, type Frame, type Space } from './draft.js';
import { endsLinesWithOperators } from './habits.js';
import type { Loom } from './loom.js';
import type { Plan } from './planner.js';
import { holdsStatements, type Child, type Part, type Shapes } from './shape.js';
import { isArrow, type Step } from './steps.js';
import { hasBreak, isSeparator } from './tokens.js';

const isLink = (node: Node): node is Extract<Node, { kind: 'Expr_MethodCall' | 'Expr_NullsafeMethodCall' }> =>
  node.kind === 'Expr_MethodCall' || node.kind === 'Expr_NullsafeMethodCall';

/** A part without the place for arguments that `new Foo` has, which holds no token. */
const written = (part: Part | undefined) => (part && part.first.index <= part.last.index ? part : undefined);
const breaks = (space: Space | undefined): space is Space => space !== undefined && hasBreak(space.text);
const isWordOperator = ({ fresh }: Step) =>
  fresh?.kind === 'words' && /^[a-z]/.test(fresh.first.type) && isSeparator(fresh.first);

export class Spacing {
  constructor(
    private readonly doc: Document,
    private readonly loom: Loom,
    private readonly old: Shapes,
    private readonly oldRoot: Node,
  ) {}

  /** The space before a step that is not its node's first. */
  before(plan: Plan, index: number, frame: Frame): Space {
    const { draft } = this.loom;
    const [previous, step] = [plan.steps[index - 1]!, plan.steps[index]!];
    if ((step.fresh && !written(step.fresh)) || (plan.isSpelledAlike && !written(step.old))) return NO_SPACE;
    const [part, old] = [step.fresh ?? step.old!, written(step.old)];
    const twin = step.fresh ?? step.twin;
    const typed = twin && twin.first.start > plan.node.start ? draft.freshSpace(twin.first, frame) : undefined;
    const kept = old && old.first.start > plan.old!.start ? draft.oldSpace(old.first, frame) : undefined;
    const isBody = part.kind === 'list' && holdsStatements(part);
    if (
      breaks(typed) &&
      !breaks(kept) &&
      isExpr(plan.node) &&
      (!plan.isSpelledAlike || this.loom.asksForBreaks) &&
      !isBody
    )
      return typed;
    const link = part.kind === 'words' && isArrow(part.first) ? this.beforeLink(plan, frame, kept) : undefined;
    if (link) return link;

    const afterPrevious = written(previous.old) && draft.old.after(previous.old!.last);
    if (kept && (plan.isSpelledAlike || afterPrevious === old!.first)) {
      if (kept.text === '' && typed && [previous, step].some(isWordOperator)) return typed;
      return /^=>?$/.test(old!.first.type) ? (this.linedUp(old!.first.start, kept) ?? kept) : kept;
    }
    const isOperator =
      part.kind === 'words' && part.first.type !== ';' && (isSeparator(part.first) || isArrow(part.first));
    if (kept && (isBody || old!.first.endsInHtml || (isOperator && breaks(kept)))) return kept;
    const followsOperator = previous.fresh?.kind === 'words' && isSeparator(previous.fresh.first);
    if (afterPrevious && (!previous.fresh || (followsOperator && draft.old.breaksBefore(afterPrevious))))
      return draft.oldSpace(afterPrevious, frame);
    return this.aroundOperator(plan, index, frame) ?? this.beforeArrow(plan, part) ?? typed ?? kept ?? ONE_SPACE;
  }

  /** A `=` or `=>` with several spaces before it lines up with those of the lines around it, and keeps its column. */
  private linedUp(start: number, space: Space): Space | undefined {
    const { text } = this.doc;
    const column = start - lineStart(text, start) - marginAt(text, start).length;
    return /^ {2,}$/.test(space.text) ? { ...space, column } : undefined;
  }

  /** The arrow of a new array item beside the old one. */
  private beforeArrow({ node }: Plan, part: Part): Space | undefined {
    const { doc, oldRoot } = this;
    if (node.parent || part.first.type !== '=>' || oldRoot.kind !== 'ArrayItem' || !oldRoot.key) return undefined;
    const { end } = withParentheses(doc.text, oldRoot.key);
    const { start } = tokenAt(doc.text, end);
    return this.linedUp(start, { text: doc.text.slice(end, start) });
  }

  /** The old space after the receiver of a call, or after the nearest link before it that the old code has too. */
  private afterReceiver(call: Node, frame: Frame): Space | undefined {
    const { links, draft } = this.loom;
    for (let link = call; isLink(link); link = link.var) {
      const origin = links.originOf(link.var);
      if (!origin || !links.oldIndex.children.has(origin)) continue;
      const { parent } = origin;
      const wasReceiver = isLink(parent!) && parent.var === origin && links.oldIndex.children.has(parent);
      const model = wasReceiver ? parent : links.pairs.get(link.var);
      const arrow = model && isLink(model) ? this.old.of(model).find((part) => isArrow(part.first)) : undefined;
      if (arrow) return draft.oldSpace(arrow.first, { ...frame, oldMargin: draft.old.marginOf(model!) });
    }
    return undefined;
  }

  /** A link of a chain starts a line if the one in its place did, or if its arguments stood on lines of their own. */
  private beforeLink({ node, old, steps }: Plan, frame: Frame, kept: Space | undefined): Space | undefined {
    const { links, style } = this.loom;
    if (!isLink(node)) return undefined;
    const inherited = this.afterReceiver(node, frame);
    if (breaks(inherited)) return inherited;
    const list = steps.at(-1)!.fresh;
    const [first] = list?.kind === 'list' ? links.entriesOf(list) : [];
    const donor = list?.kind === 'list' ? links.donorOf(list) : undefined;
    const isApart =
      first && !(donor && links.isBroken(donor)) && links.breakBetween({ child: steps[0]!.fresh as Child }, first);
    if (isApart && !breaks(kept)) return lineBreak(frame.anchor, style.indent);
    const hasMoved = old !== undefined && isLink(old) && links.originOf(node.var) !== old.var;
    return !breaks(kept) || hasMoved ? inherited : undefined;
  }

  /** The break before or after an operator that the old code did not have, if its operands stood on different lines. */
  private aroundOperator({ node, steps }: Plan, index: number, frame: Frame): Space | undefined {
    const { draft, links, style } = this.loom;
    if (!('left' in node) && node.kind !== 'Expr_Ternary') return undefined;
    const isBefore = steps[index]!.fresh?.kind === 'words';
    const at = isBefore ? index : index - 1;
    const childIn = (some: Step[]) => some.map(({ fresh }) => fresh).filter((part) => part?.kind === 'child');
    const [left, right] = [childIn(steps.slice(0, at)).at(-1), childIn(steps.slice(at))[0]];
    const isInsideElvis = isBefore && steps[at - 1]!.fresh?.kind === 'words';
    const opener =
      left && right && !steps[at]!.old && !isInsideElvis && links.breakBetween({ child: left }, { child: right });
    if (!opener) return undefined;
    const previous = draft.old.before(opener);
    const followedOperator = previous !== undefined && isSeparator(previous) && !/^[,;]$/.test(previous.type);
    if (isSeparator(opener) || followedOperator) {
      const space = draft.oldSpace(opener, { ...frame, oldMargin: draft.old.marginOf(this.oldRoot) });
      return followedOperator === isBefore ? undefined : space;
    }
    const breaksAfter = 'left' in node && (endsLinesWithOperators(this.doc.root) ?? false);
    return breaksAfter === isBefore ? undefined : lineBreak(frame.anchor, style.indent);
  }
}
