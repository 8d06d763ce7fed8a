import type { ClassDefinition, MemberDefinition, Usage } from 'php-morph';
import {
  Modifier,
  findAll,
  findAncestor,
  findByKind,
  findFirst,
  isFunctionLike,
  sourceOf,
  type Node,
  type NodeOf,
} from 'php-morph/ast';
import { defineRule, type RuleTools } from '../engine/rule.js';
import { isComputedCall } from '../proofs/calls.js';
import { findMethod, usesTraits, type Method } from '../proofs/class-syntax.js';
import { canBeExtendedOutside } from '../proofs/outside.js';
import { namespaceAt } from '../proofs/places.js';
import { readsArguments } from '../proofs/variables.js';
import { comesFromPhp8 } from './old-calls.js';

/** The method that PHP 7 takes for the constructor because of its name. */
function oldConstructorOf(owner: NodeOf<'Stmt_Class'>): Method | undefined {
  if (!owner.name || namespaceAt(owner) || findMethod(owner, '__construct')) return undefined;
  const method = findMethod(owner, owner.name.name);
  // PHP 7 refuses a constructor that is static or has a return type, so such a method was written for PHP 8.
  return method?.stmts && !method.returnType && !(method.flags & Modifier.STATIC) ? method : undefined;
}

const isInCode = ({ kind }: Usage) => !['declaration', 'doc', 'text'].includes(kind);

/** Signs that a method was written for PHP 8, where its name means nothing. */
function looksOrdinary(method: Method, owner: ClassDefinition, usages: Usage[]): boolean {
  const givesValue = (node: Node) =>
    /^(Stmt_Return|Expr_Yield\w*)$/.test(node.kind) &&
    findAncestor(node, isFunctionLike) === method &&
    !(node.kind === 'Stmt_Return' && (!node.expr || node.expr.kind === 'Expr_ConstFetch'));
  const isCalledOnObject = ({ node, certain }: Usage) =>
    certain && node.kind === 'Expr_MethodCall' && sourceOf(node.var) !== '$this';
  const constructors = ['__construct', ...owner.ancestors.map(({ name }) => name.toLowerCase())];
  const callsParent = findByKind(method, 'Identifier').some(({ name }) => constructors.includes(name.toLowerCase()));
  const hidesConstructor = owner.findMethod('__construct') !== undefined && !callsParent;
  return findFirst(method, givesValue) !== undefined || usages.some(isCalledOnObject) || hidesConstructor;
}

/** As in `$this->{get_parent_class($this)}()`, in its own family or wherever code asks for the class of an object. */
function mayBeCalledByComputedName({ codebase }: RuleTools, { owner }: MemberDefinition): boolean {
  const family = [owner, ...owner.descendants].flatMap((one) => [one, ...one.ancestors]).map(({ node }) => node);
  const askers = [owner.name, 'get_class', 'get_parent_class'].flatMap((word) => codebase.findFiles(word));
  return findFirst([...new Set([...family, ...askers])], isComputedCall) !== undefined;
}

/** PHP 7 also takes a trait's method for the constructor, if it has the name of the class that uses it. */
function hasConstructorFromTrait({ codebase }: RuleTools, node: NodeOf<'Stmt_Class'>): boolean {
  const owner = usesTraits(node) ? codebase.classOf(node) : undefined;
  const ownMethod = (name: string) => {
    const method = owner?.findMethod(name);
    return method?.node === owner?.parent?.findMethod(name)?.node ? undefined : method;
  };
  // A full name with a namespace is that of no method.
  return owner !== undefined && ownMethod(owner.name)?.owner.kind === 'trait' && !ownMethod('__construct');
}

const needsOldName = (tools: RuleTools, method: MemberDefinition, usages: Usage[]) =>
  usages.length > 0 ||
  canBeExtendedOutside(tools, method.owner) ||
  method.relatives.length > 0 ||
  mayBeCalledByComputedName(tools, method) ||
  findAll(method.node!, ({ kind }) => /^Scalar_MagicConst_(Function|Method)$/.test(kind)).length > 0;

/** `self::` because a subclass may have a method of the old name, which `new` never called. */
function forwarderTo({ name, params }: Method, { visibility }: MemberDefinition['modifiers']): string {
  const values = params.map((parameter) => `${parameter.variadic ? '...' : ''}${sourceOf(parameter.var)}`);
  const head = `${visibility} function __construct(${params.map((parameter) => sourceOf(parameter)).join(', ')})`;
  return `${head} { self::${name.name}(${values.join(', ')}); }`;
}

export const php4Constructors = defineRule({
  about: 'Gives a `__construct` to a class whose constructor has the name of the class.',
  since: '5.4',
  due: '7.0',
  limits:
    'The method is renamed if nothing uses its name, and the class is final or the project `closed`. Else it stays, and a new constructor calls it. A method that looks written for PHP 8 is left, unless `from` is older, and so is one from a trait. A call by a computed name is seen in related classes, and in files that name the class or use `get_class`.',
  words: ['class'],
  sample: {
    before: 'final class Cart\n{\n    public function Cart()\n    {\n    }\n}',
    after: 'final class Cart\n{\n    public function __construct()\n    {\n    }\n}',
  },
  run(tools) {
    const { file, codebase, from, targets, leave } = tools;
    if (comesFromPhp8(tools)) return;
    for (const node of findByKind(file.statements, 'Stmt_Class')) {
      if (hasConstructorFromTrait(tools, node))
        leave(node.name!, 'a method of a trait is its constructor before PHP 8; add a __construct that calls it');
      const method = oldConstructorOf(node);
      const definition = method && codebase.memberOf(method);
      if (!definition) continue;
      const usages = definition.findUsages().filter(isInCode);
      const { name } = method;
      if (definition.owner.findMethod('__construct')?.owner.kind === 'trait')
        leave(method, 'a trait has a constructor too');
      else if (from === undefined && targets('8.0') && looksOrdinary(method, definition.owner, usages))
        leave(method, 'this is a constructor only before PHP 8; pass --from 7.4 if it is meant as one');
      else if (!needsOldName(tools, definition, usages))
        tools.respell(method, { start: name.start, end: name.end, text: '__construct' });
      else if (findFirst(method, readsArguments))
        leave(method, 'the old name may be in use, and a constructor that calls it would change func_get_args()');
      else {
        const forwarder = forwarderTo(method, definition.modifiers);
        tools.change(method, () => file.handleOf(node).addMethod(forwarder, { position: { before: name.name } }));
      }
    }
  },
});
