// Recognises the one token that starts at an offset in PHP code.
import { afterLineBreak, isDigit, isWordStart, wordEnd } from './characters.js';
import { supports } from './features.js';
import { KEYWORD_SINCE, keywordAt } from './keywords.js';
import { heredocAt, singleQuotedEnd, templateEnd } from './skip.js';
import { NEWEST, type Version } from './version.js';

const OPERATORS = [
  ...['===', '!==', '<=>', '**=', '<<=', '>>=', '??=', '?->', '...', '->', '=>', '::', '==', '!=', '<>', '<=', '>='],
  ...['&&', '||', '??', '++', '--', '+=', '-=', '*=', '/=', '.=', '%=', '&=', '|=', '^=', '<<', '>>', '**', '|>', '#['],
  ...['(', ')', '[', ']', '{', '}', ';', ',', '=', '+', '-', '*', '/', '%', '.', '!', '<', '>', '?', ':', '&', '|'],
  ...['^', '~', '@', '$', '\\'],
];
/** The operators that start with each character, longest first. */
const OPERATORS_BY_START = Array.from({ length: 128 }, (): string[] => []);
for (const operator of OPERATORS) OPERATORS_BY_START[operator.charCodeAt(0)]!.push(operator);

const CAST = /\([ \t]*(int|integer|bool|boolean|float|double|real|string|binary|array|object|unset|void)[ \t]*\)/iy;
const NUMBER =
  /0x[\da-f]+(?:_[\da-f]+)*|0b[01]+(?:_[01]+)*|0o[0-7]+(?:_[0-7]+)*|(?:\d+(?:_\d+)*(?:\.(?:\d+(?:_\d+)*)?)?|\.\d+(?:_\d+)*)(?:e[+-]?\d+(?:_\d+)*)?/iy;

export interface Scanned {
  type: string;
  end: number;
  isWord: boolean;
}

/**
 * Every scan gives this one object, so nothing is allocated. These are functions and not methods of the lexer
 * because V8 compiles a method anew for each subclass that reaches a rare branch of it.
 */
const scanned: Scanned = { type: '', end: 0, isWord: false };

function token(type: string, end: number, isWord = false): Scanned {
  scanned.type = type;
  scanned.end = end;
  scanned.isWord = isWord;
  return scanned;
}

function operator(source: string, at: number, code: number): Scanned {
  const candidates = OPERATORS_BY_START[code]!;
  for (let n = 0; n < candidates.length; n++) {
    const text = candidates[n]!;
    let i = 1;
    while (i < text.length && at + i < source.length && text.charCodeAt(i) === source.charCodeAt(at + i)) i++;
    if (i === text.length) return token(text, at + i);
  }
  return token('invalid', at + 1);
}

function number(source: string, at: number): Scanned {
  NUMBER.lastIndex = at;
  NUMBER.test(source);
  return token('number', NUMBER.lastIndex);
}

function qualified(source: string, backslash: number): Scanned {
  let end = backslash;
  while (source.charCodeAt(end) === 92 && isWordStart(source.charCodeAt(end + 1))) end = wordEnd(source, end + 1);
  return token('qualified', end);
}

/** The string that opens at an offset, if one does. */
function string(source: string, open: number, version: Version): Scanned | undefined {
  const code = source.charCodeAt(open);
  let type = 'string';
  let end: number | undefined;
  if (code === 39) end = singleQuotedEnd(source, open);
  else if (code === 34 || code === 96) {
    type = 'template';
    end = templateEnd(source, open, version);
  } else if (code === 60 && source.charCodeAt(open + 1) === 60) {
    type = 'heredoc';
    end = heredocAt(source, open, version)?.end;
  }
  if (end === undefined) return undefined;
  return end < 0 ? token('invalid', source.length) : token(type, end);
}

function word(source: string, at: number, code: number, version: Version): Scanned {
  const end = wordEnd(source, at + 1);
  const after = end < source.length ? source.charCodeAt(end) : 0;
  if (after === 92 && isWordStart(source.charCodeAt(end + 1))) return qualified(source, end);
  const binary = (code | 32) === 98 && end === at + 1 && after !== 96 ? string(source, end, version) : undefined;
  if (binary) return binary;
  const keyword = keywordAt(source, at, end);
  const isKeyword = keyword !== undefined && (version >= NEWEST || version >= (KEYWORD_SINCE.get(keyword) ?? 0));
  return token(isKeyword ? keyword : 'name', end, true);
}

/** The token at an offset where no space or comment starts. The result is good until the next scan. */
export function scanToken(source: string, at: number, version: Version): Scanned {
  if (at >= source.length) return token('eof', source.length);
  const code = source.charCodeAt(at);
  if (isWordStart(code)) return word(source, at, code, version);
  const next = at + 1 < source.length ? source.charCodeAt(at + 1) : 0;
  switch (code) {
    case 36:
      if (isWordStart(next)) return token('variable', wordEnd(source, at + 2));
      break;
    case 39:
    case 34:
    case 96:
    case 60:
      return string(source, at, version) ?? operator(source, at, code);
    case 40: {
      const first = next === 32 ? source.charCodeAt(at + 2) : next;
      if (first === 36 || first === 39 || first === 41) break;
      CAST.lastIndex = at;
      const cast = CAST.exec(source);
      if (cast && (supports(version, 'voidCast') || cast[1]!.toLowerCase() !== 'void'))
        return token('cast', CAST.lastIndex);
      break;
    }
    case 46:
      if (isDigit(next)) return number(source, at);
      break;
    case 47:
      if (next === 42) return token('invalid', source.length);
      break;
    case 63:
      if (next === 62) return token('?>', afterLineBreak(source, at + 2));
      break;
    case 92:
      if (isWordStart(next)) return qualified(source, at);
      break;
    default:
      if (isDigit(code)) return number(source, at);
  }
  return operator(source, at, code);
}
