// The items of a model's arrays, through spreads, merges, constants, variables and calls of the parent.
import { php, shortName, type ClassDefinition, type PhpValue } from 'php-morph';
import { isName, sourceOf, type Expr, type Node } from 'php-morph/ast';
import { argumentsOf, nameOf } from '../calls.js';
import { isParentCall, isRelativeClass, isThis } from '../node-tests.js';
import type { Declared, Lineage, Method } from './lineage.js';
import { isUnconditional, nodesOf, returnsOf } from './method-body.js';

export interface Entry extends Declared<Expr> {
  /** One that cannot be evaluated comes as its code. */
  key: string | undefined;
  keyNode?: Expr;
  /** `undefined` if it cannot be evaluated. */
  value: PhpValue | undefined;
  /** The item, argument or statement that holds nothing but this entry. One that comes out of a constant has none. */
  holder: Node | undefined;
}

export interface Entries {
  known: Entry[];
  /** Code that may give any number of others. */
  unknown: Declared<Expr>[];
}

export const joinEntries = (parts: readonly Entries[]): Entries => ({
  known: parts.flatMap(({ known }) => known),
  unknown: parts.flatMap(({ unknown }) => unknown),
});

export const NO_ENTRIES: Entries = joinEntries([]);

const statementOf = ({ parent }: Node) => (parent?.kind === 'Stmt_Expression' ? parent : undefined);

export class EntryReader {
  /** Whether some of what it has read depends on a condition. */
  hasBranched = false;
  /** Whether an array that it has read may have lost items on the way. */
  mayHaveLost = false;
  private readonly pending = new Set<Node>();

  /** `isBase` tells the code that stands for the array as it was before, which comes as one entry without a value. */
  constructor(
    private readonly lineage: Lineage,
    private readonly isBase: (node: Expr) => boolean = () => false,
  ) {}

  entry(owner: ClassDefinition, node: Expr, holder?: Node, keyNode?: Expr | null): Entries {
    const key = keyNode ? this.lineage.evaluate(keyNode) : undefined;
    const plain = this.lineage.evaluate(node);
    const isClass = node.kind === 'Expr_ClassConstFetch' && nameOf(node)?.toLowerCase() === 'class';
    const value = isClass && typeof plain === 'string' ? php.classRef(plain) : plain;
    if (keyNode && key === undefined)
      return { known: [{ owner, node, holder, key: sourceOf(keyNode), value }], unknown: [{ owner, node: keyNode }] };
    const text = typeof key === 'string' ? key : undefined;
    return { known: [{ owner, node, holder, key: text, keyNode: keyNode ?? undefined, value }], unknown: [] };
  }

  /** What a method returns. */
  returnedBy(method: Method): Entries {
    if (this.pending.has(method.node)) return NO_ENTRIES;
    this.pending.add(method.node);
    const returned = returnsOf(method.node);
    if (returned.length > 1) this.hasBranched = this.mayHaveLost = true;
    const entries = joinEntries(returned.map((node) => this.of(method.owner, node, method)));
    this.pending.delete(method.node);
    return entries;
  }

  of(owner: ClassDefinition, node: Expr, method?: Method): Entries {
    const all = (parts: Expr[]) => joinEntries(parts.map((part) => this.of(owner, part, method)));
    if (this.isBase(node))
      return { known: [{ owner, node, holder: undefined, key: undefined, value: undefined }], unknown: [] };
    if (node.kind === 'Expr_Array')
      return joinEntries(
        node.items.map((item) => (item.unpack ? all([item.value]) : this.entry(owner, item.value, item, item.key))),
      );
    if (node.kind === 'Expr_BinaryOp_Plus') {
      // In a union of lists the places decide, so no item stands for itself.
      const union = all([node.right, node.left]);
      const hasPlaces = union.known.some((one) => one.key === undefined && !this.isBase(one.node));
      return hasPlaces ? this.evaluated(owner, node) : union;
    }
    if (node.kind === 'Expr_FuncCall' && isName(node.name))
      if (/^array_(merge|replace|unique|values)$/i.test(shortName(node.name.name))) return all(argumentsOf(node));
    return this.called(owner, node) ?? (method && this.assigned(node, method)) ?? this.evaluated(owner, node);
  }

