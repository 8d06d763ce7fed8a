// Finds a library's annotations on a declaration, and reads them as Doctrine's annotation reader does.
import {
  PhpExpression,
  php,
  type Annotation,
  type AnnotationValue,
  type ClassHandle,
  type DocTag,
  type PhpFile,
} from 'php-morph';
import { commentsOf, previousSibling } from 'php-morph/ast';
import type { RuleTools } from '../engine/rule.js';
import { isRelativeClass } from '../proofs/node-tests.js';
import { isAnnotation, mapItems, mapLeaves } from './annotation-values.js';
import { namespaceOf, type Conversion, type Documented } from './attribute-conversion.js';
import { refuse } from './obstacle.js';

/** Gives the class that a library means by a name, or `undefined` for a name that is not its own. */
export type Library = (fullName: string) => string | undefined;

/** Doctrine reads an annotation wherever its `@` follows a space, also in the middle of a sentence. */
const MENTION = /(?<![^ \t\r\n*])@(\\?[A-Za-z_][\w\\]*)/g;

export const declarationsOf = (owner: ClassHandle<PhpFile>): Documented[] => [
  owner,
  ...owner.getProperties(),
  ...owner.getMethods(),
];

/** The docblock that Reflection gives, which is the last of several. */
export const docCommentOf = (node: Parameters<typeof commentsOf>[0]): string =>
  commentsOf(node).leading.findLast(({ text }) => /^\/\*\*[ \t\r\n]/.test(text))?.text ?? '';

/** Whether braces hold a key such as that of `{LIMIT = 1}`. */
function hasBareKey(annotation: string): boolean {
  const open: string[] = [];
  for (const [token, key] of annotation.matchAll(/"[^"]*"|[(){}]|::\w+|([A-Za-z_]\w*)[ \t]*(?:=|:(?!:))/g)) {
    if (key && open.at(-1) === '{') return true;
    if (token === '(' || token === '{') open.push(token);
    if (token === ')' || token === '}') open.pop();
  }
  return false;
}

export class AnnotationReader {
  private readonly namespace: string;
  private readonly imports: Map<string, string>;

  constructor(
    private readonly tools: RuleTools,
    owner: ClassHandle<PhpFile>,
    private readonly library: Library,
  ) {
    this.namespace = namespaceOf(owner);
    const imports = tools.file.getImportSpecs().filter(({ kind }) => kind === 'class');
    this.imports = new Map(imports.map(({ alias, name }) => [alias.toLowerCase(), name]));
  }

  /** The library's tags and what they say. Throws an `Obstacle` if one cannot be read for sure. */
  read(declaration: Documented): { tags: Conversion['tags']; annotations: Annotation[] } {
    const { docblock, node } = declaration;
    const isDocComment = /^\/\*\*[ \t\r\n]/.test(docblock.text);
    const all = isDocComment ? docblock.getTags() : [];
    const own = all.filter((tag) => this.isOwn(tag.name));
    const prose = all.map((tag) => (tag.annotation ? (tag.remark ?? '') : own.includes(tag) ? '' : tag.value));
    this.checkOtherDocblocks(declaration, own.length > 0);
    for (const [, name] of (isDocComment ? [docblock.summary, docblock.description, ...prose] : [])
      .join('\n')
      .matchAll(MENTION))
      if (this.isOwn(name!)) refuse(`@${name} stands amid other text; give it a line of its own`);
    if (own.length > 0 && node.kind === 'Stmt_Property' && node.props.length > 1)
      refuse('a docblock is for the first property of a group, and an attribute for all; split the group');
    return {
      tags: own.map((tag) => ({ tag, remark: tag.remark ?? '' })),
      annotations: own.map((tag) => this.annotationIn(tag)),
    };
  }

  /** PHP gives a declaration the last docblock before it, however far away that is. */
  private checkOtherDocblocks({ docblock, node }: Documented, isConverted: boolean): void {
    const { file } = this.tools;
    const isFirst = node.parent?.kind === 'File' && !previousSibling(node);
    const detached = docblock.exists ? '' : isFirst ? file.docblock.text : docCommentOf(node);
    if ([...detached.matchAll(MENTION)].some(([, name]) => this.isOwn(name!)))
      refuse('its docblock stands apart from it; move the two together');
    const hidden = commentsOf(node).leading.filter(({ text }) => text.startsWith('/**') && text !== docblock.text);
    if (isConverted && hidden.some(({ text }) => /@\\?[A-Z]/.test(text)))
      refuse('its docblock hides an earlier one, whose annotations could come to life; merge them');
  }

  private isOwn(written: string): boolean {
    if (/^[a-z][\w-]*$/.test(written) && !this.imports.has(written.toLowerCase())) return false;
    const [first = '', ...rest] = written.split('\\');
    const start = first === '' ? undefined : (this.imports.get(first.toLowerCase()) ?? this.inNamespace(first));
    const name = [start ?? [], rest].flat().join('\\');
    return [name, this.globalReading(name, written)].some((full) => full && this.library(full));
  }

  private inNamespace(name: string): string {
    return this.namespace === '' ? name : `${this.namespace}\\${name}`;
  }

  /** Unlike PHP, Doctrine takes a name for a full one if it is neither imported nor in the namespace. */
  private globalReading(name: string, text: string): string | undefined {
    if (this.namespace === '' || !name.startsWith(`${this.namespace}\\`)) return undefined;
    const written = name.slice(this.namespace.length + 1);
    const isRelative = text.split(/[^\w\\]+/).includes(written);
    const isImported = this.imports.has(written.split('\\')[0]!.toLowerCase());
    return isRelative && !isImported && !this.tools.codebase.findClass(name) ? written : undefined;
  }

  private annotationIn({ name, text, annotation, remark }: DocTag): Annotation {
    if (!annotation || remark?.startsWith('(')) refuse(`the arguments of @${name} cannot be read`);
    if (hasBareKey(text)) refuse(`Doctrine takes a key without quotes in @${name} for a constant`);
    const readAnnotation = (found: Annotation): Annotation => {
      const global = this.globalReading(found.name, text);
      return {
        name: this.library(found.name) ?? (global && this.library(global)) ?? found.name,
        args: mapItems(found.args, (value) => mapLeaves(value, readLeaf)),
      };
    };
    const readLeaf = (leaf: AnnotationValue): AnnotationValue => {
      if (isAnnotation(leaf)) return readAnnotation(leaf);
      if (typeof leaf === 'string' && leaf.includes('\n'))
        refuse(`a string in @${name} spans lines, so that the stars of the docblock are part of it`);
      if (typeof leaf === 'number' && Math.abs(leaf) > Number.MAX_SAFE_INTEGER)
        refuse(`a number in @${name} is too large to be copied exactly`);
      return leaf instanceof PhpExpression && leaf.name ? this.constant(leaf, text) : leaf;
    };
    return readAnnotation(annotation);
  }

  private constant(constant: PhpExpression, text: string): PhpExpression {
    const [owner = '', member = 'class'] = constant.name!.split('::');
    if (constant.kind === 'constant' && !constant.name!.includes('::')) return constant;
    if (isRelativeClass(owner)) refuse(`${owner}:: means no class in an annotation`);
    const global = this.globalReading(owner, text);
    if (global === undefined) return constant;
    const hasProjectRoot = global.startsWith(`${this.namespace.split('\\')[0]}\\`);
    if (hasProjectRoot || this.tools.codebase.findClass(global)) return php.constant(`\\${global}::${member}`);
    return global.includes('\\') ? refuse(`it is not sure which class ${global} is; import it`) : constant;
  }
}
