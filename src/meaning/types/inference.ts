// The types of expressions. Each function is walked when it is first asked about.
import { FileParseError, LimitError } from '../../language/errors/errors.js';
import { isClassLike, isExpr, isFunctionLike, type Expr, type Node } from '../../language/syntax/nodes.js';
import type { Source } from '../codebase/library.js';
import { Flow, TooMuchWork, type FlowResult } from './flow.js';
import { MemberTypes } from './member-types.js';
import { MIXED, type Type } from './type.js';
import type { Typing } from './typing.js';
import { isClosure } from '../../language/syntax/node-tests.js';

const UNKNOWN: FlowResult = { types: new Map(), postponed: new Map(), returns: MIXED, writes: new Map([['*', MIXED]]) };

/** The declaration or file whose walk reaches a node. Closures are walked with the code around them. */
function unitOf(node: Node): Node {
  let unit = node;
  for (; unit.parent; unit = unit.parent) {
    if (unit.kind === 'Attribute' || (unit !== node && isFunctionLike(unit) && !isClosure(unit))) break;
    if (isClassLike(unit.parent)) break;
  }
  return unit;
}

export class Inference {
  readonly members: MemberTypes;
  private readonly flows = new Map<Node, FlowResult>();

  constructor(
    private readonly typing: Typing,
    depth: number,
  ) {
    let deeper: Inference | undefined;
    this.members = new MemberTypes(typing, () =>
      depth > 0 ? (deeper ??= new Inference(typing, depth - 1)) : undefined,
    );
  }

  /** Code that is broken, or too deep or too costly to walk, has no known types. */
  flowOf(unit: Node, source: Source): FlowResult {
    let flow = this.flows.get(unit);
    if (flow) return flow;
    this.flows.set(unit, UNKNOWN);
    try {
      flow = new Flow(this.typing, this.members, source, unit).run();
    } catch (error) {
      if (![FileParseError, LimitError, RangeError, TooMuchWork].some((kind) => error instanceof kind)) throw error;
    }
    this.flows.set(unit, (flow ??= UNKNOWN));
    return flow;
  }

  /** The type of an expression at its place, or of the variable of a parameter. */
  typeOf(node: Expr, source: Source): Type {
    if (!isExpr(node)) return MIXED;
    const { types, postponed } = this.flowOf(unitOf(node), source);
    return postponed.get(node)?.() ?? types.get(node) ?? MIXED;
  }
}
