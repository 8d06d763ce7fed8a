// php-parser's nodes, which this folder calls foreign. Its own types lack many of their fields.

/** Any node of a php-parser tree. */
export interface PhpParserNode {
  kind: string;
}

interface Position {
  line: number;
  /** Counted from 0. */
  column: number;
  offset: number;
}

export interface ForeignNode extends PhpParserNode {
  loc?: { start: Position; end: Position } | null;
  [field: string]: unknown;
}

/** The fields that may hold children. They are named, because users add fields of their own, such as `parent`. */
const CHILD_FIELDS = new Set(
  `adaptations alias alternate always args arguments arms as attrGroups attrs body catches children cond conds constants
  defaultValue directives expr expression expressions extends falseExpr hooks implements increment init instead items key
  label left level method name offset parameter properties right source target test trait traits trueExpr type types uses
  value valueType variable variables what`.split(/[ \n]+/),
);

export const isForeignNode = (value: unknown): value is ForeignNode =>
  typeof value === 'object' && value !== null && 'kind' in value && typeof value.kind === 'string';

/** The nodes among values and lists of values. */
export const nodesIn = (...values: unknown[]): ForeignNode[] => values.flat().filter(isForeignNode);

/** A node's children, in no particular order. */
export function foreignChildrenOf(node: ForeignNode): ForeignNode[] {
  const children: ForeignNode[] = [];
  for (const field of Object.keys(node)) {
    const value = node[field];
    if (typeof value !== 'object' || !CHILD_FIELDS.has(field)) continue;
    if (isForeignNode(value)) children.push(value);
    else if (Array.isArray(value)) for (const item of value) if (isForeignNode(item)) children.push(item);
  }
  return children;
}

/** Every node of a tree once, with the comments. */
export function allForeignNodes(program: ForeignNode): Set<ForeignNode> {
  const nodes = new Set([program, ...nodesIn(program.comments)]);
  for (const node of nodes) for (const child of foreignChildrenOf(node)) nodes.add(child);
  return nodes;
}

/** The nodes that give a node's place. A `property` starts at its type, and older releases misplace a compound type. */
function landmarksOf(node: ForeignNode): ForeignNode[] {
  if (node.kind === 'property') return nodesIn(node.name);
  return node.kind === 'uniontype' || node.kind === 'intersectiontype' ? nodesIn(node.types) : [node];
}

export const startOf = (node: ForeignNode): number => landmarksOf(node)[0]?.loc?.start.offset ?? -1;

export const endOf = (node: ForeignNode): number => landmarksOf(node).at(-1)?.loc?.end.offset ?? -1;

/** The lookup by which a `call` names a method. In `($a->b)()` the lookup is a callable value, and names none. */
export function methodLookupOf({ kind, what }: ForeignNode): ForeignNode | undefined {
  if (kind !== 'call' || !isForeignNode(what) || what.parenthesizedExpression) return undefined;
  return ['propertylookup', 'nullsafepropertylookup', 'staticlookup'].includes(what.kind) ? what : undefined;
}
