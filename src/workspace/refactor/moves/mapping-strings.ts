// Classes that annotations and attributes name in strings, such as Doctrine's `targetEntity="User"`.
import type { Document } from '../../../editing/edit/document.js';
import { overwrite } from '../../../editing/edit/splice.js';
import type { AnnotationValueNode } from '../../../language/doc-syntax/doc-nodes.js';
import { isQualifiedName, joinName, namespaceOf, shortName, unrooted } from '../../../language/names/scope.js';
import { allComments } from '../../../language/syntax/comments.js';
import type { Node, Range } from '../../../language/syntax/nodes.js';
import { findAll, findAncestor } from '../../../language/syntax/walk.js';
import { tagsIn } from '../../../meaning/codebase/declarations.js';
import type { Doubt } from '../mentions.js';
import type { Renaming } from './renaming.js';

/** A string with its quotes. */
interface MappingString extends Range {
  value: string;
  /** The full name of the annotation or attribute that it is in, if any. */
  owner: string;
  /** The name of its argument. */
  key: string;
  isInComment: boolean;
}

const DOCTRINE_KEYS = /^(targetEntity|targetDocument|repositoryClass|class)$/;
const DOCTRINE_LISTS = /\\(DiscriminatorMap|EntityListeners)$/;
const DOCTRINE_RELATIONS = /\\(OneToOne|ManyToOne|OneToMany|ManyToMany|Embedded)$/;
/** The arguments of other libraries that are likely to hold a class. */
const LIKELY_KEYS = /class|entity|document|model|target/i;

function inAnnotations(doc: Document): MappingString[] {
  const found: MappingString[] = [];
  for (const comment of allComments(doc.text, doc.grammar.version)) {
    if (!comment.text.startsWith('/**') || !comment.text.includes('"')) continue;
    const visit = (node: AnnotationValueNode, owner: string, key: string): void => {
      if (node.kind === 'array') for (const item of node.items) visit(item.value, owner, key);
      else if (node.kind === 'annotation') {
        const name = doc.scopeAt(comment).resolve(node.class.name);
        for (const item of node.args)
          visit(item.value, name, item.key?.kind === 'literal' ? String(item.key.value) : '');
      } else if (node.kind === 'literal' && typeof node.value === 'string') {
        const range = { start: comment.start + node.start, end: comment.start + node.end };
        found.push({ ...range, value: node.value, owner, key, isInComment: true });
      }
    };
    for (const tag of tagsIn(comment)) if (tag.kind === 'other' && tag.annotation) visit(tag.annotation, '', '');
  }
  return found;
}

function inCode(doc: Document): MappingString[] {
  const isArgument = (node: Node) => node.kind === 'Arg';
  return findAll(doc.root, (node) => node.kind === 'Scalar_String').flatMap((node) => {
    const { start, end, value, parent } = node;
    if (parent?.kind === 'ArrayItem' && parent.key === node) return [];
    const string = { start, end, value, isInComment: false };
    const argument = findAncestor(node, isArgument);
    const attribute = argument?.parent;
    if (argument && attribute?.kind === 'Attribute') {
      const owner = doc.scopeAt(node).resolveNode(attribute.name);
      const isTarget = attribute.args[0] === argument && DOCTRINE_RELATIONS.test(owner) && !owner.endsWith('ToMany');
      return [{ ...string, owner, key: argument.name?.name ?? (isTarget ? 'class' : '') }];
    }
    const key = parent?.kind === 'ArrayItem' && parent.key?.kind === 'Scalar_String' ? parent.key.value : '';
    return key !== 'class' && DOCTRINE_KEYS.test(key) ? [{ ...string, owner: '', key }] : [];
  });
}

const isDoctrineClass = ({ owner, key }: MappingString) =>
  owner.startsWith('Doctrine\\') && (DOCTRINE_KEYS.test(key) || DOCTRINE_LISTS.test(owner));

/**
 * The strings that have to change, with their new values. Doctrine takes a name without a backslash to be in the
 * namespace of the mapped class, whatever is imported.
 */
function outdated(doc: Document, oldNamespaces: readonly string[], renaming: Renaming): [MappingString, string][] {
  return [...inAnnotations(doc), ...inCode(doc)].flatMap((string): [MappingString, string][] => {
    const { value } = string;
    if (!isQualifiedName(value)) return [];
    if (value.includes('\\')) {
      const newName = renaming.moved(unrooted(value), 'class');
      const isRooted = value.startsWith('\\') || !newName?.includes('\\');
      return newName && isDoctrineClass(string) ? [[string, isRooted ? `\\${newName}` : newName]] : [];
    }
    const scope = doc.scopeAt(string);
    const old = joinName(oldNamespaces[doc.scopes.indexOf(scope)]!, value);
    const name = renaming.moved(old, 'class') ?? (renaming.exists(old, 'class') ? old : undefined);
    if (name === undefined || name === joinName(scope.namespace, value)) return [];
    if (namespaceOf(name) === scope.namespace) return [[string, shortName(name)]];
    return [[string, name.includes('\\') ? name : `\\${name}`]];
  });
}

/** Updates Doctrine's mappings in a file whose namespace blocks had these names, and gives the doubts about other strings. */
export function followMappings(doc: Document, oldNamespaces: readonly string[], renaming: Renaming): Doubt[] {
  const strings = outdated(doc, oldNamespaces, renaming);
  const isQuoted = ({ start }: Range) => /['"]/.test(doc.text[start]!);
  const isCertain = (string: MappingString) => isDoctrineClass(string) && isQuoted(string);
  const splices = strings.flatMap(([string, value]) => {
    if (!isCertain(string)) return [];
    const inside = { start: string.start + 1, end: string.end - 1 };
    const doubles = doc.textOf(inside).includes('\\\\') || (!string.isInComment && doc.text[string.start] === '"');
    return [overwrite(inside, doubles ? value.replaceAll('\\', '\\\\') : value)];
  });
  const shifted = (offset: number) =>
    splices.reduce((sum, { start, end, text }) => sum + (end <= offset ? text.length - (end - start) : 0), offset);
  const doubts = strings
    .filter(([string]) => !isCertain(string) && LIKELY_KEYS.test(string.key))
    .map(([{ start }, value]) => ({ start: shifted(start + 1), reason: `If this names a class, it is now ${value}.` }));
  doc.apply(splices);
  return doubts;
}
