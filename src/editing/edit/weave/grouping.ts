// Which parentheses an expression has in its new place: those that it needs, and those that its author wanted.
import {
  isOperator,
  lastOperandField,
  needsParentheses,
  swallows,
  type Operand,
  type Slot,
} from '../../../language/print/precedence.js';
import { spansLines } from '../../../language/syntax/lines.js';
import { isExpr, type Node } from '../../../language/syntax/nodes.js';
import type { Version } from '../../../language/syntax/version.js';
import { slotOf } from '../../../language/syntax/walk.js';
import type { Links } from './links.js';
import type { Finder } from './rewrite.js';
import { isNameSlot, isWrapped, type Child, type List } from './shape.js';
import type { TokenStream } from './tokens.js';
import { covers, withParentheses } from '../../../language/syntax/bounds.js';

/** A place in the new code. */
export interface Spot {
  slot: Slot;
  /** How tightly the operator after the place binds, if no bracket closes before it. */
  follower?: number;
  /** What stood there in the old code. */
  old?: Child;
  /** Whether `else` or `elseif` comes next, which an `if` at the end of a body without braces would take. */
  elseFollows?: boolean;
}

/** No parentheses, new ones, or those of an old expression or list, with their layout. */
export type Group = undefined | 'new' | Child | List;

/** Whether parentheses in a slot help a reader, and are not just there as in `return ($a)` or `require('a')`. */
const isOperandSlot = ({ parent, field }: Slot) =>
  /^Expr_(BinaryOp|Ternary|Instanceof|BooleanNot|BitwiseNot|Unary|Cast)/.test(parent.kind) ||
  (/^(var|class)$/.test(field) && isExpr(parent));

export class Grouping {
  private readonly taken = new Set<Child | List>();

  constructor(
    private readonly stream: TokenStream,
    private readonly links: Links,
    private readonly version: Version,
    private readonly finder: Finder | undefined,
  ) {}

  private isFree(child: Child | undefined): child is Child {
    return child !== undefined && isWrapped(child) && !isNameSlot(child) && !this.taken.has(child);
  }

  private isInPattern({ node }: Child): boolean {
    const wanted = this.finder?.nodeFor.get(node);
    if (!wanted) return false;
    const { source } = this.finder!.shapes.stream;
    return wanted.parent ? withParentheses(source, wanted) !== wanted : source.slice(0, wanted.start).includes('(');
  }

  private wasNeeded({ node, parent, field }: Child): boolean {
    return isExpr(node) && needsParentheses({ node, source: this.stream.source }, { parent, field }, this.version);
  }

  /** Whether the parentheses have a line break directly inside. */
  isBroken({ inner }: Child): boolean {
    return this.stream.breaksBefore(inner.first) || this.stream.breaksBefore(this.stream.after(inner.last));
  }

  /** The parentheses of an expression that is a list's only item, if they can give the list their layout. */
  lendTo(own: Child | undefined): Child | undefined {
    if (!this.isFree(own) || !this.isBroken(own)) return undefined;
    this.taken.add(own);
    return own;
  }

  private isNeeded(operand: Operand, own: Child | undefined, { slot, follower }: Spot): boolean {
    if (follower !== undefined && swallows(operand, follower, this.version)) return true;
    // PHP reads `$a ?: $b = 1` as its author meant it, so one who does without parentheses there may go on doing so.
    const isBareAssignment = own && !isWrapped(own) && own.node === operand.node && /^Expr_Assign/.test(own.node.kind);
    if (isBareAssignment && isOperandSlot(own) && slot.field === lastOperandField(slot.parent) && isOperandSlot(slot))
      return false;
    const hasStayed =
      own &&
      !isWrapped(own) &&
      own.parent.kind === slot.parent.kind &&
      own.field === slot.field &&
      isOperator(own.node);
    return !(hasStayed && own.node.kind === operand.node.kind) && needsParentheses(operand, slot, this.version);
  }

  private keepsOwn(own: Child, { node }: Operand, { slot, old }: Spot): boolean {
    if (this.isInPattern(own)) return false;
    const goesOnChain = slot.field === 'left' && slot.parent.kind === node.kind;
    if (this.wasNeeded(own) && (goesOnChain || !isOperator(node))) return this.isBroken(own) && goesOnChain;
    if (own === old || this.isBroken(own)) return true;
    if (isOperandSlot(slot)) return isOperandSlot(own) || isOperator(node);
    return own.parent.kind === slot.parent.kind && own.field === slot.field;
  }

  /** Whether the parentheses that stood in a place stay there, although other code comes into them. */
  private staysInPlace(old: Child, fresh: Node, { node }: Operand): boolean {
    if (this.isInPattern(old) || (this.wasNeeded(old) && !isOperator(node))) return false;
    // They were there for the sake of operators over several lines, and a call has brackets of its own for those.
    if (this.isBroken(old) && isOperator(old.node) && spansLines(this.stream.source, old.node) && !isOperator(node))
      return false;
    const heir = this.links.heirOf(old.node);
    if (!heir) return isOperator(node) || !isOperator(old.node);
    const slot = slotOf(heir);
    const isInside = covers(fresh, heir);
    return isInside && !(slot && isOperandSlot(slot) && isOperator(old.node));
  }

  /** The brackets of a list that is gone, if they gave an expression of several lines a place to stand. */
  private orphanedList(own: Child | undefined): List | undefined {
    if (!own || !isOperator(own.node) || !spansLines(this.stream.source, own.node)) return undefined;
    const list = this.links.oldIndex.lists.get(own.parent.kind === 'Arg' ? own.parent : own.node);
    const isFree = list?.open && list.items.length === 1 && !this.links.lends(list) && !this.taken.has(list);
    return isFree && this.links.isBroken(list) ? list : undefined;
  }

  /** `typed` is the node of the replacement, and `own` the old expression that it is filled with or takes over from. */
  choose(operand: Operand, typed: Child, own: Child | undefined, spot: Spot): Group {
    const isAskedFor = isWrapped(typed) && !(own && this.isInPattern(own) && !isWrapped(own));
    const isNeeded = isAskedFor || this.isNeeded(operand, own, spot);
    const { old, slot } = spot;
    let group: Child | List | undefined;
    if (this.isFree(own) && (isNeeded || this.keepsOwn(own, operand, spot))) group = own;
    else if (this.isFree(old) && old !== own && this.staysInPlace(old, typed.node, operand)) group = old;
    else if (isNeeded || !/^(Arg|ArrayItem)$/.test(slot.parent.kind)) group = this.orphanedList(own);
    if (group) this.taken.add(group);
    return group ?? (isNeeded ? 'new' : undefined);
  }
}
