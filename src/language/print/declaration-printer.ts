import { wrappingOf } from '../style/style.js';
import { modifierWords, UseType, type ClassLike, type Node, type NodeOf } from '../syntax/nodes.js';
import { trim } from '../syntax/trim.js';
import { ExpressionPrinter } from './expression-printer.js';

const words = (flags: number) =>
  modifierWords(flags)
    .map((word) => `${word} `)
    .join('');
const useKeyword = (type: number) =>
  type === UseType.FUNCTION ? 'function ' : type === UseType.CONSTANT ? 'const ' : '';

/** Prints classes, functions, imports and the parts that they are made of. */
export abstract class DeclarationPrinter extends ExpressionPrinter {
  /** Nodes one to a line in braces, after the space or line break that the style wants. */
  protected abstract block(nodes: readonly Node[], brace?: 'same-line' | 'next-line'): string;

  private attributes({ attrGroups }: { attrGroups: Node[] }, inline = false): string {
    const groups = attrGroups.map((group) => this.print(group));
    const isInline = inline && !groups.some((group) => group.includes('\n'));
    return groups.map((group) => group + (isInline ? ' ' : `\n${this.margin}`)).join('');
  }

  private optional(before: string, node: Node | null, after = ''): string {
    return node ? before + this.after(before, () => this.print(node)) + after : '';
  }

  private valued(head: string, value: Node | null): string {
    return head + this.after(head, () => this.optional(' = ', value));
  }

  private signature(head: string, node: { params: NodeOf<'Param'>[]; returnType?: Node | null }, uses = ''): string {
    const tail = uses + this.optional(this.style.spaceBeforeReturnType ? ' : ' : ': ', node.returnType ?? null);
    return this.list(head, '(', node.params, ')', {
      vertical: node.params.some((parameter) => parameter.flags !== 0 || parameter.comments),
      tail,
      comma: 'trailingCommaInParameters',
    });
  }

  protected closure(node: NodeOf<'Expr_Closure' | 'Expr_ArrowFunction'>): string {
    const head = this.attributes(node, true) + (node.static ? 'static ' : '');
    const reference = node.byRef ? '&' : '';
    if (node.kind === 'Expr_ArrowFunction')
      return this.operand(
        node,
        'expr',
        `${this.signature(`${head}fn${this.style.spaceAfterFn ? ' ' : ''}${reference}`, node)} => `,
      );
    const uses =
      node.uses.length > 0 ? this.list(' use ', '(', node.uses, ')', { comma: 'trailingCommaInClosureUses' }) : '';
    return (
      this.signature(`${head}function${this.style.spaceAfterFunction ? ' ' : ''}${reference}`, node, uses) +
      this.block(node.stmts, 'same-line')
    );
  }

  protected anonymousClass(node: NodeOf<'Stmt_Class'>, args: string): string {
    return `${this.attributes(node, true)}${words(node.flags)}class${args}${this.heritage(node)}${this.block(node.stmts, 'same-line')}`;
  }

  private heritage(node: ClassLike): string {
    const clause = (keyword: string, names: Node[]) => (names.length > 0 ? ` ${keyword} ${this.joined(names)}` : '');
    return (
      clause('extends', 'extends' in node ? [node.extends ?? []].flat() : []) +
      clause('implements', 'implements' in node ? node.implements : [])
    );
  }

  private hooks(hooks: Node[]): string {
    return hooks.length > 0 ? this.block(hooks, 'same-line') : '';
  }

