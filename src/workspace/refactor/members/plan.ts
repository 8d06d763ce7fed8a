// The move of one member: how the two classes are related, and which classes gain it.
import { statementOf } from '../../../editing/declarations/declaration.js';
import { ConflictError, InvalidCodeError } from '../../../language/errors/errors.js';
import { LineMap } from '../../../language/errors/place.js';
import type { Node, Range } from '../../../language/syntax/nodes.js';
import type { ClassInfo, Member, MemberNode } from '../../../meaning/codebase/declarations.js';
import type { Source } from '../../../meaning/codebase/library.js';
import { describeSymbol, type MemberSymbol } from '../../../meaning/references/symbols.js';
import type { Refactoring } from '../refactoring.js';

/** A class still has what goes to its parent or trait. What goes to any other class, its callers have to follow. */
type Relation = 'parent' | 'trait' | 'other';

/** Text for a range. `refer` gives the way to write a class at the place where the text ends up. */
export interface NameChange extends Range {
  write(refer: (className: string) => string): string;
}

export class MemberMove {
  readonly member: Member;
  readonly from: ClassInfo;
  readonly symbol: MemberSymbol;
  readonly node: MemberNode;
  readonly statement: Node;
  readonly relation: Relation;
  readonly label: string;

  constructor(
    readonly refactoring: Refactoring,
    { member }: MemberSymbol,
    readonly to: ClassInfo,
  ) {
    const { codebase } = refactoring.search;
    this.member = member;
    this.from = member.owner;
    this.symbol = { kind: 'member', member, holder: member.owner, name: member.name };
    this.label = describeSymbol(codebase, this.symbol);
    if (!member.node) throw new InvalidCodeError(`Cannot move ${this.label}: only a docblock declares it.`);
    this.node = member.node;
    this.statement = statementOf(member.node);
    const isAbove = codebase.hierarchy.ancestryOf(this.from).classes.includes(to);
    this.relation = to.kind === 'trait' ? 'trait' : isAbove ? 'parent' : 'other';
  }

  /** All that its statement declares, as `$a` and `$b` in `private $a, $b;`. None for a method. */
  get group(): Node[] {
    const { statement } = this;
    return 'props' in statement ? statement.props : 'consts' in statement ? statement.consts : [];
  }

  /** Whether the old class has to be given the trait. */
  get needsTraitUse(): boolean {
    return this.relation === 'trait' && !this.usesTarget(this.from);
  }

  /** Whether a class has the new trait in its own right, as opposed to from a parent. */
  usesTarget(info: ClassInfo, seen: ClassInfo[] = []): boolean {
    return info.traits.some((name) => {
      const trait = this.refactoring.search.codebase.hierarchy.above(info, name);
      return (
        trait === this.to || (trait !== undefined && !seen.includes(trait) && this.usesTarget(trait, [...seen, trait]))
      );
    });
  }

  holds(source: Source, offset: number): boolean {
    return source === this.from.source && this.node.start <= offset && offset < this.node.end;
  }

  refuse(reason: string, at: Range = this.node, source: Source = this.from.source): never {
    const path = source.path && this.refactoring.shown(source.path);
    throw new ConflictError(
      `Cannot move ${this.label} to ${this.to.name}: ${reason}.`,
      new LineMap(source.root.source).place(at.start, at.end, path),
    );
  }

  doubt(node: Node, reason: string): void {
    this.refactoring.doubtAt(this.from.source, node, this.label, reason);
  }
}

/** The classes that do not have the member now, and will. */
export function gainingClasses({ refactoring, from, to }: MemberMove): ClassInfo[] {
  const { hierarchy } = refactoring.search.codebase;
  const keepers = new Set([from, ...hierarchy.descendantsOf(from.name)]);
  return [to, ...hierarchy.descendantsOf(to.name)].filter((info) => !keepers.has(info));
}
