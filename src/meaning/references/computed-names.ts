// Members that are reached by a name that is put together when the code runs: `$this->{'get' . $field}()`.
import { isFunctionLike, isName, type Expr, type Node, type NodeOf } from '../../language/syntax/nodes.js';
import { Hidden } from '../../language/syntax/hidden.js';
import { findAll, findAncestor } from '../../language/syntax/walk.js';
import type { MemberKind } from '../codebase/declarations.js';
import type { Source } from '../codebase/library.js';
import { isMixed } from '../types/type.js';
import { accessOf, isUsedAsCallable, pairOf, reflectedBy } from './callables.js';
import type { Family } from './family.js';
import { receiverType, type Receivers } from './receivers.js';
import { isSyntaxError, nodeAt, type Hit, type Search } from './search.js';

const ANYTHING = '.*';
const MOST_STEPS = 4;
const CHANGES_CASE = /^(ucfirst|lcfirst|strtolower|strtoupper|ucwords)$/i;

const escaped = (text: string) =>
  text.replace(/\W/g, (character) =>
    character > '\x7f' ? character : '\\u' + character.charCodeAt(0).toString(16).padStart(4, '0'),
  );
const oneOf = (patterns: string[]) =>
  patterns.length === 0 || patterns.includes(ANYTHING) ? ANYTHING : `(?:${patterns.join('|')})`;

/** All that a local variable is given, if it only ever gets its value from plain assignments. */
function assignedValues(variable: NodeOf<'Expr_Variable'>): Expr[] {
  const owner = findAncestor(variable, isFunctionLike);
  const uses = owner ? findAll(owner, (node) => node.kind === 'Expr_Variable' && node.name === variable.name) : [];
  const isWrite = ({ parent }: Node, use: Node) =>
    /^(Param|Stmt_(Foreach|Global|Catch)|StaticVar|ClosureUse|Expr_AssignRef)$/.test(parent!.kind) ||
    (parent!.kind === 'ArrayItem' && parent!.parent!.kind === 'Expr_List') ||
    (parent!.kind.startsWith('Expr_AssignOp') && 'var' in parent! && parent.var === use);
  if (owner?.kind === 'Expr_ArrowFunction' || uses.some((use) => isWrite(use, use))) return [];
  return uses.flatMap((use) =>
    use.parent!.kind === 'Expr_Assign' && use.parent!.var === use ? [use.parent!.expr] : [],
  );
}

/** A regular expression for the strings that an expression may give. */
function patternOf(node: Node, steps = MOST_STEPS): string {
  const inner = (part: Node) => patternOf(part, steps);
  const joined = (parts: string[]) => parts.join('').replace(/(\.\*)+/g, ANYTHING);
  switch (node.kind) {
    case 'Scalar_String':
    case 'InterpolatedStringPart':
      return escaped(node.value);
    case 'Scalar_InterpolatedString':
      return joined(node.parts.map(inner));
    case 'Expr_BinaryOp_Concat':
      return joined([inner(node.left), inner(node.right)]);
    case 'Expr_Ternary':
      return oneOf([inner(node.if ?? node.cond), inner(node.else)]);
    case 'Expr_Match':
      return oneOf(node.arms.filter(({ body }) => body.kind !== 'Expr_Throw').map(({ body }) => inner(body)));
    case 'Expr_Assign':
      return inner(node.expr);
    case 'Expr_Variable':
      return steps > 0 ? oneOf(assignedValues(node).map((value) => patternOf(value, steps - 1))) : ANYTHING;
    case 'Scalar_MagicConst_Function':
      return (findAncestor(node, isFunctionLike) as { name?: { name: string } } | undefined)?.name?.name ?? ANYTHING;
    case 'Expr_FuncCall': {
      const [name, first] = [isName(node.name) ? node.name.name : '', node.args[0]];
      if (first?.kind !== 'Arg') return ANYTHING;
      if (CHANGES_CASE.test(name)) return inner(first.value);
      const format =
        name.toLowerCase() === 'sprintf' && first.value.kind === 'Scalar_String' ? first.value.value : undefined;
      return format === undefined
        ? ANYTHING
        : format
            .split(/%[^a-z%]*[a-z]/i)
            .map(escaped)
            .join(ANYTHING);
    }
    default:
      return ANYTHING;
  }
}

