import type { Document } from '../edit/document.js';
import { isLineList } from '../edit/list-fields.js';
import { fullNameOf } from '../edit/meaning.js';
import { InvalidCodeError } from '../../language/errors/errors.js';
import { checkKeys } from '../../language/errors/suggest.js';
import { isPhpGlobal } from '../../language/names/php-globals.js';
import { sameName, shortName, symbolKindOf } from '../../language/names/scope.js';
import { isCaseSensitive, isCode, meaningOf, sameCode } from '../../language/syntax/equality.js';
import { lineStart } from '../../language/syntax/lines.js';
import { fieldsOfKind } from '../../language/syntax/fields.js';
import { writtenName } from '../../language/syntax/fragments.js';
import { isClassLike, isExpr, isName, isNode, isStmt, type Name, type Node } from '../../language/syntax/nodes.js';
import { differInBytes } from '../../language/syntax/string-bytes.js';
import { findAll, findFirst, indexIn, slotOf } from '../../language/syntax/walk.js';
import { asksType, passes, readConditions, type CaptureCondition, type Condition } from './capture-conditions.js';
import type { Captures } from './captures.js';
import { DOTS_HINT, namesIn, sharedReadingsOf, type Pattern, type PatternKind } from './pattern-parser.js';

export interface MatchOptions {
  /** Conditions on captures, by their names without `$`. */
  where?: Record<string, CaptureCondition>;
}

export interface Match {
  pattern: Pattern;
  /** One node, or several statements in a row. */
  nodes: Node[];
  captures: Captures;
  /** What each node of the pattern matched. */
  images: Map<Node, Node[]>;
}

/** The name of a property or a plain variable, so that `$this->$NAME = $NAME` can match. */
function propertyNameOf(node: Node): string | undefined {
  const isMemberName = node.parent !== null && 'name' in node.parent && node.parent.name === node;
  if (node.kind === 'Expr_Variable') return typeof node.name === 'string' && !isMemberName ? node.name : undefined;
  const namesProperty = node.kind === 'Identifier' && node.parent!.kind.endsWith('PropertyFetch');
  return namesProperty || node.kind === 'VarLikeIdentifier' ? node.name : undefined;
}

/** In `"$list[-1]"` the number is one node. Anywhere else it is a minus and a number. */
function negativeIntegerOf(node: Node): unknown {
  if (node.kind === 'Scalar_Int') return node.value < 0 ? node.value : undefined;
  return node.kind === 'Expr_UnaryMinus' && node.expr.kind === 'Scalar_Int' ? -node.expr.value : undefined;
}

function isSameNegativeInteger(a: Node, b: Node): boolean {
  const value = negativeIntegerOf(a);
  return value !== undefined && value === negativeIntegerOf(b);
}

/** A list of a pattern that is being matched against a list of the code. */
interface ListSearch {
  wanted: Node[];
  items: Node[];
  isOpen: boolean;
  /** By the index of a spread: the rest of the pattern has failed at this item and at all later ones. */
  deadEnds: number[];
}

/** One attempt to match. `trail` lists what was recorded, so that a dead end in a list can be taken back. */
class Attempt {
  readonly trail: [pattern: Node, image: Node[], capture?: string][] = [];
  /** Counts the first captures of names that the pattern repeats. Each changes what the rest of it can match. */
  private bindingCount = 0;

  constructor(
    private readonly doc: Document,
    private readonly pattern: Pattern,
  ) {}

  private captured(name: string): Node[] | undefined {
    return name === '_' ? undefined : this.trail.find((entry) => entry[2] === name)?.[1];
  }

  private isRepeated(name: string): boolean {
    let count = 0;
    for (const meta of this.pattern.metas.values()) if (meta.name === name) count++;
    return count > 1 && name !== '_';
  }

  private bind(node: Node, image: Node[]): boolean {
    const { name } = this.pattern.metas.get(node)!;
    const earlier = this.captured(name);
    if (!earlier && this.isRepeated(name)) this.bindingCount++;
    const resolve = (other: Name) => this.doc.scopeAt(other).resolveNode(other);
    const isSame = (a: Node, b: Node) =>
      !a || !b
        ? a === b
        : (sameCode(a, b, resolve) && this.sameLineConstants(a, b)) ||
          (writtenName(a) !== undefined && this.doc.textOf(a) === this.doc.textOf(b)) ||
          (propertyNameOf(a) ?? a) === propertyNameOf(b);
    this.trail.push([node, image, name]);
    return !earlier || (earlier.length === image.length && earlier.every((one, i) => isSame(one, image[i]!)));
  }

