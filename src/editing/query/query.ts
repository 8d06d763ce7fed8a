import { ArrayHandle } from '../arrays/array-handle.js';
import { checkType, type PhpType } from '../../meaning/types/php-type.js';
import { handlesOf, type HandleOfNode } from '../declarations/handle-of.js';
import { isOfType, typeOf } from '../edit/meaning.js';
import type { Host } from '../edit/host.js';
import { AmbiguousError, InvalidCodeError, NotFoundError } from '../../language/errors/errors.js';
import { suggest } from '../../language/errors/suggest.js';
import { verdictOf } from '../../language/errors/verdict.js';
import { KINDS, fieldsOfKind, isKind } from '../../language/syntax/fields.js';
import { isExpr, isNode, type Kind, type Node, type NodeOf } from '../../language/syntax/nodes.js';
import { findAncestor, listedNodes, walk } from '../../language/syntax/walk.js';
import type { PhpValue } from '../../language/values/php.js';
import { readValue } from '../../language/values/read-value.js';
import { condition, type Operator } from './conditions.js';
import type { Captures, CapturesOf } from './captures.js';
import { bodiesWithout, neededTexts } from './needed-texts.js';
import { Matcher, type MatchOptions } from './matcher.js';
import { candidateOf, checkPath, follow, kindsAfter, namesOf, segmentsOf, valuesIn } from './paths.js';
import { QueryEdits, contextOf, type ResultContext } from './query-edits.js';
import { Selection, inSourceOrder, type Entry } from './selection.js';
import { KIND_STEPS, type FieldName, type FieldValue, type KindSteps, type Path } from './steps.js';

/** A query whose results are `T`: a method for each kind of node descends, and a property for each field steps into it. */
export type Query<T = Node, F = unknown, C extends Captures = Captures> = QueryCore<T, F, C> &
  Descents<F> &
  FieldSteps<T, F>;

type Descents<out F> = { [S in keyof KindSteps]: () => Query<NodeOf<KindSteps[S]>, F> };
type FieldSteps<in out T, out F> = {
  readonly [N in Exclude<FieldName<T>, keyof KindSteps>]: Query<FieldValue<T, N>, F>;
};

/** A pattern, or a function that goes on from one result. */
export type Subquery<T, F> = string | ((query: Query<T, F>) => { count(): number });

function kindsNamed(name: string): Kind[] {
  const kinds = isKind(name) ? [name] : KIND_STEPS.get(name);
  if (kinds) return kinds;
  throw new InvalidCodeError(`There is no kind of node "${name}".${suggest(name, [...KIND_STEPS.keys(), ...KINDS])}`);
}

