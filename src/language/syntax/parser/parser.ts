import { MODIFIER_WORDS, type FileNode, type Node, type NodeOf, type Stmt } from '../nodes.js';
import { blockEnd } from '../skip.js';
import { UNPARSED_BODY } from '../walk.js';
import { exceedsHeap } from '../limits.js';
import { SyntaxFault } from './reader.js';
import { StatementReader } from './statements.js';

export type ListKind = 'top' | 'statements' | 'members';

const ENDS_STATEMENTS = new Set([
  '}',
  'eof',
  'case',
  'default',
  'else',
  'elseif',
  'endif',
  'endwhile',
  'endfor',
  'endforeach',
  'endswitch',
  'enddeclare',
]);
const STARTS_STATEMENT = /^(if|while|for|foreach|switch|try|return|echo|class|interface|trait|namespace|use|html)$/;

/** The whole parser: lists of statements and members, recovery from errors, and the file around them. */
export class Parser extends StatementReader {
  /** Set by whoever can parse a body later. Without it nothing is lazy. */
  lazyBody: PropertyDescriptor | undefined = undefined;

  file(): FileNode {
    const stmts: Stmt[] = [];
    for (;;) {
      for (const statement of this.items('top')) stmts.push(statement);
      if (this.type === 'eof') break;
      const comments = this.takeComments();
      const read =
        this.type === 'namespace' ? this.namespace : this.type === '__halt_compiler' ? this.haltCompiler : this.stray;
      const statement = this.recovering('top', read);
      if (statement) stmts.push(this.commented(comments, statement));
    }
    this.checkNamespaces(stmts);
    const root: FileNode = {
      kind: 'File',
      start: 0,
      end: this.source.length,
      parent: null,
      stmts,
      source: this.source,
    };
    this.finish(stmts, root);
    return root;
  }

  /** Ends a parse: runs the checks that had to wait, places the last comments and gives the top nodes their parent. */
  finish(nodes: readonly Node[], parent: Node | null): void {
    if (exceedsHeap(this.made)) this.report(this.tooLarge());
    this.reportHoles();
    this.attachLooseComments(nodes);
    for (const node of nodes) node.parent = parent;
  }

  /** Statements or members, up to a token that cannot start one or else up to the offset `limit`. */
  items(kind: ListKind, limit = Infinity): Stmt[] {
    const mark = this.gathered.length;
    const read = kind === 'members' ? this.commentedMember : this.statement;
    const { topDepth } = this;
    this.topDepth = kind === 'top' ? this.depth + 1 : -1;
    while (!this.atListEnd(kind)) {
      if (this.start >= limit) return this.gatheredSince(mark);
      const item = this.grammar.tolerant ? this.recovering(kind, read) : read.call(this);
      if (item) this.gathered.push(item);
    }
    this.topDepth = topDepth;
    if (this.comments !== undefined && !/^(case|default|namespace|__halt_compiler)$/.test(this.type)) {
      const comments = this.takeComments()!;
      const { end } = comments.at(-1)!;
      this.gathered.push(this.node({ kind: 'Stmt_Nop', start: end, end, parent: null, comments }, end));
    }
    return this.gatheredSince(mark);
  }

  /** The items of an array, up to its closing bracket or else up to the offset `limit`. */
  arrayItems(afterItem: boolean, limit: number): Node[] {
    const items: Node[] = [];
    if (afterItem && this.type !== ']' && this.type !== ')') this.expect(',');
    while (this.start < limit && this.type !== ']' && this.type !== ')') {
      items.push(this.arrayItem());
      if (this.eat(',')) continue;
      if (!this.at(']') && !this.at(')')) throw this.unexpected('","');
      break;
    }
    return items;
  }

  private atListEnd(kind: ListKind): boolean {
    if (kind === 'members') return this.type === '}' || this.type === 'eof';
    if (this.type === 'variable') return false;
    return (
      ENDS_STATEMENTS.has(this.type) ||
      (kind === 'top' && this.depth === 0 && (this.type === 'namespace' || this.type === '__halt_compiler'))
    );
  }

  private commentedMember(): Stmt {
    return this.commented(this.takeComments(), this.classMember());
  }

  protected statements(): Stmt[] {
    return this.items('statements');
  }

  private braced(kind: ListKind): Stmt[] {
    this.expect('{');
    const items = this.items(kind);
    this.demand('}');
    return items;
  }

  block(): Stmt[] {
    return this.braced('statements');
  }

  protected classBody(): Stmt[] {
    return this.braced('members');
  }

