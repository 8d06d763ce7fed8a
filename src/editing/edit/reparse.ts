// Proves an edit by parsing the least that can: the touched items of one list, with the gaps to their neighbours.
import { endBeforeField, insideBraces, insideBrackets } from '../../language/syntax/bounds.js';
import { seekToken } from '../../language/syntax/lexer.js';
import { isClassLike, type Comment, type FileNode, type Node } from '../../language/syntax/nodes.js';
import { Parser, type ListKind } from '../../language/syntax/parser/parser.js';
import { SyntaxFault, type Grammar } from '../../language/syntax/parser/reader.js';
import { childAt, firstEndingAfter } from '../../language/syntax/walk.js';
import type { Patch } from './splice.js';

/** The items `from` up to `to` of a list have become `fresh`. */
export interface Reparsed {
  owner: Node;
  list: Node[];
  from: number;
  to: number;
  fresh: Node[];
  /** The comments that now stand before the first untouched item after them. */
  commentsAfter: Comment[] | undefined;
}

interface Region {
  owner: Node;
  list: Node[];
  kind: ListKind | 'array';
  /** `undefined` is the start of the file, outside the PHP tags. */
  start: number | undefined;
  end: number;
  closer: string;
}

/** In a file without syntax errors, little can come before the first namespace. */
const hasNamespace = (statements: Node[]) =>
  statements.find(({ kind }) => kind !== 'Stmt_Declare' && kind !== 'Stmt_Nop' && kind !== 'Stmt_InlineHTML')?.kind ===
  'Stmt_Namespace';

function regionOf(owner: Node, source: string): Region | undefined {
  if (owner.kind === 'Expr_Array') {
    const inside = insideBrackets(source, owner, 'items')!;
    return { owner, list: owner.items, kind: 'array', ...inside, closer: source[inside.end]! };
  }
  if (!('stmts' in owner) || !owner.stmts) return undefined;
  const list = owner.stmts;
  const toEnd = { owner, list, kind: 'top', end: source.length, closer: 'eof' } as const;
  if (owner.kind === 'File') return hasNamespace(list) ? undefined : { ...toEnd, start: undefined };
  const inside = insideBraces(source, owner, 'stmts');
  if (owner.kind === 'Stmt_Namespace' && !inside) {
    const start = seekToken(source, owner.start, ';').end;
    return source[start - 1] === ';' && (owner.parent as FileNode).stmts.at(-1) === owner
      ? { ...toEnd, start }
      : undefined;
  }
  // A comment before the brace of a control structure is attached inside it, which only its own reader does.
  if (!inside || /[/#]/.test(source.slice(endBeforeField(owner, 'stmts'), inside.start))) return undefined;
  return {
    owner,
    list,
    kind: isClassLike(owner) ? 'members' : owner.kind === 'Stmt_Namespace' ? 'top' : 'statements',
    ...inside,
    closer: '}',
  };
}

/** Whether the parser can start again right after an item. */
const endsCleanly = (item: Node, source: string) =>
  item.kind !== 'Stmt_Nop' && item.kind !== 'Stmt_InlineHTML' && ';}'.includes(source[item.end - 1]!);

function parseRegion(
  { owner, list, kind, start, end, closer }: Region,
  patch: Patch,
  text: string,
  grammar: Grammar,
): Reparsed | undefined {
  let from = firstEndingAfter(list, kind === 'array' ? patch.start - 1 : patch.start);
  while (kind !== 'array' && from > 0 && !endsCleanly(list[from - 1]!, text)) from--;
  const parser = new Parser(text, grammar, list[from - 1]?.end ?? start);
  const fresh: Node[] = [];
  let to = from;
  for (let isFirst = true; ; isFirst = false) {
    // An untouched item is where the parser arrives exactly at its start. One that it reads past is touched after all.
    while (
      list[to] &&
      (list[to]!.start < patch.end ||
        list[to]!.kind === 'Stmt_Nop' ||
        (!isFirst && list[to]!.start + patch.growth < parser.start))
    )
      to++;
    const next = list[to];
    const limit = next ? next.start + patch.growth : end + patch.growth + 1;
    for (const item of kind === 'array' ? parser.arrayItems(isFirst && from > 0, limit) : parser.items(kind, limit))
      fresh.push(item);
    if (next && parser.start > limit) continue;
    const arrived = next
      ? parser.start === limit && (parser.type === 'html') === (next.kind === 'Stmt_InlineHTML')
      : parser.start === limit - 1 && parser.type === closer;
    if (!arrived) return undefined;
    parser.finish(fresh, owner);
    return { owner, list, from, to, fresh, commentsAfter: parser.takeComments() };
  }
}

/** Parses the smallest region around a patch that is valid on its own. `undefined` means that the whole file must be. */
export function reparse(root: FileNode, patch: Patch, text: string, grammar: Grammar): Reparsed | undefined {
  const last = root.stmts.at(-1);
  const around: Node[] = [root];
  if (last?.kind === 'Stmt_Namespace' && last.start < patch.start) around.push(last);
  for (
    let node = childAt(around.at(-1)!, patch.start);
    node && node.start < patch.start && patch.end < node.end;
    node = childAt(node, patch.start)
  )
    around.push(node);
  for (const owner of around.reverse()) {
    const region = regionOf(owner, root.source);
    if (!region || patch.start < (region.start ?? 0) || patch.end > region.end) continue;
    try {
      const reparsed = parseRegion(region, patch, text, grammar);
      if (reparsed) return reparsed;
    } catch (fault) {
      if (!(fault instanceof SyntaxFault)) throw fault;
    }
  }
  return undefined;
}
