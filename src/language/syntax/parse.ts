import { FileParseError, InvalidCodeError, LimitError } from '../errors/errors.js';
import { LineMap } from '../errors/place.js';
import { supports } from './features.js';
import { floatingOffsetsOf } from './floating-offsets.js';
import { Hidden } from './hidden.js';
import { MAX_SIZE, TOO_MANY_NODES } from './limits.js';
import { tokenPastNodeLimit } from './node-estimate.js';
import type { FileNode, Node, Stmt } from './nodes.js';
import { Parser } from './parser/parser.js';
import { SyntaxFault, type Grammar } from './parser/reader.js';
import { toVersion, type Version } from './version.js';
import { UNPARSED_BODY, hasUnparsedBody, rootOf, unparsedBodyStart, walk } from './walk.js';

export interface ParseOptions {
  /** The version whose keywords and operator precedence apply, such as `'7.4'`. The default is the newest. */
  phpVersion?: string | number;
  /** Collect syntax errors and give the tree of the rest, instead of throwing. */
  tolerant?: boolean;
  /** Named in errors. */
  path?: string;
}

export interface ParseResult {
  statements: Stmt[];
  /** Empty unless `tolerant` is on. */
  errors: FileParseError[];
}

export interface Tree {
  root: FileNode;
  faults: SyntaxFault[];
  grammar: Grammar;
}

/** What a lazy body needs to be parsed later. */
const origins = new Hidden<{ grammar: Grammar; path: string | undefined }>();

function setBody(this: Node, stmts: Stmt[]): void {
  Object.defineProperty(this, UNPARSED_BODY, { value: 0 });
  Object.defineProperty(this, 'stmts', { value: stmts, writable: true });
}

/** Changes a tree's grammar to one that takes the whole file, if there is one. A skipped body may hold old syntax. */
function turnToOlderGrammar(source: string, grammar: Grammar): boolean {
  try {
    const versions = grammar.versionsFor?.(source) ?? [grammar.version];
    grammar.version = parseByFirstOf(versions, source, { ...grammar, lazy: false }).grammar.version;
    return true;
  } catch (fault) {
    if (fault instanceof SyntaxFault) return false;
    throw fault;
  }
}

/** Parses a body that was skipped. It ends where its function does, wherever edits have moved that. */
function parseBody(owner: Node, root: FileNode): Stmt[] {
  const { grammar, path } = origins.get(root)!;
  const read = () => {
    const parser = new Parser(root.source, grammar, unparsedBodyStart(owner));
    const block = parser.block();
    parser.finish(block, owner);
    return block;
  };
  return locatingFaults(root.source, path, () => {
    try {
      return read();
    } catch (fault) {
      if (!(fault instanceof SyntaxFault) || !turnToOlderGrammar(root.source, grammar)) throw fault;
      return read();
    }
  });
}

/** The `stmts` of a function whose body was skipped. */
const LAZY_BODY: PropertyDescriptor = {
  enumerable: true,
  configurable: true,
  set: setBody,
  get(this: Node): Stmt[] {
    const root = rootOf(this);
    if (!root) return [];
    const stmts = parseBody(this, root);
    setBody.call(this, stmts);
    floatingOffsetsOf(root)?.addTrees(stmts);
    return stmts;
  },
};

/** Throws `FileParseError` if a skipped body is broken. It keeps no tree, which spares the collector most of its work. */
export function checkSkippedBodies(root: FileNode): void {
  walk(root, (node) => void (hasUnparsedBody(node) && parseBody(node, root)), true);
}

/** Runs a parse, and turns its fault into an error with a line, a column and a code frame. */
export function locatingFaults<T>(source: string, path: string | undefined, job: () => T): T {
  try {
    return job();
  } catch (fault) {
    if (!(fault instanceof SyntaxFault)) throw fault;
    throw new (fault.isLimit ? LimitError : FileParseError)(
      fault.message,
      new LineMap(source).place(fault.start, fault.end, path),
    );
  }
}

export function toErrors(source: string, faults: SyntaxFault[], path?: string): FileParseError[] {
  if (faults.length === 0) return [];
  const lines = new LineMap(source);
  return faults
    .toSorted((a, b) => a.start - b.start)
    .map((fault) => new FileParseError(fault.message, lines.place(fault.start, fault.end, path)));
}

function emptyTree(source: string, fault: SyntaxFault, grammar: Grammar): Tree {
  const root: FileNode = { kind: 'File', start: 0, end: source.length, parent: null, stmts: [], source };
  return { root, faults: [fault], grammar };
}

/** Parses a whole file. Unless the grammar is tolerant, it throws a `SyntaxFault`. */
export function parseTree(source: string, grammar: Grammar, path?: string): Tree {
  if (source.length > MAX_SIZE) {
    const fault = new SyntaxFault(`The file is longer than ${MAX_SIZE} characters`, 0, 0, true);
    if (!grammar.tolerant) throw new LimitError(fault.message, { path });
    return emptyTree(source, fault, grammar);
  }
  const excess = tokenPastNodeLimit(source, grammar);
  if (excess) {
    const fault = new SyntaxFault(TOO_MANY_NODES, excess.start, excess.end, true);
    if (!grammar.tolerant) throw fault;
    return emptyTree(source, fault, grammar);
  }
  const parser = new Parser(source, grammar);
  if (grammar.lazy && !grammar.tolerant) parser.lazyBody = LAZY_BODY;
  const root = parser.file();
  if (parser.lazyBody) origins.set(root, { grammar, path });
  return { root, faults: parser.faults, grammar };
}

/** Parses a whole file by the first of some versions that takes it. If none does, it throws the first one's fault. */
export function parseByFirstOf(versions: Iterable<Version>, source: string, grammar: Grammar, path?: string): Tree {
  let firstFault: SyntaxFault | undefined;
  for (const version of versions) {
    try {
      return parseTree(source, { ...grammar, version }, path);
    } catch (fault) {
      if (!(fault instanceof SyntaxFault)) throw fault;
      firstFault ??= fault;
      if (firstFault.isLimit) break;
    }
  }
  throw firstFault!;
}

/**
 * Parses the text of a PHP file. Throws `FileParseError` on a syntax error and `LimitError` on a file that is too
 * large or nests too deeply; with `tolerant` it throws nothing and lists them in `errors`.
 */
export function parse(code: string, options: ParseOptions = {}): ParseResult {
  if (typeof code !== 'string') throw new InvalidCodeError('parse takes the text of a file, as a string.');
  const version = toVersion(options.phpVersion);
  const grammar = { version, hasOldConcat: () => !supports(version, 'concatBelowSums'), tolerant: options.tolerant };
  const { root, faults } = locatingFaults(code, options.path, () => parseTree(code, grammar, options.path));
  return { statements: root.stmts, errors: toErrors(code, faults, options.path) };
}
