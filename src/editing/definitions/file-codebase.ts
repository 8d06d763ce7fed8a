import { InvalidCodeError, NotFoundError, AmbiguousError } from '../../language/errors/errors.js';
import { isClassLike, isName, isNode, type Name, type Node, type NodeOf } from '../../language/syntax/nodes.js';
import type { Source } from '../../meaning/codebase/library.js';
import { symbolAt } from '../../meaning/references/definitions.js';
import { Search, type Hit } from '../../meaning/references/search.js';
import { memberDeclaredBy, parseSymbol } from '../../meaning/references/symbols.js';
import {
  variableAccessOf,
  variablesAround,
  type VariableAccess,
  type Variables,
} from '../../meaning/references/variable-access.js';
import type { PhpType } from '../../meaning/types/php-type.js';
import { Declaration } from '../declarations/declaration.js';
import { documentedTypeOf } from '../docblock/tag-type.js';
import type { Document } from '../edit/document.js';
import { codebaseFor, expressionIn, fullNameOf, typeOf } from '../edit/meaning.js';
import type { PhpValue } from '../../language/values/php.js';
import { ConstantValues, type ValueOptions } from './constant-values.js';
import {
  classDefinition,
  noteSource,
  sourceOfNode,
  toDefinition,
  type ClassDefinition,
  type Definition,
  type MemberDefinition,
} from './definition.js';

/** A node, or a handle. */
type Place = Node | { node: Node };

/** What a file can see, to be read and not edited. It takes the nodes of that file, and those of any that it has given out. */
export class FileCodebase {
  /** @internal */
  constructor(
    private readonly doc: Document,
    private readonly isShallow = false,
  ) {
    noteSource(doc);
  }

  /** The same, but types are followed one call deep into code that declares none, and not three. It knows less, and is much quicker. */
  get shallow(): FileCodebase {
    return new FileCodebase(this.doc, true);
  }

  /** The declaration of a symbol such as `App\User::save()`. `undefined` if there is none, or several. */
  find(symbol: string): Definition | undefined {
    const { search } = this;
    try {
      return toDefinition(search, parseSymbol(search.codebase, symbol));
    } catch (error) {
      if (error instanceof NotFoundError || error instanceof AmbiguousError) return undefined;
      throw error;
    }
  }

  /** The class, interface, trait or enum of a full name. `undefined` if there is none, or several. */
  findClass(name: string): ClassDefinition | undefined {
    const { search } = this;
    const info = search.codebase.findClass(name, this.doc);
    return info && classDefinition(search, info);
  }

  /** The trees of the project's files that have all these whole words, in any letter case. A file without a path always counts. */
  findFiles(word: string, ...others: string[]): NodeOf<'File'>[] {
    const codebase = codebaseFor(this.doc);
    const sources = codebase.sourcesWithAll([word, ...others]);
    return sources.map((source) => noteSource(source).root);
  }

  /** The trees of the project's files whose text fits a pattern. A file without a path always counts. */
  findFilesMatching(pattern: RegExp): NodeOf<'File'>[] {
    if (!(pattern instanceof RegExp) || pattern.global || pattern.sticky)
      throw new InvalidCodeError('The pattern must be a RegExp without the flags g and y.', this.doc.placeOf());
    return codebaseFor(this.doc)
      .sourcesMatching(pattern)
      .map((source) => noteSource(source).root);
  }

  /** Whether the project or a package declares a global function of this name. `find` gives PHP's own, if there is one. */
  hasPolyfill(name: string): boolean {
    return this.search.codebase.hasPolyfill(name);
  }

  /** What a name, a call, a fetch or a `new` refers to, or what a declaration declares. `undefined` if that is not sure. */
  definitionOf(place: Place): Definition | undefined {
    const symbol = symbolAt(this.search, ...this.locate(place));
    return symbol && toDefinition(this.search, symbol);
  }

  /** The member that a node or a handle declares. A promoted parameter gives its property. */
  memberOf(place: Place): MemberDefinition | undefined {
    const { search } = this;
    const symbol = memberDeclaredBy(search.codebase, ...this.locate(place));
    return symbol && (toDefinition(search, symbol) as MemberDefinition);
  }

  /** The class that a node is or, for any other node, the one whose body it stands in. */
  classOf(place: Place): ClassDefinition | undefined {
    const { search } = this;
    const [node, source] = this.locate(place);
    const info = isClassLike(node) ? search.codebase.classOf(node, source) : search.codebase.classAround(node, source);
    return info && classDefinition(search, info);
  }

  /** The full name that a name stands for. For a function or constant, that is the namespace's own if it has one. */
  fullNameOf(name: Name): string {
    const [node, source] = this.locate(name);
    if (!isName(node)) throw new InvalidCodeError(`A ${node.kind} is no name.`, this.doc.placeOf());
    return fullNameOf(this.doc, node, source);
  }

  /** Like the file's `typeOf`, for an expression in any file. */
  typeOf(place: Node): PhpType {
    return typeOf(this.doc, ...this.locate(place), { isShallow: this.isShallow });
  }

  /** Like `typeOf(place).enforced`, without the work of reading docblocks. */
  enforcedTypeOf(place: Node): PhpType {
    return typeOf(this.doc, ...this.locate(place), { isStrict: true, isShallow: this.isShallow });
  }

  /** The value of a constant expression in any file, with constants looked up and `Name::class` as a string. `undefined` if it is not sure. */
  evaluate(place: Node, options: ValueOptions = {}): PhpValue | undefined {
    const [node] = this.locate(place);
    return new ConstantValues(this, options).of(expressionIn(node) ?? node);
  }

  /** What the code around a variable, a property or an array item does to it there. */
  accessOf(place: Node): VariableAccess {
    return variableAccessOf(this.search, ...this.locate(place));
  }

  /** The variables of the function around a node, or of the top level of its file. */
  variablesAround(place: Node): Variables {
    return variablesAround(this.search, ...this.locate(place));
  }

  /** The type that its own docblock gives a parameter, a property or what a function returns. `undefined` if it gives none. */
  documentedTypeOf(place: Place): PhpType | undefined {
    return documentedTypeOf(this.doc, ...this.locate(place));
  }

  /** The names and strings in the project's code that have a whole word, in any letter case. A file that does not parse gives its root. */
  findWord(word: string): Node[] {
    if (typeof word !== 'string' || !/^[\w\u0080-\uffff]+$/.test(word))
      throw new InvalidCodeError(`${JSON.stringify(word)} is not one word.`, this.doc.placeOf());
    const { search } = this;
    const hitsIn = (source: Source) =>
      search
        .occurrencesIn(source, word)
        .filter(({ comment }) => !comment)
        .map(({ node }): Hit => ({ source, node, start: node.start, kind: 'name' }));
    const hits = search.inFilesWith(word, hitsIn);
    for (const { source } of hits) noteSource(source);
    return [...new Set(hits.map(({ source, node }) => node ?? source.root))];
  }

  private get search(): Search {
    return new Search(codebaseFor(this.doc), undefined, this.isShallow);
  }

  private locate(place: Place): [Node, Source] {
    // The `node` of a property or a constant is its statement, which may declare several.
    const ofHandle = place instanceof Declaration ? place.place.node : (place as { node?: Node } | undefined)?.node;
    const node = isNode(place) ? place : ofHandle;
    const source = isNode(node) ? sourceOfNode(node) : undefined;
    if (source) return [node!, source];
    throw new InvalidCodeError(
      'Only a node that stands in a file of this codebase can be looked up.',
      this.doc.placeOf(),
    );
  }
}