  protected withBody<T extends NodeOf<'Stmt_Function' | 'Stmt_ClassMethod'>>(node: T): T {
    const end = this.lazyBody && this.type === '{' ? blockEnd(this.source, this.start, this.version) : -1;
    if (end < 0) node.stmts = this.block();
    else {
      Object.defineProperty(node, UNPARSED_BODY, { value: end - this.start, writable: true });
      Object.defineProperty(node, 'stmts', this.lazyBody!);
      this.jumpTo(end);
    }
    return this.node(node);
  }

  /** Reads an item. In tolerant mode a broken one is reported and skipped. */
  private recovering(kind: ListKind, read: (this: this) => Stmt | undefined): Stmt | undefined {
    const { start, depth, topDepth } = this;
    const [orphans, gathered] = [this.orphans.length, this.gathered.length];
    try {
      return read.call(this);
    } catch (fault) {
      if (!(fault instanceof SyntaxFault)) throw fault;
      this.report(fault);
      this.depth = depth;
      this.topDepth = topDepth;
      this.orphans.length = orphans;
      this.gathered.length = gathered;
      if (fault.isLimit) this.jumpTo(this.source.length);
      else this.skipBroken(kind, start);
      return undefined;
    } finally {
      if (this.start === start && this.type !== 'eof') this.next();
    }
  }

  /** Skips past the `;` or block that ends a broken item, or up to what clearly starts the next. */
  private skipBroken(kind: ListKind, start: number): void {
    for (let braces = 0; this.type !== 'eof'; this.next()) {
      const { type } = this;
      if (braces === 0 && this.start > start) {
        const startsItem =
          kind === 'members'
            ? MODIFIER_WORDS.has(type) || /^(function|const|case|use)$/.test(type)
            : STARTS_STATEMENT.test(type);
        if (type === '}' || (startsItem && /[\r\n]/.test(this.source.slice(this.last, this.start)))) return;
      }
      if (type === '{') braces++;
      if ((type === '}' && --braces <= 0) || (type === ';' && braces === 0)) return this.next();
    }
  }

  private stray(): never {
    throw this.unexpected();
  }

  private namespace(): Stmt {
    const { start } = this;
    this.advance();
    const isNamed = this.isWord || (this.type === 'qualified' && this.source[this.start] !== '\\');
    const name = isNamed ? this.plainName() : null;
    const isBraced = !name || this.type === '{';
    if (isBraced) this.depth++;
    else this.demand(';');
    const headEnd = this.last;
    const stmts = isBraced ? this.braced('top') : this.items('top');
    if (isBraced) this.depth--;
    const end = isBraced ? this.last : (stmts.at(-1)?.end ?? headEnd);
    const node = this.node({ kind: 'Stmt_Namespace', start, end, parent: null, name, stmts }, end);
    this.braceStyles.push({ node, isBraced });
    return node;
  }

  private readonly braceStyles: { node: Stmt; isBraced: boolean }[] = [];

  private checkNamespaces(stmts: Stmt[]): void {
    const [first] = this.braceStyles;
    if (!first) return;
    const keyword = (node: Stmt) => ({ start: node.start, end: node.start + 'namespace'.length });
    const other = this.braceStyles.find(({ isBraced }) => isBraced !== first.isBraced);
    if (other) this.complain('Cannot mix namespaces with and without braces', keyword(other.node));
    for (const node of stmts) {
      if (node.kind === 'Stmt_Namespace' || node.kind === 'Stmt_Nop' || node.kind === 'Stmt_HaltCompiler') continue;
      if (node.start > first.node.start) {
        if (first.isBraced) return this.complain('No code may exist outside of namespace {}', node);
      } else if (node.kind !== 'Stmt_Declare' && !isShebang(node)) {
        return this.complain(
          'A namespace declaration has to be the very first statement in the file',
          keyword(first.node),
        );
      }
    }
  }

  private haltCompiler(): Stmt {
    const { start } = this;
    this.advance();
    this.expect('(');
    this.expect(')');
    if (this.type !== ';') throw this.unexpected('";"');
    const remaining = this.source.slice(this.end);
    this.jumpTo(this.source.length);
    return this.node({ kind: 'Stmt_HaltCompiler', start, end: 0, parent: null, remaining });
  }
}

export const isShebang = (node: Node): boolean =>
  node.kind === 'Stmt_InlineHTML' && node.start === 0 && /^#![^\r\n]*(\r\n|\n|\r)$/.test(node.value);
