import { openingBrace } from '../syntax/bounds.js';
import { docCommentBefore } from '../syntax/comments.js';
import { lineBreakNear, startsLine } from '../syntax/lines.js';
import { isFunctionOrMethod } from '../syntax/node-tests.js';
import { isClassLike, isFunctionLike, type Comment, type FileNode, type Node } from '../syntax/nodes.js';
import { findAncestor, indexIn, pushChildren, slotOf, walk, walkWhile } from '../syntax/walk.js';
import { HABITS, wrappingHabits, type Habit } from './habits.js';
import { DEFAULT_STYLE, type Evidence, type Style, type WrappedField, type Wrapping } from './style.js';
import { winnerOf } from './vote.js';

/** How far to look around a place before asking the file as a whole. These bound the cost of an edit. */
const NEIGHBOURS = 8;
const NODES_NEARBY = 1500;
const DOCBLOCKS_NEARBY = 16;

/** Subtrees by their distance from a node: itself, its siblings outwards, then those of its parent, and so on. */
function* outwardsFrom(start: Node): Generator<[node: Node, withChildren: boolean]> {
  yield [start, true];
  for (let node = start; node.parent; node = node.parent) {
    let siblings = slotOf(node)?.list;
    if (!siblings) pushChildren(node.parent, (siblings = []), true);
    const index = indexIn(siblings, node);
    for (let step = 1; step <= NEIGHBOURS; step++) {
      for (const sibling of [siblings[index - step], siblings[index + step]]) if (sibling) yield [sibling, true];
    }
    yield [node.parent, false];
  }
}

const docblockOf = (node: Node) => ('attrGroups' in node ? docCommentBefore(node) : undefined);
const mayHoldDeclarations = (node: Node) => !isFunctionLike(node) && !/^(Expr_Array|Stmt_Use)$/.test(node.kind);

function poll<T>(
  habit: Habit<T>,
  text: string,
  places: Iterable<[Node, boolean]>,
  votes: number,
  budget: number,
): T | undefined {
  const tally = new Map<T, number>();
  let left = votes;
  let nodesLeft = budget;
  const goesOn = () => left > 0 && nodesLeft > 0;
  for (const [place, withChildren] of places) {
    walkWhile(place, goesOn, (node) => {
      nodesLeft--;
      const value = habit.read(node, text);
      if (value !== undefined) {
        const count = (tally.get(value) ?? 0) + 1;
        tally.set(value, count);
        left = count > votes / 2 ? 0 : left - 1;
      }
      if (habit.deep || !isFunctionOrMethod(node)) return withChildren && left > 0;
      for (const parameter of node.params) {
        const shown = left > 0 ? habit.read(parameter, text) : undefined;
        if (shown !== undefined) tally.set(shown, (tally.get(shown) ?? 0) + 1);
      }
      return false;
    });
    if (!goesOn()) break;
  }
  return winnerOf(tally);
}

/** Infers the style of places in one file: from the nearest code, then the file, then `.editorconfig`, then PER. */
export class StyleReader {
  private readonly ofFile = new Map<string, unknown>();

  constructor(
    private readonly root: FileNode,
    private readonly given: Partial<Style>,
    private readonly editorConfig: () => Partial<Style>,
  ) {}

  /** The style beside a node. Each habit is looked for when it is first read. */
  at(near: Node): Style {
    return new LazyStyle(this, near) as unknown as Style;
  }

  /** The code can only show a wider line than this. */
  get leastWidth(): number {
    return this.given.lineWidth ?? this.editorConfig().lineWidth ?? DEFAULT_STYLE.lineWidth;
  }

  /** What the options say or the code shows, without any fallback. */
  shown<K extends keyof Style>(key: K, near: Node): Style[K] | undefined {
    const given = this.given[key] ?? (key === 'keyQuotes' ? (this.given.quotes as Style[K]) : undefined);
    if (given !== undefined) return given;
    const text = this.root.source;
    if (key === 'eol') return lineBreakNear(text, near.end) as Style[K] | undefined;
    if (key === 'lineWidth' && this.editorConfig().lineWidth) return undefined;
    return this.observe(key, (HABITS as Record<string, unknown>)[key] as Habit<Style[K]>, near);
  }

