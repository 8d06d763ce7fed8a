// What the calls and callbacks of one file are sure to reach.
import { joinName, scopeAt, unrooted } from '../../language/names/scope.js';
import { writtenName } from '../../language/syntax/fragments.js';
import { isFunctionLike } from '../../language/syntax/nodes.js';
import type { Codebase } from '../../meaning/codebase/codebase.js';
import { declarationsOf, type ClassInfo } from '../../meaning/codebase/declarations.js';
import type { Source } from '../../meaning/codebase/library.js';
import { partsOf } from '../../meaning/types/relations.js';
import { MIXED, NEVER, bounded, mapAtoms, type ClassAtom, type Type } from '../../meaning/types/type.js';
import { typingOf, type Typing } from '../../meaning/types/typing.js';
import { findAncestor, findFirst, isExpr, isName, type Node } from 'php-morph/ast';
import { isThis } from '../../language/syntax/node-tests.js';

export interface Callee {
  /** `name` or `Class::name`, as the caller knows it. */
  name: string | undefined;
  /** None if it is not known, and several if its name is declared more than once. */
  declarations: Node[];
}

/** What is no object and names no class, so that a call on it reaches nothing. */
const SCALARS = new Set(['null', 'true', 'false', 'int', 'float', 'array', 'resource']);

export class Callees {
  private readonly typing: Typing;
  private readonly narrowing = new Map<Node, boolean>();

  constructor(
    private readonly codebase: Codebase,
    private readonly source: Source,
  ) {
    this.typing = typingOf(codebase);
  }

  ofCall(node: Node): Callee | undefined {
    if (node.kind === 'Expr_New') return this.method(node, this.classesOf(node.class), '__construct');
    if (node.kind === 'Expr_FuncCall')
      return isName(node.name)
        ? this.function(this.codebase.resolveName('function', node.name, this.source))
        : undefined;
    if (node.kind !== 'Expr_MethodCall' && node.kind !== 'Expr_NullsafeMethodCall' && node.kind !== 'Expr_StaticCall')
      return undefined;
    if (node.name.kind !== 'Identifier') return undefined;
    const { name } = node.name;
    if (!('var' in node)) return this.method(node, this.classesOf(node.class), name);
    return (
      this.ownMethod(node.var, name) ?? this.method(node, this.typing.inference.typeOf(node.var, this.source), name)
    );
  }

  /** A method that `$this` has from its class, which takes no inference. A closure may be bound to another object. */
  private ownMethod(receiver: Node, name: string): Callee | undefined {
    if (!isThis(receiver)) return undefined;
    const around = findAncestor(receiver, isFunctionLike);
    if (around?.kind !== 'Stmt_ClassMethod' || this.mayNarrowThis(around)) return undefined;
    const info = this.codebase.classAround(receiver, this.source)!;
    const callee = this.method(receiver, [this.typing.reader.selfOf(info)], name);
    return callee?.declarations.length ? callee : undefined;
  }

  private mayNarrowThis(method: Node): boolean {
    if (!this.narrowing.has(method)) {
      const test = findFirst(method, (node) => node.kind === 'Expr_Instanceof' && isThis(node.expr));
      this.narrowing.set(method, test !== undefined);
    }
    return this.narrowing.get(method)!;
  }

  /** `'name'`, `'Class::name'`, `[$object, 'name']`, `__NAMESPACE__ . '\name'`, `self::class . '::name'` or `name(...)`. */
  ofCallback(node: Node): Callee | undefined {
    if (node.kind === 'Scalar_String') {
      const [first, second] = unrooted(node.value).split('::') as [string, string?];
      return second === undefined ? this.function(first) : this.method(node, this.named(first), second);
    }
    if (node.kind === 'Expr_BinaryOp_Concat' && node.right.kind === 'Scalar_String') {
      const { value } = node.right;
      if (node.left.kind === 'Scalar_MagicConst_Namespace')
        return this.function(joinName(scopeAt(this.source.scopes, node).namespace, unrooted(value)));
      return value.startsWith('::') ? this.method(node, this.classesOf(node.left), value.slice(2)) : undefined;
    }
    if (node.kind !== 'Expr_Array')
      return 'args' in node && node.args[0]?.kind === 'VariadicPlaceholder' ? this.ofCall(node) : undefined;
    const [subject, name] = node.items.map(({ value }) => value);
    return name?.kind === 'Scalar_String' ? this.method(node, this.classesOf(subject!), name.value) : undefined;
  }

  private function(name: string): Callee {
    const own = declarationsOf(this.source).named('function', name);
    const all = [...own, ...this.codebase.declarations('function', name)];
    return { name, declarations: all.map(({ node }) => node) };
  }

  private named(name: string): Type {
    return [this.typing.reader.named(unrooted(name), this.source)];
  }

  /** The classes that a name, an object or a string stands for. */
  private classesOf(node: Node): Type {
    const { reader, inference } = this.typing;
    const site = { source: this.source, node };
    if (node.kind === 'Stmt_Class') return [reader.selfOf(this.codebase.classOf(node, this.source))];
    if (node.kind === 'Scalar_MagicConst_Class') return reader.className('self', site);
    if (isName(node)) return reader.className(writtenName(node)!, site);
    return mapAtoms(bounded(isExpr(node) ? inference.typeOf(node, this.source) : MIXED), (atom) => {
      if (atom.kind === 'class-string') return atom.of;
      if (atom.kind === 'string') return atom.value ? this.named(atom.value) : MIXED;
      return SCALARS.has(atom.kind) ? NEVER : [atom];
    });
  }

  private declarationsOn(atom: ClassAtom, name: string, caller: ClassInfo | undefined): Node[] {
    const { codebase } = this;
    for (const part of partsOf(atom)) {
      const classes = part.info ? [part.info] : codebase.declarations('class', part.name);
      const nodes = classes.flatMap(
        (info) => codebase.members.findFrom(caller, info, 'method', name)?.member.node ?? [],
      );
      if (nodes.length > 0) return nodes;
    }
    return [];
  }

  /** On a union of classes a call is sure only if all have the same method. */
  private method(at: Node, receiver: Type, name: string): Callee | undefined {
    const atoms = bounded(receiver).filter(({ kind }) => !SCALARS.has(kind) && kind !== 'string');
    const classes = atoms.filter((atom) => atom.kind === 'class');
    if (classes.length === 0 || classes.length < atoms.length) return undefined;
    const caller = this.codebase.classAround(at, this.source);
    const [declarations, ...others] = classes.map((atom) => this.declarationsOn(atom, name, caller));
    if (others.some(([other]) => other !== declarations![0])) return undefined;
    const hasName = others.length === 0 && !classes[0]!.info?.isAnonymous;
    return { name: hasName ? `${classes[0]!.name}::${name}` : undefined, declarations: declarations! };
  }
}
