import type { DocText } from '../doc-syntax/doc-text.js';
import { DocHabits, type DocExamples } from './doc-habits.js';

/** How new code is written. Whatever is not given is inferred from the file. */
export interface Style {
  /** One level of indentation, such as `'\t'`. */
  indent: string;
  eol: '\n' | '\r\n' | '\r';
  /** Signatures and arrays that would be longer are wrapped. */
  lineWidth: number;
  classBrace: 'same-line' | 'next-line';
  functionBrace: 'same-line' | 'next-line';
  controlBrace: 'same-line' | 'next-line';
  /** `foo( $a )` rather than `foo($a)`. */
  paddedParentheses: boolean;
  /** `[ 1 ]` rather than `[1]`. */
  paddedBrackets: boolean;
  /** `$a = 1` rather than `$a=1` in a signature. */
  paddedDefaults: boolean;
  /** `) : int` rather than `): int`. */
  spaceBeforeReturnType: boolean;
  /** `fn ($a)` rather than `fn($a)`. */
  spaceAfterFn: boolean;
  /** `function ($a)` rather than `function($a)` in a closure. */
  spaceAfterFunction: boolean;
  /** `! $a` rather than `!$a`. */
  spaceAfterNot: boolean;
  /** `static public` rather than `public static`. */
  staticFirst: boolean;
  /** `NULL` rather than `null`. */
  upperCaseLiterals: boolean;
  quotes: 'single' | 'double';
  /** The quotes of array keys. Given `quotes` alone, keys take those. */
  keyQuotes: 'single' | 'double';
  arraySyntax: 'short' | 'long';
  /** After the last item of a list that has one item to a line. */
  trailingComma: boolean;
  /** Line up the `=>` of a new array. */
  alignArrows: boolean;
  /** Give each item of a new list its own line, however short the list is. */
  multilineLists: boolean;
  /** The same for an array with keys. */
  multilineMaps: boolean;
}

/** PER Coding Style. */
export const DEFAULT_STYLE: Readonly<Style> = {
  indent: '    ',
  eol: '\n',
  lineWidth: 120,
  classBrace: 'next-line',
  functionBrace: 'next-line',
  controlBrace: 'same-line',
  paddedParentheses: false,
  paddedBrackets: false,
  paddedDefaults: true,
  spaceBeforeReturnType: false,
  spaceAfterFn: false,
  spaceAfterFunction: true,
  spaceAfterNot: false,
  staticFirst: false,
  upperCaseLiterals: false,
  quotes: 'single',
  keyQuotes: 'single',
  arraySyntax: 'short',
  trailingComma: true,
  alignArrows: false,
  multilineLists: false,
  multilineMaps: false,
};

const CHOICES: Partial<Record<keyof Style, RegExp>> = {
  indent: /^( +|\t)$/,
  eol: /^(\r?\n|\r)$/,
  lineWidth: /^([1-9]\d*|Infinity)$/,
  classBrace: /^(same|next)-line$/,
  functionBrace: /^(same|next)-line$/,
  controlBrace: /^(same|next)-line$/,
  quotes: /^(single|double)$/,
  keyQuotes: /^(single|double)$/,
  arraySyntax: /^(short|long)$/,
};

export const isStyleValue = (key: keyof Style, value: unknown): boolean =>
  typeof value === typeof DEFAULT_STYLE[key] && (CHOICES[key]?.test(String(value)) ?? true);

/** Puts text in brackets, padded if the style says so and there is any. */
export function bracketed(open: string, text: string, close: string, style: Style): string {
  const isPadded = text !== '' && (close === ']' ? style.paddedBrackets : style.paddedParentheses);
  return isPadded ? `${open} ${text} ${close}` : open + text + close;
}

/** How a list of parameters or arguments ends when each has a line of its own. */
export interface Wrapping {
  trailingComma: boolean;
  /** Whether the closing parenthesis starts a line, rather than following the last item. */
  closesBelow: boolean;
  /** Whether the brace of the function starts a line, rather than following the parenthesis. */
  braceBelow: boolean;
}

export type WrappedField = 'params' | 'args';

/** What a style that is inferred from a file can tell besides. */
export interface Evidence extends DocExamples {
  /** Quick to know: only a longer line needs the file to be searched. */
  leastWidth: number;
  /** What the options say or the code shows, without any fallback. */
  shown<K extends keyof Style>(key: K): Style[K] | undefined;
  wrapping(field: WrappedField): Wrapping;
}

const evidenceOf = (style: Style) => (style as Style & { evidence?: Evidence }).evidence;

export const isTooWide = (width: number, style: Style): boolean =>
  width > (evidenceOf(style)?.leastWidth ?? 0) && width > style.lineWidth;

/** A habit, if there is more reason for it than that it is the default. */
export const shownIn = <K extends keyof Style>(style: Style, key: K): Style[K] | undefined =>
  evidenceOf(style)?.shown(key);

export const docHabitsOf = (style: Style, own?: DocText): DocHabits => new DocHabits(evidenceOf(style), own);

export const wrappingOf = (style: Style, field: WrappedField): Wrapping =>
  evidenceOf(style)?.wrapping(field) ?? { trailingComma: style.trailingComma, closesBelow: true, braceBelow: false };
