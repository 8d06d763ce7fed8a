// What a rewrite must come to, worked out on trees alone, with no text involved.
import { PhpFile } from 'php-morph';
import { b, parse, tokenize } from 'php-morph/ast';

const NO_FIELDS = new Set(['kind', 'start', 'end', 'parent', 'comments']);
const isText = (part) => typeof part === 'string';

/** Strings with variables, concatenations and casts to string are all one flat list of parts. */
function joined(parts) {
  const flat = [];
  for (const part of parts.flatMap((one) => one.joins ?? [one])) {
    if (isText(part) && isText(flat.at(-1))) flat.push(flat.pop() + part);
    else if (part !== '') flat.push(part);
  }
  return { joins: flat };
}

function metavariableOf(node) {
  const inner = node.kind === 'Stmt_Expression' ? node.expr : (node.value?.kind && node.value) || node.var;
  if (/^(Arg|ArrayItem|Param|Stmt_Expression)$/.test(node.kind) && /^MANY_/.test(inner.name))
    return inner.name.slice(5);
  return node.kind === 'Expr_Variable' && /^[A-Z]$/.test(node.name) ? node.name : undefined;
}

/** A tree as plain data. `special` may give a list of such data for a node. */
function outline(node, special) {
  if (Array.isArray(node))
    return node.flatMap((item) =>
      item?.kind === 'Stmt_Nop' ? [] : ((item && special(item)) ?? [outline(item, special)]),
    );
  if (!node?.kind) return typeof node === 'bigint' ? String(node) : node;
  const child = (value) => (value?.kind && special(value)?.[0]) || outline(value, special);
  if (node.kind === 'Scalar_String' || node.kind === 'InterpolatedStringPart') return joined([node.value]);
  if (node.kind === 'Scalar_InterpolatedString') return joined(node.parts.map(child));
  if (node.kind === 'Expr_BinaryOp_Concat') return joined([child(node.left), child(node.right)]);
  if (node.kind === 'Expr_Cast_String') return joined([child(node.expr)]);
  // `"$a[-1]"` has a negative number where code has a minus and a number.
  if (node.kind === 'Scalar_Int' && node.value < 0) return outline(b.unaryMinus(b.int(-node.value)), special);
  const fields = Object.entries(node).filter(([name]) => !NO_FIELDS.has(name));
  const kind = node.kind
    .replace('Expr_List', 'Expr_Array')
    .replace('Name_FullyQualified', 'Name')
    .replace(/^(Arg|ArrayItem)$/, 'Item');
  return {
    kind,
    ...Object.fromEntries(fields.map(([name, value]) => [name, child(value)]).filter(([, value]) => value !== null)),
  };
}

const commentsOf = (text) =>
  tokenize(text)
    .filter(({ kind }) => /comment/i.test(kind))
    .map((token) => token.text.replace(/\s+/g, ' ').trim())
    .sort();

/**
 * Rewrites a source, and gives its new text with what is wrong with it: a tree other than the replacement with the
 * captures put in, or other comments. Metavariables are single letters, and each is used once in the replacement.
 */
export function judgedRewrite(source, pattern, replacement, options) {
  const file = PhpFile.fromString(source, options);
  const query = file.match(pattern);
  const captures = new Map(query.captures().map((found, i) => [query.get()[i], found]));
  const typed = replacement.replaceAll('$$$', '$$MANY_').replace(/\$MANY_\w(?= *[}a-z])/g, '$&;');
  const template = /[;}]$/.test(pattern) ? b.parseStatements(typed) : [b.parseExpression(typed)];
  const rewritten = (node) => {
    const found = captures.get(node);
    const filled = (hole) => metavariableOf(hole) && outline([found[metavariableOf(hole)]].flat(), rewritten);
    return found && outline(template, filled);
  };
  const wanted = JSON.stringify(outline(file.statements, rewritten));
  const text = file.rewrite(pattern, replacement).toString();
  const got = JSON.stringify(outline(parse(text, options).statements, () => undefined));
  const [before, after] = [commentsOf(source), commentsOf(text)];
  let fault;
  if (got.toLowerCase() !== wanted.toLowerCase()) {
    const at = [...got].findIndex((char, i) => char.toLowerCase() !== wanted[i]?.toLowerCase());
    fault = `wanted ${wanted.slice(Math.max(0, at - 150), at + 150)}\ngot ${got.slice(Math.max(0, at - 150), at + 150)}`;
  } else if (before.join('\n') !== after.join('\n'))
    fault = `comments lost: ${before.filter((one) => !after.includes(one))}; new: ${after.filter((one) => !before.includes(one))}; ${before.length} became ${after.length}`;
  return { file, text, fault };
}

/** Rewrites of many shapes, for trying on any code. They do not keep its behaviour. */
export const RESHAPINGS = [
  ['$A && $B', '$B or $A'],
  ['$A && $B', 'both($A, $B)'],
  ['$A . $B', '$A + $B'],
  ['$A === $B', '!($B != $A)'],
  ['$A ? $B : $C', 'pick($C, $A, $B)'],
  ['$A ? $B : $C', '!$A ? $C : $B'],
  ['$A ?? $B', '$A->orElse($B)->get()'],
  ['!$A', 'not($A)'],
  ['empty($A)', '!$A'],
  ['$A[$B]', 'item($A, $B)'],
  ['$A[$B]', '$A->items[$B + 1]'],
  ['count($A)', '$A->size ?? 0'],
  ['sprintf($A, $$$B)', '$A->format([$$$B])'],
  ['in_array($A, $B)', '$B->has($A) === true'],
  ['$A->get($$$B)', '$A->first()->with($$$B)'],
  ['$A->get($$$B)', 'get($A, $$$B)'],
  ['$this', 'me()'],
  ['$this', '$a->b'],
  ['[$$$A]', 'array(0, $$$A)'],
  ['[$A, $B]', '$A * -$B'],
  ['return $A;', 'yield $A;'],
  ['return $A;', 'if (on()) { done($A); return; }'],
  ['echo $A;', 'before(); print $A;'],
  ['$A = $B;', '$A = $B ?: null;'],
  ['if ($A) { $$$B }', 'while (!$A) { $$$B }'],
  ['if ($A) { $$$B }', 'if ($A) { first(); $$$B } else { other(); }'],
  ['if ($A) { $$$B } else { $$$C }', 'if (!$A) { $$$C } else { $$$B }'],
  ['if ($A) { $$$B } else { $$$C }', 'check($A); try { $$$B } finally { $$$C }'],
  ['foreach ($A as $B) { $$$C }', 'foreach ($A as $key => $B) { if (ON) { $$$C } }'],
  ['while ($A) { $$$B }', 'do { $$$B } while ($A);'],
];
