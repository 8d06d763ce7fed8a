import { isWordStart, wordEnd } from '../characters.js';
import { supports } from '../features.js';
import { MAX_INT, narrowInt, numberValue, unescapeDouble, unescapeSingle } from '../literals.js';
import type { Expr, NodeOf, Range } from '../nodes.js';
import { heredocAt, interpolatesAt } from '../skip.js';
import { NameReader } from './names.js';
import { SyntaxFault } from './reader.js';

type Part = NodeOf<'InterpolatedStringPart'> | Expr;

/** The inside of a string that may interpolate. A heredoc has no quote, and an indentation to take off. */
interface Template extends Range {
  quote: string;
  indent: string;
}

/** Reads numbers and strings. The lexer gives a string as one token, and this goes back in for its parts. */
export abstract class ScalarReader extends NameReader {
  private readonly hasUnicodeEscapes = supports(this.version, 'unicodeEscapes');

  abstract expression(level?: number): Expr;

  protected number(): Expr {
    const { start, end } = this;
    const { float, value, badOctal } = numberValue(this.take());
    if (badOctal && !supports(this.version, 'invalidOctals')) this.complain('Invalid numeric literal', { start, end });
    if (float) return this.node({ kind: 'Scalar_Float', start, end, parent: null, value: Number(value) });
    return this.node({ kind: 'Scalar_Int', start, end, parent: null, value });
  }

  /** The offset of the opening quote, which is after the `b` of a binary string. */
  private opener(): number {
    return (this.source.charCodeAt(this.start) | 32) === 98 ? this.start + 1 : this.start;
  }

  private constantString(value: string): Expr {
    const { start } = this;
    this.advance();
    return this.node({ kind: 'Scalar_String', start, end: 0, parent: null, value });
  }

  protected singleQuoted(): Expr {
    return this.constantString(unescapeSingle(this.source.slice(this.opener() + 1, this.end - 1)));
  }

  protected doubleQuoted(): Expr {
    const open = this.opener();
    return this.template({ start: open + 1, end: this.end - 1, quote: this.source[open]!, indent: '' });
  }

  protected heredoc(): Expr {
    const { nowdoc, bodyStart, closerLine, indent } = heredocAt(this.source, this.opener(), this.version)!;
    const end = Math.max(bodyStart, closerLine - (this.source.startsWith('\r\n', closerLine - 2) ? 2 : 1));
    const body = { start: bodyStart, end, quote: '', indent };
    if (indent.includes(' ') && indent.includes('\t'))
      this.complain('Tabs and spaces cannot be mixed in the indentation of a heredoc', this);
    return nowdoc ? this.constantString(this.dedented(body, bodyStart, end)) : this.template(body);
  }

  private template(body: Template): Expr {
    const { start, end } = this;
    const isShell = body.quote === '`';
    if (!isShell && this.literalEnd(body, body.start) === body.end)
      return this.constantString(this.literal(body, body.start, body.end));
    this.advance();
    const parts: Part[] = [];
    for (let at = body.start; ;) {
      const stop = this.literalEnd(body, at);
      const value = this.literal(body, at, stop);
      if (value !== '')
        parts.push(this.node({ kind: 'InterpolatedStringPart', start: at, end: 0, parent: null, value }, stop));
      if (stop >= body.end) break;
      at = this.interpolation(stop, parts);
    }
    this.jumpTo(end);
    return this.node({
      kind: isShell ? 'Expr_ShellExec' : 'Scalar_InterpolatedString',
      start,
      end,
      parent: null,
      parts,
    });
  }

  private literalEnd(body: Template, from: number): number {
    let at = from;
    while (at < body.end && !interpolatesAt(this.source, at)) at += this.source.charCodeAt(at) === 92 ? 2 : 1;
    return Math.min(at, body.end);
  }

  private literal(body: Template, start: number, end: number): string {
    const value = unescapeDouble(this.dedented(body, start, end), body.quote, this.hasUnicodeEscapes);
    if (value === undefined) this.complain('Invalid UTF-8 codepoint escape sequence', { start, end });
    return value ?? '';
  }

