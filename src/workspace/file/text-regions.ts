import { allComments } from '../../language/syntax/comments.js';
import type { Node, Range } from '../../language/syntax/nodes.js';
import type { Tree } from '../../language/syntax/parse.js';
import { walk } from '../../language/syntax/walk.js';

/** `verbatim` is text without escapes: a comment, a nowdoc or inline HTML. A quote stands for the inside of its strings. */
export type RegionKind = 'code' | 'verbatim' | 'heredoc' | "'" | '"' | '`';

export interface Region extends Range {
  kind: RegionKind;
}

function kindOfString(source: string, string: Node): RegionKind {
  const opening = /(?:b?(?:(<<<[ \t]*'?)|(['"]))|(`))/iy;
  opening.lastIndex = string.start;
  const [, heredoc, quote, backtick] = opening.exec(source) ?? [];
  if (heredoc) return heredoc.endsWith("'") ? 'verbatim' : 'heredoc';
  return (quote ?? backtick ?? 'code') as RegionKind;
}

function regionOf(source: string, node: Node): Region | undefined {
  const { start, end } = node;
  if (node.kind === 'Stmt_InlineHTML') return { start, end, kind: 'verbatim' };
  if (node.kind === 'Stmt_HaltCompiler')
    return { start: source.length - node.remaining.length, end: source.length, kind: 'verbatim' };
  if (node.kind === 'InterpolatedStringPart') return { start, end, kind: kindOfString(source, node.parent!) };
  if (node.kind !== 'Scalar_String') return undefined;
  const kind = kindOfString(source, node);
  if (kind !== 'heredoc' && kind !== 'verbatim') return { start, end, kind };
  // The labels are names.
  const text = source.slice(start, end);
  const lastBreak = Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r'));
  return { start: start + text.search(/[\r\n]/), end: start + lastBreak, kind };
}

/** Divides a whole file by the rules that PHP reads it with. What has a syntax error counts as code. */
export function regionsOf({ root, grammar }: Tree): Region[] {
  const { source } = root;
  const texts = allComments(source, grammar.version).map(({ start, end }): Region => ({
    start,
    end,
    kind: 'verbatim',
  }));
  walk(root, (node) => {
    const region = regionOf(source, node);
    if (region) texts.push(region);
  });
  const regions: Region[] = [];
  let reached = 0;
  for (const region of texts.sort((a, b) => a.start - b.start)) {
    if (region.start < reached) continue;
    regions.push({ start: reached, end: region.start, kind: 'code' }, region);
    reached = region.end;
  }
  return [...regions, { start: reached, end: source.length, kind: 'code' }];
}
