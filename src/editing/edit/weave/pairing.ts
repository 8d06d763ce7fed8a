// Which node of the old code each node of the replacement takes over from.
import { isCode } from '../../../language/syntax/equality.js';
import { childFieldsOf } from '../../../language/syntax/fields.js';
import {
  fieldsOf,
  isClassLike,
  isFunctionLike,
  isName,
  isNode,
  isStmt,
  type Node,
} from '../../../language/syntax/nodes.js';
import { childrenOf } from '../../../language/syntax/walk.js';

/** One side of a rewrite. */
export interface Side {
  roots: readonly Node[];
  /** What identifies a capture, or else `undefined`. */
  captureKey(node: Node): string | undefined;
  /** The spelling by which a node without children is known. */
  leafText(node: Node): string;
  /** A name as it is in the file, or will be. */
  nameText(node: Node): string;
}

interface Profile {
  node: Node;
  depth: number;
  /** The captures and leaves that are the node's own operands, and all that are anywhere below it. */
  near: Set<string>;
  deep: Set<string>;
}

/** Beyond this many comparisons, nodes are paired by their places alone. */
const MOST_COMPARISONS = 200_000;

const childrenIn = (node: Node) => ('parts' in node ? [] : childrenOf(node).filter(isCode));
const isTransparent = (node: Node) => /^(Arg|ArrayItem|Expr_ConstFetch)$/.test(node.kind);

export const isMember = ({ kind }: Node): boolean =>
  /^Stmt_(ClassMethod|Function|Property|ClassConst|EnumCase)$/.test(kind);

/** The node that names a member or a promoted property. */
function nameOf(node: Node): Node | undefined {
  if (node.kind === 'Stmt_Property') return node.props[0]!.name;
  if (node.kind === 'Stmt_ClassConst') return node.consts[0]!.name;
  if (node.kind === 'Param') return node.flags === 0 ? undefined : node.var;
  return isMember(node) && 'name' in node ? (node.name as Node) : undefined;
}

/** Nodes of one family are laid out alike, so that one can take over the layout of another. */
function familyOf(node: Node): string {
  const { kind } = node;
  if (isName(node)) return 'name';
  if (isMember(node)) return 'member';
  if (/^Expr_(BinaryOp|Assign|Instanceof)/.test(kind)) return 'operator';
  if (/^Expr_(\w+Call|New|\w*PropertyFetch|Array|List|Isset|Empty|Exit|Eval)$/.test(kind)) return 'call';
  if (/^Stmt_(If|While|For|Foreach|Switch|Do)$/.test(kind)) return 'control';
  if (/^Stmt_(Expression|Return|Echo|Unset|Break|Continue)$/.test(kind)) return 'statement';
  if (/^(Expr_Variable|Scalar_\w+)$/.test(kind)) return 'value';
  if (kind === 'Arg' || kind === 'ArrayItem') return 'item';
  return isFunctionLike(node) ? 'function' : isClassLike(node) ? 'class' : kind;
}

function profilesOf(side: Side): Profile[] {
  const profiles: Profile[] = [];
  const visit = (node: Node, depth: number): { own: Iterable<string>; deep: Iterable<string> } => {
    const captured = side.captureKey(node);
    if (captured !== undefined) return { own: [captured], deep: [captured] };
    const profile = { node, depth, near: new Set<string>(), deep: new Set<string>() };
    profiles.push(profile);
    const children = childrenIn(node);
    if (children.length === 0 && !isStmt(node) && familyOf(node) !== 'call') {
      const key = `${familyOf(node)} ${isName(node) ? node.parent?.kind === 'Expr_FuncCall' : ''} ${side.leafText(node)}`;
      profile.deep.add(key);
      return { own: [key], deep: [key] };
    }
    for (const child of children) {
      const { own, deep } = visit(child, depth + 1);
      // Each link of a chain is known by its name and arguments, whatever it is called on.
      const isReceiver = 'args' in node && 'var' in node && node.var === child;
      if (!isReceiver) for (const key of own) profile.near.add(key);
      for (const key of deep) profile.deep.add(key);
    }
    return { own: isTransparent(node) ? profile.near : [], deep: profile.deep };
  };
  for (const root of side.roots) visit(root, 0);
  return profiles;
}

