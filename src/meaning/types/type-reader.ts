// Native types and doc types as types, with the names in them resolved where they stand.
import type { DocName, DocTagNode, DocTemplate, DocType } from '../../language/doc-syntax/doc-nodes.js';
import { scopeAt, type Scope } from '../../language/names/scope.js';
import { isClassLike, isFunctionLike, type Node, type TypeNode } from '../../language/syntax/nodes.js';
import type { Codebase } from '../codebase/codebase.js';
import { tagsOf, type ClassInfo } from '../codebase/declarations.js';
import type { Source } from '../codebase/library.js';
import { KEYWORD_TYPES, genericKeyword } from './keywords.js';
import {
  ARRAY_KEY,
  FLOAT,
  MIXED,
  NULL,
  arrayOf,
  classType,
  isMixed,
  join,
  mapAtoms,
  shapeOf,
  union,
  type ClassAtom,
  type Key,
  type ShapeItem,
  type TemplateAtom,
  type Type,
} from './type.js';

/** Where a type is written. */
export interface Site {
  source: Source;
  /** The declaration or statement that has the type or its docblock. */
  node: Node;
  /** The class that `self` means, if not the one around the node: that which uses a trait. */
  self?: ClassInfo;
  /** Whether a user gave the type, so that every word that is no keyword is a class. */
  isWanted?: boolean;
  /** Whether the parts of a union stay apart, so that `1|2` does not become `int`. */
  keepsAlternatives?: boolean;
  /** Templates that the tag itself declares. */
  templates?: readonly DocTemplate[];
}

export interface Template {
  atom: TemplateAtom;
  default: Type | undefined;
}

/** Aliases and bounds may refer to themselves. Past this depth they are not known. */
const MOST_DEPTH = 12;

const UNRESERVED_KEYWORD = /^(number|numeric|resource|scalar|integer|boolean|double|callback|list|empty|real)$/i;

/** The template tags of a docblock, without those that a tool's own tag repeats. */
const templateTags = (node: Node) =>
  tagsOf(node)
    .filter((tag) => tag.kind === 'template')
    .filter((tag, _, all) => all.findLast((other) => other.name.name === tag.name.name) === tag);

export class TypeReader {
  private depth = 0;
  private readonly templates = new Map<Node, Template[]>();

  /** `constantType` gives the type of a class's constants whose names fit a pattern with `*`. */
  constructor(
    private readonly codebase: Codebase,
    private readonly constantType: (info: ClassInfo, pattern: string) => Type,
    private readonly intersect: (a: Type, b: Type) => Type,
  ) {}

  private classAt({ source, node }: Site): ClassInfo | undefined {
    return isClassLike(node) ? this.codebase.classOf(node, source) : this.codebase.classAround(node, source);
  }

  private scopeOf({ source, node }: Site): Scope {
    return scopeAt(source.scopes, node);
  }

  /** A class by its full name. It keeps its declaration if the file has one, since others may have that name too. */
  named(name: string, source: Source, args: readonly Type[] = []): ClassAtom {
    const info = this.codebase.findClass(name, source);
    return { kind: 'class', name: info?.name ?? name, args, info };
  }

  /** A class as its own body sees it, with its templates as its arguments. */
  selfOf(info: ClassInfo, isStatic = false): ClassAtom {
    const args = this.templatesOf(info.node, info.source).map(({ atom }): Type => [atom]);
    return { kind: 'class', name: info.name, args, info, isStatic };
  }

  /** What a class name as it is written means, `self`, `static` and `parent` too. */
  className(written: string, site: Site): Type {
    const word = written.toLowerCase();
    if (word !== 'self' && word !== 'static' && word !== 'parent')
      return [this.named(this.scopeOf(site).resolve(written), site.source)];
    const self = site.self ?? this.classAt(site);
    if (!self) return MIXED;
    if (word === 'parent') return self.parent ? [this.named(self.parent, self.source)] : MIXED;
    return [word === 'static' ? this.selfOf(self, true) : { ...this.selfOf(self), args: [] }];
  }

  native(type: TypeNode | null, site: Site): Type {
    if (!type) return MIXED;
    if (type.kind === 'NullableType') return join(this.native(type.type, site), NULL);
    if (type.kind === 'UnionType') return union(type.types.map((one) => this.native(one, site)));
    if (type.kind === 'IntersectionType') return type.types.map((one) => this.native(one, site)).reduce(this.intersect);
    if (type.kind === 'Identifier') return KEYWORD_TYPES.get(type.name.toLowerCase()) ?? MIXED;
    const prefix = { Name: '', Name_FullyQualified: '\\', Name_Relative: 'namespace\\' }[type.kind];
    return this.className(prefix + type.name, site);
  }