  /** A stretch of a string without the indentation that a heredoc's closing label has. */
  private dedented(body: Template, start: number, end: number): string {
    const raw = this.source.slice(start, end);
    const { indent } = body;
    if (indent === '') return raw;
    const lines = raw.split(/(?<=\n|\r(?!\n))/);
    if (/[\r\n]$/.test(raw)) lines.push('');
    const dedent = (line: string, i: number) => {
      if (i === 0 && start !== body.start) return line;
      const margin = /^[ \t]*/.exec(line)![0].slice(0, indent.length);
      const rest = line.slice(margin.length);
      const isBlank = /^[\r\n]/.test(rest) || (rest === '' && end === body.end);
      if (!indent.startsWith(margin) || (margin !== indent && !isBlank)) {
        this.complain('Each line of a heredoc must be indented at least as its closing label is', { start, end });
      }
      return rest;
    };
    return lines.map(dedent).join('');
  }

  /** Reads the variable that is interpolated at an offset, and gives the offset after it. */
  private interpolation(start: number, parts: Part[]): number {
    const { source } = this;
    if (source[start] === '$' && source[start + 1] !== '{') {
      parts.push(this.simpleInterpolation(start));
      return parts.at(-1)!.end;
    }
    if (source[start] === '$') parts.push(this.dollarBrace(start));
    else {
      this.jumpTo(start + 1);
      const value = this.expression();
      if (!/^Expr_(Variable|.*Fetch|.*Call)$/.test(value.kind))
        this.complain('Only a variable can be interpolated', value);
      parts.push(value);
    }
    if (this.type !== '}') throw this.unexpected('"}"');
    return this.end;
  }

  /** `${name}`, `${name[key]}` or `${expression}`, up to its closing brace. */
  private dollarBrace(start: number): Expr {
    const nameEnd = wordEnd(this.source, start + 2);
    const after = this.source[nameEnd];
    const isNamed = isWordStart(this.source.charCodeAt(start + 2)) && (after === '}' || after === '[');
    this.jumpTo(isNamed ? nameEnd : start + 2);
    const name = isNamed ? this.source.slice(start + 2, nameEnd) : this.expression();
    if (!isNamed || after === '}')
      return this.node({ kind: 'Expr_Variable', start, end: 0, parent: null, name }, this.end);
    const array = this.node({ kind: 'Expr_Variable', start: start + 2, end: 0, parent: null, name }, nameEnd);
    this.advance();
    const dim = this.expression();
    this.expect(']');
    return this.node({ kind: 'Expr_ArrayDimFetch', start, end: 0, parent: null, var: array, dim }, this.end);
  }

  private variableAt(start: number): Expr {
    const end = wordEnd(this.source, start + 1);
    return this.node({ kind: 'Expr_Variable', start, end, parent: null, name: this.source.slice(start + 1, end) }, end);
  }

  /** `$a`, `$a[key]`, `$a->b` or `$a?->b`. */
  private simpleInterpolation(start: number): Expr {
    const { source } = this;
    const base = this.variableAt(start);
    if (source[base.end] === '[') {
      const dim = this.simpleKey(base.end + 1);
      if (source[dim.end] !== ']') throw new SyntaxFault('Syntax error, expecting "]"', dim.end, dim.end + 1);
      return this.node({ kind: 'Expr_ArrayDimFetch', start, end: 0, parent: null, var: base, dim }, dim.end + 1);
    }
    const arrow = source.startsWith('->', base.end)
      ? 2
      : source.startsWith('?->', base.end) && supports(this.version, 'nullsafe')
        ? 3
        : 0;
    const from = base.end + arrow;
    if (arrow === 0 || !isWordStart(source.charCodeAt(from))) return base;
    const end = wordEnd(source, from);
    const name = this.node({ kind: 'Identifier', start: from, end, parent: null, name: source.slice(from, end) }, end);
    return this.node(
      {
        kind: arrow === 2 ? 'Expr_PropertyFetch' : 'Expr_NullsafePropertyFetch',
        start,
        end,
        parent: null,
        var: base,
        name,
      },
      end,
    );
  }

  private simpleKey(start: number): Expr {
    const { source } = this;
    if (source[start] === '$' && isWordStart(source.charCodeAt(start + 1))) return this.variableAt(start);
    const end = wordEnd(source, source[start] === '-' ? start + 1 : start);
    const value = source.slice(start, end);
    if (!/^(-?\d|[^-])/.test(value)) throw new SyntaxFault('Syntax error, expecting a key', start, start + 1);
    if (/^(0|-?[1-9]\d*)$/.test(value) && BigInt(value) <= MAX_INT && BigInt(value) >= -MAX_INT) {
      return this.node({ kind: 'Scalar_Int', start, end, parent: null, value: narrowInt(BigInt(value)) }, end);
    }
    return this.node({ kind: 'Scalar_String', start, end, parent: null, value }, end);
  }
}