  private called(owner: ClassDefinition, node: Expr): Entries | undefined {
    if (node.kind !== 'Expr_StaticCall' && node.kind !== 'Expr_MethodCall') return undefined;
    const isOnModel = node.kind === 'Expr_StaticCall' ? isRelativeClass(node.class) : isThis(node.var);
    if (!isOnModel) return undefined;
    const method = this.lineage.methodCalledBy(node, owner);
    if (method) return this.returnedBy(method);
    const isEloquentsCasts = isParentCall(node) && nameOf(node) === 'casts' && !this.lineage.unknownParent;
    return isEloquentsCasts ? NO_ENTRIES : undefined;
  }

  /** A variable has what was last assigned to it, and the items that it was given since. */
  private assigned(variable: Expr, method: Method): Entries | undefined {
    if (variable.kind !== 'Expr_Variable') return undefined;
    const isIt = (node: Node) => node.kind === 'Expr_Variable' && node.name === variable.name;
    let entries: Entries | undefined;
    for (const node of nodesOf(method.node)) {
      if (node.end > variable.start) continue;
      this.noteDoubts(node, isIt, method);
      if (node.kind === 'Expr_Assign' && isIt(node.var)) entries = this.of(method.owner, node.expr, method);
      else if (node.kind === 'Expr_Assign' && node.var.kind === 'Expr_ArrayDimFetch' && isIt(node.var.var))
        entries = joinEntries([
          entries ?? NO_ENTRIES,
          this.entry(method.owner, node.expr, statementOf(node), node.var.dim),
        ]);
      else if (node.kind === 'Stmt_Unset' && entries)
        for (const gone of node.vars.filter((one) => one.kind === 'Expr_ArrayDimFetch')) {
          const key = isIt(gone.var) && gone.dim ? this.lineage.evaluate(gone.dim) : null;
          entries = { ...entries, known: entries.known.filter((entry: Entry) => entry.key !== key) };
        }
    }
    return entries;
  }

  private noteDoubts(node: Node, isVariable: (node: Node) => boolean, method: Method): void {
    const isItem = (one: Node) => one.kind === 'Expr_ArrayDimFetch' && isVariable(one.var);
    if (node.kind === 'Expr_Assign' && (isVariable(node.var) || isItem(node.var))) {
      if (isUnconditional(node, method.node)) return;
      this.hasBranched = true;
      this.mayHaveLost ||= isVariable(node.var);
    } else if (node.kind === 'Stmt_Unset' && node.vars.some(isItem)) this.hasBranched = this.mayHaveLost = true;
    else if (node.kind.startsWith('Expr_AssignOp') && 'var' in node && node.var && isVariable(node.var))
      this.hasBranched = this.mayHaveLost = true;
  }

  private evaluated(owner: ClassDefinition, node: Expr): Entries {
    const array = this.lineage.evaluate(node);
    if (array === undefined) return { known: [], unknown: [{ owner, node }] };
    const entry = (value: PhpValue, key?: unknown): Entry => ({
      owner,
      node,
      holder: undefined,
      key: typeof key === 'string' ? key : undefined,
      value,
    });
    if (array === null) return NO_ENTRIES;
    if (typeof array !== 'object') return { known: [entry(array)], unknown: [] };
    const pairs = (array instanceof Map || Array.isArray(array) ? [...array.entries()] : Object.entries(array)) as [
      unknown,
      PhpValue,
    ][];
    return { known: pairs.map(([key, value]) => entry(value, key)), unknown: [] };
  }
}

/** The first code among some entries that cannot be evaluated. */
export const unreadIn = ({ known, unknown }: Entries): Declared<Expr> | undefined =>
  unknown[0] ?? known.find(({ value }) => value === undefined);
