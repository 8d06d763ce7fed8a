// The strings that an expression may give, as a regular expression.
import { isClassNameFetch } from '../../language/syntax/node-tests.js';
import { isFunctionLike, isName, type Expr, type Node, type NodeOf } from '../../language/syntax/nodes.js';
import { findAll, findAncestor } from '../../language/syntax/walk.js';

export const ANYTHING = '.*';
const MOST_STEPS = 4;
const CHANGES_CASE = /^(ucfirst|lcfirst|strtolower|strtoupper|ucwords)$/i;

export const patternOfText = (text: string) =>
  text.replace(/\W/g, (character) =>
    character > '\x7f' ? character : '\\u' + character.charCodeAt(0).toString(16).padStart(4, '0'),
  );
const oneOf = (patterns: string[]) =>
  patterns.length === 0 || patterns.includes(ANYTHING) ? ANYTHING : `(?:${patterns.join('|')})`;

/** Whether a variable gets a value here by other means than a plain `=`. */
function isWrittenWithoutAssignment(use: Node): boolean {
  const parent = use.parent!;
  return (
    /^(Param|Stmt_(Foreach|Global|Catch)|StaticVar|ClosureUse|Expr_AssignRef)$/.test(parent.kind) ||
    (parent.kind === 'ArrayItem' && parent.parent!.kind === 'Expr_List') ||
    (parent.kind.startsWith('Expr_AssignOp') && 'var' in parent && parent.var === use)
  );
}

/** All that a local variable is given, if it only ever gets its value from plain assignments. */
function assignedValues(variable: NodeOf<'Expr_Variable'>): Expr[] {
  const owner = findAncestor(variable, isFunctionLike);
  const uses = owner ? findAll(owner, (node) => node.kind === 'Expr_Variable' && node.name === variable.name) : [];
  if (owner?.kind === 'Expr_ArrowFunction' || uses.some(isWrittenWithoutAssignment)) return [];
  return uses.flatMap((use) =>
    use.parent!.kind === 'Expr_Assign' && use.parent!.var === use ? [use.parent!.expr] : [],
  );
}

/** A regular expression for the strings that an expression may give. */
export function patternOf(node: Node, steps = MOST_STEPS): string {
  const inner = (part: Node) => patternOf(part, steps);
  const joined = (parts: string[]) => parts.join('').replace(/(\.\*)+/g, ANYTHING);
  switch (node.kind) {
    case 'Scalar_String':
    case 'InterpolatedStringPart':
      return patternOfText(node.value);
    case 'Scalar_InterpolatedString':
      return joined(node.parts.map(inner));
    case 'Expr_BinaryOp_Concat':
      return joined([inner(node.left), inner(node.right)]);
    case 'Expr_Ternary':
      return oneOf([inner(node.if ?? node.cond), inner(node.else)]);
    case 'Expr_Match':
      return oneOf(node.arms.filter(({ body }) => body.kind !== 'Expr_Throw').map(({ body }) => inner(body)));
    case 'Expr_ClassConstFetch': {
      const isOwnClass = isName(node.class) && /^(self|static)$/i.test(node.class.name) && isClassNameFetch(node);
      return isOwnClass ? 'static' : ANYTHING;
    }
    case 'Expr_Assign':
      return inner(node.expr);
    case 'Expr_Variable':
      return steps > 0 ? oneOf(assignedValues(node).map((value) => patternOf(value, steps - 1))) : ANYTHING;
    case 'Scalar_MagicConst_Function':
      return (findAncestor(node, isFunctionLike) as { name?: { name: string } } | undefined)?.name?.name ?? ANYTHING;
    case 'Expr_FuncCall': {
      const name = isName(node.name) ? node.name.name : '';
      const first = node.args[0];
      if (first?.kind !== 'Arg') return ANYTHING;
      if (CHANGES_CASE.test(name)) return inner(first.value);
      const format =
        name.toLowerCase() === 'sprintf' && first.value.kind === 'Scalar_String' ? first.value.value : undefined;
      return format === undefined
        ? ANYTHING
        : format
            .split(/%[^a-z%]*[a-z]/i)
            .map(patternOfText)
            .join(ANYTHING);
    }
    default:
      return ANYTHING;
  }
}
