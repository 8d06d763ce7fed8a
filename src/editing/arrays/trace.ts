// Follows an expression back to the layers that its array is made of.
import type { Document } from '../edit/document.js';
import { declaredIn } from '../../language/names/references.js';
import { covers } from '../../language/syntax/bounds.js';
import type { Expr, Node, NodeOf } from '../../language/syntax/nodes.js';
import { alwaysRunsBefore, mayRunBetween } from './control-flow.js';
import { builtInCalled, calleeOf, constantBehind } from './definitions.js';
import { unknown, unknownOperand, withTraits, type Layer, type Traits } from './layers.js';
import { withReads } from './reads.js';
import { usesOf, variableScopeOf, type Use } from './variable-uses.js';

const OVERLAID = { isOverlaid: true };
const MERGES = new Map<string | undefined, Traits>([
  ['array_merge', { isRenumbered: true }],
  ['array_merge_recursive', { isRenumbered: true, recursion: 'merge' }],
  ['array_replace', OVERLAID],
  ['array_replace_recursive', { ...OVERLAID, recursion: 'replace' }],
]);
const MAX_DEPTH = 100;
/** Variables that are each merged into the next more than once would multiply the work. */
const MAX_STEPS = 5000;
const CONDITIONAL = { condition: 'on some runs' };

export const returnsOf = (owner: Node): NodeOf<'Stmt_Return'>[] =>
  declaredIn(owner, (node) => node.kind === 'Stmt_Return');

/** An operand is merged as a whole, so what was done inside one of its items affects all of that item. */
const asOperand = (layer: Layer): Layer =>
  layer.kind === 'write' && layer.keys.length > 1
    ? { ...layer, keys: layer.keys.slice(0, 1), effect: 'change' }
    : layer;

/** `+=` may bring back a key that was unset. */
const refilled = (layer: Layer): Layer =>
  layer.kind === 'write' && layer.effect === 'unset' ? { ...layer, effect: 'change' } : layer;

/** A recursive merge reaches its own operands only, which layers cannot tell once others lie below them. */
const onTop = (layers: Layer[], operand: Node): Layer[] =>
  layers.some((layer) => layer.recursion) ? [unknown(operand, 'this operand')] : layers;

export class Tracer {
  /** The expressions that are being followed, outermost first. */
  private readonly open: Expr[] = [];
  /** The variables that are being followed, with their layers up to the assignment that is being read. */
  private readonly variables: { name: string; scope: Node; layers: Layer[] }[] = [];
  private steps = 0;

  constructor(private readonly doc: Document) {}

  layersOf(value: Expr): Layer[] {
    if (value.kind === 'Expr_Array') return [{ kind: 'literal', node: value }];
    const isTooFar = this.open.includes(value) || this.open.length > MAX_DEPTH || ++this.steps > MAX_STEPS;
    this.open.push(value);
    const layers = isTooFar ? undefined : this.follow(value);
    this.open.pop();
    return layers ?? [unknownOperand(value)];
  }

  /** The layers of an operand or a spread. A variable that is read elsewhere too is not ours to edit. */
  operand(value: Expr): Layer[] {
    if (value.kind !== 'Expr_Variable' || typeof value.name !== 'string' || this.layersSoFar(value))
      return this.layersOf(value);
    const reads = usesOf(this.doc, variableScopeOf(this.doc, value), value.name).filter((use) => use.effect === 'read');
    const layers = this.layersOf(value).map(asOperand);
    return withTraits(layers, reads.length > 1 ? { isShared: true } : { isAside: true });
  }

