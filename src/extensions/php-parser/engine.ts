// Loads php-parser on first use, so that the package works without it.
import { createRequire } from 'node:module';
import { ConfigError, FileParseError, LimitError, type PhpMorphError, type SingleFile } from 'php-morph';
import { tokenize } from 'php-morph/ast';
import type { ForeignNode } from './foreign-nodes.js';

/** The options of php-parser's `Engine`. `ast.withPositions` is always on. */
export interface PhpParserOptions {
  parser?: { version?: string | number; extractDoc?: boolean; suppressErrors?: boolean; [option: string]: unknown };
  lexer?: { short_tags?: boolean; [option: string]: unknown };
  ast?: { withSource?: boolean; [option: string]: unknown };
}

interface Engine {
  parseCode(code: string, filename: string): ForeignNode;
}
type EngineClass = new (options: PhpParserOptions) => Engine;

const messageOf = (error: unknown) => (error instanceof Error ? error.message : String(error));

let engineClass: EngineClass | undefined;

function loadEngineClass(): EngineClass {
  const require = createRequire(import.meta.url);
  try {
    require.resolve('php-parser');
  } catch (cause) {
    const reason = 'php-morph/php-parser needs the package php-parser. Install it with: npm install php-parser';
    throw new ConfigError(reason, {}, { cause });
  }
  return require('php-parser') as EngineClass;
}

/** Gives php-parser copies of the options, because it writes to them. */
function createEngine({ parser, lexer, ast }: PhpParserOptions): Engine {
  engineClass ??= loadEngineClass();
  try {
    return new engineClass({ parser: { ...parser }, lexer: { ...lexer }, ast: { ...ast, withPositions: true } });
  } catch (cause) {
    throw new ConfigError(`php-parser refuses its options: ${messageOf(cause)}`, {}, { cause });
  }
}

function checkOptions(options: PhpParserOptions): void {
  const isObject = typeof options === 'object' && options !== null;
  const unknown = isObject ? Object.keys(options).find((key) => !['parser', 'lexer', 'ast'].includes(key)) : options;
  if (!isObject || unknown !== undefined)
    throw new ConfigError(`The options of php-parser are { parser, lexer, ast }, not ${String(unknown)}.`);
}

function toParseError(cause: unknown, { path }: SingleFile): PhpMorphError {
  if (cause instanceof RangeError)
    return new LimitError(`php-parser cannot read this file: ${cause.message}`, { path }, { cause });
  const { lineNumber: line, columnNumber } = cause as { lineNumber?: number; columnNumber?: number };
  const column = columnNumber === undefined ? undefined : columnNumber + 1;
  return new FileParseError(`php-parser cannot read this file: ${messageOf(cause)}`, { path, line, column }, { cause });
}

const hasShortTag = (text: string) => tokenize(text).some(({ kind, text }) => kind === 'open-tag' && text === '<?');

/** Unless a version is given, it tries php-parser's default and then the file's target. */
export function parseWithPhpParser(file: SingleFile, options: PhpParserOptions): ForeignNode {
  checkOptions(options);
  const text = file.toString();
  const lexer = { short_tags: hasShortTag(text), ...options.lexer };
  const failures: PhpMorphError[] = [];
  const { version, ...parser } = options.parser ?? {};
  for (const versioned of version === undefined ? [{}, { version: file.phpVersion }] : [{ version }]) {
    const engine = createEngine({ ...options, lexer, parser: { ...parser, ...versioned } });
    try {
      return engine.parseCode(text, file.path ?? 'unknown');
    } catch (error) {
      failures.push(toParseError(error, file));
    }
  }
  throw failures.reduce((furthest, one) => ((one.line ?? 0) > (furthest.line ?? 0) ? one : furthest));
}
