// ECMAScript patterns, which JSON Schema uses, as PCRE spells them.
import { RegExpParser, visitRegExpAST, type AST } from '@eslint-community/regexpp';

export interface Pattern {
  source: string;
  /** With delimiters and flags, for `preg_match`. */
  pcre: string;
  regExp: RegExp;
}

class Untranslatable extends Error {}

type Range = [first: number, last: number];

/** What `\s` matches in ECMAScript. */
const SPACES: Range[] = [
  [0x9, 0xd],
  [0x20, 0x20],
  [0xa0, 0xa0],
  [0x1680, 0x1680],
  [0x2000, 0x200a],
  [0x2028, 0x2029],
  [0x202f, 0x202f],
  [0x205f, 0x205f],
  [0x3000, 0x3000],
  [0xfeff, 0xfeff],
];
const NON_SPACES = [...SPACES, [0x110000] as const].map(([next], i): Range => [
  (SPACES[i - 1]?.[1] ?? -1) + 1,
  next - 1,
]);

/** PCRE knows general categories by their short names only. */
const CATEGORIES: Record<string, string> = {
  Letter: 'L',
  Lowercase_Letter: 'Ll',
  Uppercase_Letter: 'Lu',
  Mark: 'M',
  Number: 'N',
  Decimal_Number: 'Nd',
  digit: 'Nd',
  Punctuation: 'P',
  Symbol: 'S',
  Separator: 'Z',
  Control: 'Cc',
};
const MOST_REPEATS = 65535;
/** PCRE refuses a pattern that compiles to more than 64 KiB. */
const MOST_BYTES = 60000;

const isSurrogate = (code: number) => code >= 0xd800 && code <= 0xdfff;

function character(code: number, special: string): string {
  if (isSurrogate(code)) throw new Untranslatable();
  if (code < 0x20 || code > 0x7e) return `\\x{${code.toString(16)}}`;
  const text = String.fromCharCode(code);
  return special.includes(text) ? `\\${text}` : text;
}

const inClass = (code: number) => character(code, '\\/[]^-');

function range([first, last]: Range): string {
  return first === last ? inClass(first) : `${inClass(first)}-${inClass(last)}`;
}

/** An escape such as `\A` or `\h` is a plain letter in ECMAScript, and its author meant another dialect. */
function codeOf({ raw, value }: AST.Character): number {
  if (/^\\[a-z]$/i.test(raw) && raw.charCodeAt(1) === value) throw new Untranslatable();
  return value;
}

function classMember(node: AST.CharacterClassElement): string {
  if (node.type === 'Character') return inClass(codeOf(node));
  if (node.type === 'CharacterClassRange') return range([codeOf(node.min), codeOf(node.max)]);
  if (node.type !== 'CharacterSet') throw new Untranslatable();
  if (node.kind === 'space') return (node.negate ? NON_SPACES : SPACES).map(range).join('');
  if (node.kind !== 'property') return node.raw;
  const name = /^(gc|General_Category)$/.test(node.key) ? (node.value ?? '') : '';
  const category = /^[A-Z][a-z]?$/.test(name) ? name : CATEGORIES[name];
  if (category === undefined) throw new Untranslatable();
  return `\\${node.negate ? 'P' : 'p'}{${category}}`;
}

const sum = (numbers: number[]) => numbers.reduce((total, one) => total + one, 0);

/** How many characters a node matches, or `NaN` if that varies. */
function widthOf(node: AST.Element | AST.Alternative): number {
  if (node.type === 'Alternative') return sum(node.elements.map(widthOf));
  if (node.type === 'Assertion') return 0;
  if (node.type === 'Backreference') return NaN;
  if (node.type === 'Quantifier') return node.min === node.max ? node.min * widthOf(node.element) : NaN;
  if (!('alternatives' in node)) return 1;
  const widths = new Set(node.alternatives.map(widthOf));
  return widths.size === 1 ? [...widths][0]! : NaN;
}

/** An upper estimate of the compiled size. PCRE copies a group for each counted repeat. */
function bytesOf(node: AST.Element | AST.Pattern): number {
  if ('alternatives' in node) return 8 + sum(node.alternatives.map(({ elements }) => 3 + sum(elements.map(bytesOf))));
  if (node.type !== 'Quantifier') return node.type === 'Character' ? 5 : 100;
  const copies = 'alternatives' in node.element ? Math.max(1, node.max === Infinity ? node.min : node.max) : 1;
  return 5 + copies * bytesOf(node.element);
}