// The variance is spelled out because working it out from `Query`, which contains itself, exhausts the compiler.
/** The steps, filters and results that every query has. A query never changes: each step gives a new one. */
export class QueryCore<in out T, out F, out C extends Captures = Captures>
  extends QueryEdits<T, F, C>
  implements Iterable<T>
{
  /** @internal */
  static of<F>(host: Host<F>, start: () => Node): Query<Node, F> {
    return queryOf(new Selection(host, () => [{ value: start(), node: start() }], KINDS, { includesSelf: true }));
  }

  private derive(...args: Parameters<Selection<F>['derive']>): never {
    return queryOf(this.selection.derive(...args));
  }

  private filter(test: (entry: Entry) => unknown): never {
    return this.derive((entries) => entries.filter(test));
  }

  private descend(
    kinds: readonly Kind[],
    admit: (node: Node, from: Entry) => Entry | undefined,
    includesSelf = this.selection.search.includesSelf,
    neededTexts: readonly string[] = [],
  ): never {
    const { isShallow } = this.selection.search;
    const step = (entries: Entry[]) => {
      const found: Entry[] = [];
      const { root } = this.doc;
      const all =
        entries.length === 1 &&
        entries[0]!.value === root &&
        !isShallow &&
        listedNodes(root.stmts, neededTexts.length === 0);
      if (all) {
        for (const node of includesSelf ? [root, ...all] : all) {
          const admitted = admit(node, entries[0]!);
          if (admitted) found.push(admitted);
        }
        return inSourceOrder(found);
      }
      const skipsBody = neededTexts.length > 0 && bodiesWithout(neededTexts, this.doc);
      const starts = new Set(entries.map(({ value }) => value));
      for (const entry of entries) {
        if (!isNode(entry.value)) continue;
        walk(
          entry.value,
          (node) => {
            const admitted = node !== entry.value || includesSelf ? admit(node, entry) : undefined;
            if (admitted) found.push(admitted);
            // What lies below another start is searched from there, so that nested starts stay linear.
            return !(admitted && isShallow) && (node === entry.value || !starts.has(node));
          },
          skipsBody,
        );
      }
      return inSourceOrder(found);
    };
    return this.derive(step, kinds, {});
  }

  /** Descends to the nodes of a kind, given as in the tree (`'Expr_New'`) or as a step (`'new'`). */
  ofKind<K extends Kind>(kind: K): Query<NodeOf<K>, F>;
  ofKind(kind: string): Query<Node, F>;
  ofKind(kind: string): never {
    const kinds = new Set(kindsNamed(kind));
    return this.descend([...kinds], (node, from) =>
      kinds.has(node.kind) ? { ...from, value: node, node } : undefined,
    );
  }

  /** Descends to the code that a pattern matches. `$NAME` stands for one node and `$$$NAME` for any number. */
  match<P extends string>(pattern: P, options?: MatchOptions): Query<Node, F, CapturesOf<P>> {
    const matcher = new Matcher(pattern, options);
    const admit = (node: Node, from: Entry) => {
      const match = matcher.match(this.doc, node);
      return match && { ...from, value: node, node, match, matcher };
    };
    return this.descend(KINDS, admit, true, neededTexts(matcher.readings));
  }

  /** Steps into a field. Needed for those that share their name with a kind, such as `class`. */
  field<N extends FieldName<T>>(name: N): Query<FieldValue<T, N>, F> {
    const step = (entries: Entry[]) =>
      inSourceOrder(
        entries.flatMap((entry) =>
          valuesIn(entry.value, name).map((value) => ({ ...entry, value, node: isNode(value) ? value : entry.node })),
        ),
      );
    return this.derive(step, kindsAfter(this.selection.kinds, name), { includesSelf: true });
  }

  /** Steps to what a metavariable of the last pattern captured. */
  capture(name: string): Query<Node, F> {
    const step = (entries: Entry[]) =>
      inSourceOrder(
        entries.flatMap((entry) => capturedBy(entry, name).map((node) => ({ ...entry, value: node, node }))),
      );
    return this.derive(step, KINDS, { includesSelf: true });
  }

  /** Steps up to each result's parent. */
  parent(): Query<Node, F> {
    return this.climb(KINDS, ({ value, node }) => (isNode(value) ? node.parent : node));
  }

  /** Steps up to the nearest node above each result that is of a kind or passes a test. */
  closest<S extends keyof KindSteps>(kind: S): Query<NodeOf<KindSteps[S]>, F>;
  closest<K extends Kind>(kind: K): Query<NodeOf<K>, F>;
  closest(test: (node: Node) => unknown): Query<Node, F>;
  closest(which: string | ((node: Node) => unknown)): unknown {
    const kinds = typeof which === 'string' ? kindsNamed(which) : KINDS;
    return this.climb(kinds, ({ node }) =>
      findAncestor(node, typeof which === 'string' ? (above) => kinds.includes(above.kind) : which),
    );
  }

  private climb(kinds: readonly Kind[], up: (entry: Entry) => Node | null | undefined): never {
    return this.derive(
      (entries) =>
        inSourceOrder(
          entries.flatMap((entry) => [up(entry) ?? []].flat().map((node) => ({ ...entry, value: node, node }))),
        ),
      kinds,
      {},
    );
  }

  /** Keeps the results for which a test holds, or whose value at a path compares as said. Names match as written or resolved. */
  where(test: (node: T, context: ResultContext<C>) => unknown): Query<T, F, C>;
  where(path: Path<T>, value: unknown): Query<T, F, C>;
  where(path: Path<T>, operator: Operator, value: unknown): Query<T, F, C>;
  where(first: string | ((node: T, context: ResultContext<C>) => unknown), ...rest: unknown[]): never {
    return this.filter(this.test(first, rest));
  }

  private test(
    first: string | ((node: T, context: ResultContext<C>) => unknown),
    rest: unknown[],
  ): (entry: Entry) => unknown {
    const { doc } = this;
    if (typeof first === 'function')
      return (entry) => verdictOf(first(entry.value as T, contextOf(doc, entry) as ResultContext<C>));
    const [holds, segments] = [condition(rest), segmentsOf(first)];
    const capture = segments[0]!.startsWith('$') ? segments.shift() : undefined;
    checkPath(capture ? KINDS : this.selection.kinds, segments);
    return (entry) =>
      holds(follow(doc, capture ? capturedBy(entry, capture) : [entry.value], segments, capture?.startsWith('$$$')));
  }

  /** Keeps the results with one of these names: of a call, a declaration, a variable, or the class of a `new`. */
  named(...names: (string | RegExp | readonly string[])[]): Query<T, F, C> {
    const holds = condition(['in', names.flat()]);
    return this.filter(({ node }) =>
      holds({ candidates: namesOf(node).map((name) => candidateOf(this.doc, name)), isList: false }),
    );
  }

  /** Keeps the expressions that are surely of a type, or of a subtype: one in PHPStan's notation with full class names. */
  ofType(type: string | PhpType): Query<T, F, C> {
    if (typeof type !== 'object') checkType(type);
    return this.filter(({ value }) => isNode(value) && isOfType(this.doc, value, type));
  }

  private from(entry: Entry): never {
    return queryOf(new Selection(this.selection.host, () => [entry], this.selection.kinds));
  }

  private finds(subquery: Subquery<T, F>): (entry: Entry) => boolean {
    const go: (query: never) => { count(): number } =
      typeof subquery !== 'string'
        ? subquery
        : (query: QueryCore<T, F>) =>
            isKind(subquery) || KIND_STEPS.has(subquery) ? query.ofKind(subquery) : query.match(subquery);
    return (entry) => go(this.from(entry)).count() > 0;
  }

  /** Keeps the results in which a kind, a pattern or a query finds something. */
  has(subquery: Subquery<T, F>): Query<T, F, C> {
    return this.filter(this.finds(subquery));
  }

  /** The opposite of `has` or, given a path and a value, of `where`. */
  not(subquery: Subquery<T, F>): Query<T, F, C>;
  not(path: Path<T>, value: unknown): Query<T, F, C>;
  not(path: Path<T>, operator: Operator, value: unknown): Query<T, F, C>;
  not(first: Subquery<T, F>, ...rest: unknown[]): never {
    const test = rest.length > 0 ? this.test(first as string, rest) : this.finds(first);
    return this.filter((entry) => !test(entry));
  }

  /** Drops the results that lie inside another, and makes the next step down stop at what it finds. */
  shallow(): Query<T, F, C> {
    const outermost = (entries: Entry[]) => {
      let end = -1;
      return entries.filter(({ node }) => node.start >= end && (end = node.end) >= 0);
    };
    return this.derive(outermost, undefined, { ...this.selection.search, isShallow: true });
  }

  /** Notes each result, or what a function makes of it, under a key. Of a query that the function gives, its first result is noted. */
  remember(key: string, what?: (query: Query<T, F>) => unknown): Query<T, F, C> {
    const note = (entry: Entry) => {
      const value = what ? what(this.from(entry)) : entry.value;
      return {
        ...entry,
        memory: { ...entry.memory, [key]: value instanceof QueryCore ? (value.first() as unknown) : value },
      };
    };
    return this.derive((entries) => entries.map(note));
  }

  /** For each result, all that was noted on the way to it, or the note under one key. */
  recall(): Record<string, unknown>[];
  recall(key: string): unknown[];
  recall(key?: string): unknown[] {
    return this.selection.entries.map(({ memory = {} }) => {
      if (key === undefined || key in memory) return key === undefined ? { ...memory } : memory[key];
      throw new NotFoundError(`Nothing was remembered as ${key}.${suggest(key, Object.keys(memory))}`);
    });
  }

  /** The results in source order. */
  get(): T[] {
    return this.selection.entries.map(({ value }) => value as T);
  }

  /** The first result, or `undefined`. */
  first(): T | undefined {
    return this.selection.entries[0]?.value as T | undefined;
  }

  /** How many results there are. */
  count(): number {
    return this.selection.entries.length;
  }

  /** The source of each result. */
  texts(): string[] {
    return this.selection.entries.map(({ value, node, match }) =>
      isNode(value)
        ? this.doc.textOf({ start: node.start, end: (match?.nodes[0] === node ? match.nodes.at(-1)! : node).end })
        : String(value),
    );
  }

  /** For each result, what the last pattern captured. */
  captures(): C[] {
    return this.selection.entries.map(({ match }) => (match?.captures ?? {}) as C);
  }

  /** The type of each result. Throws `InvalidCodeError` for one that is no expression. */
  types(): PhpType[] {
    return this.selection.entries.map(({ value }) => typeOf(this.doc, value as Node));
  }

  /** The handle of each declaration among the results. Throws `InvalidCodeError` for a result that is none. */
  handles(): HandleOfNode<T, F>[] {
    const { host, entries } = this.selection;
    return entries.flatMap(({ value }) => handlesOf(host, value)) as HandleOfNode<T, F>[];
  }

  /** The value of each result. What cannot be evaluated comes as a `PhpExpression`. */
  evaluate(): PhpValue[] {
    const { doc } = this;
    return this.selection.entries.map(({ value }) => {
      const node =
        isNode(value) && (value.kind === 'Arg' || value.kind === 'ArrayItem')
          ? value.value
          : isNode(value) && value.kind === 'Stmt_Expression'
            ? value.expr
            : value;
      if (!isNode(node)) return node as PhpValue;
      if (isExpr(node)) return readValue(node, doc.text, doc.scopeAt(node));
      throw new InvalidCodeError(`A ${node.kind} has no value.`, doc.placeOf(node));
    });
  }

  /** The editor of the one outermost array at or below the results. Throws `NotFoundError` or `AmbiguousError` otherwise. */
  array(): ArrayHandle<F> {
    const everything: Query<Node, F> = this.derive((entries) => entries, undefined, {
      includesSelf: true,
      isShallow: true,
    });
    const query = everything.arrayLiteral().shallow();
    const [only, second] = query.get();
    if (!only) throw new NotFoundError('The query finds no array.', this.doc.placeOf());
    if (second)
      throw new AmbiguousError(`The query finds ${query.count()} arrays. Narrow it to one.`, this.doc.placeOf(second));
    const get = () => (only.start >= 0 ? only : (query.first() ?? null));
    const create = () => {
      throw new NotFoundError('The array has been removed.', this.doc.placeOf());
    };
    return new ArrayHandle(this.selection.host, { get, create });
  }

  /** The results, in source order. */
  [Symbol.iterator](): Iterator<T> {
    return this.get().values();
  }
}

