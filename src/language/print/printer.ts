import { InvalidCodeError } from '../errors/errors.js';
import { DEFAULT_STYLE, bracketed, type Style } from '../style/style.js';
import { withinStack } from '../syntax/limits.js';
import { isClassLike, isExpr, isImport, isName, isNode, type Node, type NodeOf } from '../syntax/nodes.js';
import { trimEnd, trimStart } from '../syntax/trim.js';
import { toVersion } from '../syntax/version.js';
import { DeclarationPrinter } from './declaration-printer.js';
import { place } from './indentation.js';
import { escapeDouble, holdsOpenTag } from './literals.js';

const standsApart = (node: Node) =>
  isClassLike(node) || /^Stmt_(Function|ClassMethod|Namespace|Declare|Property|ClassConst)$/.test(node.kind);
const isListed = (node: Node) => isImport(node) || node.kind === 'Stmt_TraitUse' || node.kind === 'Stmt_EnumCase';

/** Prints any node. Strings are printed on one line, so only inline HTML has line breaks that are no layout. */
export class Printer extends DeclarationPrinter {
  private bracesNamespaces = false;

  /** Nodes one to a line, the first where the text already stands. */
  lines(nodes: readonly Node[]): string {
    this.bracesNamespaces ||= nodes.some((node) => node.kind === 'Stmt_Namespace' && !node.name);
    const print = (node: Node, i: number) => {
      const before = nodes[i - 1];
      const isApart =
        before &&
        (standsApart(node) ||
          standsApart(before) ||
          (before.kind !== node.kind && (isListed(node) || isListed(before))));
      const text = this.print(node, false);
      return (
        (before ? `${isApart ? '\n' : ''}\n${this.margin}` : '') + (node.kind === 'Stmt_Nop' ? trimEnd(text) : text)
      );
    };
    return nodes.map(print).join('');
  }

  private inner(nodes: readonly Node[]): string {
    const { margin, lead } = this;
    [this.margin, this.lead] = [margin + this.style.indent, 0];
    const text = nodes.length > 0 ? `\n${this.margin}${this.lines(nodes)}` : '';
    [this.margin, this.lead] = [margin, lead];
    return text;
  }

  protected block(nodes: readonly Node[], brace: Style['controlBrace'] = this.style.controlBrace): string {
    return `${brace === 'next-line' ? `\n${this.margin}` : ' '}{${this.inner(nodes)}\n${this.margin}}`;
  }

  private head(keyword: string, content: string): string {
    return `${keyword} ${bracketed('(', content, ')', this.style)}`;
  }

  private clauses(nodes: readonly (Node | null)[]): string {
    return nodes
      .map((node) =>
        node ? (this.style.controlBrace === 'next-line' ? `\n${this.margin}` : ' ') + this.print(node) : '',
      )
      .join('');
  }

  private simple(keyword: string, operands: readonly (Node | null)[]): string {
    const present = operands.filter((node) => node !== null);
    return present.length > 0 ? `${keyword} ${this.after(`${keyword} `, () => this.joined(present))};` : `${keyword};`;
  }

  private item(node: NodeOf<'Arg' | 'ArrayItem'>): string {
    const label =
      node.kind === 'Arg' ? node.name && `${this.print(node.name)}: ` : node.key && `${this.operand(node, 'key')} => `;
    return this.operand(node, 'value', `${label ?? ''}${node.byRef ? '&' : ''}${node.unpack ? '...' : ''}`);
  }

  bare(node: Node): string {
    if (isExpr(node)) return this.expression(node);
    if (isName(node) || node.kind === 'Identifier' || node.kind === 'VarLikeIdentifier') return this.name(node);
    switch (node.kind) {
      case 'Arg':
      case 'ArrayItem':
        return this.item(node);
      case 'VariadicPlaceholder':
        return '...';
      case 'InterpolatedStringPart':
        return escapeDouble(node.value, '"');
      case 'MatchArm':
        return this.operand(
          node,
          'body',
          `${node.conds?.map((cond) => (cond.kind === 'Expr_Yield' ? `(${this.print(cond)})` : this.print(cond))).join(', ') ?? 'default'} => `,
        );
      case 'DeclareItem':
        return `${this.print(node.key)}=${this.print(node.value)}`;
      case 'File':
        return this.file(node.stmts);
      default:
        return this.declaration(node) ?? this.statement(node);
    }
  }

