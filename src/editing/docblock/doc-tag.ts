import { isLikelyAnnotation } from '../../language/doc-syntax/doc-references.js';
import { parseTagAt } from '../../language/doc-syntax/parse-tags.js';
import { grammarOf } from '../../language/doc-syntax/tag-table.js';
import type { TagParts } from '../../language/doc-syntax/tags.js';
import type { Scope } from '../../language/names/scope.js';
import type { Node } from '../../language/syntax/nodes.js';
import { trim } from '../../language/syntax/trim.js';
import type { PhpType } from '../../meaning/types/php-type.js';
import type { Document } from '../edit/document.js';
import { annotationOf, type Annotation } from './annotation.js';
import { docCacheOf } from './doc-cache.js';
import { typeOfTag } from './tag-type.js';

/** A tag of a docblock. */
export interface DocTag {
  /** Without the `@`, such as `'param'` or `'ORM\\Column'`. */
  name: string;
  /** The whole tag from its `@`, without the stars of its lines. */
  text: string;
  /** All that follows the name. */
  value: string;
  /** For the tags that have one, as it is written. */
  type?: string;
  /** The name of the parameter, property or variable, without its `$`. */
  variable?: string;
  description: string;
  /** The class and arguments of a Doctrine annotation; `undefined` for any other tag, or if its arguments are broken. */
  readonly annotation?: Annotation;
  /** The text after an annotation's arguments, or `''`. `undefined` if the tag cannot be read as an annotation. */
  readonly remark?: string;
  /** Its type with names, templates and aliases resolved; `undefined` if it has none, or a broken one. */
  readonly resolvedType?: PhpType;
}

/** Makes the tag that a user gets. What needs the file is worked out when it is asked for, and is not enumerable. */
export function makeTag(doc: Document, owner: Node, text: string): DocTag {
  const scope = doc.scopeAt(owner);
  return Object.defineProperties<TagParts>(
    { ...docCacheOf(doc).tagOf(text).parts },
    {
      annotation: { get: () => annotationIn(text, scope) },
      remark: { get: () => remarkIn(text) },
      resolvedType: { get: () => typeOfTag(doc, owner, text) },
    },
  );
}

function remarkIn(text: string): string | undefined {
  const tag = parseTagAt(text, 0);
  return tag?.kind === 'other' && tag.annotation ? trim(text.slice(tag.annotation.end)) : undefined;
}

function annotationIn(text: string, scope: Scope): Annotation | undefined {
  const tag = parseTagAt(text, 0);
  if (tag?.kind !== 'other' || !tag.annotation || !isLikelyAnnotation(tag)) return undefined;
  // `@TODO` and `@Deprecated` are common tags, unless the file imports a class of that name.
  const isCommonTag = grammarOf(tag.tag) !== undefined && text[tag.written.end] !== '(';
  return isCommonTag && !scope.importAs(tag.written.name, 'class')
    ? undefined
    : annotationOf(tag.annotation, scope, text);
}
