// The values of expressions whose constants are declared anywhere in a codebase.
import { InvalidCodeError } from '../../language/errors/errors.js';
import { isRelativeClass } from '../../language/syntax/keywords.js';
import { isName, type Expr, type Name, type Node } from '../../language/syntax/nodes.js';
import { findAncestor } from '../../language/syntax/walk.js';
import { evaluate } from '../../language/values/evaluate.js';
import type { PhpValue } from '../../language/values/php.js';
import type { ClassDefinition } from './definition.js';
import type { FileCodebase } from './file-codebase.js';

export interface ValueOptions {
  /** The class that `static` means. Without it, only a final class's is known. */
  staticClass?: ClassDefinition;
  /** Asked first about whatever is no literal and no operator, such as a variable or a call. */
  fallback?: (node: Expr) => PhpValue | undefined;
}

export class ConstantValues {
  /** The expressions that are being worked out, so that a constant which is defined by itself ends. */
  private readonly pending = new Set<Node>();

  constructor(
    private readonly codebase: FileCodebase,
    private readonly options: ValueOptions,
  ) {}

  of(expression: Node): PhpValue | undefined {
    if (this.pending.has(expression)) return undefined;
    this.pending.add(expression);
    try {
      return evaluate(expression, (node) => {
        const given = this.options.fallback?.(node);
        return given === undefined ? this.ofConstant(node) : given;
      });
    } catch (error) {
      if (error instanceof InvalidCodeError) return undefined;
      throw error;
    } finally {
      this.pending.delete(expression);
    }
  }

  /** In a trait, `self` is the class that uses it. */
  private selfAt(node: Node): ClassDefinition | undefined {
    const around = this.codebase.classOf(node);
    if (around?.kind !== 'trait') return around;
    let user = this.options.staticClass;
    while (user?.parent?.isA(around.name)) user = user.parent;
    return user?.isA(around.name) ? user : undefined;
  }

  private classNamed(name: Name): ClassDefinition | undefined {
    const word = name.name.toLowerCase();
    if (!isRelativeClass(word)) return this.codebase.findClass(this.codebase.fullNameOf(name));
    const self = this.selfAt(name);
    if (word === 'static') return this.options.staticClass ?? (self?.isFinal ? self : undefined);
    return word === 'self' ? self : self?.parent;
  }

  private ofConstant(node: Expr): PhpValue | undefined {
    if (node.kind === 'Scalar_MagicConst_Class') return this.selfAt(node)?.name;
    if (node.kind === 'Scalar_MagicConst_Namespace')
      return findAncestor(node, (above) => above.kind === 'Stmt_Namespace')?.name?.name ?? '';
    if (node.kind === 'Expr_ConstFetch') {
      const found = this.codebase.definitionOf(node);
      return found?.origin !== 'php' && found?.node?.kind === 'Const' ? this.of(found.node.value) : undefined;
    }
    const isOfCase = node.kind === 'Expr_PropertyFetch' && node.var.kind === 'Expr_ClassConstFetch';
    const fetch = isOfCase ? node.var : node;
    if (fetch.kind !== 'Expr_ClassConstFetch' || !isName(fetch.class) || fetch.name.kind !== 'Identifier')
      return undefined;
    if (fetch.name.name.toLowerCase() === 'class' && !isOfCase)
      return isRelativeClass(fetch.class.name)
        ? this.classNamed(fetch.class)?.name
        : this.codebase.fullNameOf(fetch.class);
    const constant = this.classNamed(fetch.class)?.findConstant(fetch.name.name);
    const declaration = constant?.origin === 'php' ? undefined : constant?.node;
    if (!isOfCase) return declaration?.kind === 'Const' ? this.of(declaration.value) : undefined;
    if (declaration?.kind !== 'Stmt_EnumCase' || node.name.kind !== 'Identifier') return undefined;
    if (node.name.name === 'name') return declaration.name.name;
    return node.name.name === 'value' && declaration.expr ? this.of(declaration.expr) : undefined;
  }
}