  /** `undefined` for a node that is not a declaration or a part of one. */
  protected declaration(node: Node): string | undefined {
    switch (node.kind) {
      case 'Stmt_Class':
      case 'Stmt_Interface':
      case 'Stmt_Trait':
      case 'Stmt_Enum': {
        if (node.kind === 'Stmt_Class' && !node.name) return this.anonymousClass(node, '');
        const head = `${'flags' in node ? words(node.flags) : ''}${node.kind.slice(5).toLowerCase()} ${this.print(node.name!)}`;
        return (
          this.attributes(node) +
          head +
          this.optional(': ', 'scalarType' in node ? node.scalarType : null) +
          this.heritage(node) +
          this.block(node.stmts, this.style.classBrace)
        );
      }
      case 'Stmt_Function':
      case 'Stmt_ClassMethod': {
        const signature = this.signature(
          `${'flags' in node ? words(node.flags) : ''}function ${node.byRef ? '&' : ''}${this.print(node.name)}`,
          node,
        );
        const isBraceBelow = signature.includes('\n')
          ? wrappingOf(this.style, 'params').braceBelow
          : this.style.functionBrace === 'next-line';
        const brace = isBraceBelow ? 'next-line' : 'same-line';
        return this.attributes(node) + signature + (node.stmts ? this.block(node.stmts, brace) : ';');
      }
      case 'Param': {
        const head =
          this.attributes(node, true) +
          words(node.flags) +
          this.optional('', node.type, ' ') +
          (node.byRef ? '&' : '') +
          (node.variadic ? '...' : '');
        return this.valued(head + this.print(node.var), node.default) + this.hooks(node.hooks);
      }
      case 'Stmt_Property':
      case 'Stmt_ClassConst':
      case 'Stmt_Const': {
        const modifiers = 'flags' in node ? words(node.flags) : '';
        const head =
          ('props' in node ? modifiers || 'var ' : `${modifiers}const `) +
          this.optional('', 'type' in node ? node.type : null, ' ');
        return (
          this.attributes(node) +
          head +
          this.after(head, () => this.joined('props' in node ? node.props : node.consts)) +
          (('hooks' in node && this.hooks(node.hooks)) || ';')
        );
      }
      case 'PropertyHook': {
        const name = `${words(node.flags)}${node.byRef ? '&' : ''}${this.print(node.name)}`;
        const head = this.attributes(node) + (node.params.length > 0 ? this.signature(name, node) : name);
        return (
          head +
          (Array.isArray(node.body) ? this.block(node.body, 'same-line') : `${this.optional(' => ', node.body)};`)
        );
      }
      case 'PropertyItem':
        return this.valued(this.print(node.name), node.default);
      case 'StaticVar':
        return this.valued(this.print(node.var), node.default);
      case 'Const':
        return this.valued(this.print(node.name), node.value);
      case 'Stmt_EnumCase':
        return `${this.attributes(node)}${this.valued(`case ${this.print(node.name)}`, node.expr)};`;
      case 'Stmt_TraitUse':
        return `use ${this.joined(node.traits)}${this.hooks(node.adaptations) || ';'}`;
      case 'Stmt_TraitUseAdaptation_Alias':
        return `${this.optional('', node.trait, '::')}${this.print(node.method)} as ${trim(words(node.newModifier ?? 0) + this.optional('', node.newName))};`;
      case 'Stmt_TraitUseAdaptation_Precedence':
        return `${this.print(node.trait)}::${this.print(node.method)} insteadof ${this.joined(node.insteadof)};`;
      case 'Stmt_Use':
        return `use ${useKeyword(node.type)}${this.joined(node.uses)};`;
      case 'Stmt_GroupUse':
        return `use ${useKeyword(node.type)}${this.print(node.prefix)}\\{${this.joined(node.uses)}};`;
      case 'UseItem':
        return useKeyword(node.type) + this.print(node.name) + this.optional(' as ', node.alias);
      case 'AttributeGroup':
        return `#[${this.after('#[', () => this.joined(node.attrs))}]`;
      case 'Attribute':
        return node.args.length > 0 ? this.list(this.print(node.name), '(', node.args, ')') : this.print(node.name);
      case 'NullableType':
        return `?${this.print(node.type)}`;
      case 'IntersectionType':
        return this.joined(node.types, '&');
      case 'UnionType':
        return node.types
          .map((type) => (type.kind === 'IntersectionType' ? `(${this.print(type)})` : this.print(type)))
          .join('|');
      case 'ClosureUse':
        return (node.byRef ? '&' : '') + this.print(node.var);
      default:
        return undefined;
    }
  }
}
