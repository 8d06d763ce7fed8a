// The declared types of functions and members: the native ones, refined by their docblocks and those that they inherit.
import type { DocTagNode, DocType } from '../../language/doc-syntax/doc-nodes.js';
import { isName, type Expr, type FunctionLike, type Node, type NodeOf } from '../../language/syntax/nodes.js';
import type { Codebase } from '../codebase/codebase.js';
import { memberKey, tagsOf, type ClassInfo, type Member } from '../codebase/declarations.js';
import type { Source } from '../codebase/library.js';
import type { Held } from '../codebase/members.js';
import { isExactly, type Site, type Template, type TypeReader } from './type-reader.js';
import { MIXED, NULL, isMixed, join, type Type } from './type.js';

export interface Declared {
  native: Type;
  doc: Type | undefined;
  /** Whether there is a native type or a tag, be it `mixed`. */
  isStated: boolean;
}

export interface Parameter extends Declared {
  name: string;
  byRef: boolean;
  isVariadic: boolean;
  default: Expr | null;
  /** What a variable that is passed by reference holds afterwards. */
  out: Type | undefined;
  /** Whether the function gives a closure that it is passed another `$this`. */
  rebindsClosure: boolean;
}

export interface Assertion {
  when: 'always' | boolean;
  /** A parameter's name, or `this`. */
  variable: string;
  property: string | undefined;
  type: Type;
  isNegated: boolean;
  /** Whether the opposite holds when the function gives the opposite. */
  isExact: boolean;
}

export interface Signature {
  params: Parameter[];
  returns: Declared;
  templates: Template[];
  assertions: Assertion[];
  /** The classes whose templates the types may name. */
  owners: ClassInfo[];
}

/** A declaration whose docblock counts. */
interface Documented extends Site {
  owner?: ClassInfo;
}

const TOOL_RANKS = { phpstan: 3, psalm: 2, phan: 1 };
const rankOf = ({ tool }: DocTagNode) => (tool ? TOOL_RANKS[tool] : 0);

/** The type of the tag that a tool would go by: its own before the plain one. */
export function bestType(tags: readonly DocTagNode[], fits: (tag: DocTagNode) => boolean): DocType | undefined {
  const typed = tags.filter((tag) => 'type' in tag && tag.type && fits(tag));
  const best = typed.reduce<DocTagNode | undefined>((a, b) => (a && rankOf(a) >= rankOf(b) ? a : b), undefined);
  return best && 'type' in best ? best.type : undefined;
}

const isNull = (node: Expr | null) =>
  node?.kind === 'Expr_ConstFetch' && isName(node.name) && node.name.name.toLowerCase() === 'null';

export class Signatures {
  private readonly known = new Map<Node | DocTagNode, Map<ClassInfo | undefined, Signature>>();

  constructor(
    private readonly codebase: Codebase,
    private readonly reader: TypeReader,
    private readonly trusts: (source: Source) => boolean,
  ) {}

  private cached(key: Node | DocTagNode, self: ClassInfo | undefined, make: () => Signature): Signature {
    if (!this.known.has(key)) this.known.set(key, new Map());
    const bySelf = this.known.get(key)!;
    if (!bySelf.has(self)) bySelf.set(self, make());
    return bySelf.get(self)!;
  }

  ofFunction(node: FunctionLike, source: Source): Signature {
    const owner = node.kind === 'Stmt_ClassMethod' ? this.codebase.classAround(node, source) : undefined;
    const member =
      owner && node.kind === 'Stmt_ClassMethod' ? owner.members.get(memberKey('method', node.name.name)) : undefined;
    if (member?.node === node) return this.ofMethod({ member, holder: owner!, flags: member.flags });
    return this.cached(node, undefined, () => this.read(node, [{ source, node }]));
  }

  ofMethod({ member, holder }: Held): Signature {
    if (member.tag) return this.cached(member.tag, holder, () => this.readTag(member, holder));
    const node = member.node as NodeOf<'Stmt_ClassMethod'>;
    return this.cached(node, holder, () => this.read(node, this.documentedBy(member, holder)));
  }

  /** A member, and then those of its name above it, whose docblocks it inherits. */
  private documentedBy(member: Member, holder: ClassInfo): Documented[] {
    const own = { source: member.owner.source, node: member.node!, self: holder, owner: member.owner };
    if (member.name.toLowerCase() === '__construct' && !/@inheritdoc/i.test(member.node!.comments?.at(-1)?.text ?? ''))
      return [own];
    // Where docblocks do not count, neither do those of PHP's own methods for one that overrides them.
    if (!this.trusts(own.source)) return [own];
    const above = this.codebase.hierarchy.ancestryOf(holder).classes.flatMap((owner) => {
      const node = owner === member.owner ? undefined : owner.members.get(memberKey(member.kind, member.name))?.node;
      return node ? [{ source: owner.source, node, self: owner.kind === 'trait' ? holder : owner, owner }] : [];
    });
    return [own, ...above];
  }

  private tagsAt({ source, node }: Site): DocTagNode[] {
    return this.trusts(source) ? tagsOf(node) : [];
  }

  /** The first type that one of the docblocks has. A `mixed` above does not hide a better one further up. */
  private firstType(sites: readonly Site[], pick: (site: Site) => DocType | undefined): Type | undefined {
    let found: Type | undefined;
    for (const site of sites) {
      const type = pick(site);
      found = type ? this.reader.doc(type, site) : found;
      if (found && (!isMixed(found) || site === sites[0])) return found;
    }
    return found;
  }

