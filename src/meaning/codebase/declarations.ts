// What one file declares, as records. They are made on first use, and anew after an edit.
import type { DocTagNode } from '../../language/doc-syntax/doc-nodes.js';
import { parseDocTags } from '../../language/doc-syntax/parse-tags.js';
import { declaredIn } from '../../language/names/references.js';
import { foldName, joinName, scopeAt, unrooted, type Scope, type SymbolKind } from '../../language/names/scope.js';
import { docCommentBefore } from '../../language/syntax/comments.js';
import { Hidden } from '../../language/syntax/hidden.js';
import {
  Modifier,
  isClassLike,
  isName,
  type ClassLike,
  type Comment,
  type Expr,
  type Node,
  type NodeOf,
} from '../../language/syntax/nodes.js';
import { findAll } from '../../language/syntax/walk.js';
import type { Source } from './library.js';
import { perRevision } from './per-revision.js';
import { unlessUnparsable } from './unparsable.js';

export type MemberKind = 'method' | 'property' | 'constant';

export type MemberNode = NodeOf<'Stmt_ClassMethod' | 'PropertyItem' | 'Param' | 'Const' | 'Stmt_EnumCase'>;

/** A method, a property, or a constant or case. It has a node or else, as with `@method`, a tag of its class's docblock. */
export interface Member {
  kind: MemberKind;
  /** Without `$`. */
  name: string;
  /** The class or trait in whose body or docblock it stands. */
  owner: ClassInfo;
  flags: number;
  node?: MemberNode;
  tag?: DocTagNode;
}

export interface FunctionInfo {
  name: string;
  node: NodeOf<'Stmt_Function'>;
  source: Source;
}

export interface ConstantInfo {
  name: string;
  /** The constant, or the call of `define`. */
  node: NodeOf<'Const' | 'Expr_FuncCall'>;
  value: Expr | undefined;
  source: Source;
}

const parsedTags = new Hidden<DocTagNode[]>();

export const tagsIn = (comment: Comment): DocTagNode[] =>
  parsedTags.get(comment) ?? parsedTags.set(comment, parseDocTags(comment.text));

/** The docblock of a declaration. It may stand before or after the attributes. */
export function docCommentOf(node: Node): Comment | undefined {
  const holder = node.kind === 'PropertyItem' || node.kind === 'Const' ? node.parent! : node;
  const isAnonymous = holder.kind === 'Stmt_Class' && !holder.name;
  return docCommentBefore(holder) ?? (isAnonymous ? docCommentBefore(holder.parent!) : undefined);
}

export function tagsOf(node: Node): DocTagNode[] {
  const comment = docCommentOf(node);
  return comment ? tagsIn(comment) : [];
}

/** The key under which PHP finds a member: only the names of methods are in any letter case. */
export const memberKey = (kind: MemberKind, name: string): string =>
  `${kind} ${kind === 'method' ? name.toLowerCase() : name}`;

const KINDS = { Stmt_Class: 'class', Stmt_Interface: 'interface', Stmt_Trait: 'trait', Stmt_Enum: 'enum' } as const;

export class ClassInfo {
  /** In full. That of an anonymous class starts with `class@anonymous`. */
  readonly name: string;
  readonly kind: (typeof KINDS)[keyof typeof KINDS];
  readonly scope: Scope;
  readonly parent: string | undefined;
  /** What a class implements, or an interface extends, also without saying so. */
  readonly interfaces: string[];
  readonly traits: string[];
  /** Its parent, interfaces and traits. */
  readonly above: readonly string[];
  private knownMembers: Map<string, Member> | undefined;
  private knownDocMembers: Map<string, Member> | undefined;

