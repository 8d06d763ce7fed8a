// Why promoting a property could change what the program does.
import { isPromoted, parameterName } from '../../language/check/declared-keys.js';
import { sameName, shortName } from '../../language/names/scope.js';
import { isRelativeClass } from '../../language/syntax/keywords.js';
import {
  Modifier,
  isFunctionLike,
  isName,
  type Expr,
  type Name,
  type Node,
  type NodeOf,
} from '../../language/syntax/nodes.js';
import { findAll, findAncestor, findFirst } from '../../language/syntax/walk.js';
import { memberKey, type ClassInfo, type Member } from '../../meaning/codebase/declarations.js';
import type { Source } from '../../meaning/codebase/library.js';
import { accessOf, argumentOf, globalFunctionOf, signaturesOf } from '../../meaning/references/callables.js';
import { findReferences } from '../../meaning/references/find-references.js';
import { Search } from '../../meaning/references/search.js';
import { memberDeclaredBy } from '../../meaning/references/symbols.js';
import { parameterFor } from '../../meaning/types/calls.js';
import type { Document } from '../edit/document.js';
import { codebaseFor } from '../edit/meaning.js';
import { isThis } from '../../language/syntax/node-tests.js';

export interface Promotion {
  doc: Document;
  name: string;
  item: NodeOf<'PropertyItem'>;
  property: NodeOf<'Stmt_Property'>;
  constructor: NodeOf<'Stmt_ClassMethod'>;
  parameter: NodeOf<'Param'>;
  assignment: NodeOf<'Expr_Assign' | 'Expr_AssignRef'>;
}

interface Obstacle {
  reason: string;
  at: Node;
}

const isNull = (node: Node | null | undefined) => node?.kind === 'Expr_ConstFetch' && sameName(node.name.name, 'null');

/** A text that two types share if they take the same values. A default of `null` counts, and no type is `mixed`. */
export function typeKeys(doc: Document, typed: { type: Node | null; default?: Expr | null }): string {
  const keysOf = (type: Node): string[] => {
    if (type.kind === 'NullableType') return [...keysOf(type.type), 'null'];
    if (type.kind === 'UnionType') return type.types.flatMap(keysOf);
    if (type.kind === 'IntersectionType') return [type.types.flatMap(keysOf).sort().join('&')];
    return [(isName(type) ? doc.scopeAt(type).resolveNode(type) : doc.textOf(type)).toLowerCase()];
  };
  const keys = typed.type ? keysOf(typed.type) : ['mixed'];
  if (isNull(typed.default) && keys[0] !== 'mixed') keys.push('null');
  return [...new Set(keys)].sort().join('|');
}

function inDeclarations({
  doc,
  name,
  item,
  property,
  constructor,
  parameter,
  assignment,
}: Promotion): string | undefined {
  const given = parameterName(parameter);
  const keys = typeKeys(doc, parameter);
  const attributesOf = ({ attrGroups }: typeof property | typeof parameter) =>
    attrGroups.flatMap(({ attrs }) => attrs.map((one) => doc.scopeAt(one).resolveNode(one.name).toLowerCase()));
  if (isPromoted(parameter)) return `$${given} is promoted already`;
  if (given !== name)
    return `its parameter is called $${given}, which named arguments may rely on. Rename one of them first`;
  if (parameter.variadic) return 'its parameter is variadic';
  if (parameter.byRef !== (assignment.kind === 'Expr_AssignRef'))
    return parameter.byRef ? "it would become a reference to the caller's variable" : 'it is assigned by reference';
  const promotedLater = constructor.params.filter((other) => isPromoted(other) && other.start > parameter.start);
  const isFirst = constructor.stmts![0] === assignment.parent && promotedLater.length === 0;
  if (property.hooks.length > 0 && !isFirst) return 'its hooks would run before the rest of the constructor';
  if (promotedLater.some(({ hooks }) => hooks.length > 0))
    return 'it would be set before the hooks of another property run';
  if (item.default && (property.type || !isNull(item.default)))
    return 'an object that is made without its constructor would lose the default. Call clearValue() if none is';
  if (keys.split('|').includes('callable')) return 'a property cannot have the type callable';
  if (property.type && typeKeys(doc, property) !== keys) return 'its parameter has another type';
  if (attributesOf(property).some((one) => attributesOf(parameter).includes(one)))
    return 'its parameter has the same attribute, which would be repeated';
  return undefined;
}

/** Whether code may change a variable or property that stands in it. For an argument, `undefined` if that is not known. */
function isWritten(search: Search, node: Node, source: Source): boolean | undefined {
  const parent = node.parent!;
  const argument = argumentOf(node);
  if (argument) {
    const signatures = signaturesOf(search, argument.call, source);
    return signatures?.some((one) => parameterFor(one, argument.index, argument.label)?.byRef);
  }
  if (parent.kind === 'ArrayItem')
    return parent.byRef || (parent.parent!.kind === 'Expr_List' && parent.value === node);
  if (parent.kind === 'ClosureUse') return parent.byRef;
  if (parent.kind === 'Stmt_Foreach') return parent.expr !== node || parent.byRef;
  if (/^(Expr_AssignRef|Stmt_Unset|Stmt_Global|StaticVar|Stmt_Catch)$/.test(parent.kind)) return true;
  return /^Expr_(Assign|P(re|ost)(Inc|Dec))/.test(parent.kind) && 'var' in parent && parent.var === node;
}