  private follow(value: Expr): Layer[] | undefined {
    const { doc } = this;
    if (value.kind === 'Expr_BinaryOp_Plus')
      return withTraits([...this.operand(value.right), ...onTop(this.operand(value.left), value.left)], OVERLAID);
    if (value.kind === 'Expr_Variable' && typeof value.name === 'string')
      return this.layersSoFar(value) ?? this.variable(value, value.name);
    if (value.kind === 'Expr_Ternary' && value.if)
      return withTraits([...this.operand(value.if), ...this.operand(value.else)], CONDITIONAL);
    const traits = MERGES.get(builtInCalled(doc, value));
    if (traits && value.kind === 'Expr_FuncCall')
      return value.args.flatMap((argument, i) =>
        withTraits(
          i > 0
            ? onTop(this.argument(argument, traits.recursion !== undefined), argument)
            : this.argument(argument, false),
          i > 0 ? traits : { ...traits, recursion: undefined },
        ),
      );
    const callee = calleeOf(doc, value);
    const returns = callee ? returnsOf(callee) : [];
    const origin = returns.length === 1 ? returns[0]!.expr : constantBehind(doc, value);
    return origin ? withTraits(this.layersOf(origin), { isShared: true }) : undefined;
  }

  /** What is merged in recursively is merged as a whole, which layers can tell only of a plain literal. */
  private argument(argument: Node, isRecursive: boolean): Layer[] {
    if (argument.kind !== 'Arg' || argument.unpack) return [unknownOperand(argument)];
    const layers = this.operand(argument.value);
    const hasSpread = (layer: Layer) => layer.kind === 'literal' && layer.node.items.some((item) => item.unpack);
    return isRecursive && (layers.length > 1 || layers.some(hasSpread)) ? [unknown(argument, 'this operand')] : layers;
  }

  private layersSoFar(variable: NodeOf<'Expr_Variable'>): Layer[] | undefined {
    const last = this.variables.at(-1);
    return last?.name === variable.name && last.scope === variableScopeOf(this.doc, variable) ? last.layers : undefined;
  }

  private variable(place: Expr, name: string): Layer[] {
    const scope = variableScopeOf(this.doc, place);
    const allUses = usesOf(this.doc, scope, name);
    const uses = allUses.filter((use) => use.effect !== 'read');
    const isWhole = (use: Use) => use.effect === 'assign' && use.keys.length === 0;
    const first = uses.find((use) => isWhole(use) && alwaysRunsBefore(use.node, place));
    const state = { name, scope, layers: [unknownOperand(place)] as Layer[] };
    this.variables.push(state);
    for (const use of uses)
      if (use === first || (use.effect !== 'alias' && mayRunBetween(use.node, first?.node, place))) {
        const code = use.effect === 'append' ? use.node.parent! : use.node;
        state.layers = this.after(use, state.layers, alwaysRunsBefore(code, place));
      }
    this.variables.pop();
    const aliases = uses.filter(({ effect, node }) => effect === 'alias' && !covers(node, place));
    const jumps = declaredIn(scope, (node) => node.kind === 'Stmt_Goto').filter(() => uses.length > 1);
    return [
      ...withReads(this.doc, state.layers, allUses, place),
      ...aliases.flatMap((use) => this.after(use, [], false)),
      ...jumps.map((node) => unknown(node, 'the code that this goto leads to')),
    ];
  }

  private after({ effect, node, keys, what }: Use, layers: Layer[], isCertain: boolean): Layer[] {
    const traits = isCertain ? {} : CONDITIONAL;
    if (effect === 'append')
      return [...layers, { kind: 'write', node, keys: [...keys, null], effect: 'change', ...traits }];
    if (keys.length > 0) {
      const known = effect === 'assign' || effect === 'unset' ? effect : 'change';
      return [...layers, { kind: 'write', node, keys, effect: known, ...(known === 'change' ? {} : traits) }];
    }
    if (effect === 'default') return layers;
    if (effect !== 'assign' && effect !== 'union') return [...layers, unknown(node, what)];
    const { expr } = node as NodeOf<'Expr_Assign'>;
    if (effect === 'union')
      return withTraits(
        [...withTraits(this.operand(expr), { ...traits, isAside: true }), ...onTop(layers.map(refilled), node)],
        OVERLAID,
      );
    const assigned = this.layersOf(expr);
    if (isCertain) return assigned;
    const earlier = new Set(layers.map((layer) => layer.node));
    if (!assigned.some((layer) => earlier.has(layer.node))) return [...layers, unknown(node, 'this assignment')];
    return assigned.map((layer) => (earlier.has(layer.node) ? layer : { ...layer, ...traits }));
  }
}
