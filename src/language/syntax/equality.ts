import { fieldsOfKind } from './fields.js';
import { isTrueFalseOrNull } from './keywords.js';
import { Modifier, VISIBILITY, fieldsOf, isName, isNode, type Name, type Node } from './nodes.js';
import { differInBytes } from './string-bytes.js';

/** Whether letter case counts in a name or identifier, which depends on what it names. */
export function isCaseSensitive(node: Node): boolean {
  const { parent } = node;
  if (isName(node)) return parent?.kind === 'Expr_ConstFetch' && !isTrueFalseOrNull(node.name);
  if (node.kind !== 'Identifier' || !parent) return true;
  if (parent.kind === 'Expr_ClassConstFetch') return node.name.toLowerCase() !== 'class';
  return /PropertyFetch$|^(Arg|Const|Stmt_EnumCase|Stmt_Label|Stmt_Goto)$/.test(parent.kind);
}

export const isCode = (node: Node | null): boolean => node?.kind !== 'Stmt_Nop';

/** A field's value for comparing: without comments, and with the `public` that a member has by default. */
export function meaningOf(node: Node, field: string): unknown {
  const value = fieldsOf(node)[field];
  if (Array.isArray(value)) return value.filter(isCode);
  if (field === 'flags' && /^Stmt_(ClassMethod|ClassConst|Property)$/.test(node.kind) && !(Number(value) & VISIBILITY))
    return Number(value) | Modifier.PUBLIC;
  return field === 'name' && typeof value === 'string' && !isCaseSensitive(node) ? value.toLowerCase() : value;
}

/** Whether two nodes are the same code, whatever their layout and comments. Names are compared as they are written. */
export const isSameCode = (left: Node, right: Node): boolean => sameCode(left, right);

/** Whether two trees are the same code, layout and comments aside. Names are compared through `resolve`, if given. */
export function sameCode(left: Node, right: Node, resolve?: (name: Name) => string): boolean {
  const pairs: [unknown, unknown][] = [[left, right]];
  for (let pair = pairs.pop(); pair; pair = pairs.pop()) {
    const [a, b] = pair;
    if (Array.isArray(a) && Array.isArray(b)) {
      if (a.length !== b.length) return false;
      a.forEach((item, i) => pairs.push([item, b[i]]));
    } else if (!isNode(a) || !isNode(b)) {
      if (!Object.is(a, b)) return false;
    } else if (resolve && isName(a) && isName(b)) {
      if (isCaseSensitive(a) ? resolve(a) !== resolve(b) : resolve(a).toLowerCase() !== resolve(b).toLowerCase())
        return false;
    } else if (a.kind !== b.kind || differInBytes(a, b)) return false;
    else for (const { name } of fieldsOfKind(a.kind)) pairs.push([meaningOf(a, name), meaningOf(b, name)]);
  }
  return true;
}