/** Typed `never`, which fits every `Query`: the steps are on the prototype, and comparing two such types exhausts the compiler. */
const queryOf = <F>(selection: Selection<F>) => new QueryCore(selection) as never;

function capturedBy({ match }: Entry, name: string): Node[] {
  const [captures, key] = [match?.captures ?? {}, name.replace(/^\$+/, '')];
  if (key in captures) return [captures[key]!].flat();
  throw new InvalidCodeError(`No pattern on the way captures $${key}.${suggest(key, Object.keys(captures))}`);
}

type AnyQuery = Record<'field' | 'ofKind', (name: string) => unknown>;

/** `types` is both a call and a field, of `catch` and of union types. So it is a function that also acts as the step. */
function callOrStep(call: () => unknown, takeStep: () => unknown): unknown {
  let step: unknown;
  return new Proxy(call, {
    get: (_, key): unknown => Reflect.get((step ??= takeStep()) as object, key),
    getPrototypeOf: () => QueryCore.prototype,
  });
}

for (const name of new Set(KINDS.flatMap(fieldsOfKind).map((field) => field.name))) {
  if (KIND_STEPS.has(name)) continue;
  const call = Reflect.get(QueryCore.prototype, name) as (() => unknown) | undefined;
  Object.defineProperty(QueryCore.prototype, name, {
    get(this: AnyQuery) {
      return call ? callOrStep(call.bind(this), () => this.field(name)) : this.field(name);
    },
  });
}
for (const name of KIND_STEPS.keys()) {
  Object.defineProperty(QueryCore.prototype, name, {
    value(this: AnyQuery) {
      return this.ofKind(name);
    },
  });
}