  constructor(
    readonly node: ClassLike,
    readonly source: Source,
  ) {
    const scope = (this.scope = scopeAt(source.scopes, node));
    const resolve = (name: NodeOf<'Name' | 'Name_FullyQualified' | 'Name_Relative'>) => scope.resolveNode(name);
    this.name = node.name
      ? joinName(scope.namespace, node.name.name)
      : `class@anonymous:${source.path ?? ''}:${node.start}`;
    this.kind = KINDS[node.kind];
    this.parent = node.kind === 'Stmt_Class' && node.extends ? resolve(node.extends) : undefined;
    this.interfaces = (node.kind === 'Stmt_Interface' ? node.extends : 'implements' in node ? node.implements : []).map(
      resolve,
    );
    if (node.kind === 'Stmt_Enum') this.interfaces.push(node.scalarType ? 'BackedEnum' : 'UnitEnum');
    const isStringable = node.stmts.some(
      (member) => member.kind === 'Stmt_ClassMethod' && member.name.name.toLowerCase() === '__tostring',
    );
    if (isStringable && this.kind !== 'trait' && this.name !== 'Stringable' && !this.interfaces.includes('Stringable'))
      this.interfaces.push('Stringable');
    this.traits = this.traitUses.flatMap((use) => use.traits.map(resolve));
    this.above = [...this.supertypes, ...this.traits];
  }

  get isAnonymous(): boolean {
    return !this.node.name;
  }

  /** Whether it is one of PHP's own. */
  get isBuiltIn(): boolean {
    return this.source.isBuiltIn ?? false;
  }

  /** Whether it can have no subclass. */
  get isFinal(): boolean {
    return (
      this.kind === 'enum' ||
      this.isAnonymous ||
      (this.node.kind === 'Stmt_Class' && Boolean(this.node.flags & Modifier.FINAL))
    );
  }

  get traitUses(): NodeOf<'Stmt_TraitUse'>[] {
    return this.node.stmts.filter((member) => member.kind === 'Stmt_TraitUse');
  }

  /** Its parent and interfaces. */
  get supertypes(): string[] {
    return [...(this.parent ? [this.parent] : []), ...this.interfaces];
  }

  /** The members in its own body, by `memberKey`. */
  get members(): ReadonlyMap<string, Member> {
    if (this.knownMembers) return this.knownMembers;
    const members = (this.knownMembers = new Map<string, Member>());
    const add = (kind: MemberKind, name: string, flags: number, node: MemberNode) =>
      members.set(memberKey(kind, name), { kind, name, owner: this, flags, node });
    for (const node of this.node.stmts) {
      if (node.kind === 'Stmt_Property')
        for (const item of node.props) add('property', item.name.name, node.flags, item);
      else if (node.kind === 'Stmt_ClassConst')
        for (const item of node.consts) add('constant', item.name.name, node.flags, item);
      else if (node.kind === 'Stmt_EnumCase') add('constant', node.name.name, Modifier.FINAL, node);
      else if (node.kind === 'Stmt_ClassMethod') {
        add('method', node.name.name, node.flags | (this.kind === 'interface' ? Modifier.ABSTRACT : 0), node);
        for (const parameter of node.params)
          if (parameter.flags !== 0 || parameter.hooks.length > 0)
            add('property', parameter.var.name as string, parameter.flags, parameter);
      }
    }
    return members;
  }

  /** The members that only `@method` and `@property` speak of, by `memberKey`. */
  get docMembers(): ReadonlyMap<string, Member> {
    if (this.knownDocMembers) return this.knownDocMembers;
    const members = (this.knownDocMembers = new Map<string, Member>());
    const add = (kind: MemberKind, name: string, flags: number, tag: DocTagNode) => {
      const key = memberKey(kind, name);
      if (!members.has(key) || tag.tool) members.set(key, { kind, name, owner: this, flags, tag });
    };
    for (const tag of tagsOf(this.node)) {
      if (tag.kind === 'method') add('method', tag.method.name, tag.isStatic ? Modifier.STATIC : 0, tag);
      else if (tag.kind === 'variable' && tag.variable && /^property(-read)?$/.test(tag.tag))
        add('property', tag.variable.name, 0, tag);
    }
    for (const tag of tagsOf(this.node))
      if (
        tag.kind === 'variable' &&
        tag.variable &&
        tag.tag === 'property-write' &&
        !members.has(memberKey('property', tag.variable.name))
      )
        add('property', tag.variable.name, 0, tag);
    return members;
  }
}

const isTopLevel = (node: Node): node is Node =>
  isClassLike(node) || /^Stmt_(Function|Const|Expression)$/.test(node.kind);

