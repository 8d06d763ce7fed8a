// What the rules for array_any, array_all and array_find share: they replace a loop that stops at the first hit.
import {
  findAncestor,
  findFirst,
  isFunctionLike,
  isSameCode,
  sourceOf,
  type Expr,
  type Node,
  type NodeOf,
} from 'php-morph/ast';
import type { RuleTools } from '../engine/rule.js';
import { isPure } from '../proofs/purity.js';
import { isOnlyRead } from '../proofs/results.js';
import { hasComments, isWithin } from '../proofs/source-text.js';
import { isSurely } from '../proofs/types.js';
import {
  isOwnVariable,
  isPlainLocal,
  mayBeReadAfter,
  mentionsOf,
  readsArguments,
  type NamedVariable,
} from '../proofs/variables.js';
import { fitsInPlaceOf, spansLines } from './lines.js';
import { isInPolyfillOf } from './php-functions.js';

export interface SearchLoop {
  key: NamedVariable | undefined;
  value: NamedVariable;
  test: Expr;
  /** The result if the test holds for an item. */
  hit: Node;
  /** The result if it holds for none. */
  miss: Node;
}

/** The pattern of a loop's test, and what the callback is to return for it. */
export type TestPattern = readonly [test: string, callback: string];

export const LIMITS_OF_SEARCHES =
  'A loop stays if it may run over an object, if its variables are read after it, if its condition may change a variable, or if it has a comment.';

type Loop = NodeOf<'Stmt_Foreach'>;
type Captures = Record<'ITEMS' | 'VALUE' | 'HIT' | 'MISS', Expr> & Partial<Record<'KEY' | 'RESULT', Expr>>;

const dependsOnItsFunction = (node: Node) =>
  /^(Expr_Yield|Scalar_MagicConst_(Function|Method|Property))/.test(node.kind) || readsArguments(node);

/** Why the test may do something else in a callback, which gets copies of the function's variables. */
function doubtAboutCallback(tools: RuleTools, loop: Loop, { key, value, test }: SearchLoop): string | undefined {
  if (findFirst(test, dependsOnItsFunction)) return 'the condition would mean something else in a callback';
  const mentions = [...tools.codebase.variablesAround(loop).named.values()].flat();
  const mayChange = (variable: NamedVariable) =>
    !isOnlyRead(tools, variable) || (!isPlainLocal(tools, variable) && !isPure(tools, test));
  const kept = [value, key].find((variable) => variable && mayBeReadAfter(tools, variable, loop));
  if (kept) return `$${kept.name} may be read after the loop, or be a reference`;
  const changed = mentions
    .filter(isOwnVariable)
    .find((variable) => isWithin(variable, test) && variable.parent?.kind !== 'Param' && mayChange(variable));
  return changed && `the condition may change $${changed.name}, of which a callback has only a copy`;
}

/** The old code sets its result before the loop, which the loop itself, a reference or a `catch` could see. */
function isSeenEarly(tools: RuleTools, loop: Loop, result: Expr): boolean {
  if (!isOwnVariable(result) || !isPlainLocal(tools, result)) return true;
  const mentions = mentionsOf(tools, result);
  if (mentions.filter((mention) => isWithin(mention, loop)).length > 1) return true;
  const around = findAncestor(loop, (outer) => outer.kind === 'Stmt_TryCatch' || isFunctionLike(outer));
  const isInRestOfBlock = (mention: Node) =>
    mention.start >= result.start && 'stmts' in loop.parent! && mention.end <= loop.parent.stmts!.at(-1)!.end;
  return around?.kind === 'Stmt_TryCatch' && !mentions.every(isInRestOfBlock);
}

const makesReference = (node: Node) => node.kind === 'Expr_AssignRef' || ('byRef' in node && node.byRef);

/** The loop gives the copy that it took before the test, and `array_find` the item as it is after. */
function mayChangeFoundItem(tools: RuleTools, loop: Loop, { hit, value, test }: SearchLoop): boolean {
  if (!isSameCode(hit, value) || isPure(tools, test)) return false;
  const writes = findFirst(test, ({ kind }) => /^Expr_(Assign|Pre|Post)/.test(kind));
  return (writes ?? findFirst(tools.codebase.variablesAround(loop).scope, makesReference)) !== undefined;
}