function outermostOffset(node: Node): Node {
  let outer = node;
  while (outer.parent?.kind === 'Expr_ArrayDimFetch' && outer.parent.var === outer) outer = outer.parent;
  return outer;
}

/** Finds code that may read or write the property, also through the methods that it calls on the same object. */
class Observers {
  private readonly seen = new Set<Member>();

  constructor(
    private readonly search: Search,
    private readonly owner: ClassInfo,
    private readonly name: string,
  ) {}

  firstIn(nodes: readonly Node[], around: ClassInfo): Node | undefined {
    return findFirst(nodes, (node) => {
      if (isThis(node)) return this.usesObject(node, around);
      return node.kind === 'Expr_StaticCall' && isName(node.class) && this.callsObserver(node, node.class, around);
    });
  }

  private usesObject(object: Node, around: ClassInfo): boolean {
    const { members } = this.search.codebase;
    const access = accessOf(object.parent!);
    if (access?.receiver !== object || access.name === undefined) return true;
    if (access.kind === 'method') return this.mayReach(access.name, around);
    if (access.kind === 'constant') return false;
    if (access.name === this.name) return true;
    const held = members.findFrom(around, this.owner, 'property', access.name);
    if (!held) return members.hasMagic(this.owner, 'property') || Boolean(members.find(this.owner, 'method', '__set'));
    const { node } = held.member;
    const declaration = node?.kind === 'PropertyItem' ? node.parent! : node;
    return declaration !== undefined && 'hooks' in declaration && declaration.hooks.length > 0;
  }

  private callsObserver(call: Node, written: Name, around: ClassInfo) {
    const { hierarchy, members } = this.search.codebase;
    const { name } = accessOf(call)!;
    const className = around.scope.resolveNode(written);
    const isRelative = isRelativeClass(className);
    if (!isRelative && !hierarchy.descends(this.owner, className)) return false;
    if (name === undefined) return true;
    if (/^(self|static)$/i.test(className)) return this.mayReach(name, around);
    const info = isRelative ? hierarchy.parentOf(around) : hierarchy.above(around, className);
    return this.observes(info && members.find(info, 'method', name)?.member);
  }

  private mayReach(method: string, caller: ClassInfo): boolean {
    const { hierarchy, members } = this.search.codebase;
    return [this.owner, ...hierarchy.descendantsOf(this.owner.name)].some((info) =>
      this.observes(members.findFrom(caller, info, 'method', method)?.member),
    );
  }

  private observes(method: Member | undefined): boolean {
    if (method?.node?.kind !== 'Stmt_ClassMethod') return true;
    if (this.seen.has(method) || method.flags & Modifier.STATIC) return false;
    this.seen.add(method);
    const { owner, node } = method;
    if (owner.isBuiltIn)
      return !sameName(method.name, '__construct') || owner.members.has(memberKey('property', this.name));
    const setsIt = node.params.some((one) => isPromoted(one) && parameterName(one) === this.name);
    return setsIt || this.firstIn(node.stmts ?? [], owner) !== undefined;
  }
}

/** A promoted property is set before the first statement, so all that stands above the assignment must not mind. */
function beforeAssignment(search: Search, owner: ClassInfo, promotion: Promotion): Obstacle | undefined {
  const { doc, name, constructor, assignment } = promotion;
  const earlier = constructor.stmts!.filter(({ end }) => end <= assignment.start);
  const isOwn = (node: Node) => findAncestor(node, isFunctionLike) === constructor;
  const jump =
    findFirst(earlier, (node) => node.kind === 'Stmt_Return' && isOwn(node)) ??
    findFirst(constructor, (node) => /^(Stmt_Goto|Expr_Yield)/.test(node.kind) && isOwn(node));
  if (jump) return { reason: 'the constructor may not reach the assignment', at: jump };

  const change = findFirst(earlier, (node) => {
    if (!isOwn(node) && node.parent?.kind !== 'ClosureUse') return false;
    if (/^Expr_(Include|Eval)$/.test(node.kind) || globalFunctionOf(search, node, doc) === 'extract') return true;
    const mayBeIt = node.kind === 'Expr_Variable' && (node.name === name || typeof node.name !== 'string');
    return mayBeIt && isWritten(search, outermostOffset(node), doc) !== false;
  });
  if (change) return { reason: 'its parameter may be changed before it is assigned', at: change };

  const observer = new Observers(search, owner, name).firstIn(earlier, owner);
  return observer && { reason: 'it may be read or written before it is assigned', at: observer };
}

