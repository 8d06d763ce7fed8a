import { openingBrace } from '../syntax/bounds.js';
import { lineBreakNear, startsLine } from '../syntax/lines.js';
import { isClassLike, type FileNode, type Node } from '../syntax/nodes.js';
import { findAncestor, indexIn, pushChildren, slotOf, walk } from '../syntax/walk.js';
import { HABITS, type Habit } from './habits.js';
import { DEFAULT_STYLE, type Style } from './style.js';

/** How far to look around a place before asking the file as a whole. These bound the cost of an edit. */
const NEIGHBOURS = 8;
const NODES_NEARBY = 1500;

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

function poll<T>(
  habit: Habit<T>,
  text: string,
  places: Iterable<[Node, boolean]>,
  votes: number,
  budget: number,
): T | undefined {
  const tally = new Map<T, number>();
  let [left, nodesLeft] = [votes, budget];
  for (const [place, withChildren] of places) {
    walk(place, (node) => {
      if (left === 0 || nodesLeft-- <= 0) return false;
      const value = habit.read(node, text);
      if (value !== undefined) {
        const count = (tally.get(value) ?? 0) + 1;
        tally.set(value, count);
        left = count > votes / 2 ? 0 : left - 1;
      }
      if (habit.deep || (node.kind !== 'Stmt_ClassMethod' && node.kind !== 'Stmt_Function'))
        return withChildren && left > 0;
      for (const parameter of node.params) {
        const shown = left > 0 ? habit.read(parameter, text) : undefined;
        if (shown !== undefined) tally.set(shown, (tally.get(shown) ?? 0) + 1);
      }
      return false;
    });
    if (left === 0 || nodesLeft <= 0) break;
  }
  let best: [T, number] | undefined;
  for (const entry of tally) if (!best || entry[1] > best[1]) best = entry;
  return best?.[0];
}

/** Infers the style of places in one file: from the nearest code, then the file, then `.editorconfig`, then PER. */
export class StyleReader {
  private readonly ofFile = new Map<keyof Style, unknown>();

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
    const habit = (HABITS as Record<string, unknown>)[key] as Habit<Style[K]>;
    const nearby = poll(habit, text, outwardsFrom(near), habit.votes, NODES_NEARBY);
    if (nearby !== undefined) return nearby;
    if (!this.ofFile.has(key)) this.ofFile.set(key, poll(habit, text, [[this.root, true]], 9, Infinity));
    return this.ofFile.get(key) as Style[K] | undefined;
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

class LazyStyle {
  readonly known: Partial<Record<keyof Style, unknown>> = {};

  constructor(
    readonly reader: StyleReader,
    readonly near: Node,
  ) {}

  get leastWidth(): number {
    return this.reader.leastWidth;
  }
}

for (const key of Object.keys(DEFAULT_STYLE) as (keyof Style)[]) {
  Object.defineProperty(LazyStyle.prototype, key, {
    get(this: LazyStyle) {
      return (this.known[key] ??= this.reader.read(key, this.near));
    },
  });
}
