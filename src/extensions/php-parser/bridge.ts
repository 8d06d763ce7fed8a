import { InvalidCodeError, NotFoundError, type PhpMorphError, type Query, type SingleFile } from 'php-morph';
import { positionOf, type Node } from 'php-morph/ast';
import type { Program } from 'php-parser';
import { Alignment } from './alignment.js';
import { parseWithPhpParser, type PhpParserOptions } from './engine.js';
import { allForeignNodes, isForeignNode, type ForeignNode, type PhpParserNode } from './foreign-nodes.js';
import { foreignContentOf } from './parts.js';
import { queryOver } from './query-over.js';
import { whyUnmatched } from './refusals.js';
import { Snapshot } from './snapshot.js';

/** Ties a node of php-parser to its file as that was then, and to its match if it has one. */
interface Link {
  snapshot: Snapshot;
  match: Node | undefined;
}

const links = new WeakMap<object, Link>();

function rootOf(file: SingleFile): Node {
  if (typeof file?.astQuery !== 'function') throw new InvalidCodeError('The first argument must be a PhpFile.');
  return file.astQuery().first()!;
}

function link(program: ForeignNode, { matches }: Alignment, snapshot: Snapshot): void {
  for (const foreign of allForeignNodes(program))
    links.set(foreign, { snapshot, match: matches.get(foreignContentOf(foreign) ?? foreign) });
}

/**
 * php-parser's tree of the file's present text, with positions, whose nodes `toQuery` takes. Each call parses anew.
 * Throws `FileParseError` if php-parser cannot read the file, and `ConfigError` if it is not installed.
 */
export function phpParserTree<Tree extends PhpParserNode = Program>(
  file: SingleFile,
  options: PhpParserOptions = {},
): Tree {
  const root = rootOf(file);
  const text = file.toString();
  const program = parseWithPhpParser(file, options);
  link(program, new Alignment(program, root, text), new Snapshot(file, root));
  return program as PhpParserNode as Tree;
}

/**
 * Lets `toQuery` take the nodes of a tree that you have parsed yourself, and gives that tree back.
 * Throws `InvalidCodeError` unless it is a tree of the file's present text, with positions.
 */
export function adoptTree<Tree extends PhpParserNode>(file: SingleFile, tree: Tree): Tree {
  const root = rootOf(file);
  const text = file.toString();
  const { path } = file;
  if (!isForeignNode(tree) || tree.kind !== 'program')
    throw new InvalidCodeError("Only a whole tree can be adopted: the program that php-parser's parseCode gives.");
  if (!tree.loc) throw new InvalidCodeError('The tree has no positions. Parse with { ast: { withPositions: true } }.');
  const alignment = new Alignment(tree, root, text);
  const [disputed] = alignment.disputed;
  if (disputed)
    throw new InvalidCodeError(
      "The tree does not agree with the file's present text. It is of another text, has been changed, or php-parser misreads this code. Use phpParserTree(file).",
      { path, ...positionOf(disputed)?.start },
    );
  link(tree, alignment, new Snapshot(file, root));
  return tree;
}

function linkOf(file: SingleFile, foreign: unknown): Link {
  const { path } = file;
  if (!isForeignNode(foreign))
    throw new InvalidCodeError(`Expected a node of php-parser, and got ${foreign === null ? null : typeof foreign}.`);
  const found = links.get(foreign);
  if (!found)
    throw new InvalidCodeError(
      `This ${foreign.kind} is not from phpParserTree(file), or is a copy or new. For a tree that you have parsed yourself, call adoptTree(file, tree) first.`,
      { path },
    );
  if (found.snapshot.root !== rootOf(file))
    throw new InvalidCodeError(`This ${foreign.kind} is from the tree of another file.`, { path });
  return found;
}

function refusal({ path }: SingleFile, { kind, loc }: ForeignNode, reason: string): PhpMorphError {
  const place = loc && { line: loc.start.line, column: loc.start.column + 1 };
  return new NotFoundError(`php-parser's ${kind} has no sure match: ${reason}`, { path, ...place });
}

function matchOf(file: SingleFile, foreign: ForeignNode): Node {
  const { snapshot, match } = linkOf(file, foreign);
  if (!match) throw refusal(file, foreign, whyUnmatched(foreign));
  const present = snapshot.follow(match);
  if (present) return present;
  throw refusal(
    file,
    foreign,
    'its code has been removed, rewritten or rearranged since. Take a fresh tree with phpParserTree(file), or give all nodes to one toQuery before you edit.',
  );
}

/**
 * A query whose results are the matches of one or several of php-parser's nodes, in source order. The nodes may be older
 * than an edit. Throws `NotFoundError` if one has no sure match, and `InvalidCodeError` if it is not from this file's tree.
 */
export function toQuery<F extends SingleFile>(file: F, nodes: PhpParserNode | Iterable<PhpParserNode>): Query<Node, F> {
  rootOf(file);
  const isSeveral = typeof nodes === 'object' && nodes !== null && Symbol.iterator in nodes;
  const matches = (isSeveral ? [...nodes] : [nodes]).map((node) => matchOf(file, node as ForeignNode));
  return queryOver(file, matches);
}

/** Whether a node of php-parser has a sure match now. Throws `InvalidCodeError` if it is not from this file's tree. */
export function hasMatch(file: SingleFile, node: PhpParserNode): boolean {
  rootOf(file);
  const { snapshot, match } = linkOf(file, node);
  return match !== undefined && snapshot.follow(match) !== undefined;
}
