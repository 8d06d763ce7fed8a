import { WORD_PATTERN } from '../syntax/characters.js';
import { BUILTIN_TYPES, isRelativeClass } from '../syntax/keywords.js';
import type { Range } from '../syntax/nodes.js';

/** A class name in a comment, with its offsets in that comment. */
export interface DocName extends Range {
  written: string;
  /** An annotation such as `@Route`, or the target of `@see`: it may just as well be no class. */
  doubtful: boolean;
}

const PSEUDO_TYPES = new Set(
  'list integer boolean double real number numeric scalar resource callback binary empty noreturn min max is not of as covariant contravariant'.split(
    ' ',
  ),
);

const NAME = new RegExp(
  `"[^"\\n]*"|'[^'\\n]*'|::[\\w*]+|\\$[\\w]+|\\d[\\w.]*|(\\\\?${WORD_PATTERN}(?:\\\\${WORD_PATTERN})*)(-[\\w-]+|\\??\\s*:(?!:))?`,
  'g',
);

/** The end of the type that starts at an offset. Spaces belong to it only in brackets or beside `|`, `&` and `:`. */
export function typeEnd(text: string, from: number): number {
  let depth = 0;
  let firstSpace: number | undefined;
  for (let at = from; at < text.length; at++) {
    const char = text[at]!;
    if ('<({['.includes(char)) depth++;
    else if ('>)}]'.includes(char) && --depth < 0) return at;
    else if (char === '"' || char === "'") at = Math.max(at, text.indexOf(char, at + 1));
    else if (/[ \t\r\n]/.test(char)) {
      firstSpace ??= at;
      const isJoined =
        /[|&]$|\):$/.test(text.slice(Math.max(from, at - 2), at)) || /^[ \t]+(\||& )/.test(text.slice(at, at + 4));
      if (depth === 0 && !isJoined) return at;
    }
  }
  return depth > 0 && firstSpace !== undefined ? firstSpace : text.length;
}

/** The class names in a type in PHPStan's notation. `offset` is added to their places. */
export function namesInType(type: string, offset = 0, doubtful = false): DocName[] {
  const names: DocName[] = [];
  for (const match of type.matchAll(NAME)) {
    const [, written, suffix] = match;
    // A word before a colon is the key of a shape, except in `(… ? A : B)`, and a word with a hyphen is a pseudo-type.
    if (!written || (suffix && !/\?\s*$/.test(type.slice(0, match.index)))) continue;
    if (
      BUILTIN_TYPES.has(written.toLowerCase()) ||
      PSEUDO_TYPES.has(written) ||
      isRelativeClass(written) ||
      suffix?.startsWith('-')
    )
      continue;
    names.push({ written, start: offset + match.index, end: offset + match.index + written.length, doubtful });
  }
  return names;
}

const TYPED_TAG =
  /^(param(-out)?|return|var|type|throws|property(-read|-write)?|mixin|global|extends|implements|use|template-(extends|implements|use)|require-(extends|implements)|assert(-if-true|-if-false)?|self-out|this-out)$/;
const LINK_TAG = /^(see|link|uses|covers|coversDefaultClass|expectedException)$/;
const TAG = new RegExp(`(?<=[\\s*{(,=])@(\\\\?${WORD_PATTERN}(?:[\\\\-]${WORD_PATTERN})*)[ \\t]*`, 'g');

function namesAfterTag(text: string, tag: string, from: number): DocName[] | undefined {
  const line = /^[^\r\n]*/.exec(text.slice(from))![0];
  const typeAt = (start: number, doubtful = false) =>
    namesInType(text.slice(start, typeEnd(text, start)), start, doubtful);
  const typeAfter = (pattern: RegExp) => {
    const match = pattern.exec(line);
    return match ? typeAt(from + match[0].length) : [];
  };
  if (tag === 'type' && /^\w+\s*=/.test(line)) return typeAfter(/^\w+\s*=\s*/);
  if (TYPED_TAG.test(tag)) return line.startsWith('$') ? (tag === 'var' ? typeAfter(/^\$\w+\s+/) : []) : typeAt(from);
  if (/^template/.test(tag)) return typeAfter(/^\w+\s+(of|as)\s+/);
  if (tag === 'import-type') return typeAfter(/^\w+\s+from\s+/);
  if (LINK_TAG.test(tag)) return /^\\?[A-Z][\w\\]*(::|\s|\}|$)|^\\\w/.test(line) ? typeAt(from, true).slice(0, 1) : [];
  if (tag !== 'method') return undefined;
  const signature = /^.*\)(:\s*\S+)?/.exec(line)?.[0] ?? line;
  return namesInType(signature, from).filter(
    ({ start, end }) => text[end] !== '(' && !/=\s*$/.test(text.slice(from, start)),
  );
}

/** The class names that a block comment uses: in the types of its tags, as annotations, and in their arguments. */
export function namesInComment(comment: string): DocName[] {
  if (!comment.includes('@') || !comment.startsWith('/*')) return [];
  const names: DocName[] = [];
  for (const match of comment.matchAll(TAG)) {
    const tag = match[1]!;
    const from = match.index + match[0].length;
    const inTag = namesAfterTag(comment, tag.replace(/^(phpstan|psalm|phan)-/, ''), from);
    if (inTag) names.push(...inTag);
    else if (/^[A-Z\\]/.test(tag) && !tag.includes('-')) {
      names.push({ written: tag, start: match.index + 1, end: match.index + 1 + tag.length, doubtful: true });
      const args = comment[from] === '(' ? comment.slice(from, typeEnd(comment, from)) : '';
      names.push(...namesInType(args, from).filter(({ end }) => comment.startsWith('::', end)));
    }
  }
  return [...new Map(names.map((name) => [name.start, name])).values()].sort((a, b) => a.start - b.start);
}

/** The names that `@template` and type aliases declare in a text, which are no classes. */
export const localTypeNames = (text: string): Set<string> =>
  new Set(
    [
      ...text.matchAll(
        /@(?:(?:phpstan-|psalm-)?template(?:-covariant|-contravariant)?|(?:phpstan|psalm)-(?:import-)?type)[ \t]+(\w+)/g,
      ),
    ].map((match) => match[1]!),
  );
