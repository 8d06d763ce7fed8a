// Decides the type of each declaration, in any file, from the values that reach it.
//
// This is a second inference, because `codebase.typeOf` is not enough for a type that PHP will enforce:
// - It follows calls only to a fixed depth, so each run would give the next more to go on. Here a declaration counts with
//   the type that it has or will get, at any depth, and so the answers are the same before and after a run.
// - It works within one function. Here a parameter gets its type from all callers, and a property from all writes.
// - It takes a sum of integers for an integer. Here that is unknown, since it may overflow to a float.
// Whatever needs an unknown type is unknown itself. That makes each cycle unknown, wherever it is entered.
import type { ClassDefinition } from 'php-morph';
import {
  findAncestor,
  isClassLike,
  isFunctionLike,
  isName,
  type FunctionLike,
  type Node,
  type NodeOf,
  type TypeNode,
} from 'php-morph/ast';
import type { RuleTools } from '../engine/rule.js';
import { isClosure, isNull, isRelativeClass } from '../proofs/node-tests.js';
import { typeOfExpression } from './expression-types.js';
import { namesReachedByForce } from './member-access.js';
import { parameterVerdict } from './parameter-types.js';
import { propertyVerdict } from './property-types.js';
import { returnVerdict } from './return-types.js';
import { classWord, join, keyword, unionOf, type Words } from './type-words.js';

export type Callable = Exclude<FunctionLike, { kind: 'PropertyHook' }>;

/** What can be given a type. A function stands for its result. */
export type Declaration = Callable | NodeOf<'Param' | 'PropertyItem'>;

/** A type to declare, or why one that nearly holds is not. `undefined` if there is nothing to say. */
export type Verdict =
  { type: Words; startsAsNull?: boolean; reason?: undefined } | { type?: undefined; reason: string } | undefined;

export const isDeclaration = (node: Node): node is Declaration =>
  node.kind === 'Param' || node.kind === 'PropertyItem' || (isFunctionLike(node) && node.kind !== 'PropertyHook');

export function declaredTypeOf(node: Declaration): TypeNode | null {
  if (node.kind === 'PropertyItem') return (node.parent as NodeOf<'Stmt_Property'>).type;
  return node.kind === 'Param' ? node.type : node.returnType;
}

function remembered<T>(known: Map<Node, T | undefined>, node: Node, find: () => T | undefined): T | undefined {
  if (!known.has(node)) {
    known.set(node, undefined);
    known.set(node, find());
  }
  return known.get(node);
}

export class Prover {
  private readonly values = new Map<Node, Words | undefined>();
  private readonly verdicts = new Map<Node, Verdict>();
  private forcedNames: Set<string> | undefined;

  constructor(readonly tools: RuleTools) {}

  /** The type of an expression. `static` is the class that its method runs in. */
  valueOf(node: Node): Words | undefined {
    return remembered(this.values, node, () => typeOfExpression(this, node));
  }

  /** The same with a class's name for `static`, so that it holds anywhere. */
  plainValueOf(node: Node): Words | undefined {
    return this.withoutStatic(this.valueOf(node), node);
  }

  withoutStatic(type: Words | undefined, at: Node): Words | undefined {
    if (!type?.includes('static')) return type;
    const self = this.selfAt(at);
    return self === undefined ? undefined : unionOf(type, (word) => [word === 'static' ? self : word]);
  }

  /** For a declaration without a type. */
  verdictOn(node: Declaration): Verdict {
    return remembered(this.verdicts, node, () => {
      if (node.kind === 'Param') return parameterVerdict(this, node);
      return node.kind === 'PropertyItem' ? propertyVerdict(this, node) : returnVerdict(this, node);
    });
  }

  /** The type that a declaration has, or gets. */
  typeOf(node: Declaration): Words | undefined {
    const declared = declaredTypeOf(node);
    if (declared) return join(this.read(declared), node.kind === 'Param' && isNull(node.default) ? ['null'] : []);
    if (!this.isInProject(node)) return undefined;
    const type = this.verdictOn(node)?.type;
    return type?.[0] === 'void' ? ['null'] : type;
  }

  /** A declared type, or the name of a class as it stands after `new` or before `::`. */
  read(type: TypeNode): Words | undefined {
    if (type.kind === 'NullableType') return join(this.read(type.type), ['null']);
    if (type.kind === 'UnionType') return unionOf(type.types, (part) => this.read(part));
    if (type.kind === 'Identifier') return keyword(type.name.toLowerCase());
    if (!isName(type)) return undefined;
    const word = type.name.toLowerCase();
    if (!isRelativeClass(word)) return [classWord(this.tools, this.tools.codebase.fullNameOf(type))];
    const owner = this.classAt(type);
    if (word === 'static') return owner && ['static'];
    const found = word === 'self' ? this.selfAt(type) : owner?.parent && `\\${owner.parent.name}`;
    return found === undefined ? undefined : [found];
  }

  /** The class that code surely runs in. A closure has none, since it can be bound to another. */
  classAt(node: Node): ClassDefinition | undefined {
    const isBoundary = (above: Node) => isClosure(above) || isClassLike(above) || above.kind === 'Stmt_Function';
    const boundary = isBoundary(node) ? node : findAncestor(node, isBoundary);
    return boundary && isClassLike(boundary) ? this.tools.codebase.classOf(boundary) : undefined;
  }

  /** The word for what `self` means at a node, if that class has a name. */
  selfAt(node: Node): string | undefined {
    const owner = this.classAt(node);
    return owner?.node.name && owner.kind !== 'trait' ? `\\${owner.name}` : undefined;
  }

  /** Whether reflection or a bound closure may reach a member of this name, whatever its visibility. */
  mayBeReachedByForce(name: string): boolean {
    return (this.forcedNames ??= namesReachedByForce(this.tools)).has(name.toLowerCase());
  }

  private isInProject(node: Node): boolean {
    const { codebase } = this.tools;
    const holder =
      node.kind === 'Stmt_Function'
        ? node
        : findAncestor(node, (above) => above.kind === 'Stmt_Function' || isClassLike(above));
    if (!holder) return true;
    return (isClassLike(holder) ? codebase.classOf(holder) : codebase.definitionOf(holder))?.origin === 'project';
  }
}