function sharedCount(a: Set<string>, b: Set<string>): number {
  let count = 0;
  for (const key of a) count += Number(b.has(key));
  return count;
}

function likeness(fresh: Profile, old: Profile): number {
  if (familyOf(fresh.node) !== familyOf(old.node)) return 0;
  const shared = sharedCount(fresh.deep, old.deep);
  if (shared === 0) return 0;
  const overlap = shared / (fresh.deep.size + old.deep.size - shared);
  const sameKind = Number(fresh.node.kind === old.node.kind);
  const nearness = 1 / (1 + Math.abs(fresh.depth - old.depth));
  return 4 * sharedCount(fresh.near, old.near) + 3 * overlap + 2 * sameKind + 2 * nearness;
}

/** Pairs nodes that hold the same captures and names, and then those that stand in the same place. */
export function pairNodes(fresh: Side, old: Side): Map<Node, Node> {
  const [freshProfiles, oldProfiles] = [profilesOf(fresh), profilesOf(old)];
  const pairs = new Map<Node, Node>();
  const free = new Set([...freshProfiles, ...oldProfiles].map(({ node }) => node));
  const join = (node: Node, other: Node) => {
    pairs.set(node, other);
    free.delete(node);
    free.delete(other);
  };
  const pair = (node: Node, other: Node) => {
    if (free.has(node) && free.has(other) && familyOf(node) === familyOf(other)) join(node, other);
  };
  const pairByLikeness = (admits: (profile: Profile) => boolean) => {
    if (freshProfiles.length * oldProfiles.length > MOST_COMPARISONS) return;
    const others = oldProfiles.filter(admits);
    const scored = freshProfiles
      .filter(admits)
      .flatMap((one) => others.map((other) => ({ one, other, score: likeness(one, other) })));
    for (const { one, other } of scored.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score))
      pair(one.node, other.node);
  };
  const [freshKeys, oldKeys] = [freshProfiles, oldProfiles].map(
    (profiles) => new Map(profiles.map(({ node, deep }) => [node, [...deep].join()])),
  ) as [Map<Node, string>, Map<Node, string>];
  const pairRows = (nodes: readonly Node[], others: readonly Node[], mustBeSame: boolean) =>
    nodes.forEach((node, i) => {
      const other = nodes.length === others.length || i === 0 ? others[i] : undefined;
      if (other && (!mustBeSame || freshKeys.get(node) === oldKeys.get(other))) pair(node, other);
    });
  const pairByPlace = (mustBeSame: boolean) => {
    pairRows(fresh.roots, old.roots, mustBeSame);
    for (const { node } of freshProfiles) {
      const other = pairs.get(node);
      if (!other || 'parts' in node) continue;
      const row = (owner: Node, field: string) => [fieldsOf(owner)[field]].flat().filter(isNode).filter(isCode);
      for (const field of childFieldsOf(node.kind)) pairRows(row(node, field), row(other, field), mustBeSame);
    }
  };
  // A member's docblock and attributes belong with its name, wherever its body goes.
  const named = (side: Side, profiles: Profile[]) =>
    profiles.flatMap(({ node }) => {
      const name = nameOf(node);
      return name ? [{ node, name: side.nameText(name).replace('$', '').toLowerCase() }] : [];
    });
  const oldMembers = named(old, oldProfiles);
  for (const mustBeSameKind of [true, false])
    for (const { node, name } of named(fresh, freshProfiles)) {
      const fits = (other: Node) => free.has(other) && (other.kind === node.kind || !mustBeSameKind);
      const other = oldMembers.find((member) => member.name === name && fits(member.node))?.node;
      if (other && free.has(node)) join(node, other);
    }
  const isLeaf = ({ node }: Profile) => childrenIn(node).length === 0;
  pairByLikeness((profile) => !isLeaf(profile));
  pairByPlace(true);
  pairByLikeness(isLeaf);
  pairByPlace(false);
  return pairs;
}
