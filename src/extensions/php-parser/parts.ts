// The two trees nest the same code differently. The parts of a node are its children, as both trees can agree on them.
import { childrenOf, isName, type Node } from 'php-morph/ast';
import {
  foreignChildrenOf,
  isForeignNode,
  methodLookupOf,
  nodesIn,
  startOf,
  type ForeignNode,
} from './foreign-nodes.js';

const NO_CODE = new Set(['noop', 'commentline', 'commentblock']);

const isHalt = ({ kind }: ForeignNode) => kind === 'halt';

/** Our parts of a node, in source order. php-parser has no node for an `else` or a `finally`. */
export const partsOf = (node: Node): Node[] =>
  childrenOf(node).flatMap<Node>((child) =>
    child.kind === 'Stmt_Else' || child.kind === 'Stmt_Finally' ? child.stmts : child,
  );

/** What stands in a node of ours that php-parser may have left out, such as the value of an `Arg`. */
export function contentOf(node: Node): Node | undefined {
  switch (node.kind) {
    case 'Arg':
      return node.name || node.unpack ? undefined : node.value;
    case 'ClosureUse':
      return node.var;
    case 'StaticVar':
      return node.default ? undefined : node.var;
    case 'NullableType':
      return node.type;
    case 'Stmt_Expression':
      return node.expr;
    default:
      return undefined;
  }
}

/** What a node of php-parser stands for that only marks a piece of a string, or the braces of `$a->{$b}`. */
export function foreignContentOf(node: ForeignNode): ForeignNode | undefined {
  const content = node.kind === 'encapsedpart' ? node.expression : node.kind === 'literal' ? node.value : undefined;
  return isForeignNode(content) ? content : undefined;
}

/** Whether php-parser may have no node for a part: it keeps some names as strings, and drops some attributes. */
export const isOptional = (part: Node): boolean =>
  isName(part) || ['Identifier', 'AttributeGroup', 'InterpolatedStringPart', 'Stmt_Nop'].includes(part.kind);

/** php-parser takes a byte-order mark for inline HTML. */
export const BOM = '\uFEFF';

/** Whether we may have no node for a part, or one with other bounds. php-parser also repeats and misplaces attributes. */
export function isForeignOptional(part: ForeignNode): boolean {
  if (part.kind === 'encapsedpart') return foreignContentOf(part)?.kind === 'string';
  return part.kind === 'attrgroup' || (part.kind === 'inline' && part.value === BOM);
}

/** A `block` is a statement of ours only among other statements. Elsewhere it is a body, which we keep as a list. */
const statementsIn = (body: unknown): ForeignNode[] =>
  nodesIn(isForeignNode(body) && body.kind === 'block' ? body.children : body);

/** php-parser nests each `elseif` in the one before it. */
function branchesOf(foreign: ForeignNode, elseifCount: number): ForeignNode[] {
  const branches: ForeignNode[] = [];
  let rest = foreign.alternate;
  for (; branches.length < elseifCount && isForeignNode(rest); rest = rest.alternate) branches.push(rest);
  return [...branches, ...statementsIn(rest)];
}

function unsortedPartsOf(foreign: ForeignNode, node: Node): ForeignNode[] {
  const lookup = methodLookupOf(foreign);
  if (lookup) return nodesIn(lookup.what, lookup.offset, foreign.arguments);
  switch (node.kind) {
    case 'File': {
      // php-parser has `__halt_compiler()` inside the last namespace.
      const children = nodesIn(foreign.children);
      return [...children, ...nodesIn(children.at(-1)?.children).filter(isHalt)];
    }
    case 'Stmt_Namespace':
      return nodesIn(foreign.children).filter((child) => !isHalt(child));
    case 'Stmt_Block':
      return nodesIn(foreign.children);
    case 'Stmt_Declare':
      return nodesIn(foreign.directives, foreign.children);
    case 'Stmt_If':
      return nodesIn(foreign.test, statementsIn(foreign.body), branchesOf(foreign, node.elseifs.length));
    case 'Stmt_ElseIf':
      return nodesIn(foreign.test, statementsIn(foreign.body));
    case 'Stmt_Property': {
      const parts = nodesIn(foreign.properties).flatMap((one) => nodesIn(one.attrGroups, one.type, one, one.hooks));
      return [...new Set(parts)];
    }
    case 'Expr_Closure':
      // One that is a whole statement has an empty name.
      return nodesIn(foreign.attrGroups, foreign.arguments, foreign.uses, foreign.type, statementsIn(foreign.body));
    case 'PropertyItem':
      return nodesIn(foreign.name, foreign.value);
    case 'Expr_StaticPropertyFetch':
      // The first `$` of `A::$$b` is no variable.
      return nodesIn(foreign.what, nodesIn(nodesIn(foreign.offset)[0]?.name)[0] ?? foreign.offset);
    default:
      return foreignChildrenOf(foreign).flatMap(statementsIn);
  }
}

/** The parts of php-parser's node that is taken for a node of ours, in source order. */
export function foreignPartsOf(foreign: ForeignNode, node: Node): ForeignNode[] {
  return unsortedPartsOf(foreign, node)
    .filter((part) => !NO_CODE.has(part.kind))
    .sort((a, b) => startOf(a) - startOf(b));
}
