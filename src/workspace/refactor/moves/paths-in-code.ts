// Keeps paths leading to the same files: those that start at `__DIR__` or `__FILE__`, and those of `require`.
import { existsSync } from 'node:fs';
import { basename, dirname, extname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import type { Document } from '../../../editing/edit/document.js';
import { insertion, overwrite, type Splice } from '../../../editing/edit/splice.js';
import type { Node, NodeOf } from '../../../language/syntax/nodes.js';
import { findAll } from '../../../language/syntax/walk.js';
import { isWithin, withSlashes } from '../../disk/paths.js';
import { shownPath } from '../mentions.js';
import type { NodeDoubt } from './computed-names.js';
import { callAround, constantStart, isLiteral, piecesAfter, type Literal } from './concatenation.js';
import type { Destinations } from './destinations.js';

/** `__DIR__` or `__FILE__` with the calls of `dirname` around it. */
interface Anchor {
  node: Node;
  /** How far above the file it is: 0 for `__FILE__`, 1 for `__DIR__`. */
  levels: number;
}

/** How many levels a call of `dirname` goes up, unless that is computed. */
function levelsOf({ args: [, levels] }: NodeOf<'Expr_FuncCall'>): number | undefined {
  if (!levels) return 1;
  return levels.kind === 'Arg' && levels.value.kind === 'Scalar_Int' ? Number(levels.value.value) : undefined;
}

function anchorAt(constant: Node): Anchor {
  const anchor = { node: constant, levels: constant.kind === 'Scalar_MagicConst_Dir' ? 1 : 0 };
  for (let call = callAround(constant, 'dirname'); call && levelsOf(call); call = callAround(call, 'dirname')) {
    anchor.node = call;
    anchor.levels += levelsOf(call)!;
  }
  return anchor;
}

const DEEPEST_FOLDER = 256;
const above = (path: string, levels: number) => resolve(path, '../'.repeat(Math.min(levels, DEEPEST_FOLDER)));
const isFileConstant = ({ kind }: Node) => kind === 'Scalar_MagicConst_Dir' || kind === 'Scalar_MagicConst_File';

/** What the moves of files mean for the paths in one file. It reads the file as it is before any edit. */
export class PathsInCode {
  readonly splices: Splice[] = [];
  readonly doubts: NodeDoubt[] = [];
  /** The strings that have been dealt with here, and need no search for old paths. */
  readonly settled: Node[] = [];
  private readonly path: string;
  private readonly newPath: string;

  constructor(
    private readonly doc: Document,
    private readonly destinations: Destinations,
    private readonly root: string,
  ) {
    this.path = doc.path!;
    this.newPath = destinations.get(this.path) ?? this.path;
    for (const node of findAll(doc.root, (node) => isFileConstant(node) || node.kind === 'Expr_Include')) {
      if (node.kind !== 'Expr_Include') this.followAnchored(node);
      else if (node.expr.kind === 'Scalar_String') this.followIncluded(node.expr);
    }
  }

  private get changesFolder(): boolean {
    return dirname(this.path) !== dirname(this.newPath);
  }

  private followAnchored(constant: Node): void {
    const anchor = anchorAt(constant);
    const doubt = (reason: string) => void this.doubts.push({ node: constant, reason });
    if (anchor.levels === 0) {
      const isNameUsed = this.path !== this.newPath && callAround(constant, 'basename', 'pathinfo');
      if (this.changesFolder || isNameUsed) doubt('__FILE__ is another path now.');
      return;
    }
    const pieces = piecesAfter(anchor.node);
    const { text, isWhole } = constantStart(pieces);
    const isExact = isWhole && !/[*?{%]/.test(text);
    // Of a path with a computed end or a wildcard, only the folder is known.
    const known = isExact ? text : text.replace(/[*?{%].*/s, '').replace(/[^/]*$/, '');
    const base = above(this.path, anchor.levels);
    const newBase = above(this.newPath, anchor.levels);
    const target = resolve(base + known);
    const last = pieces.at(-1);
    const ending = !isExact && last && isLiteral(last) ? extname(`name${last.value}`) : '';
    if (this.losesFiles(target, ending))
      return doubt(`This path leads to ${shownPath(this.root, target) || 'the root'}, where a file has moved.`);
    if (isExact) this.settled.push(...pieces);
    const newTarget = this.destinations.get(target) ?? target;
    if (resolve(newBase + known) === newTarget) return;
    const splice =
      (newTarget === target ? this.withOtherLevels(anchor, base) : undefined) ??
      this.withOtherStart(pieces[0], known, withSlashes(relative(newBase, newTarget)));
    if (splice) this.splices.push(splice);
    else doubt(`This path no longer leads to ${shownPath(this.root, newTarget) || 'the root'}.`);
  }

  /** Whether code that looks into a folder, for files with an ending if it is known, may miss one that has moved. */
  private losesFiles(folder: string, ending: string): boolean {
    for (const [path, newPath] of this.destinations) {
      if (!path.startsWith(folder + sep) || (/^\.\w+$/.test(ending) && !path.endsWith(ending))) continue;
      if (!newPath.startsWith(folder + sep) || (ending !== '' && dirname(path) === folder)) return true;
    }
    return false;
  }

  /** Lets the outermost `dirname` reach the same folder from the file's new place. */
  private withOtherLevels({ node, levels }: Anchor, base: string): Splice | undefined {
    if (node.kind !== 'Expr_FuncCall' || levels < 2 || !isWithin(base, this.newPath)) return undefined;
    const own = levelsOf(node)! + relative(base, this.newPath).split(sep).length - levels;
    const [path, given] = node.args;
    if (own < 1) return undefined;
    if (given?.kind !== 'Arg') return insertion(path!.end, `, ${own}`);
    return own === 1 ? overwrite({ start: path!.end, end: given.end }, '') : overwrite(given.value, String(own));
  }

  /** Puts another path in the place of the one that a string starts with. */
  private withOtherStart(piece: Node | undefined, old: string, path: string): Splice | undefined {
    if (!piece || !isLiteral(piece) || !old.startsWith('/')) return undefined;
    const fresh = `${path && `/${path}`}${old.endsWith('/') ? '/' : ''}`;
    return this.inLiteral(piece, old, fresh);
  }

  /** Only text that is written as it is, and that needs no escapes. */
  private inLiteral(literal: Literal, old: string, fresh: string): Splice | undefined {
    const start = literal.start + (literal.kind === 'Scalar_String' ? 1 : 0);
    const isPlain = literal.value.startsWith(old) && this.doc.text.startsWith(old, start) && !/['"$\\{]/.test(fresh);
    return isPlain ? overwrite({ start, end: start + old.length }, fresh) : undefined;
  }

  /** PHP looks for a relative path along the include path, in the current folder, and beside the file. */
  private followIncluded(literal: NodeOf<'Scalar_String'>): void {
    const { value } = literal;
    if (isAbsolute(value) || value === '') return;
    const target = [dirname(this.path), this.root]
      .map((folder) => resolve(folder, value))
      .find((path) => this.destinations.has(path) || existsSync(path));
    if (target === undefined) return;
    const newTarget = this.destinations.get(target) ?? target;
    const newValue = value.slice(0, value.length - basename(value).length) + basename(newTarget);
    const folder = target === resolve(dirname(this.path), value) ? dirname(this.newPath) : this.root;
    const splice = this.inLiteral(literal, value, newValue);
    this.settled.push(literal);
    if (join(folder, newValue) !== newTarget || (newValue !== value && !splice)) {
      const reason = `This relative path may no longer lead to ${shownPath(this.root, newTarget)}.`;
      this.doubts.push({ node: literal, reason });
    } else if (splice && newValue !== value) this.splices.push(splice);
  }
}