function isRepeatedOrBehind(node: AST.Node | null): boolean {
  if (node === null) return false;
  if (node.type === 'Quantifier' && node.max > 1) return true;
  return (node.type === 'Assertion' && node.kind === 'lookbehind') || isRepeatedOrBehind(node.parent);
}

function translate(pattern: AST.Pattern): string {
  const groups: AST.CapturingGroup[] = [];
  visitRegExpAST(pattern, { onCapturingGroupEnter: (group) => groups.push(group) });
  const branches = ({ alternatives }: { alternatives: AST.Alternative[] }): string =>
    alternatives.map(({ elements }) => elements.map(element).join('')).join('|');

  function element(node: AST.Element): string {
    switch (node.type) {
      case 'Character':
        return character(codeOf(node), '\\/^$.|?*+()[]{}');
      case 'CharacterSet':
        if (node.kind === 'any') return '[^\\n\\r\\x{2028}\\x{2029}]';
        return node.kind === 'space' ? `[${classMember(node)}]` : classMember(node);
      case 'CharacterClass': {
        if (node.elements.length === 0) return node.negate ? '[\\s\\S]' : '[^\\s\\S]';
        if (node.raw.includes('[:', 1)) throw new Untranslatable();
        // PCRE takes `[.a.]`, `[:a:]` and `[=a=]` for POSIX syntax.
        const members = node.elements.map(classMember).join('');
        return `[${node.negate ? '^' : ''}${/^[.:=]/.test(members) ? '\\' : ''}${members}]`;
      }
      case 'CapturingGroup':
        return `(${branches(node)})`;
      case 'Group':
        if (node.modifiers) throw new Untranslatable();
        return `(?:${branches(node)})`;
      case 'Quantifier':
        if (node.min > MOST_REPEATS || (node.max > MOST_REPEATS && node.max !== Infinity)) throw new Untranslatable();
        return element(node.element) + node.raw.slice(node.element.raw.length);
      case 'Assertion': {
        if (!('alternatives' in node)) return node.raw;
        const isBehind = node.kind === 'lookbehind';
        if (isBehind && node.alternatives.map(widthOf).some(Number.isNaN)) throw new Untranslatable();
        return `(?${isBehind ? '<' : ''}${node.negate ? '!' : '='}${branches(node)})`;
      }
      case 'Backreference': {
        // ECMAScript forgets a capture at each repeat, and takes a group that did not match as empty.
        if (node.ambiguous || isRepeatedOrBehind(node.resolved)) throw new Untranslatable();
        const number = groups.indexOf(node.resolved) + 1;
        return `(?(${number})\\g{${number}})`;
      }
      default:
        throw new Untranslatable();
    }
  }

  if (bytesOf(pattern) > MOST_BYTES) throw new Untranslatable();
  // `(*UTF)` reads the text as UTF-8 and, unlike the flag `u`, leaves `\d` and `\w` to ASCII, as JSON Schema has them.
  return `/(*UTF)${branches(pattern)}/D`;
}

/** Inline flags, Python's named groups, atomic groups and possessive repeats. */
const OTHER_DIALECT = /\(\?[a-zP>#]|[*+?}]\+/;

/** Schemas in use also have patterns such as `[\w-.]`, which are legal only without the flag `u`. */
export function readPattern(source: string): Pattern | 'unsupported' | 'invalid' {
  for (const unicode of [true, false]) {
    try {
      const tree = new RegExpParser().parsePattern(source, 0, source.length, { unicode });
      return { source, pcre: translate(tree), regExp: new RegExp(source, unicode ? 'u' : '') };
    } catch (error) {
      if (error instanceof Untranslatable) return 'unsupported';
      if (!(error instanceof SyntaxError)) throw error;
    }
  }
  return OTHER_DIALECT.test(source) ? 'unsupported' : 'invalid';
}

/** Whether a pattern is known to match a text. */
export function matches(source: string, text: string): boolean {
  const pattern = readPattern(source);
  return typeof pattern === 'object' && pattern.regExp.test(text);
}
