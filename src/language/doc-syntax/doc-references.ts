import type { Range } from '../syntax/nodes.js';
import type { AnnotationValueNode, DocName, DocTagNode } from './doc-nodes.js';
import { DocReader, withoutMargins } from './doc-reader.js';
import { addLinkTargets, addTestMethod, looksLikeClass } from './link-references.js';
import { parseTagAt, tagsIn } from './parse-tags.js';
import { parseDocType, readType } from './parse-type.js';
import { takeTypeAfterVariable } from './tag-bodies.js';
import { grammarOf } from './tag-table.js';
import { brokenTypeEnd } from './type-extent.js';
import { ReferenceList, inOrder, typeReferences, type DocReference } from './type-references.js';

export type { DocReference };

/** The name that a tag declares for types to use: a template or an alias. */
export function localNameOf(tag: DocTagNode): string | undefined {
  if (tag.kind === 'template') return tag.name.name;
  if (tag.kind === 'alias') return tag.alias.name;
  return tag.kind === 'import' ? (tag.alias ?? tag.imported).name : undefined;
}

/**
 * Every name of a class, member, function or parameter in a block comment, in order. The comment's own templates and
 * aliases are left out, and so are the `outer` ones of the declarations around it.
 */
export function docReferences(comment: string, outer: Iterable<string> = []): DocReference[] {
  if (!comment.startsWith('/*') || !comment.includes('@')) return [];
  const text = withoutMargins(comment);
  const tags = tagsIn(text);
  const hidden = new Set([...outer, ...tags.flatMap((tag) => localNameOf(tag) ?? [])]);
  const found: DocReference[] = [];
  const proper = new Map(tags.map((tag) => [tag.start, tag]));
  for (let at = text.indexOf('@'); at >= 0; at = text.indexOf('@', at + 1)) {
    const isInline = text[at - 1] === '{';
    // Doctrine finds annotations in prose too, and an example may show a tag.
    const tag = proper.get(at) ?? (/[ \t\r\n*{(,=]/.test(text[at - 1]!) ? parseTagAt(text, at) : undefined);
    if (!tag) continue;
    const list = new ReferenceList(found, tag.tag, hidden);
    addTag(text, tag, proper.has(at) || isInline ? list : list.doubtful);
    at = tag.bodyEnd - 1;
  }
  // The search of a broken tag may have come upon a name that another tag in it has too.
  return inOrder([...new Map(found.map((one) => [`${one.kind} ${one.start}`, one])).values()]);
}

/** The classes in a text that is one type, which may be of an older notation such as `array(Foo)`. Else `undefined`. */
export function classesInType(text: string): Omit<DocName, 'kind'>[] | undefined {
  const type = parseDocType(text);
  if (type) return typeReferences(type).filter(({ kind }) => kind === 'class');
  if (text === '' || brokenTypeEnd(text, 0) < text.length) return undefined;
  return [...namesIn(text, { start: 0, end: text.length })].filter(({ name }) => name.includes('\\'));
}

function addTag(text: string, tag: DocTagNode, list: ReferenceList): void {
  const grammar = grammarOf(tag.tag);
  const reader = new DocReader(text, tag.written.end);
  if (tag.isBroken) addFromBrokenTag(reader, tag, list);
  switch (tag.kind) {
    case 'variable': {
      const isTurnedRound = tag.type && tag.variable && tag.variable.start < tag.type.start;
      // In `@var $post The latest`, the word is prose.
      (isTurnedRound && tag.type?.kind === 'name' && tag.end > tag.bodyEnd ? list.doubtful : list).addType(tag.type);
      // `@param $post Post` states no type that a tool would read, but its author may well mean the class.
      if (tag.variable && !tag.type && !tag.isBroken)
        list.doubtful.addType(takeTypeAfterVariable(new DocReader(text, tag.bodyEnd)));
      if (tag.variable && /^(?:param|pure-unless)/.test(tag.tag)) list.addVariable('parameter', tag.variable);
      else if (tag.variable && /^(?:var|global)/.test(tag.tag)) list.addVariable('variable', tag.variable);
      return;
    }
    case 'type':
      list.addType(tag.type);
      return addAlternatives(new DocReader(text, tag.bodyEnd), list);
    case 'alias':
      return list.addType(tag.type);
    case 'template':
      return list.addTemplate(tag);
    case 'import':
      return list.addClass(tag.from);
    case 'method':
      list.addSignature(tag.templates, tag.params, [tag.returns]);
      for (const parameter of tag.params) if (parameter.default) addFromCode(text, parameter.default, list);
      return;
    case 'assertion': {
      const { type, variable, member } = tag;
      list.addType(type);
      list.addVariable('parameter', variable);
      if (member && variable.name === 'this') list.add(member.isCall ? 'method' : 'property', member.name);
      return;
    }
    case 'other':
      if (tag.annotation && isLikelyAnnotation(tag)) addAnnotationValue(tag.annotation, list.doubtful);
      if (grammar === 'link') addLinkTargets(reader, list);
      else if (grammar === 'test') addTestMethod(reader, list);
  }
}

const hasAnnotationName = ({ written }: DocTagNode) => /^[^a-z]|\\/.test(written.name);

/** Whether a tag is written as only an annotation is: with a capital, a namespace or arguments. */
export const isLikelyAnnotation = (tag: DocTagNode): boolean =>
  tag.kind === 'other' &&
  tag.annotation !== undefined &&
  (hasAnnotationName(tag) || tag.annotation.end > tag.written.end);

function addAnnotationValue(node: AnnotationValueNode, list: ReferenceList): void {
  if (node.kind === 'literal') return;
  if (node.kind === 'constant')
    return node.class ? list.sure.addConstant(node.class, node.name) : list.add('constant', node.name);
  if (node.kind === 'annotation') list.add('class', node.class);
  for (const { key, value } of node.kind === 'array' ? node.items : node.args) {
    if (key) addAnnotationValue(key, list);
    addAnnotationValue(value, list);
  }
}

/** `@throws A, B` and `@return A or B`. */
function addAlternatives(reader: DocReader, list: ReferenceList): void {
  while (reader.takeMatch(/(?:,|[ \t]+or)[ \t]+(?=[A-Z\\])/y, reader.at))
    list.doubtful.addType(reader.attempt(() => readType(reader)));
}

/** Saves what it can, so that the import of a class in a sloppy tag does not count as unused. */
function addFromBrokenTag(reader: DocReader, tag: DocTagNode, list: ReferenceList): void {
  const { text } = reader;
  const grammar = grammarOf(tag.tag);
  if (grammar === undefined || text[reader.at] === '(') {
    if (hasAnnotationName(tag)) list.doubtful.add('class', tag.written);
    if (text[reader.at] === '(') addFromCode(text, { start: reader.at, end: tag.end }, list.doubtful);
    return;
  }
  const start = reader.nextOnLine;
  const isOneType = grammar === 'type' || grammar === 'variable';
  const first = text.slice(start, brokenTypeEnd(text.slice(0, tag.end), start));
  const isUnclosed = first.split(/[<({[]/).length > first.split(/[>)}\]]/).length;
  const end = isOneType && !isUnclosed ? Math.max(start + first.length, tag.bodyEnd) : tag.end;
  for (const name of namesIn(text, { start, end })) if (looksLikeClass(name)) list.doubtful.addClass(name);
  if (isOneType && !/[\r\n]/.test(text[start] ?? '\n')) {
    list.addType(reader.attempt(() => readType(reader)));
    addAlternatives(reader, list);
  }
  if (grammar !== 'assertion') return;
  reader.takeMatch(/[^$\r\n]*/y, start);
  const variable = reader.takeVariable(reader.at);
  if (variable) list.addVariable('parameter', variable);
}

/** The classes and constants in a PHP expression, or in something like one. */
function addFromCode(text: string, range: Range, list: ReferenceList): void {
  for (const name of namesIn(text, range)) {
    const reader = new DocReader(text, name.end);
    const member = reader.take('::', name.end) ? reader.takeIdentifier(reader.at) : undefined;
    if (member) list.addConstant(name, member);
    else if (text.endsWith('new ', name.start)) list.addClass(name);
    else if (name.name === name.name.toUpperCase() && text[name.start - 1] !== '@') list.doubtful.add('constant', name);
  }
}

const NO_NAME = /"[^"\r\n]*"|'[^'\r\n]*'|(?:\$|::|->|\d)[\w*]*/y;

/** The words in a range, but for those in strings and those of variables and members. */
function* namesIn(text: string, { start, end }: Range) {
  const reader = new DocReader(text, start);
  while (reader.at < end) {
    if (reader.takeMatch(NO_NAME, reader.at)) continue;
    const name = reader.takeName(reader.at);
    if (name) yield name;
    else reader.at++;
  }
}