  private statement(node: Node): string {
    switch (node.kind) {
      case 'Stmt_Expression':
        return `${this.print(node.expr)};`;
      case 'Stmt_Return':
        return this.simple('return', [node.expr]);
      case 'Stmt_Break':
      case 'Stmt_Continue':
        return this.simple(node.kind.slice(5).toLowerCase(), [node.num]);
      case 'Stmt_Echo':
        return this.simple('echo', node.exprs);
      case 'Stmt_Global':
      case 'Stmt_Static':
        return this.simple(node.kind.slice(5).toLowerCase(), node.vars);
      case 'Stmt_Unset':
        return `${this.list('unset', '(', node.vars, ')')};`;
      case 'Stmt_Goto':
        return this.simple('goto', [node.name]);
      case 'Stmt_Label':
        return `${this.print(node.name)}:`;
      case 'Stmt_If':
        return (
          this.head('if', this.print(node.cond)) + this.block(node.stmts) + this.clauses([...node.elseifs, node.else])
        );
      case 'Stmt_ElseIf':
      case 'Stmt_While':
        return this.head(node.kind.slice(5).toLowerCase(), this.print(node.cond)) + this.block(node.stmts);
      case 'Stmt_Else': {
        const [only, second] = node.stmts;
        return only?.kind === 'Stmt_If' && !second && !only.comments
          ? `else ${this.print(only)}`
          : `else${this.block(node.stmts)}`;
      }
      case 'Stmt_Do':
        return `do${this.block(node.stmts)} ${this.head('while', this.print(node.cond))};`;
      case 'Stmt_For':
        return (
          this.head(
            'for',
            [node.init, node.cond, node.loop]
              .map((part, i) => (i > 0 && part.length > 0 ? ' ' : '') + this.joined(part))
              .join(';'),
          ) + this.block(node.stmts)
        );
      case 'Stmt_Foreach':
        return (
          this.head(
            'foreach',
            `${this.print(node.expr)} as ${node.keyVar ? `${this.print(node.keyVar)} => ` : ''}${node.byRef ? '&' : ''}${this.print(node.valueVar)}`,
          ) + this.block(node.stmts)
        );
      case 'Stmt_Switch':
        return this.head('switch', this.print(node.cond)) + this.block(node.cases);
      case 'Stmt_Case':
        return `${node.cond ? `case ${this.print(node.cond)}` : 'default'}:${this.inner(node.stmts)}`;
      case 'Stmt_TryCatch':
        return `try${this.block(node.stmts)}${this.clauses([...node.catches, node.finally])}`;
      case 'Stmt_Catch':
        return (
          this.head('catch', this.joined(node.types, ' | ') + (node.var ? ` ${this.print(node.var)}` : '')) +
          this.block(node.stmts)
        );
      case 'Stmt_Finally':
        return `finally${this.block(node.stmts)}`;
      case 'Stmt_Block':
        return trimStart(this.block(node.stmts, 'same-line'));
      case 'Stmt_Declare':
        return `declare${bracketed('(', this.joined(node.declares), ')', this.style)}${node.stmts ? this.block(node.stmts) : ';'}`;
      case 'Stmt_Namespace': {
        const head = node.name ? `namespace ${this.print(node.name)}` : 'namespace';
        if (this.bracesNamespaces || !node.name) return head + this.block(node.stmts, 'same-line');
        return `${head};${node.stmts.length > 0 ? `\n\n${this.margin}${this.lines(node.stmts)}` : ''}`;
      }
      case 'Stmt_InlineHTML':
        if (holdsOpenTag(node.value)) throw new InvalidCodeError('Inline HTML cannot contain an open tag.');
        return `?>\n${node.value}<?php`;
      case 'Stmt_HaltCompiler':
        return `__halt_compiler();${node.remaining}`;
      case 'Stmt_Nop':
        return '';
      default:
        throw new InvalidCodeError(`Cannot print a node of the kind ${node.kind}.`);
    }
  }

  /** A whole file, with no tags around HTML at its start or end. */
  file(nodes: readonly Node[]): string {
    const text = this.lines(nodes);
    const final = nodes.at(-1);
    const last = final?.kind === 'Stmt_Namespace' && !this.bracesNamespaces ? final.stmts.at(-1) : final;
    const opened = nodes[0]?.kind === 'Stmt_InlineHTML' ? text.slice('?>\n'.length) : `<?php\n${text && '\n'}${text}`;
    return last?.kind === 'Stmt_InlineHTML'
      ? opened.slice(0, -'<?php'.length)
      : last?.kind === 'Stmt_HaltCompiler' || !text
        ? opened
        : `${opened}\n`;
  }
}

export interface PrintOptions {
  /** The oldest PHP that has to read the result. It decides on parentheses and trailing commas. The default is the newest. */
  phpVersion?: string | number;
  /** Lists that would be longer get one item to a line. The default is 120. */
  lineWidth?: number;
  /** Print a whole file, with its open tag. */
  file?: boolean;
  /** Departures from PER Coding Style. */
  style?: Partial<Style>;
}

/** PHP source for nodes, laid out anew. To keep a file's layout, edit it through `PhpFile`. */
export function print(tree: Node | readonly Node[], options: PrintOptions = {}): string {
  const style = {
    ...DEFAULT_STYLE,
    ...options.style,
    ...(options.lineWidth !== undefined && { lineWidth: options.lineWidth }),
  };
  const printer = new Printer({ style, version: toVersion(options.phpVersion) });
  const nodes = isNode(tree) ? (tree.kind === 'File' ? tree.stmts : [tree]) : tree;
  const text = withinStack('print', () =>
    options.file || (isNode(tree) && tree.kind === 'File') ? printer.file(nodes) : printer.lines(nodes),
  );
  return style.eol === '\n' ? text : withLineEnds(text, style.eol, !options.file);
}

function withLineEnds(text: string, eol: string, startsInPhp: boolean): string {
  const html = startsInPhp ? 0 : text.includes('<?php') ? text.indexOf('<?php') : text.length;
  return text.slice(0, html) + place(text.slice(html), '', eol);
}
