// Fills a replacement with what a pattern matched. Captures, and what the two share, keep the text that they have.
import type { Document } from '../edit/document.js';
import { itemInsertion, removal } from '../edit/lists.js';
import { afterLineComments, ownedStart } from '../edit/ownership.js';
import { blockOver, needsGrouping, replacement } from '../edit/replace.js';
import { overwrite, spliced, type Splice } from '../edit/splice.js';
import { editedBlock } from '../edit/write-back.js';
import { InvalidCodeError } from '../errors/errors.js';
import { suggest } from '../errors/suggest.js';
import { lift, place, toBlock } from '../print/indentation.js';
import { layOut } from '../print/one-line.js';
import { bracketed } from '../style/style.js';
import { withParentheses } from '../syntax/bounds.js';
import { allComments } from '../syntax/comments.js';
import { meaningOf, sameCode } from '../syntax/equality.js';
import { fieldsOfKind } from '../syntax/fields.js';
import { parseExpression } from '../syntax/fragments.js';
import { tokenAt } from '../syntax/lexer.js';
import { marginAt, skipWhitespace, skipWhitespaceBack, startsLine } from '../syntax/lines.js';
import { fieldsOf, isExpr, isNode, isStmt, type Node } from '../syntax/nodes.js';
import { NEWEST } from '../syntax/version.js';
import { childrenOf, findAll, slotOf } from '../syntax/walk.js';
import type { Match } from './matcher.js';
import { namesIn, parsePattern, type Pattern } from './pattern-parser.js';

/** Reads a replacement as the same kind of thing as a pattern, and checks that it uses only what that captures. */
export function parseReplacement(source: string, pattern: Pattern): Pattern {
  const readings = parsePattern(source, 'replacement');
  const found = readings.find(({ kind }) => kind === pattern.kind);
  if (!found)
    throw new InvalidCodeError(
      `The pattern is ${pattern.kind === 'expression' ? 'an expression' : pattern.kind}, so the replacement must be too. Mind the semicolon.`,
    );
  const unknown = [...found.metas.values()].find(({ name }) => !namesIn(pattern).has(name));
  if (unknown)
    throw new InvalidCodeError(
      `The pattern does not capture $${unknown.name}. Write \\$${unknown.name} for a real variable.${suggest(unknown.name, namesIn(pattern))}`,
    );
  return found;
}

/** Throws for a replacement that fits no reading of the pattern, whether or not anything matches. */
export function checkReplacement(source: string, readings: Pattern[]): void {
  const kinds = parsePattern(source, 'replacement').map(({ kind }) => kind);
  parseReplacement(source, readings.find(({ kind }) => kinds.includes(kind)) ?? readings[0]!);
}

/** The replacement in the style of the place where it goes. */
export function styledReplacement(doc: Document, raw: Pattern, { pattern, nodes }: Match): Pattern {
  const style = doc.styles.at(nodes[0]!);
  const { source } = raw;
  return parseReplacement(
    /[\r\n]/.test(source.trim()) ? toBlock(source, style.indent, true) : layOut(source, raw.nodes, style, 0),
    pattern,
  );
}

const commentsIn = (block: string) =>
  allComments(`<?php ${block}`, NEWEST).map(({ text }) => text.replace(/\s+/g, ' '));

export class Rewriter {
  constructor(
    private readonly doc: Document,
    private readonly match: Match,
    private readonly template: Pattern,
  ) {}

  splices(): Splice[] {
    const { doc, match, template } = this;
    const [first, last] = [match.nodes[0]!, match.nodes.at(-1)!];
    if (template.source.trim() === '') return removal(doc, match.nodes);
    const range = { start: first.start, end: last.end };
    const block = this.withLostComments(
      this.own({ start: 0, end: template.source.length }, template.nodes),
      doc.textOf(range),
    );
    return [first === last ? replacement(doc, first, block) : blockOver(doc, range, block)];
  }

