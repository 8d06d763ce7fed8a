// Where files that are not the project's PHP may use a symbol: templates, PHP with other endings, and configuration.
import { shortName } from '../../language/names/scope.js';
import { describeSymbol, type PhpSymbol } from '../../meaning/references/symbols.js';
import type { Refactoring } from './refactoring.js';
import { allFiles, readText } from './text-files.js';

const TEMPLATE = /\.(php|phtml|inc|stub|tpl|latte)$/;
const CONFIG = /\.(ya?ml|xml|neon|json|ini)(\.dist)?$/;
const PROSE = /\.(md|rst|txt|adoc)$/i;

const knownTexts = new WeakMap<object, Map<string, string>>();

/** The texts of the files that may hold code or name it, as they are on disk. */
function otherTexts({ workspace: { library, options } }: Refactoring): Map<string, string> {
  const known = knownTexts.get(library.savedState);
  if (known) return known;
  const own = new Set(library.projectFiles());
  const texts = new Map<string, string>();
  for (const path of allFiles(options).filter(
    (other) => !own.has(other) && !library.movedFrom(other) && !PROSE.test(other),
  )) {
    const text = readText(path);
    if (text !== undefined && (isCode(path, text) || CONFIG.test(path) || path.endsWith('.twig')))
      texts.set(path, text);
  }
  knownTexts.set(library.savedState, texts);
  return texts;
}

const isCode = (path: string, text: string) => TEMPLATE.test(path) || /<\?(php\s|=)/.test(text);

interface Patterns {
  code: string;
  twig?: string;
  /** Counts only in a file that also names one of the symbol's classes. */
  config?: string;
}

function patternsFor(symbol: PhpSymbol): Patterns {
  if (symbol.kind === 'parameter') {
    const name = symbol.node.var.name as string;
    return { code: `(?<=[(,]\\s*)${name}(?=\\s*:(?!:))`, config: `(?<=\\$)${name}` };
  }
  if (symbol.kind !== 'member') {
    const name = shortName(symbol.info.name);
    return { code: `(?<!->|::|\\$)\\b${name}${symbol.kind === 'function' ? '(?=\\s*\\()' : ''}`, config: name };
  }
  const { name, member } = symbol;
  if (member.kind === 'constant')
    return { code: `(?<=::)${name}(?!\\()`, twig: `(?<=::)${name}`, config: `(?<=::)${name}` };
  if (member.kind === 'property')
    return { code: `(?<=->|::\\$)${name}(?!\\()`, twig: `(?<=\\.)${name}(?!\\()`, config: name };
  // Twig finds `getName()` for `user.name`.
  return {
    code: `(?<=->|::)${name}(?=\\s*[('"])`,
    twig: `(?<=\\.|::)(?:${name}|${name.replace(/^(get|is|has)(?=.)/i, '')})`,
    config: name,
  };
}

/** Notes each such place as a doubt. */
export function noteUsesInTemplates(refactoring: Refactoring, symbol: PhpSymbol): void {
  const patterns = patternsFor(symbol);
  const label = describeSymbol(refactoring.search.codebase, symbol);
  const isCaseless = symbol.kind === 'function' || (symbol.kind === 'member' && symbol.member.kind === 'method');
  const owners = [
    ...refactoring.familiesOf(symbol).flatMap(({ classes }) => [...classes].map(({ name }) => shortName(name))),
    ...('info' in symbol && symbol.info.name.includes('\\') ? [symbol.info.name] : []),
  ];
  const patternIn = (path: string, text: string) => {
    if (path.endsWith('.twig')) return patterns.twig;
    if (!CONFIG.test(path)) return patterns.code;
    return owners.some((owner) => text.includes(owner)) ? patterns.config : undefined;
  };
  // A parameter counts only in a file that also names its function or, for a constructor, its class.
  const callee = symbol.kind === 'parameter' ? (/\w+(?=\(\$)/.exec(label.replace('::__construct', ''))?.[0] ?? '') : '';
  for (const [path, text] of otherTexts(refactoring)) {
    const pattern = patternIn(path, text);
    if (pattern === undefined || !text.includes(callee)) continue;
    const starts = [
      ...text.matchAll(new RegExp(`(?<![\\w\\x80-\\uffff])${pattern}(?![\\w\\x80-\\uffff])`, isCaseless ? 'gi' : 'g')),
    ].map(({ index }) => index);
    refactoring.doubtsIn(path, text, label, starts, 'a file that is not edited may use it');
  }
}