  /** The templates that the docblock of a class or function declares. */
  templatesOf(node: Node, source: Source): Template[] {
    const known = this.templates.get(node);
    if (known) return known;
    const tags = templateTags(node);
    const templates = tags.map((tag): Template => ({
      atom: this.templateAtom(tag, { source, node }),
      default: undefined,
    }));
    // Noted before the bounds are read, since those may name the templates.
    this.templates.set(node, templates);
    const bounds = tags.map((tag) => (tag.bound ? this.doc(tag.bound, { source, node }) : MIXED));
    const complete = templates.map(({ atom }, i) => ({
      atom: { ...atom, bound: bounds[i]! },
      default: tags[i]!.default && this.doc(tags[i]!.default, { source, node }),
    }));
    this.templates.set(node, complete);
    return complete;
  }

  templateAtom({ name }: DocTemplate, { source, node }: Site): TemplateAtom {
    const ownName = node.kind === 'Stmt_Function' || node.kind === 'Stmt_ClassMethod' ? node.name.name : '';
    const owner = `${source.path ?? ''} ${this.classAt({ source, node })?.name ?? ''} ${ownName} ${node.start}`;
    return { kind: 'template', name: name.name, id: `${owner}#${name.name}`, bound: MIXED };
  }

  /** The template or the alias that a word means at a site, if it is one. */
  private local(word: string, site: Site): Type | undefined {
    const own = site.templates?.find(({ name }) => name.name === word);
    if (own)
      return [
        { ...this.templateAtom(own, site), bound: own.bound ? this.doc(own.bound, { ...site, templates: [] }) : MIXED },
      ];
    for (let node: Node | null = site.node; node; node = node.parent) {
      if (node !== site.node && !isFunctionLike(node) && !isClassLike(node)) continue;
      const template = this.templatesOf(node, site.source).find(({ atom }) => atom.name === word);
      if (template) return [template.atom];
      const alias = this.alias(word, tagsOf(node), { ...site, node });
      if (alias) return alias;
    }
    return undefined;
  }

  private alias(word: string, tags: readonly DocTagNode[], site: Site): Type | undefined {
    for (const tag of tags) {
      if (tag.kind === 'alias' && tag.alias.name === word) return this.doc(tag.type, site);
      if (tag.kind !== 'import' || (tag.alias ?? tag.imported).name !== word) continue;
      const from = this.codebase.findClass(this.scopeOf(site).resolve(tag.from.name), site.source);
      const imported =
        from &&
        this.deeper(
          () => this.alias(tag.imported.name, tagsOf(from.node), { source: from.source, node: from.node }) ?? MIXED,
        );
      return imported ?? MIXED;
    }
    return undefined;
  }

  private deeper(read: () => Type): Type {
    if (this.depth >= MOST_DEPTH) return MIXED;
    this.depth++;
    try {
      return read();
    } finally {
      this.depth--;
    }
  }

  /** Words such as `Number` and `Resource` are keywords only where no class has that name. */
  private keyword(name: string, site: Site): Type | undefined {
    const keyword = KEYWORD_TYPES.get(name.toLowerCase());
    if (!keyword || !UNRESERVED_KEYWORD.test(name) || !/^[A-Z]/.test(name)) return keyword;
    const scope = this.scopeOf(site);
    const isClass = scope.importAs(name, 'class') ?? this.codebase.findClass(scope.resolve(name), site.source);
    return isClass ? undefined : keyword;
  }

  private word({ name }: DocName, site: Site): Type {
    const isQualified = name.includes('\\');
    const known = isQualified ? undefined : (this.local(name, site) ?? this.keyword(name, site));
    if (known) return known;
    if (name.includes('-')) return MIXED;

    const type = this.className(name, site);
    const [atom] = type;
    if (atom?.kind !== 'class' || atom.info || site.isWanted) return type;
    const isMeantSo = name.startsWith('\\') || this.scopeOf(site).importBehind(name, 'class');
    if (isMeantSo || this.codebase.declarations('class', atom.name).length > 0) return type;

    // A docblock is not checked, so a name that is no class here may be a global one without its backslash, or mere prose.
    if (this.codebase.findClass(name, site.source)) return [this.named(name, site.source)];
    const looksLikeProse = !isQualified && /^[a-z]|^[A-Z][A-Z\d_]*$/.test(name);
    return looksLikeProse ? MIXED : type;
  }

  /** A type to test others against. `undefined` if it would be read as more than it says, so that nothing surely is one. */
  wanted(type: DocType, site: Site): Type | undefined {
    return isExactly(type) ? this.tested(type, { ...site, isWanted: true }) : undefined;
  }

  /** A type for the right side of a test, where reading it as a wider one would let too much pass. */
  tested(type: DocType, site: Site): Type {
    return this.doc(type, { ...site, keepsAlternatives: true });
  }

  doc(type: DocType, site: Site): Type {
    return this.deeper(() => this.read(type, site));
  }

