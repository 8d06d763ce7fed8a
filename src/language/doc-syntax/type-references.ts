// The names in the types of a docblock.
import type { Range } from '../syntax/nodes.js';
import type { DocName, DocParameter, DocTemplate, DocType, DocVariable } from './doc-nodes.js';
import { isTypeKeyword, mayBeNoClass } from './type-keywords.js';

/** A name in a comment. Its range is that of the name alone, without `$`, `@` or `()`. */
export interface DocReference extends Range {
  /** A `variable` is that of `@var` or `@global`. A `constant` without a class is a global one. */
  kind: 'class' | 'method' | 'property' | 'constant' | 'function' | 'parameter' | 'variable';
  /** As it is written. In a type, that of a constant may have `*` in it. */
  name: string;
  /** For a member: its class as it is written, which may be `self`. Without one, it is of the class around the comment. */
  class?: DocName;
  /** False where it may as well be prose or a name of another kind, as an annotation or the target of `@see` may. */
  isSure: boolean;
  /** The tag that it stands in, as `DocTagNode` gives it. */
  tag: string;
}

/** Collects the references of one tag. */
export class ReferenceList {
  constructor(
    private readonly found: DocReference[],
    private readonly tag: string,
    /** The templates and aliases in scope, and with their `$` the parameters that are not the function's. */
    private readonly hidden: ReadonlySet<string>,
    private readonly isSure = true,
  ) {}

  /** The same list, for names that may be prose. */
  get doubtful(): ReferenceList {
    return new ReferenceList(this.found, this.tag, this.hidden, false);
  }

  /** The same list, for names that can be nothing else. */
  get sure(): ReferenceList {
    return new ReferenceList(this.found, this.tag, this.hidden);
  }

  add(kind: DocReference['kind'], { name, start, end }: DocName, owner?: DocName): void {
    this.found.push({ kind, name, start, end, ...(owner && { class: owner }), isSure: this.isSure, tag: this.tag });
  }

  addClass(name: DocName): void {
    if (isTypeKeyword(name.name) || this.hidden.has(name.name)) return;
    (mayBeNoClass(name.name) ? this.doubtful : this).add('class', name);
  }

  /** `Foo::BAR` or `Foo::class`. */
  addConstant(owner: DocName, name: DocName): void {
    if (this.hidden.has(owner.name)) return;
    if (!isTypeKeyword(owner.name)) this.add('class', owner);
    if (name.name.toLowerCase() !== 'class') this.add('constant', name, owner);
  }

  addVariable(kind: 'parameter' | 'variable', { name, start, end }: DocVariable): void {
    if (name !== 'this' && !this.hidden.has(`$${name}`)) this.add(kind, { kind: 'name', name, start: start + 1, end });
  }

  addTemplate({ bound, lowerBound, default: fallback }: DocTemplate): void {
    this.addTypes([bound, lowerBound, fallback]);
  }

  /** Adds the types of a callable or a `@method`, in which its own templates and parameters hide others. */
  addSignature(templates: DocTemplate[], params: DocParameter[], types: (DocType | undefined)[]): void {
    const own = [
      ...templates.map(({ name }) => name.name),
      ...params.flatMap(({ variable }) => (variable ? [`$${variable.name}`] : [])),
    ];
    const inner = new ReferenceList(this.found, this.tag, new Set([...this.hidden, ...own]), this.isSure);
    for (const template of templates) inner.addTemplate(template);
    inner.addTypes([...params.map(({ type }) => type), ...types]);
  }

  private addTypes(types: (DocType | undefined)[]): void {
    for (const type of types) this.addType(type);
  }

  addType(type: DocType | undefined): void {
    switch (type?.kind) {
      case 'name':
        return this.addClass(type);
      case 'variable':
        return this.addVariable('parameter', type);
      case 'constant':
        return this.addConstant(type.class, { ...type, kind: 'name', start: type.end - type.name.length });
      case 'nullable':
      case 'array':
        return this.addType(type.of);
      case 'offset':
        return this.addTypes([type.of, type.key]);
      case 'union':
      case 'intersection':
        return this.addTypes(type.types);
      case 'generic':
        this.addClass(type.base);
        return type.templates ? this.addSignature(type.templates, [], type.args) : this.addTypes(type.args);
      case 'shape':
        return this.addTypes([...type.items.flatMap((item) => [item.keyConstant, item.value]), ...(type.rest ?? [])]);
      case 'callable':
        this.addClass(type.base);
        return this.addSignature(type.templates, type.params, [type.returns]);
      case 'conditional':
        return this.addTypes([type.subject, type.target, type.then, type.else]);
    }
  }
}

export const inOrder = (references: DocReference[]): DocReference[] => references.sort((a, b) => a.start - b.start);

/** The references in one type, in order. */
export function typeReferences(type: DocType): DocReference[] {
  const found: DocReference[] = [];
  new ReferenceList(found, '', new Set()).addType(type);
  return inOrder(found);
}