  /** `__LINE__` on one line is not `__LINE__` on another. */
  private sameLineConstants(a: Node, b: Node): boolean {
    const isLine = (node: Node) => node.kind === 'Scalar_MagicConst_Line';
    const others = findAll(b, isLine);
    return findAll(a, isLine).every(
      ({ start }, i) => lineStart(this.doc.text, start) === lineStart(this.doc.text, others[i]!.start),
    );
  }

  /** A name matches as it resolves, and as it is written unless it is PHP's own and the file has another of that name. */
  private sameName(wanted: Name, node: Name): boolean {
    const kind = isCaseSensitive(node) ? 'const' : 'class';
    const isAsWritten = wanted.kind === node.kind && sameName(wanted.name, node.name, kind);
    const scope = this.doc.scopeAt(node);
    if (!isAsWritten && !sameName(shortName(wanted.name), shortName(scope.resolveNode(node)), kind)) return false;
    if (wanted.kind !== 'Name_Relative' && sameName(wanted.name, fullNameOf(this.doc, node), kind)) return true;
    return isAsWritten && !isPhpGlobal(wanted.name, symbolKindOf(node));
  }

  node(wanted: Node, node: Node): boolean {
    const { metas } = this.pattern;
    if (metas.has(wanted)) return this.bind(wanted, [node]);
    this.trail.push([wanted, [node]]);
    if (wanted.kind === 'Stmt_Expression' && metas.has(wanted.expr) && node.kind !== wanted.kind)
      return isStmt(node) && this.bind(wanted.expr, [node]);
    if (isName(wanted) && isName(node)) return this.sameName(wanted, node);
    if (wanted.kind !== node.kind) return isSameNegativeInteger(wanted, node);
    if (differInBytes(node, wanted, this.pattern.source)) return false;
    return fieldsOfKind(node.kind).every(({ name }) => {
      const value = meaningOf(wanted, name);
      // A pattern that says nothing of attributes matches whatever there are.
      return (name === 'attrGroups' && (value as Node[]).length === 0) || this.value(value, meaningOf(node, name));
    });
  }

  private value(wanted: unknown, value: unknown): boolean {
    if (Array.isArray(wanted) && Array.isArray(value))
      return this.list(wanted as Node[], value as Node[]) !== undefined;
    return isNode(wanted) && isNode(value) ? this.node(wanted, value) : Object.is(wanted, value);
  }

  /** Gives the index after the last item matched. Unless `isOpen`, the pattern must take the list to its end. */
  list(wanted: Node[], items: Node[], from = 0, isOpen = false): number | undefined {
    return this.rest({ wanted, items, isOpen, deadEnds: [] }, 0, from);
  }

  /** Matches the pattern's items from `index` on against the list's from `from` on. */
  private rest(search: ListSearch, index: number, from: number): number | undefined {
    const { wanted, items, deadEnds } = search;
    if (index === wanted.length) return search.isOpen || from === items.length ? from : undefined;
    const meta = this.pattern.metas.get(wanted[index]!);
    if (meta?.many)
      return this.isRepeated(meta.name)
        ? this.repeatedSpread(search, index, from, meta.name)
        : this.spread(search, index, from, meta.name);
    const { bindingCount } = this;
    if (from >= items.length || !this.value(wanted[index], items[from])) return undefined;
    if (this.bindingCount !== bindingCount) deadEnds.length = index;
    return this.rest(search, index + 1, from + 1);
  }

  /** A spread that takes anything. Each end is tried once, wherever the spread starts. */
  private spread(search: ListSearch, index: number, from: number, name: string): number | undefined {
    const { wanted, items, deadEnds } = search;
    const deadEnd = deadEnds[index] ?? items.length + 1;
    const mark = this.trail.push([wanted[index]!, [], name]);
    for (let to = index === wanted.length - 1 ? items.length : from; to < deadEnd; to++) {
      const end = this.rest(search, index + 1, to);
      if (end !== undefined) {
        this.trail[mark - 1]![1] = items.slice(from, to);
        return end;
      }
      this.trail.length = mark;
    }
    deadEnds[index] = Math.min(from, deadEnd);
    return undefined;
  }