  /** A comment in the matched code that belongs to no capture is not dropped: it goes before the new code. */
  private withLostComments(block: string, old: string): string {
    if (!/[/#]/.test(old)) return block;
    const captured = Object.values(this.match.captures).flatMap((nodes) => this.capturedText([nodes].flat()));
    const kept = new Set([block, ...captured].flatMap(commentsIn));
    const lost = allComments(`<?php ${old}`, NEWEST).filter(({ text }) => !kept.has(text.replace(/\s+/g, ' ')));
    const inline = (text: string) =>
      text.startsWith('/*') ? text : `/* ${text.replace(/^(\/\/|#)\s*/, '').replaceAll('*/', '* /')} */`;
    return (
      lost.map(({ text }) => (this.template.kind === 'expression' ? `${inline(text)} ` : `${text}\n`)).join('') + block
    );
  }

  private capturedText(nodes: Node[]): string {
    const { doc } = this;
    const [first, last] = [nodes[0], nodes.at(-1)];
    if (!first || !last) return '';
    if (nodes.length === 1 && !isStmt(first) && !first.comments) return doc.blockOf(first);
    const start =
      first === this.match.nodes[0]
        ? first.start
        : nodes.length > 1 && isExpr(first)
          ? withParentheses(doc.text, first).start
          : ownedStart(doc.root, first);
    const ownsLine = isStmt(last) && startsLine(doc.text, start) && last !== this.match.nodes.at(-1);
    return doc.blockOf({
      start,
      end: ownsLine ? afterLineComments(doc.text, last.end) : withParentheses(doc.text, last).end,
    });
  }

  private captured(node: Node): Node[] | undefined {
    const meta = this.template.metas.get(node);
    if (meta) return [this.match.captures[meta.name]!].flat();
    const inner = node.kind === 'Stmt_Expression' ? this.captured(node.expr) : undefined;
    return inner?.[0] && isStmt(inner[0]) ? inner : undefined;
  }

  /** The block for a node of the replacement. */
  private render(node: Node): string {
    const captured = this.captured(node);
    if (captured) return this.capturedText(captured);
    for (const counterpart of findAll(
      this.match.pattern.nodes,
      (other) => other.kind === node.kind && this.shares(other, node),
    )) {
      const splices = this.align(counterpart, node);
      if (splices) return editedBlock(this.doc, this.match.images.get(counterpart)![0]!, splices);
    }
    return this.own(node, 'parts' in node ? [] : childrenOf(node));
  }

  /** A stretch of the replacement's own text, with the nodes in it rendered. */
  private own({ start, end }: { start: number; end: number }, children: Node[]): string {
    const { source } = this.template;
    const splices = children
      .map((child) => this.childSplice(child))
      .map((splice) => ({ ...splice, start: Math.max(0, splice.start - start), end: splice.end - start }));
    return lift(spliced(source.slice(start, end), splices), marginAt(source, start));
  }

  private childSplice(child: Node): Splice {
    const { source } = this.template;
    const block = this.render(child);
    const slot = slotOf(child);
    if (block === '') {
      const after = tokenAt(source, child.end);
      const before = skipWhitespaceBack(source, child.start);
      if (after.type === ',') return { start: child.start, end: skipWhitespace(source, after.end), text: '' };
      return {
        start: source[before - 1] === ',' ? before - 1 : before,
        end: isStmt(child) ? child.end : skipWhitespace(source, child.end),
        text: '',
      };
    }
    const [image] = this.captured(child) ?? [child];
    let code = block;
    if (
      slot &&
      !slot.list &&
      isExpr(child) &&
      image &&
      isExpr(image) &&
      block !== source.slice(child.start, child.end)
    ) {
      const node = parseExpression(block);
      if (slot.field === 'name' && slot.parent.kind !== 'Expr_FuncCall')
        code = node.kind === 'Expr_Variable' || source[child.start - 1] === '{' ? block : `{${block}}`;
      else if (
        needsGrouping({ node, source: block }, child, slot, this.doc.surroundings.version()) &&
        withParentheses(source, child) === child
      )
        code = bracketed('(', block, ')', this.doc.styles.at(this.match.nodes[0]!));
    }
    const spacer = source[child.start - 1] === '.' && /^\d/.test(code) ? ' ' : '';
    return {
      start: child.start - Number(source[child.start - 1] === '\\'),
      end: child.end,
      text: spacer + place(code, marginAt(source, child.start)),
    };
  }

  private isSame(wanted: Node, node: Node): boolean {
    return (
      sameCode(wanted, node) &&
      findAll(wanted, (inner) => this.match.pattern.metas.has(inner)).length ===
        findAll(node, (inner) => this.template.metas.has(inner)).length
    );
  }

  /** Whether a node of the replacement is a node of the pattern, perhaps with some parts changed. */
  private shares(wanted: Node, node: Node): boolean {
    if (this.match.pattern.metas.has(wanted) || !this.match.images.has(wanted)) return false;
    if (this.isSame(wanted, node)) return true;
    const others = childrenOf(node);
    return childrenOf(wanted).some(
      (child, i) =>
        others[i] &&
        (this.isSame(child, others[i]) || (child.kind === others[i].kind && this.shares(child, others[i]))),
    );
  }

  /** The splices that turn what `wanted` matched into `node`, if their shapes allow it. */
  private align(wanted: Node, node: Node): Splice[] | undefined {
    if (this.isSame(wanted, node)) return [];
    const [image] = this.match.images.get(wanted)!;
    if (image!.kind !== wanted.kind || 'parts' in node) return undefined;
    const splices: Splice[] = [];
    for (const { name } of fieldsOfKind(node.kind)) {
      const [from, to] = [meaningOf(wanted, name), meaningOf(node, name)];
      const changes =
        Array.isArray(from) && Array.isArray(to)
          ? this.alignList(image!, name, from as Node[], to as Node[])
          : isNode(from) && isNode(to)
            ? this.alignSlot(from, to)
            : Object.is(from, to)
              ? []
              : undefined;
      if (!changes) return undefined;
      splices.push(...changes);
    }
    return splices;
  }

  private alignSlot(wanted: Node, node: Node): Splice[] | undefined {
    if (this.isSame(wanted, node)) return [];
    if (this.match.pattern.metas.get(wanted)?.many || this.template.metas.get(node)?.many) return undefined;
    const inPlace =
      wanted.kind === node.kind &&
      !this.template.metas.has(node) &&
      !this.match.pattern.metas.has(wanted) &&
      childrenOf(node).length > 0
        ? this.align(wanted, node)
        : undefined;
    const [image] = this.match.images.get(wanted)!;
    return (
      inPlace ?? [
        isStmt(image!) !== isStmt(node)
          ? overwrite(image!, this.render(node))
          : replacement(this.doc, image!, this.render(node), isExpr(this.captured(node)?.[0] ?? node)),
      ]
    );
  }

  private alignList(owner: Node, field: string, wanted: Node[], nodes: Node[]): Splice[] | undefined {
    if (owner.kind === 'Expr_List') return undefined;
    if (wanted.length === nodes.length) {
      const changes = wanted.map((item, i) => this.alignSlot(item, nodes[i]!));
      return changes.includes(undefined) ? undefined : (changes.flat() as Splice[]);
    }
    const shorter = Math.min(wanted.length, nodes.length);
    let [head, tail] = [0, 0];
    while (head < shorter && this.isSame(wanted[head]!, nodes[head]!)) head++;
    while (head + tail < shorter && this.isSame(wanted.at(-1 - tail)!, nodes.at(-1 - tail)!)) tail++;
    if (head + tail < shorter) return undefined;
    const images = (items: Node[]) => items.flatMap((item) => this.match.images.get(item)!);
    if (wanted.length > shorter) return removal(this.doc, images(wanted.slice(head, wanted.length - tail)));
    const blocks = nodes
      .slice(head, nodes.length - tail)
      .map((node) => this.render(node))
      .filter(Boolean);
    const previous = images(wanted.slice(0, head)).at(-1);
    return blocks.length === 0
      ? []
      : itemInsertion(
          this.doc,
          owner,
          field,
          previous ? (fieldsOf(owner)[field] as Node[]).indexOf(previous) + 1 : 0,
          blocks,
        );
  }
}