  private observe<T>(key: string, habit: Habit<T>, near: Node): T | undefined {
    const text = this.root.source;
    const nearby = poll(habit, text, outwardsFrom(near), habit.votes, NODES_NEARBY);
    if (nearby !== undefined) return nearby;
    if (!this.ofFile.has(key)) this.ofFile.set(key, poll(habit, text, [[this.root, true]], 9, Infinity));
    return this.ofFile.get(key) as T | undefined;
  }

  /** As wrapped lists of the same kind have it. Without one, the comma is that of the other kind, or of arrays. */
  wrapping(field: WrappedField, near: Node): Wrapping {
    const observe = (key: keyof Wrapping, kind = field) =>
      this.observe(`${kind}.${key}`, wrappingHabits(kind)[key], near);
    return {
      trailingComma:
        this.given.trailingComma ??
        observe('trailingComma') ??
        observe('trailingComma', field === 'args' ? 'params' : 'args') ??
        this.read('trailingComma', near),
      closesBelow: observe('closesBelow') ?? true,
      braceBelow: field === 'params' && (observe('braceBelow') ?? false),
    };
  }

  /** The docblocks in the whole file that have a text in them, nearest first. */
  docblocksWith(text: string, near: Node): string[] {
    if (!this.root.source.includes(text)) return [];
    const found: Comment[] = [];
    walk(this.root, (node) => {
      const comment = docblockOf(node);
      if (comment?.text.includes(text)) found.push(comment);
      return mayHoldDeclarations(node);
    });
    found.sort((a, b) => Math.abs(a.start - near.start) - Math.abs(b.start - near.start));
    return found.slice(0, DOCBLOCKS_NEARBY).map((comment) => comment.text);
  }

  /** The docblocks of the declarations around a node, nearest first. */
  docblocksNear(near: Node): string[] {
    const found: string[] = [];
    let nodesLeft = NODES_NEARBY;
    const goesOn = () => found.length < DOCBLOCKS_NEARBY && nodesLeft > 0;
    for (const [place, withChildren] of outwardsFrom(near)) {
      walkWhile(place, goesOn, (node) => {
        nodesLeft--;
        const comment = goesOn() ? docblockOf(node) : undefined;
        if (comment) found.push(comment.text);
        return withChildren && goesOn() && mayHoldDeclarations(node);
      });
      if (!goesOn()) break;
    }
    return found;
  }

  read<K extends keyof Style>(key: K, near: Node): Style[K] {
    return (
      this.shown(key, near) ??
      (this.implied(key, near) as Style[K] | undefined) ??
      this.editorConfig()[key] ??
      DEFAULT_STYLE[key]
    );
  }

  /** What a related habit suggests where the file has no example of this one. */
  private implied(key: keyof Style, near: Node): unknown {
    if (key === 'keyQuotes') return this.shown('quotes', near);
    if (key === 'quotes') return this.shown('keyQuotes', near);
    if (key === 'paddedBrackets') return this.shown('paddedParentheses', near);
    if (key === 'paddedParentheses') return this.shown('paddedBrackets', near);
    if (key === 'classBrace') return this.shown('functionBrace', near);
    if (key !== 'functionBrace') return undefined;
    const owner = isClassLike(near) ? near : findAncestor(near, isClassLike);
    if (!owner?.name) return this.shown('classBrace', near);
    return startsLine(this.root.source, openingBrace(this.root.source, owner, 'stmts') ?? 0)
      ? 'next-line'
      : 'same-line';
  }
}

class LazyStyle implements Evidence {
  readonly known: Partial<Record<keyof Style, unknown>> = {};

  constructor(
    readonly reader: StyleReader,
    readonly near: Node,
  ) {}

  get evidence(): Evidence {
    return this;
  }

  get leastWidth(): number {
    return this.reader.leastWidth;
  }

  shown<K extends keyof Style>(key: K): Style[K] | undefined {
    return this.reader.shown(key, this.near);
  }

  docblocks(): string[] {
    return this.reader.docblocksNear(this.near);
  }

  docblocksWith(text: string): string[] {
    return this.reader.docblocksWith(text, this.near);
  }

  wrapping(field: WrappedField): Wrapping {
    return this.reader.wrapping(field, this.near);
  }
}

for (const key of Object.keys(DEFAULT_STYLE) as (keyof Style)[]) {
  Object.defineProperty(LazyStyle.prototype, key, {
    get(this: LazyStyle) {
      return (this.known[key] ??= this.reader.read(key, this.near));
    },
  });
}
