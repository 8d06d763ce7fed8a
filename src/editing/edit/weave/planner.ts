// Decides for each node of the replacement which tokens it is written with: its own, or those of the old node.
import type { Node } from '../../../language/syntax/nodes.js';
import type { Document } from '../document.js';
import { takesQuestionMark } from './captures.js';
import { omitsEmptyArguments } from './habits.js';
import type { Links } from './links.js';
import type { Rewrite } from './rewrite.js';
import { anonymousClassOf, holdsStatements, type List, type Part, type Shapes } from './shape.js';
import { alignParts, followOld, keepUnmentioned, type Step } from './steps.js';

/** A node of the replacement, and how it is to be written. */
export interface Plan {
  node: Node;
  old: Node | undefined;
  steps: Step[];
  /** Whether the old node's own tokens stay. */
  isSpelledAlike: boolean;
  /** Whether its body starts with a colon, and whether `endif;` or its like has to be added for that. */
  usesColon: boolean;
  lacksEnd: boolean;
}

/** The pattern's node that matched an old node. Without a pattern, the old node itself. */
export interface Wanted {
  node: Node;
  parts: Part[];
  shapes: Shapes;
}

export const isClause = (node: Node): boolean => node.kind === 'Stmt_ElseIf' || node.kind === 'Stmt_Else';
export const bodyIn = (parts: readonly Part[]): List | undefined =>
  parts.find((part): part is List => part.kind === 'list' && holdsStatements(part));
const hasColon = (parts: readonly Part[]) => bodyIn(parts)?.style === 'colon';
const canUseColon = (node: Node) => /^Stmt_(If|While|For|Foreach|Switch|Declare)$/.test(node.kind);
const hasField = (parts: readonly Part[], { field }: Part) => parts.some((part) => part.field === field);

export class Planner {
  /** Nodes whose place demands the colon syntax. */
  readonly colonUsers = new Set<Node>();
  private readonly plans = new Map<Node, Plan>();

  constructor(
    private readonly doc: Document,
    private readonly rewrite: Rewrite,
    private readonly old: Shapes,
    private readonly fresh: Shapes,
    private readonly links: Links,
  ) {}

  wanted(old: Node): Wanted {
    const { finder } = this.rewrite;
    const node = finder?.nodeFor.get(old);
    return node
      ? { node, parts: finder!.shapes.of(node), shapes: finder!.shapes }
      : { node: old, parts: this.old.of(old), shapes: this.old };
  }

  of(node: Node): Plan {
    let plan = this.plans.get(node);
    if (!plan) this.plans.set(node, (plan = this.make(node)));
    return plan;
  }

  private isEmpty(part: Part | undefined): boolean {
    return part?.kind === 'list' && this.links.entriesOf(part).length === 0;
  }

  private usesColon(node: Node, old: Node | undefined): boolean {
    if (isClause(node)) return this.of(node.parent!).usesColon;
    const parts = this.fresh.of(node);
    if (this.colonUsers.has(node)) return true;
    if (!canUseColon(node)) return hasColon(parts);
    if (!old) return hasColon(parts) || this.holdsTemplate(bodyIn(parts));
    const isChanged = this.rewrite.finder !== undefined && hasColon(this.wanted(old).parts) !== hasColon(parts);
    return hasColon(isChanged ? parts : this.old.of(old));
  }

  /** Whether a body is filled with HTML from a body in the colon syntax. */
  private holdsTemplate(body: List | undefined): boolean {
    const first = body && this.links.entriesOf(body)[0]?.capture?.nodes[0];
    return first?.kind === 'Stmt_InlineHTML' && this.links.oldIndex.lists.get(first)?.style === 'colon';
  }

  /** The typed parts without those that the captures leave empty, or that the style of the body does away with. */
  private typedParts(node: Node, usesColon: boolean): Part[] {
    const parts = this.fresh.of(node);
    if (canUseColon(node) && hasColon(parts) && !usesColon) return parts.slice(0, -2);
    const type =
      node.kind === 'NullableType' && this.rewrite.holes.has(node.type) ? this.links.originOf(node.type) : undefined;
    if (type && !takesQuestionMark(type)) return parts.slice(1);
    const uses = node.kind === 'Expr_Closure' ? parts.findIndex(({ field }) => field === 'uses') : -1;
    return uses >= 0 && this.isEmpty(parts[uses]) ? parts.toSpliced(uses - 1, 2) : parts;
  }

  /** `new $CLASS($$$ARGS)` without any arguments has parentheses as the file's other `new` have. */
  private withoutEmptyArguments(node: Node, steps: Step[]): Step[] {
    const args = steps.at(-1)!.fresh;
    const isLeftEmpty = node.kind === 'Expr_New' && node.args.length > 0 && this.isEmpty(args);
    return isLeftEmpty && omitsEmptyArguments(this.doc.root) ? steps.slice(0, -1) : steps;
  }

  private isSpelledAlike(node: Node, parts: Part[], old: Node, usesColon: boolean): boolean {
    const [oldParts, wanted] = [this.old.of(old), this.wanted(old)];
    const isOwnClass = (part: Part) =>
      part.kind === 'child' && part.field === 'class' && this.links.originOf(part.node) === anonymousClassOf(old);
    return (
      node.kind === old.kind &&
      usesColon === hasColon(oldParts) &&
      this.fresh.spelling(node) === wanted.shapes.spelling(wanted.node) &&
      parts.every(
        (part) => part.kind === 'words' || this.isEmpty(part) || hasField(oldParts, part) || isOwnClass(part),
      ) &&
      oldParts.every((part) => part.field !== 'uses' || hasField(parts, part))
    );
  }

  private make(node: Node): Plan {
    const old = this.links.pairs.get(node);
    const usesColon = this.usesColon(node, old);
    const parts = this.typedParts(node, usesColon);
    const isSpelledAlike = old !== undefined && this.isSpelledAlike(node, parts, old, usesColon);
    const lacksEnd = usesColon && !isSpelledAlike && canUseColon(node) && !hasColon(parts);
    const plan = { node, old, isSpelledAlike, usesColon, lacksEnd };
    if (isSpelledAlike) return { ...plan, steps: followOld(parts, this.old.of(old)) };
    let steps = alignParts(parts, old ? this.old.of(old) : []);
    if (old && this.rewrite.finder && 'attrGroups' in node)
      steps = keepUnmentioned(steps, this.old.of(old), this.wanted(old), this.fresh);
    return { ...plan, steps: steps.length > 0 ? this.withoutEmptyArguments(node, steps) : steps };
  }
}
