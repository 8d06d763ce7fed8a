// The texts that code must have for a pattern to match it. Whatever lacks one need not be parsed.
import { shortName, type Scope } from '../../language/names/scope.js';
import { isName, type Kind, type Node } from '../../language/syntax/nodes.js';
import { BINARY } from '../../language/syntax/operators.js';
import { hasText } from '../../language/syntax/text-search.js';
import { unparsedBodyOf, walk } from '../../language/syntax/walk.js';
import type { Document } from '../edit/document.js';
import type { Pattern } from './pattern-parser.js';

/** The kinds that have one spelling only. `!=` may also be `<>`, and `echo` may be `<?=`. */
const TOKENS = new Map<Kind, string>([
  ...[...BINARY.values()]
    .filter(({ kind }) => kind !== 'Expr_BinaryOp_NotEqual')
    .map(({ kind, token }) => [kind, token] as const),
  ['Expr_ArrowFunction', 'fn'],
  ['Expr_BooleanNot', '!'],
  ['Expr_ClassConstFetch', '::'],
  ['Expr_Clone', 'clone'],
  ['Expr_Closure', 'function'],
  ['Expr_Empty', 'empty'],
  ['Expr_ErrorSuppress', '@'],
  ['Expr_Eval', 'eval'],
  ['Expr_Instanceof', 'instanceof'],
  ['Expr_Isset', 'isset'],
  ['Expr_Match', 'match'],
  ['Expr_New', 'new'],
  ['Expr_NullsafeMethodCall', '?->'],
  ['Expr_NullsafePropertyFetch', '?->'],
  ['Expr_Print', 'print'],
  ['Expr_StaticCall', '::'],
  ['Expr_StaticPropertyFetch', '::'],
  ['Expr_Ternary', '?'],
  ['Expr_Throw', 'throw'],
  ['Expr_Yield', 'yield'],
  ['Stmt_Catch', 'catch'],
  ['Stmt_For', 'for'],
  ['Stmt_Foreach', 'foreach'],
  ['Stmt_Global', 'global'],
  ['Stmt_If', 'if'],
  ['Stmt_Return', 'return'],
  ['Stmt_Switch', 'switch'],
  ['Stmt_Unset', 'unset'],
  ['Stmt_While', 'while'],
]);

function textOf(node: Node): string | undefined {
  if (isName(node)) return shortName(node.name);
  const hasName = node.kind === 'Identifier' || node.kind === 'VarLikeIdentifier' || node.kind === 'Expr_Variable';
  return hasName && typeof node.name === 'string' ? node.name : TOKENS.get(node.kind);
}

/** Text outside ASCII has other bytes in each encoding. */
const isAscii = (text: string) => /^[!-~]+$/.test(text);

function textsIn({ nodes, metas }: Pattern): string[] {
  const texts = new Set<string>();
  walk(nodes, (node) => {
    if (metas.has(node)) return false;
    const text = textOf(node);
    if (text !== undefined && isAscii(text)) texts.add(text.toLowerCase());
    return true;
  });
  return [...texts];
}

const known = new WeakMap<readonly Pattern[], string[]>();

/** What a file must have for any reading of a pattern to match in it: in lower case, and the longest first. */
export function neededTexts(readings: readonly Pattern[]): string[] {
  if (!known.has(readings)) {
    const [first = [], ...others] = readings.map(textsIn);
    const inAll = first.filter((text) => others.every((texts) => texts.includes(text)));
    known.set(
      readings,
      inAll.sort((a, b) => b.length - a.length),
    );
  }
  return known.get(readings)!;
}

/** These signs mostly stand in longer ones, such as `!==` and `??`, which do not count. */
const LONE_SIGNS = new Map([
  ['!', /!(?!=)/],
  ['?', /\?(?<![?<]\?)(?![?>]|->)/],
]);

export const hasAll = (code: string, texts: readonly string[]): boolean =>
  texts.every((text) => LONE_SIGNS.get(text)?.test(code) ?? hasText(code, text));

/** A name that the file imports under another need not stand where it is meant. */
function withoutAliased(texts: readonly string[], scopes: readonly Scope[]): string[] {
  const aliased = scopes
    .flatMap(({ imports }) => imports)
    .filter(({ name, alias }) => shortName(name) !== alias)
    .map(({ name }) => shortName(name).toLowerCase());
  return texts.filter((text) => !aliased.includes(text));
}

/** A test for the functions of a file whose unparsed bodies lack one of some texts. */
export function bodiesWithout(texts: readonly string[], doc: Document): (owner: Node) => boolean {
  let needed: string[] | undefined;
  const hasWords = texts.some((text) => /\w/.test(text));
  return (owner) =>
    !hasAll(unparsedBodyOf(owner, doc.text), (needed ??= hasWords ? withoutAliased(texts, doc.scopes) : [...texts]));
}