  private read(type: DocType, site: Site): Type {
    const read = (inner: DocType) => this.doc(inner, site);
    const anyOf = (types: Type[]) => (site.keepsAlternatives && !types.some(isMixed) ? types.flat() : union(types));
    switch (type.kind) {
      case 'name':
        return this.word(type, site);
      case 'variable':
        return type.name === 'this' ? this.className('static', site) : MIXED;
      case 'literal':
        if (typeof type.value === 'string') return [{ kind: 'string', value: type.value }];
        return Number.isInteger(type.value) ? [{ kind: 'int', value: type.value }] : FLOAT;
      case 'constant': {
        const owner = this.className(type.class.name, site);
        if (type.name.toLowerCase() === 'class') return [{ kind: 'class-string', of: owner }];
        return mapAtoms(owner, (atom) =>
          atom.kind === 'class' && atom.info ? this.constantType(atom.info, type.name) : MIXED,
        );
      }
      case 'nullable':
        return anyOf([read(type.of), NULL]);
      case 'array':
        return arrayOf(ARRAY_KEY, read(type.of));
      case 'offset':
        return MIXED;
      case 'union':
        return anyOf(type.types.map(read));
      case 'intersection':
        return type.types.map(read).reduce((a, b) => (this.intersect(a, b).length > 0 ? this.intersect(a, b) : a));
      case 'generic':
        return this.generic(type.base, type.args.map(read), site);
      case 'shape':
        return this.shape(type, site);
      case 'callable': {
        const inner = { ...site, templates: [...type.templates, ...(site.templates ?? [])] };
        const params = type.params.map((parameter) => (parameter.type ? this.doc(parameter.type, inner) : MIXED));
        const callable = { params, returns: type.returns ? this.doc(type.returns, inner) : MIXED };
        return /closure$/i.test(type.base.name)
          ? [{ ...(classType('Closure')[0] as ClassAtom), callable }]
          : [{ kind: 'callable', callable }];
      }
      case 'conditional': {
        const subject =
          type.subject.kind === 'variable' && type.subject.name !== 'this' ? type.subject.name : read(type.subject);
        const [then, otherwise] = type.isNegated ? [type.else, type.then] : [type.then, type.else];
        const branches = { then: read(then), else: read(otherwise) };
        // A target that is read as more than it says, as `positive-int` is, would decide too soon.
        if (!isExactly(type.target)) return join(branches.then, branches.else);
        return [{ kind: 'conditional', subject, target: this.tested(type.target, site), ...branches }];
      }
    }
  }

  private generic(base: DocName, args: Type[], site: Site): Type {
    const keyword = genericKeyword(base.name.toLowerCase(), args);
    if (keyword) return keyword;
    return mapAtoms(this.word(base, site), (atom) =>
      atom.kind === 'class' ? [{ ...atom, args: this.allArguments(atom, args) }] : [atom],
    );
  }

  /** One argument for a class with a key and a value is the value, as in `Iterator<User>`. */
  private allArguments({ info }: ClassAtom, args: Type[]): Type[] {
    const templates = info ? this.templatesOf(info.node, info.source) : [];
    const lacksKey = args.length === 1 && templates.length > 1 && /key|^T?K$/i.test(templates[0]!.atom.name);
    return lacksKey ? [templates[0]!.atom.bound, ...args] : args;
  }

  private shape(type: Extract<DocType, { kind: 'shape' }>, site: Site): Type {
    if (/object/i.test(type.base.name)) return KEYWORD_TYPES.get('object')!;
    const items = new Map<Key, ShapeItem>();
    let next = 0;
    for (const { key, value, isOptional } of type.items) {
      const name = key === undefined ? next : /^(0|-?[1-9]\d{0,14})$/.test(String(key)) ? Number(key) : key;
      if (typeof name === 'number') next = Math.max(next, name + 1);
      items.set(name, { type: this.doc(value, site), isOptional });
    }
    const atom = { ...shapeOf(items), isDocumented: true };
    if (type.items.some(({ keyConstant }) => keyConstant)) return arrayOf(ARRAY_KEY, type.rest ? MIXED : atom.value);
    if (!type.rest) return [atom];
    const rest = type.rest.length > 0 ? this.doc(type.rest.at(-1)!, site) : MIXED;
    return [
      {
        ...atom,
        key: ARRAY_KEY,
        value: isMixed(rest) ? MIXED : join(atom.value, rest),
        isList: /list/i.test(type.base.name),
        isSealed: false,
      },
    ];
  }
}

/** Whether a doc type is read as just what it says. */
export function isExactly(type: DocType): boolean {
  if (type.kind === 'union') return type.types.every(isExactly);
  if (type.kind === 'nullable' || type.kind === 'array') return isExactly(type.of);
  if (type.kind === 'generic')
    return /^(class-string|array|list|iterable|[\\A-Z].*)$/.test(type.base.name) && type.args.every(isExactly);
  if (type.kind === 'name') return !/^(numeric|empty|(?!class-string$|array-key$).*-.*)$/.test(type.name);
  if (type.kind === 'intersection') return type.types.every(isExactly);
  if (type.kind === 'shape')
    return /^(array|list)$/.test(type.base.name) && type.items.every(({ value }) => isExactly(value));
  return type.kind === 'literal' && (typeof type.value === 'string' || Number.isInteger(type.value));
}
