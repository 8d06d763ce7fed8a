// Reads declarations back into the specs that build them.
import { isPromoted, parameterName } from '../../language/check/declared-keys.js';
import type { Scope } from '../../language/names/scope.js';
import { lift, toBlock } from '../../language/print/indentation.js';
import { insideBraces } from '../../language/syntax/bounds.js';
import { commentAtMargin, docCommentBefore } from '../../language/syntax/comments.js';
import { writtenName } from '../../language/syntax/fragments.js';
import { BUILTIN_TYPES } from '../../language/syntax/keywords.js';
import { marginAt } from '../../language/syntax/lines.js';
import {
  isName,
  type ClassLike,
  type Expr,
  type Name,
  type Node,
  type NodeOf,
  type Range,
  type TypeNode,
} from '../../language/syntax/nodes.js';
import { findAll, findFirst } from '../../language/syntax/walk.js';
import { PhpExpression, type PhpValue } from '../../language/values/php.js';
import { portableName, readValue } from '../../language/values/read-value.js';
import { toModifiers } from './modifiers.js';
import { toNames, type CarriedName } from './spec-names.js';
import type {
  CaseSpec,
  ClassKind,
  ClassSpec,
  ConstantSpec,
  FunctionSpec,
  MethodSpec,
  Names,
  ParameterSpec,
  PropertySpec,
  TraitSpec,
} from './specs.js';

export const classKindOf = (node: ClassLike): ClassKind => node.kind.slice(5).toLowerCase() as ClassKind;

/** Leaves out what a spec need not say. */
function compact<T extends object>(spec: T): T {
  const says = ([key, value]: [string, unknown]) =>
    key === 'value' ? value !== undefined : Array.isArray(value) ? value.length > 0 : Boolean(value);
  return Object.fromEntries(Object.entries(spec).filter(says)) as T;
}

/** A type with each name in it replaced. */
export function mapType(type: TypeNode, source: string, rename: (name: Name) => string): string {
  let text = '';
  let at = type.start;
  for (const name of findAll(type, isName)) {
    text += source.slice(at, name.start) + rename(name);
    at = name.end;
  }
  return text + source.slice(at, type.end);
}

/** The statements between the braces of a function, with their comments, at the left margin. */
export function bodyOf(node: Node, source: string, unit: string): string | undefined {
  const inside = insideBraces(source, node, 'stmts');
  return inside && toBlock(source.slice(inside.start, inside.end).replace(/^[ \t]+(?=[^ \t\r\n])/, ''), unit);
}

/** A spec belongs to no file, so its body has this indentation whatever the file's is. */
const SPEC_INDENT = '    ';

export class SpecReader {
  /** Without a scope, names stay as they are written. */
  constructor(
    private readonly source: string,
    private readonly scope?: Scope,

    /** The names in a range whose meaning depends on the file. */
    private readonly namesIn: (range: Range) => CarriedName[] = () => [],
  ) {}

  /** What the names mean that stay source: those in a docblock, in attributes, and in the given parts. */
  private names(
    node: Extract<Node, { attrGroups: unknown }>,
    ...parts: (Range | null | undefined)[]
  ): { names?: Names } {
    const ranges = [docCommentBefore(node), ...node.attrGroups, ...parts];
    const carried = ranges.flatMap((range) => (range ? this.namesIn(range) : []));
    return carried.length > 0 ? { names: toNames(carried) } : {};
  }

  private asSource(value: Expr | null): Expr | null {
    return value && !this.isPlain(value) ? value : null;
  }

  private block(range: Range): string {
    return lift(this.source.slice(range.start, range.end), marginAt(this.source, range.start));
  }

  private name = (name: Name): string => {
    if (!this.scope || BUILTIN_TYPES.has(name.name.toLowerCase())) return writtenName(name)!;
    return portableName(this.scope.resolveNode(name));
  };

  private type(type: TypeNode | null): string | undefined {
    return type ? mapType(type, this.source, this.name) : undefined;
  }

  /** A plain value only where writing it again gives the same code; else the code itself. */
  private value(node: Expr | null): PhpValue | undefined {
    if (!node) return undefined;
    return this.isPlain(node) ? readValue(node, this.source, this.scope!) : new PhpExpression('code', this.block(node));
  }

  private isPlain(node: Expr): boolean {
    const isSpecial = (inner: Node) =>
      inner.comments ??
      !(
        /^(Scalar_String|Expr_Array|ArrayItem|Expr_ConstFetch|Expr_ClassConstFetch|Name|Identifier)/.test(inner.kind) ||
        /^(0|-?[1-9]\d*)$/.test(this.source.slice(inner.start, inner.end))
      );
    const hasNumberedKey = (inner: Node) => inner.kind === 'ArrayItem' && inner.key?.kind === 'Scalar_Int';
    const isOfNamespace = (inner: Node) =>
      inner.kind === 'Expr_ConstFetch' &&
      !/^(true|false|null)$/i.test(inner.name.name) &&
      this.namesIn(inner).some(({ name }) => name !== this.scope!.resolveNode(inner.name));
    return (
      this.scope !== undefined &&
      !findFirst(node, (inner) => isSpecial(inner) || hasNumberedKey(inner) || isOfNamespace(inner))
    );
  }

