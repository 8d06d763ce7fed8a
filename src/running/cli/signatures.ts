// The functions, methods and constructors of a file with the calls of them in it, as far as names alone can tell.
import type { Node, NodeOf } from '../../language/syntax/nodes.js';
import { findAncestor } from '../../language/syntax/walk.js';

export interface Signature {
  /** The names of the parameters, for each declaration of that name. */
  declarations: string[][];
  /** The source of the arguments, for each call. */
  calls: string[][];
}

type ClassNode = NodeOf<'Stmt_Class'>;

const isClass = (node: Node): node is ClassNode => node.kind === 'Stmt_Class';
const isConstructorName = (name: string) => name.toLowerCase() === '__construct';
const declaresConstructor = ({ stmts }: ClassNode) =>
  stmts.some((member) => member.kind === 'Stmt_ClassMethod' && isConstructorName(member.name.name));
const lastWordOf = (node: Node) =>
  'name' in node && typeof node.name === 'string' ? node.name.slice(node.name.lastIndexOf('\\') + 1) : '';

class Callees {
  private readonly classes: ClassNode[];

  constructor(nodes: readonly Node[]) {
    this.classes = nodes.filter(isClass);
  }

  /** How a message names what a node declares or calls. */
  labelOf(node: Node): string | undefined {
    switch (node.kind) {
      case 'Stmt_ClassMethod':
        return isConstructorName(node.name.name) ? this.constructorOf(node.parent!) : `${node.name.name}()`;
      case 'Expr_New':
        return this.constructorOf(this.classMeantBy(node.class));
      case 'Attribute':
        return this.constructorOf(this.classMeantBy(node.name));
      case 'Expr_StaticCall':
        return isConstructorName(lastWordOf(node.name))
          ? this.constructorOf(this.classMeantBy(node.class))
          : `${lastWordOf(node.name)}()`;
      case 'Stmt_Function':
      case 'Expr_FuncCall':
      case 'Expr_MethodCall':
      case 'Expr_NullsafeMethodCall':
        return `${lastWordOf(node.name)}()`;
      default:
        return undefined;
    }
  }

  private classMeantBy(name: Node): Node | undefined {
    if (isClass(name)) return name;
    const word = lastWordOf(name).toLowerCase();
    if (word === 'self' || word === 'static') return findAncestor(name, isClass);
    if (word === 'parent') return this.parentOf(findAncestor(name, isClass));
    return this.classes.find((one) => one.name?.name.toLowerCase() === word);
  }

  private parentOf(node: Node | undefined): Node | undefined {
    const word = node && isClass(node) && node.extends ? lastWordOf(node.extends).toLowerCase() : '';
    return this.classes.find((one) => one !== node && one.name?.name.toLowerCase() === word);
  }

  /** The constructor that a class has or inherits. */
  private constructorOf(start: Node | undefined): string | undefined {
    const seen = new Set<Node>();
    for (let node = start; node && isClass(node) && !seen.has(node); node = this.parentOf(node)) {
      if (declaresConstructor(node)) return `The constructor of ${node.name?.name ?? 'an anonymous class'}`;
      seen.add(node);
    }
    return undefined;
  }
}

/** By the name that a message gives each. */
export function signaturesIn(nodes: readonly Node[], text: string): Map<string, Signature> {
  const callees = new Callees(nodes);
  const signatures = new Map<string, Signature>();
  for (const node of nodes) {
    const label = callees.labelOf(node);
    if (label === undefined) continue;
    const signature = signatures.get(label) ?? { declarations: [], calls: [] };
    signatures.set(label, signature);
    if ('params' in node) signature.declarations.push(node.params.map((parameter) => lastWordOf(parameter.var)));
    if ('args' in node) signature.calls.push(node.args.map(({ start, end }) => text.slice(start, end)));
  }
  return signatures;
}