/** The `TARGET_` constants that an attribute's class names. None if it is unknown or does not say so by name. */
function targetsOf({ codebase }: Search, attribute: NodeOf<'Attribute'>, doc: Document): string[] {
  const info = codebase.findClass(doc.scopeAt(attribute).resolveNode(attribute.name), doc);
  const declaration = info?.node?.attrGroups
    .flatMap(({ attrs }) => attrs)
    .find(({ name }) => sameName(info.scope.resolveNode(name), 'Attribute'));
  const namesIn = (flags: Node): string[] => {
    if (flags.kind === 'Expr_BinaryOp_BitwiseOr') return [...namesIn(flags.left), ...namesIn(flags.right)];
    return [flags.kind === 'Expr_ClassConstFetch' && flags.name.kind === 'Identifier' ? flags.name.name : ''];
  };
  const argument = declaration?.args[0];
  const names = argument?.kind === 'Arg' ? namesIn(argument.value) : [];
  return names.every((name) => /^(TARGET_(?!ALL)|IS_REPEATABLE)/.test(name)) ? names : [];
}

/** The attributes of a promoted parameter are on both, and `newInstance()` throws where one is not allowed. */
function misplacedAttribute(search: Search, { doc, property, parameter }: Promotion): Obstacle | undefined {
  for (const [from, other] of [
    [parameter, 'property'],
    [property, 'parameter'],
  ] as const) {
    for (const attribute of from.attrGroups.flatMap(({ attrs }) => attrs)) {
      const targets = targetsOf(search, attribute, doc);
      if (targets.length > 0 && !targets.includes(`TARGET_${other.toUpperCase()}`))
        return {
          reason: `#[${doc.textOf(attribute.name)}] would be on the ${other} too, where it is not allowed`,
          at: attribute,
        };
    }
  }
  return undefined;
}

/** Whether a file of the project that names the class makes objects without their constructor. */
function mayBypassConstructor({ codebase }: Search, owner: ClassInfo, doc: Document): boolean {
  const method = 'newInstanceWithoutConstructor';
  const bypasses = ({ root }: Source) =>
    findFirst(root, (node) => sameName(accessOf(node)?.name ?? '', method)) !== undefined;
  if (bypasses(doc)) return true;
  const naming = new Set(codebase.sourcesWith(shortName(owner.name)));
  return codebase
    .sourcesWith(method)
    .some((source) => codebase.isOwn(source) && naming.has(source) && bypasses(source));
}

/** A property that gains its parameter's type no longer starts as `null`, and takes no other values. */
function againstNewType(search: Search, owner: ClassInfo, promotion: Promotion): string | undefined {
  const { doc, name, item, parameter, assignment } = promotion;
  const { codebase, typing } = search;
  const gains = "it would gain its parameter's type, and";
  const inherited = codebase.hierarchy.ancestryOf(owner);
  const isPrivate = Boolean(promotion.property.flags & Modifier.PRIVATE);
  if (!isPrivate && !inherited.isComplete) return `${gains} an unknown parent may declare it without one`;

  const skipsConstructor = ({ members }: ClassInfo) => {
    const own = members.get(memberKey('method', '__construct'))?.node;
    const callsParent = (node: Node) => node.kind === 'Expr_StaticCall' && accessOf(node)!.name === '__construct';
    return own !== undefined && findAll(own, callsParent).length === 0;
  };
  const skipper = codebase.hierarchy.descendantsOf(owner.name).find(skipsConstructor);
  if (skipper) return `${gains} ${skipper.name} does not call the constructor, so that it would not be null but unset`;
  if (mayBypassConstructor(search, owner, doc))
    return `${gains} newInstanceWithoutConstructor() would leave it unset rather than null`;

  const declared = typing.reader.native(parameter.type, { source: doc, node: parameter });
  const fits = (value: Expr, source: Source) => {
    if (isNull(value) && isNull(parameter.default)) return true;
    const type = typing.inference.typeOf(value, source);
    return type.length > 0 && typing.relations.isSubtype(type, declared);
  };
  for (const { kind, node, source } of findReferences(search, memberDeclaredBy(codebase, item, doc)!)) {
    if (kind === 'declaration' && node && node !== item) return `${gains} another class declares it without one`;
    if (!node || node === assignment.var || accessOf(node)?.kind !== 'property') continue;
    const parent = node.parent!;
    const isAssigned = /^Expr_Assign(Op_Coalesce)?$/.test(parent.kind) && 'var' in parent && parent.var === node;
    const keepsType = isAssigned
      ? fits((parent as NodeOf<'Expr_Assign'>).expr, source)
      : parent.kind.startsWith('Expr_AssignOp') && 'var' in parent && parent.var === node
        ? fits(parent as Expr, source)
        : !isWritten(search, node, source);
    if (!keepsType)
      return `${gains} other code may give $${name} a value of another. Give it the type first if none does`;
  }
  return undefined;
}

export function obstacleTo(promotion: Promotion): Obstacle | undefined {
  const { doc, item, property, parameter } = promotion;
  const reason = inDeclarations(promotion);
  if (reason) return { reason, at: item };
  const search = new Search(codebaseFor(doc));
  const owner = search.codebase.classAround(item, doc)!;
  const early = misplacedAttribute(search, promotion) ?? beforeAssignment(search, owner, promotion);
  if (early || property.type || !parameter.type) return early;
  const misfit = againstNewType(search, owner, promotion);
  return misfit === undefined ? undefined : { reason: misfit, at: item };
}
