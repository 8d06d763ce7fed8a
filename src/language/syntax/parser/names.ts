import { supports } from '../features.js';
import { BUILTIN_TYPES } from '../keywords.js';
import {
  MODIFIER_WORDS,
  Modifier,
  SET_VISIBILITY,
  VISIBILITY,
  type Name,
  type NodeOf,
  type TypeNode,
} from '../nodes.js';
import { Reader } from './reader.js';

/** Reads names, types and modifiers. */
export abstract class NameReader extends Reader {
  /** An identifier where keywords are allowed too, as for methods and class constants. */
  word(): NodeOf<'Identifier'> {
    if (!this.isWord) throw this.unexpected('a name');
    return this.node({ kind: 'Identifier', start: this.start, end: 0, parent: null, name: this.take() });
  }

  protected identifier(): NodeOf<'Identifier'> {
    if (this.type !== 'name') throw this.unexpected('a name');
    return this.word();
  }

  /** The token as a `Name`, whatever it is. */
  protected plainName(): NodeOf<'Name'> {
    const { start } = this;
    const text = this.take();
    return this.node({
      kind: 'Name',
      start,
      end: 0,
      parent: null,
      name: text.charCodeAt(0) === 92 ? text.slice(1) : text,
    });
  }

  name(): Name {
    const { start, source } = this;
    if (this.type === 'name' || this.type === 'static') return this.plainName();
    if (this.type !== 'qualified') throw this.unexpected('a name');
    if (source[start] === '\\')
      return this.node({ kind: 'Name_FullyQualified', start, end: 0, parent: null, name: this.take().slice(1) });
    if (source.slice(start, start + 10).toLowerCase() !== 'namespace\\') return this.plainName();
    return this.node({ kind: 'Name_Relative', start, end: 0, parent: null, name: this.take().slice(10) });
  }

  protected plainVariable(): NodeOf<'Expr_Variable'> {
    if (this.type !== 'variable') throw this.unexpected('a variable');
    const { start } = this;
    const name = this.source.slice(start + 1, this.end);
    this.advance();
    return this.node({ kind: 'Expr_Variable', start, end: 0, parent: null, name });
  }

  propertyName(): NodeOf<'VarLikeIdentifier'> {
    if (this.type !== 'variable') throw this.unexpected('a variable');
    return this.node({
      kind: 'VarLikeIdentifier',
      start: this.start,
      end: 0,
      parent: null,
      name: this.take().slice(1),
    });
  }

  typeNode(allowStatic = true): TypeNode {
    const { start } = this;
    if (this.eat('?'))
      return this.node({ kind: 'NullableType', start, end: 0, parent: null, type: this.simpleType(allowStatic) });
    const grouped = this.type === '(';
    const first = this.unionMember(allowStatic);
    if (!grouped && this.atIntersection()) return this.intersection(first);
    if (!grouped && this.type !== '|') return first;
    const types = [first];
    do {
      this.expect('|');
      types.push(this.unionMember(allowStatic));
    } while (this.type === '|');
    return this.node({ kind: 'UnionType', start, end: 0, parent: null, types });
  }

  private unionMember(allowStatic: boolean): TypeNode {
    if (!this.eat('(')) return this.simpleType(allowStatic);
    const type = this.intersection(this.simpleType(allowStatic));
    this.expect(')');
    return type;
  }

  /** An `&` before a variable or `...` makes a parameter a reference instead. */
  private atIntersection(): boolean {
    if (this.type !== '&') return false;
    const { type } = this.ahead();
    return type !== 'variable' && type !== '...';
  }

  private intersection(first: TypeNode): TypeNode {
    const types = [first];
    do {
      this.expect('&');
      types.push(this.simpleType(false));
    } while (this.atIntersection());
    return this.node({ kind: 'IntersectionType', start: first.start, end: 0, parent: null, types });
  }

  private simpleType(allowStatic: boolean): TypeNode {
    if (this.type === 'static' && !allowStatic) throw this.unexpected('a type');
    const name = this.isWord ? this.text.toLowerCase() : '';
    const feature = BUILTIN_TYPES.get(name);
    if (feature === undefined || !supports(this.version, feature)) return this.name();
    const { start } = this;
    this.advance();
    return this.node({ kind: 'Identifier', start, end: 0, parent: null, name });
  }

  /** Reads any modifiers. Those among `refused` are reported as out of place on `what`. */
  protected modifiers(refused = 0, what = ''): number {
    let flags = 0;
    for (let bit = MODIFIER_WORDS.get(this.type); bit !== undefined; bit = MODIFIER_WORDS.get(this.type)) {
      if (
        bit & VISIBILITY &&
        this.source[this.end] === '(' &&
        this.source.slice(this.end, this.end + 5).toLowerCase() === '(set)'
      ) {
        bit *= Modifier.PUBLIC_SET;
        this.end += 5;
      }
      const group = bit & VISIBILITY ? VISIBILITY : bit & SET_VISIBILITY ? SET_VISIBILITY : bit;
      if (flags & group)
        this.complain(`Multiple ${group === bit ? this.type : 'visibility'} modifiers are not allowed`, this);
      if (bit & refused) this.complain(`Cannot use "${this.text}" on ${what}`, this);
      flags |= bit;
      if (flags & Modifier.ABSTRACT && flags & Modifier.FINAL) this.complain('Cannot be both abstract and final', this);
      this.advance();
    }
    return flags;
  }
}