  private parameterTag(site: Site, index: number, tag: string): DocType | undefined {
    const parameter = (site.node as FunctionLike).params[index];
    const tags = this.tagsAt(site).filter((one) => one.tag === tag && one.kind === 'variable');
    const isUnnamed = (one: DocTagNode) => one.kind === 'variable' && !one.variable;
    const byPlace = tags.length === (site.node as FunctionLike).params.length && tags.every(isUnnamed);
    const fits = (one: DocTagNode) =>
      one.kind === 'variable' && (byPlace ? one === tags[index] : one.variable?.name === parameter?.var.name);
    const own =
      parameter && tag === 'param'
        ? bestType(this.tagsAt({ ...site, node: parameter }), (one) => one.tag === 'var')
        : undefined;
    return bestType(tags, fits) ?? own;
  }

  private read(node: FunctionLike, sites: Documented[]): Signature {
    const [own] = sites as [Documented];
    const params = node.params.map((parameter, i): Parameter => {
      // A template without a bound takes `null` itself.
      const takesAll = (type: Type) => type.length === 1 && type[0]!.kind === 'template' && isMixed(type[0].bound);
      const orNull = (type: Type) => (isNull(parameter.default) && !takesAll(type) ? join(type, NULL) : type);
      // A parameter that takes more than the one above it does not inherit that one's narrower type.
      const heirs = sites.filter(
        (site) => site === own || this.takesSame(parameter, (site.node as FunctionLike).params[i]),
      );
      const doc = this.firstType(heirs, (site) => this.parameterTag(site, i, 'param'));
      return {
        name: parameter.var.name as string,
        native: orNull(this.reader.native(parameter.type, own)),
        doc: doc && orNull(doc),
        isStated: Boolean(parameter.type ?? doc),
        byRef: parameter.byRef,
        isVariadic: parameter.variadic,
        default: parameter.default,
        out: this.firstType(sites, (site) => this.parameterTag(site, i, 'param-out')),
        rebindsClosure: sites.some((site) => this.parameterTag(site, i, 'param-closure-this')),
      };
    });
    const returnType = 'returnType' in node ? node.returnType : null;
    const doc = this.firstType(sites, (site) => bestType(this.tagsAt(site), ({ tag }) => tag === 'return'));
    return {
      params,
      returns: { native: this.reader.native(returnType, own), doc, isStated: Boolean(returnType ?? doc) },
      templates: sites.flatMap(({ node: one, source }) =>
        this.trusts(source) ? this.reader.templatesOf(one, source) : [],
      ),
      assertions: sites.map((site) => this.assertionsAt(site, node)).find((some) => some.length > 0) ?? [],
      owners: sites.flatMap(({ owner }) => owner ?? []),
    };
  }

  private takesSame(own: NodeOf<'Param'>, above: NodeOf<'Param'> | undefined): boolean {
    return above !== undefined && (own.type !== null || above.type === null);
  }

  private assertionsAt(site: Site, own: FunctionLike): Assertion[] {
    return this.tagsAt(site).flatMap((tag) => {
      if (tag.kind !== 'assertion' || tag.member?.isCall) return [];
      const index = (site.node as FunctionLike).params.findIndex(
        (parameter) => parameter.var.name === tag.variable.name,
      );
      const variable = tag.variable.name === 'this' ? 'this' : (own.params[index]?.var.name as string | undefined);
      if (!variable || (tag.isNegated && !isExactly(tag.type))) return [];
      const when = tag.tag === 'assert' ? 'always' : tag.tag === 'assert-if-true';
      const type = this.reader.tested(tag.type, site);
      const isExact = !tag.isOneWay && isExactly(tag.type);
      return [{ when, variable, property: tag.member?.name.name, type, isNegated: tag.isNegated, isExact }];
    });
  }

  private readTag({ tag, owner }: Member, self: ClassInfo): Signature {
    const { templates, params, returns } = tag as Extract<DocTagNode, { kind: 'method' }>;
    const site = { source: owner.source, node: owner.node, self, templates };
    const declared = (type: DocType | undefined): Declared => ({
      native: MIXED,
      doc: type && this.reader.doc(type, site),
      isStated: true,
    });
    return {
      params: params.map(({ type, variable, byRef, isVariadic }) => ({
        ...declared(type),
        name: variable?.name ?? '',
        byRef,
        isVariadic,
        default: null,
        out: undefined,
        rebindsClosure: false,
      })),
      returns: declared(returns),
      templates: templates.map((template) => ({ atom: this.reader.templateAtom(template, site), default: undefined })),
      assertions: [],
      owners: [owner],
    };
  }

  /** The type of a property or a constant, and the classes whose templates it may name. */
  ofValue({ member, holder }: Held): Declared & { owners: ClassInfo[] } {
    const { owner, node, tag, name } = member;
    if (!node) {
      const type = tag!.kind === 'variable' && tag!.tag !== 'property-write' ? tag!.type : undefined;
      const doc = type && this.reader.doc(type, { source: owner.source, node: owner.node, self: holder });
      return { native: MIXED, doc, isStated: true, owners: [owner] };
    }
    if (node.kind === 'Param') {
      const constructor = owner.members.get(memberKey('method', '__construct'))!;
      const { params, owners } = this.ofMethod({ member: constructor, holder, flags: 0 });
      return { ...params.find((parameter) => parameter.name === name)!, owners };
    }
    const sites = this.documentedBy(member, holder);
    const statement = node.parent!;
    const native = statement.kind === 'Stmt_Property' || statement.kind === 'Stmt_ClassConst' ? statement.type : null;
    const isOwn = (one: DocTagNode) =>
      one.tag === 'var' && one.kind === 'variable' && (one.variable?.name ?? name) === name;
    const doc = this.firstType(sites, (site) => bestType(this.tagsAt(site), isOwn));
    return {
      native: this.reader.native(native, sites[0]!),
      doc,
      isStated: Boolean(native ?? doc),
      owners: sites.flatMap((site) => site.owner ?? []),
    };
  }
}