function doubtAbout(tools: RuleTools, loop: Loop, search: SearchLoop, result: Expr | undefined): string | undefined {
  if (!isSurely(tools, loop.expr, 'array')) return 'the loop may run over an object; declare the type array';
  const { start } = result ?? loop;
  const { end } = result ? loop : search.miss.parent!;
  if (hasComments(tools.file, { start, end })) return 'a comment in the loop would lose its place';
  if (result && isSeenEarly(tools, loop, result))
    return `other code may see ${sourceOf(result)} before the loop has ended`;
  return (
    doubtAboutCallback(tools, loop, search) ??
    (mayChangeFoundItem(tools, loop, search) ? 'the condition may change the item through a reference' : undefined)
  );
}

/** The library lays out a replacement of one line in the file's style. One of several lines has to bring that along. */
function wrappedCall({ file }: RuleTools, loop: Loop, name: string, parameters: string, callback: string): string {
  const { spaceAfterFn, paddedParentheses, spaceAfterNot } = file.styleAt(loop);
  const space = spaceAfterFn ? ' ' : '';
  const padding = paddedParentheses ? ' ' : '';
  const not = spaceAfterNot ? '! ' : '!';
  return `${name}(\n    $ITEMS,\n    fn${space}(${padding}${parameters}${padding}) => ${callback.replace('!$', () => `${not}$`)}\n)`;
}

function mayStopAtHit({ stmts: [only, ...rest] }: Loop): boolean {
  if (only?.kind !== 'Stmt_If' || only.else || !rest.every(({ kind }) => kind === 'Stmt_Nop')) return false;
  return only.stmts[0]?.kind === 'Stmt_Return' || only.stmts[1]?.kind === 'Stmt_Break';
}

/** Replaces the loops for which `choose` names a function: those that return their result, and those that set it and break. */
export function replaceSearchLoops(
  tools: RuleTools,
  choose: (search: SearchLoop) => string | undefined,
  [test, callback]: TestPattern = ['$TEST', '$TEST'],
): void {
  function replacementFor({ ITEMS, KEY: key, VALUE: value, HIT: hit, MISS: miss, RESULT: result }: Captures) {
    const loop = ITEMS.parent as Loop;
    if (loop.byRef || !isOwnVariable(value) || (key && (!isOwnVariable(key) || key.name === value.name)))
      return undefined;
    const search = { key, value, hit, miss, test: (loop.stmts[0] as NodeOf<'Stmt_If'>).cond };
    const name = choose(search);
    if (!name || isInPolyfillOf(loop, name) || findAncestor(loop, isFunctionLike)?.byRef) return undefined;
    const doubt = doubtAbout(tools, loop, search, result);
    if (doubt) return tools.leave(loop, doubt);

    const needsKey = key && findFirst(search.test, (node) => isOwnVariable(node) && node.name === key.name);
    const parameters = needsKey ? '$VALUE, $KEY' : '$VALUE';
    const parts = [result, ITEMS, value, needsKey && key, search.test].filter((part) => part !== undefined);
    const line = `return ${name}(, fn () => );${parts.map((part) => sourceOf(part)).join('')}`;
    const call =
      fitsInPlaceOf(loop, line) && !parts.some(spansLines)
        ? `${name}($ITEMS, fn(${parameters}) => ${callback})`
        : wrappedCall(tools, loop, name, parameters, callback);
    return result ? `$RESULT = ${call};` : `return ${call};`;
  }

  const candidates = tools.file.astQuery().foreach().where(mayStopAtHit).get();
  for (const item of new Set(candidates.map(({ keyVar }) => (keyVar ? '$KEY => $VALUE' : '$VALUE')))) {
    const head = `foreach ($ITEMS as ${item})`;
    const patterns = [
      `${head} { if (${test}) { return $HIT; } } return $MISS;`,
      `$RESULT = $MISS; ${head} { if (${test}) { $RESULT = $HIT; break; } }`,
    ];
    for (const pattern of patterns) tools.rewrite(pattern, (captures) => replacementFor(captures as Captures));
  }
}
