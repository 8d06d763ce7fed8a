import { InvalidCodeError } from '../../language/errors/errors.js';
import { LineMap } from '../../language/errors/place.js';
import { isCode } from '../../language/syntax/equality.js';
import type { Name, Node, Stmt, TypeNode } from '../../language/syntax/nodes.js';
import { Parser } from '../../language/syntax/parser/parser.js';
import { SyntaxFault } from '../../language/syntax/parser/reader.js';
import { NEWEST } from '../../language/syntax/version.js';
import { findAncestor, walk } from '../../language/syntax/walk.js';

const ONE = /^\$(_|(?!GLOBALS$)[A-Z][A-Z\d_]*)$/;
const MANY = /\$\$\$(?:_|[A-Z][A-Z\d_]*)?(?![\w$])/y;
const BEFORE_NAME = /^(function|class|interface|trait|enum|extends|implements|const|use|goto)$/i;

/** PHP's parser, taking `$$$NAME` wherever a list goes on, `$NAME` wherever a name goes, and `\$NAME` as a real variable. */
class PatternParser extends Parser {
  override next(): void {
    const previous = this.type === '' ? '' : this.text;
    super.next();
    MANY.lastIndex = this.start;
    if (this.type === '$' && MANY.test(this.source)) [this.type, this.end] = ['variable', MANY.lastIndex];
    else if (this.type === '\\' && this.source[this.end] === '$') {
      const { last } = this;
      super.next();
      this.last = last;
    } else if (
      this.type === 'variable' &&
      ONE.test(this.text) &&
      (BEFORE_NAME.test(previous) || this.ahead().type === 'variable')
    )
      this.readAsName();
  }

  private readAsName(): void {
    if (this.type === 'variable' && ONE.test(this.text)) [this.type, this.isWord] = ['name', true];
  }

  override typeNode(allowStatic?: boolean): TypeNode {
    if (this.source[this.last - 1] === ':') this.readAsName();
    return super.typeNode(allowStatic);
  }

  protected override atNamedFunction(): boolean {
    return super.atNamedFunction() || ONE.test(this.ahead().text);
  }

  /** In `catch ($TYPE)` the metavariable is the class, and in `catch ($$$TYPES)` all of them. */
  override name(): Name {
    if (this.type === 'variable' && this.text.startsWith('$$$')) [this.type, this.isWord] = ['name', true];
    this.readAsName();
    return super.name();
  }

  /** An expression, or a `list()` without the assignment that PHP wants after it. */
  expressionOrList(): Node {
    if (!this.at('list')) return this.expression();
    const { key, value } = this.arrayItem();
    if (key) throw this.unexpected();
    return value;
  }

  catches(): Node[] {
    const clauses: Node[] = [];
    while (this.type !== 'eof') clauses.push(this.catchClause());
    return clauses;
  }

  itemsOfArray(): Node[] {
    const items: Node[] = [];
    while (this.type !== 'eof' && (items.length === 0 || this.eat(',')) && !this.at('eof'))
      items.push(this.arrayItem());
    return items;
  }

  private many(): Stmt | undefined {
    if (!this.text.startsWith('$$$')) return undefined;
    const { start } = this;
    const expr = this.plainVariable();
    this.eat(';');
    return this.node({ kind: 'Stmt_Expression', start, end: 0, parent: null, expr });
  }

  protected override statement(): Stmt | undefined {
    return this.many() ?? super.statement();
  }

  protected override classMember(): Stmt {
    return this.many() ?? super.classMember();
  }
}

export interface Metavariable {
  /** `_` captures nothing. */
  name: string;
  many: boolean;
}

export type PatternKind = 'expression' | 'statements' | 'members' | 'catches' | 'items';

/** One way to read the source of a pattern. */
export interface Pattern {
  source: string;
  kind: PatternKind;
  nodes: Node[];
  /** The metavariable that a node is. One for many nodes is the list item that it stands as. */
  metas: Map<Node, Metavariable>;
}

