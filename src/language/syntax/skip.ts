// Finds the ends of strings and blocks without reading what is in them. Each function gives -1 if there is no end.
import { WORD_PATTERN, isWordChar, isWordStart, lineCommentEnd } from './characters.js';
import { supports } from './features.js';
import { MAX_NESTING } from './limits.js';
import type { Version } from './version.js';

export function singleQuotedEnd(text: string, open: number): number {
  for (let at = open + 1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === 39) return at + 1;
    if (code === 92) at++;
  }
  return -1;
}

/** Whether a variable is interpolated at this offset of a string. */
export function interpolatesAt(text: string, at: number): boolean {
  const code = text.charCodeAt(at);
  if (code === 123) return text.charCodeAt(at + 1) === 36;
  return code === 36 && (text.charCodeAt(at + 1) === 123 || isWordStart(text.charCodeAt(at + 1)));
}

/** Past `{$…}` or `${…}` if one starts here, else past one character. */
function stepInTemplate(text: string, at: number, version: Version, depth: number): number {
  const code = text.charCodeAt(at);
  if (code === 123 && text.charCodeAt(at + 1) === 36) return blockEnd(text, at, version, depth + 1);
  if (code === 36 && text.charCodeAt(at + 1) === 123) return blockEnd(text, at + 1, version, depth + 1);
  return at + 1;
}

/** The end of a string in double quotes or backticks. */
export function templateEnd(text: string, open: number, version: Version, depth = 0): number {
  const quote = text.charCodeAt(open);
  for (let at = open + 1; at > 0 && at < text.length;) {
    const code = text.charCodeAt(at);
    if (code === quote) return at + 1;
    at = code === 92 ? at + 2 : stepInTemplate(text, at, version, depth);
  }
  return -1;
}

export interface Heredoc {
  /** A nowdoc has no escapes and no interpolation. */
  nowdoc: boolean;
  bodyStart: number;
  /** The start of the line with the closing label. */
  closerLine: number;
  indent: string;
  end: number;
}

const HEREDOC_OPENER = new RegExp(`<<<[ \\t]*(['"]?)(${WORD_PATTERN})\\1(?:\\r\\n|\\n|\\r)`, 'y');

/** The heredoc whose `<<<` is at an offset, if one opens there. */
export function heredocAt(text: string, open: number, version: Version, depth = 0): Heredoc | undefined {
  HEREDOC_OPENER.lastIndex = open;
  const opener = HEREDOC_OPENER.exec(text);
  if (!opener) return undefined;
  const [nowdoc, label, bodyStart] = [opener[1] === "'", opener[2]!, HEREDOC_OPENER.lastIndex];
  const isFlexible = supports(version, 'flexibleHeredoc');
  for (let at = bodyStart; at > 0 && at < text.length;) {
    const before = text.charCodeAt(at - 1);
    if (before === 10 || before === 13) {
      let labelStart = at;
      while (isFlexible && (text[labelStart] === ' ' || text[labelStart] === '\t')) labelStart++;
      const end = labelStart + label.length;
      const closes =
        text.startsWith(label, labelStart) &&
        (isFlexible ? !isWordChar(text.charCodeAt(end)) : /^;?([\r\n]|$)/.test(text.slice(end, end + 2)));
      if (closes) return { nowdoc, bodyStart, closerLine: at, indent: text.slice(at, labelStart), end };
    }
    if (nowdoc) at++;
    else
      at =
        text.charCodeAt(at) === 92
          ? at + (text[at + 1] === '\n' || text[at + 1] === '\r' ? 1 : 2)
          : stepInTemplate(text, at, version, depth);
  }
  return { nowdoc, bodyStart, closerLine: -1, indent: '', end: -1 };
}

const MATTERS_IN_BLOCK = new Uint8Array(128);
for (const char of '{}\'"`/#<?') MATTERS_IN_BLOCK[char.charCodeAt(0)] = 1;

/** The end of the block of code whose `{` is at an offset. A block that leaves PHP with `?>` counts as having none. */
export function blockEnd(text: string, open: number, version: Version, depth = 0): number {
  if (depth > MAX_NESTING) return -1;
  let braces = 0;
  for (let at = open; at >= 0 && at < text.length;) {
    const code = text.charCodeAt(at);
    if (code > 127 || MATTERS_IN_BLOCK[code] === 0) {
      at++;
      continue;
    }
    const next = text.charCodeAt(at + 1);
    if (code === 39) at = singleQuotedEnd(text, at);
    else if (code === 34 || code === 96) at = templateEnd(text, at, version, depth);
    else if (code === 47 && next === 42) at = blockCommentEnd(text, at);
    else if ((code === 47 && next === 47) || (code === 35 && (next !== 91 || !supports(version, 'attributes'))))
      at = lineCommentEnd(text, at);
    else if (code === 60 && next === 60) at = heredocAt(text, at, version, depth)?.end ?? at + 2;
    else if (code === 63 && next === 62) return -1;
    else {
      at++;
      if (code === 123) braces++;
      else if (code === 125 && --braces === 0) return at;
    }
  }
  return -1;
}

export function blockCommentEnd(text: string, open: number): number {
  const close = text.indexOf('*/', open + 2);
  return close < 0 ? -1 : close + 2;
}