interface ComputedName {
  kind: MemberKind;
  name: Node;
  receiver: Node;
  takesNames: boolean;
  pattern: string;
  /** The array, if the two only may be a callable. */
  pair?: Node;
}

/** What a computed name follows: an operator, the first of a pair, or a function that takes a member's name. */
const BEFORE_NAME = String.raw`(?:->\s*(?=[{$])|::\s*(?=\{|\$[${'$'}{]|\$\w+\s*\()|(?:\[|\barray\s*\(|_exists\s*\(|Reflection\w+\s*\()\s*(?:\$[\w$>-]+|[\w\\]+::class|__CLASS__)\s*,\s*(?=[^,;\[\]]*(?:\$|__FUNCTION__)(?:[^,;]*[\])])))`;
const MAY_COMPUTE = new RegExp(BEFORE_NAME, 'i');

function computedNameAt(search: Search, source: Source, offset: number): ComputedName | undefined {
  let name = nodeAt(source, offset);
  // From inside `{…}` or the start of the name up to all of it.
  const isWhole = (node: Node) =>
    /^(Arg|ArrayItem)$/.test(node.parent!.kind) ||
    (accessOf(node.parent!) && 'name' in node.parent! && node.parent.name === node);
  if (accessOf(name) && name.start < offset && 'name' in name) name = name.name as Node;
  while (name.parent && name.parent.start >= offset && !isWhole(name)) name = name.parent;
  if (!name.parent || name.kind === 'Scalar_String' || !isWhole(name)) return undefined;
  const access = accessOf(name.parent);
  if (access) return access.name === undefined ? { ...access, name, pattern: patternOf(name) } : undefined;
  const reflected = reflectedBy(search, name, source);
  if (reflected) return { ...reflected, name, takesNames: true, pattern: patternOf(name) };
  const pair = pairOf(name);
  return (
    pair && { kind: 'method', name, receiver: pair.first, takesNames: true, pattern: patternOf(name), pair: pair.array }
  );
}

const known = new Hidden<{ revision: number; names: ComputedName[] }>();

function computedNamesIn(search: Search, source: Source): ComputedName[] {
  const { revision, root } = source;
  if (known.get(source)?.revision === revision) return known.get(source)!.names;
  const names = [...root.source.matchAll(new RegExp(BEFORE_NAME, 'gi'))].flatMap((match) => {
    try {
      return computedNameAt(search, source, match.index + match[0].length) ?? [];
    } catch (error) {
      if (isSyntaxError(error)) return [];
      throw error;
    }
  });
  return known.set(source, { revision, names }).names;
}

/** The computed names that fit a family's. One that is wholly computed counts only on a receiver that is known to be related. */
export function computedReferences(search: Search, family: Family, receivers: Receivers): Hit[] {
  return [...search.sourcesMatching(MAY_COMPUTE), ...family.outsideSources].flatMap((source) =>
    computedNamesIn(search, source).flatMap(({ kind, name, receiver, takesNames, pattern, pair }): Hit[] => {
      if (kind !== family.kind || !new RegExp(`^${pattern}$`, 'is').test(family.name)) return [];
      const type = receiverType(search, receiver, source, takesNames);
      const isOpen = pattern === ANYTHING;
      if (isMixed(type) ? isOpen : !receivers.isRelated(type)) return [];
      if (receivers.verdictAt(receiver, source, takesNames) === false) return [];
      const nameType = search.typing.inference.typeOf(name as Expr, source);
      const isString = nameType.some(
        (atom) => atom.kind === 'string' && (atom.value === undefined || family.hasName(atom.value)),
      );
      if (!isString && !isMixed(nameType) && nameType.length > 0 && !nameType.some(({ kind }) => kind === 'template'))
        return [];
      if (pair && !(isUsedAsCallable(search, pair, source) ?? (isString || !isOpen))) return [];
      return [{ source, start: name.start, kind: 'computed', doubt: 'the name is computed', node: name.parent! }];
    }),
  );
}