  /** A spread that has to be equal to the others of its name. */
  private repeatedSpread(search: ListSearch, index: number, from: number, name: string): number | undefined {
    const { wanted, items, deadEnds } = search;
    const earlier = this.captured(name);
    const first = index === wanted.length - 1 ? items.length : from + (earlier?.length ?? 0);
    const last = Math.min(items.length, from + (earlier?.length ?? Infinity));
    const mark = this.trail.length;
    for (let to = first; to <= last; to++) {
      if (!earlier) deadEnds.length = index;
      const end = this.bind(wanted[index]!, items.slice(from, to)) ? this.rest(search, index + 1, to) : undefined;
      if (end !== undefined) return end;
      this.trail.length = mark;
    }
    return undefined;
  }
}

/** The kind of pattern that can match a node. */
function kindOf(node: Node): PatternKind | undefined {
  if (isExpr(node)) return 'expression';
  if (node.kind === 'ArrayItem') return 'items';
  if (node.kind === 'Stmt_Catch') return 'catches';
  if (
    !isStmt(node) ||
    !isCode(node) ||
    slotOf(node)?.field === undefined ||
    !isLineList(slotOf(node)!.field) ||
    node.kind === 'Stmt_Case'
  )
    return undefined;
  return isClassLike(node.parent!) ? 'members' : 'statements';
}

/** A pattern with its conditions, ready to be tried on nodes. */
export class Matcher {
  readonly readings: Pattern[];
  private readonly codeLists = new WeakMap<Node[], { text: string; code: Node[] }>();
  private readonly conditions: Condition[];

  constructor(source: string, options: MatchOptions = {}) {
    this.readings = sharedReadingsOf(source);
    if (this.readings[0]!.nodes.length === 0) throw new InvalidCodeError('The pattern is empty.');
    checkKeys(options, ['where'], 'the options');
    const dots = findFirst(
      this.readings[0]!.nodes,
      (node) => 'args' in node && node.args.length > 1 && node.args.some(({ kind }) => kind === 'VariadicPlaceholder'),
    );
    if (dots) throw new InvalidCodeError(`"..." beside other arguments is not PHP, and matches nothing. ${DOTS_HINT}`);
    this.conditions = readConditions(options.where ?? {}, namesIn(this.readings[0]!));
  }

  /** With `isAgain`, the node has matched before an edit inside it, which has no say in its types. */
  match(doc: Document, node: Node, isAgain = false): Match | undefined {
    for (const pattern of this.readings) {
      const [first] = pattern.nodes as [Node];
      const isWild = pattern.metas.has(first) || (first.kind === 'Stmt_Expression' && pattern.metas.has(first.expr));
      if (!isWild && first.kind !== node.kind && !(first.kind === 'Expr_UnaryMinus' && node.kind === 'Scalar_Int'))
        continue;
      const match = kindOf(node) === pattern.kind ? this.attempt(doc, pattern, node) : undefined;
      if (match && this.meetsConditions(doc, match, isAgain)) return match;
    }
    return undefined;
  }

  /** Whether an edit inside a capture can change what its condition says. */
  testsCodeOf(capture: string): boolean {
    return this.conditions.some(({ name, test }) => name === capture && !asksType(test));
  }

  private meetsConditions(doc: Document, { captures }: Match, isAgain: boolean): boolean {
    return this.conditions.every(
      ({ name, test }) =>
        (isAgain && asksType(test)) || [captures[name]!].flat().every((node) => passes(doc, node, test)),
    );
  }

  /** The items of a node's list, without those that only carry comments. */
  private codeBeside(doc: Document, node: Node): Node[] {
    const list = slotOf(node)!.list!;
    const known = this.codeLists.get(list);
    if (known?.text === doc.text) return known.code;
    const code = list.filter((item) => item && isCode(item));
    this.codeLists.set(list, { text: doc.text, code });
    return code;
  }

  private attempt(doc: Document, pattern: Pattern, node: Node): Match | undefined {
    const attempt = new Attempt(doc, pattern);
    const siblings = pattern.nodes.length > 1 ? this.codeBeside(doc, node) : [node];
    const from = indexIn(siblings, node);
    const end = attempt.list(pattern.nodes, siblings, from, true);
    if (end === undefined || end === from) return undefined;
    const captures: Captures = {};
    for (const [wanted, image, name] of attempt.trail)
      if (name && name !== '_') captures[name] ??= pattern.metas.get(wanted)!.many ? image.filter(Boolean) : image[0]!;
    return {
      pattern,
      nodes: siblings.slice(from, end),
      captures,
      images: new Map(attempt.trail.map(([wanted, image]) => [wanted, image])),
    };
  }
}