function definedConstant(node: Node, source: Source): ConstantInfo | undefined {
  if (node.kind !== 'Stmt_Expression') return undefined;
  const { expr } = node;
  // As in `defined('A') || define('A', 1)`.
  const call = expr.kind === 'Expr_BinaryOp_BooleanOr' || expr.kind === 'Expr_BinaryOp_LogicalOr' ? expr.right : expr;
  if (call.kind !== 'Expr_FuncCall' || !isName(call.name) || call.name.name.toLowerCase() !== 'define')
    return undefined;
  const [name, value] = call.args.map((argument) => (argument.kind === 'Arg' ? argument.value : undefined));
  return name?.kind === 'Scalar_String' ? { name: unrooted(name.value), node: call, value, source } : undefined;
}

type Declared = { class: ClassInfo; function: FunctionInfo; const: ConstantInfo };

const ANONYMOUS_CLASS = /\bnew[\s(]+(readonly\s+)?(class\b|#\[)/i;
/** It starts at the keyword and looks back, which is many times quicker than to start at each brace. */
const INDENTED_CLASS =
  /(?:class|trait|interface|enum)(?<=[{};]\s*[ \t]((final|abstract|readonly)\s+)*[a-z]+)\s+\w+\s*(\{|extends|implements|:)/i;

/** Only what looks like one can be a class inside a function, so other files keep their bodies unparsed. */
const mayNestClasses = (text: string) => ANONYMOUS_CLASS.test(text) || INDENTED_CLASS.test(text);

export class Declarations {
  private readonly byName = new Map<string, unknown[]>();
  private readonly byNode = new Map<Node, ClassInfo>();
  /** Outside all functions. */
  readonly classes: ClassInfo[] = [];
  readonly functions: FunctionInfo[] = [];
  readonly constants: ConstantInfo[] = [];
  private knownClasses: ClassInfo[] | undefined;

  constructor(readonly source: Source) {
    for (const node of declaredIn(source.root, isTopLevel)) {
      const inNamespace = (name: string) => joinName(scopeAt(source.scopes, node).namespace, name);
      if (isClassLike(node)) this.add('class', this.classes, this.classOf(node));
      else if (node.kind === 'Stmt_Function')
        this.add('function', this.functions, { name: inNamespace(node.name.name), node, source });
      else if (node.kind === 'Stmt_Const')
        for (const item of node.consts)
          this.add('const', this.constants, {
            name: inNamespace(item.name.name),
            node: item,
            value: item.value,
            source,
          });
      else {
        const defined = definedConstant(node, source);
        if (defined) this.add('const', this.constants, defined);
      }
    }
  }

  private add<K extends SymbolKind>(kind: K, list: Declared[K][], declared: Declared[K]): void {
    const key = `${kind} ${foldName(declared.name, kind)}`;
    list.push(declared);
    this.byName.set(key, [...(this.byName.get(key) ?? []), declared]);
  }

  /** All declarations of a full name: more than one where they are conditional. */
  named<K extends SymbolKind>(kind: K, name: string): Declared[K][] {
    return (this.byName.get(`${kind} ${foldName(name, kind)}`) ?? []) as Declared[K][];
  }

  /** Also for a function inside another. */
  functionOf(node: NodeOf<'Stmt_Function'>): FunctionInfo {
    const { source } = this;
    const name = joinName(scopeAt(source.scopes, node).namespace, node.name.name);
    return this.functions.find((info) => info.node === node) ?? { name, node, source };
  }

  classOf(node: ClassLike): ClassInfo {
    if (!this.byNode.has(node)) this.byNode.set(node, new ClassInfo(node, this.source));
    return this.byNode.get(node)!;
  }

  /** Also the anonymous classes and those inside functions. */
  get allClasses(): ClassInfo[] {
    if (this.knownClasses) return this.knownClasses;
    const { root } = this.source;
    const search = () => findAll(root, isClassLike).map((node) => this.classOf(node));
    return (this.knownClasses = mayNestClasses(root.source) ? unlessUnparsable(search, this.classes) : this.classes);
  }
}

export const declarationsOf = perRevision((source: Source) => new Declarations(source));