  private annotations(node: Extract<Node, { attrGroups: unknown }>): { doc?: string; attributes: string[] } {
    const doc = docCommentBefore(node);
    const attributes = node.attrGroups.flatMap((group) => group.attrs.map((attribute) => this.attribute(attribute)));
    return { doc: doc && commentAtMargin(doc.text), attributes };
  }

  /** As it is written, but for a name that would be taken as a full one and is not. */
  private attribute(node: NodeOf<'Attribute'>): string {
    const { kind, name } = node.name;
    const isRelative = kind === 'Name' && name.includes('\\') && !this.scope?.importBehind(name, 'class')?.item.alias;
    return isRelative ? this.name(node.name) + this.block(node).slice(name.length) : this.block(node);
  }

  private modifiers(flags: number) {
    return { visibility: 'public' as const, ...toModifiers(flags) };
  }

  parameter(node: NodeOf<'Param'>): ParameterSpec {
    const { byRef, variadic } = node;
    const promotion = isPromoted(node)
      ? { ...this.modifiers(node.flags), hooks: node.hooks.map((hook) => this.block(hook)) }
      : {};
    return compact({
      name: parameterName(node),
      ...promotion,
      type: this.type(node.type),
      byRef,
      variadic,
      value: this.value(node.default),
      ...this.annotations(node),
      ...this.names(node, this.asSource(node.default), ...node.hooks),
    });
  }

  function(node: NodeOf<'Stmt_Function' | 'Stmt_ClassMethod'>): FunctionSpec {
    const parameters = node.params.map((parameter) => this.parameter(parameter));
    const body = bodyOf(node, this.source, SPEC_INDENT);
    return compact({
      name: node.name.name,
      byRef: node.byRef,
      parameters,
      returns: this.type(node.returnType),
      body,
      ...this.annotations(node),
      ...this.names(node, insideBraces(this.source, node, 'stmts')),
    });
  }

  method(node: NodeOf<'Stmt_ClassMethod'>): MethodSpec {
    return { ...this.function(node), ...this.modifiers(node.flags) };
  }

  property(node: NodeOf<'Stmt_Property'>, item: NodeOf<'PropertyItem'>): PropertySpec {
    const hooks = node.hooks.map((hook) => this.block(hook));
    return compact({
      name: item.name.name,
      ...this.modifiers(node.flags),
      type: this.type(node.type),
      value: this.value(item.default),
      hooks,
      ...this.annotations(node),
      ...this.names(node, this.asSource(item.default), ...node.hooks),
    });
  }

  constant(node: NodeOf<'Stmt_ClassConst'>, item: NodeOf<'Const'>): ConstantSpec {
    return {
      visibility: null,
      ...compact({
        name: item.name.name,
        ...toModifiers(node.flags),
        type: this.type(node.type),
        value: this.value(item.value),
        ...this.annotations(node),
        ...this.names(node, this.asSource(item.value)),
      }),
    };
  }

  case(node: NodeOf<'Stmt_EnumCase'>): CaseSpec {
    return compact({
      name: node.name.name,
      value: this.value(node.expr),
      ...this.annotations(node),
      ...this.names(node, this.asSource(node.expr)),
    });
  }

  private traits({ traits, adaptations }: NodeOf<'Stmt_TraitUse'>): (string | TraitSpec)[] {
    const rules = adaptations.map((rule) => this.block(rule));
    return traits.map((trait, i) =>
      i === traits.length - 1 && rules.length > 0 ? { name: this.name(trait), rules } : this.name(trait),
    );
  }

  class(node: ClassLike): ClassSpec {
    const { stmts } = node;
    const parents = 'extends' in node ? node.extends : null;
    return compact({
      kind: classKindOf(node),
      name: node.name?.name ?? '',
      ...(node.kind === 'Stmt_Class' ? toModifiers(node.flags) : {}),
      type: node.kind === 'Stmt_Enum' ? (this.type(node.scalarType)?.toLowerCase() as ClassSpec['type']) : undefined,
      extends: Array.isArray(parents) ? parents.map(this.name) : parents && this.name(parents),
      implements: 'implements' in node ? node.implements.map(this.name) : [],
      ...this.annotations(node),
      ...this.names(node, ...stmts.flatMap((member) => (member.kind === 'Stmt_TraitUse' ? member.adaptations : []))),
      traits: stmts.flatMap((member) => (member.kind === 'Stmt_TraitUse' ? this.traits(member) : [])),
      cases: stmts.flatMap((member) => (member.kind === 'Stmt_EnumCase' ? [this.case(member)] : [])),
      constants: stmts.flatMap((member) =>
        member.kind === 'Stmt_ClassConst' ? member.consts.map((item) => this.constant(member, item)) : [],
      ),
      properties: stmts.flatMap((member) =>
        member.kind === 'Stmt_Property' ? member.props.map((item) => this.property(member, item)) : [],
      ),
      methods: stmts.flatMap((member) => (member.kind === 'Stmt_ClassMethod' ? [this.method(member)] : [])),
    });
  }
}