function metavariablesIn(source: string, nodes: Node[]): Map<Node, Metavariable> {
  const metas = new Map<Node, Metavariable>();
  walk(nodes, (node) => {
    if (
      !/^(Expr_Variable|VarLikeIdentifier|Identifier|Name)$/.test(node.kind) ||
      source[node.start - 1] === '\\' ||
      findAncestor(node, (above) => 'parts' in above)
    )
      return;
    const text = source.slice(node.start, node.end);
    if (ONE.test(text)) metas.set(node, { name: text.slice(1), many: false });
    if (!/^\$\$\$\w*$/.test(text) || typeof (node as { name?: unknown }).name !== 'string') return;
    const isWrapped =
      node.parent &&
      /^(Arg|ArrayItem|Param|ClosureUse|Stmt_Expression)$/.test(node.parent.kind) &&
      node.parent.start === node.start;
    metas.set(isWrapped ? node.parent! : node, { name: text.slice(3) || '_', many: true });
  });
  return metas;
}

const READERS: Record<PatternKind, (parser: PatternParser) => Node[]> = {
  expression: (parser) => [parser.expressionOrList()],
  statements: (parser) => parser.items('top'),
  members: (parser) => parser.items('members'),
  catches: (parser) => parser.catches(),
  items: (parser) => parser.itemsOfArray(),
};

function read(source: string, kind: PatternKind): Pattern | SyntaxFault {
  try {
    const parser = new PatternParser(source, { version: NEWEST }, 0);
    const nodes = READERS[kind](parser);
    if (parser.type !== 'eof' || parser.inHtml) throw parser.unexpected();
    parser.finish(nodes, null);
    return { source, kind, nodes: nodes.filter(isCode), metas: metavariablesIn(source, nodes) };
  } catch (fault) {
    if (fault instanceof SyntaxFault) return fault;
    throw fault;
  }
}

/** Source as one kind of thing, if it is that. */
export function readAs(source: string, kind: PatternKind): Pattern | undefined {
  const reading = read(source, kind);
  return reading instanceof SyntaxFault ? undefined : reading;
}

/** The kinds that source is tried as. Only the first row that has a reading counts. */
const READINGS: PatternKind[][] = [['expression'], ['statements', 'members'], ['catches'], ['items']];

/** Every way to read a pattern. */
export function parsePattern(source: string, what = 'pattern'): Pattern[] {
  if (typeof source !== 'string') throw new InvalidCodeError(`A ${what} is PHP source, not ${typeof source}.`);
  let furthest: SyntaxFault | undefined;
  for (const kinds of READINGS) {
    const readings: Pattern[] = [];
    for (const reading of kinds.map((kind) => read(source, kind))) {
      if (!(reading instanceof SyntaxFault)) readings.push(reading);
      else if (!furthest || reading.start > furthest.start) furthest = reading;
    }
    if (readings.length > 0) return readings;
  }
  const hint = /(?<!\.)\.\.\.(?![ \t]*[$\w[.])/.test(source) ? ` ${DOTS_HINT}` : '';
  throw new InvalidCodeError(
    `The ${what} is no expression, statement or member: ${furthest!.message}${hint && '.'}${hint}`,
    new LineMap(source).place(furthest!.start, furthest!.end),
  );
}

const MOST_REMEMBERED = 500;
const remembered = new Map<string, Pattern[]>();

/** Like `parsePattern`, for readings that are only looked at. A run asks for the same pattern in every file. */
export function sharedReadingsOf(source: string): Pattern[] {
  if (remembered.size >= MOST_REMEMBERED) remembered.clear();
  if (!remembered.has(source)) remembered.set(source, parsePattern(source));
  return remembered.get(source)!;
}

export const DOTS_HINT = 'For any number of arguments, items or statements, write $$$_ or $$$NAME in place of "...".';

export const namesIn = (pattern: Pattern): Set<string> =>
  new Set([...pattern.metas.values()].map(({ name }) => name).filter((name) => name !== '_'));
