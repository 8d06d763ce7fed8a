// Moves classes and namespaces across a project.
import { existsSync } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { ConflictError, InvalidCodeError, NotFoundError } from '../../../language/errors/errors.js';
import { LineMap } from '../../../language/errors/place.js';
import { suggest } from '../../../language/errors/suggest.js';
import { Composer } from '../../composer/composer.js';
import { readBytes } from '../../disk/disk.js';
import type { SingleFile } from '../../file/single-file.js';
import { withSlashes } from '../../disk/paths.js';
import { isReservedClassName } from '../../../language/syntax/keywords.js';
import {
  checkedName,
  joinName,
  namespaceOf,
  sameName,
  scopeAt,
  shortName,
  unrooted,
  type SymbolKind,
} from '../../../language/names/scope.js';
import { applyMove, type Move } from './move-in-file.js';
import { codebaseOf, type Codebase } from '../../../meaning/codebase/codebase.js';
import type { Library } from '../../../meaning/codebase/library.js';
import {
  allOwnSymbols,
  isBelow,
  ownDeclarations,
  ownSymbolsBelow,
  symbolKey,
  symbolsOf,
  type DeclaredSymbol,
} from './own-symbols.js';

/** A place that still has an old name after a move: a string, a comment or a template. It is for a person to judge. */
export interface Mention {
  path: string;
  line: number;
  column: number;
  /** The old name. */
  name: string;
  /** The line that it is on. */
  text: string;
}

/** What a move needs of a project. Paths are absolute. */
export interface Workspace {
  root: string;
  library: Library;
  /** Files that are only searched for mentions. */
  templates(): string[];
  /** Whether the file at a path is to be moved elsewhere by the next save. */
  isMovedAway(path: string): boolean;
  opened(path: string): SingleFile | undefined;
  /** Reads a file without keeping it open. */
  read(path: string): SingleFile;
  keep(file: SingleFile): void;
}

const escaped = (name: string) => name.replaceAll('\\', '\\\\{1,4}');

export class Mover {
  private readonly codebase: Codebase;
  private readonly paths: readonly string[];
  readonly mentions: Mention[] = [];

  constructor(private readonly workspace: Workspace) {
    this.codebase = codebaseOf(workspace.library);
    this.paths = workspace.library.projectFiles();
  }

  moveClass(givenFrom: string, givenTo: string): void {
    const [from, to] = [givenFrom, givenTo].map((name) => unrooted(checkedName(name, 'a class'))) as [string, string];
    if (isReservedClassName(shortName(to)))
      throw new InvalidCodeError(`${shortName(to)} is reserved and cannot be the name of a class.`);
    const declared = ownDeclarations(this.codebase, from, 'class');
    const [source] = declared;
    if (source?.name === to || (!source && ownDeclarations(this.codebase, to, 'class').length > 0)) return;
    if (!source)
      throw new NotFoundError(
        `The project has no class ${from}.${suggest(
          from,
          allOwnSymbols(this.codebase).flatMap(({ name, kind }) => (kind === 'class' ? [name] : [])),
        )}`,
      );
    const targets = new Map([[symbolKey(from, 'class'), to]]);
    const changesNamespace = namespaceOf(source.name) !== namespaceOf(to);
    const moving = [...declared];
    for (const { node, source: file } of changesNamespace ? declared : []) {
      const { path, scopes } = file;
      const companions = symbolsOf(file).filter(
        (other) =>
          scopeAt(scopes, other.node) === scopeAt(scopes, node) &&
          other.node.kind !== 'Expr_FuncCall' &&
          (other.name !== source.name || other.kind !== 'class'),
      );
      moving.push(...companions);
      const other = companions.find(({ kind }) => kind === 'class');
      if (other)
        throw new ConflictError(
          `${from} shares its file with ${other.name}, which would move too. Give each its own file first.`,
          { path },
        );
      for (const { name, kind } of companions)
        targets.set(symbolKey(name, kind), joinName(namespaceOf(to), shortName(name)));
    }
    const words = [...targets.keys()].map((key) => shortName(key.slice(key.indexOf(' ') + 1)));
    const blocks = new Set(declared.map(({ node, source }) => scopeAt(source.scopes, node).node));
    this.run(source.name, words, moving, {
      moved: (name, kind) => targets.get(symbolKey(name, kind)),
      namespaceFor: (_, scope) => (changesNamespace && blocks.has(scope.node) ? namespaceOf(to) : undefined),
    });
  }

  moveNamespace(givenFrom: string, givenTo: string): void {
    const [from, to] = [givenFrom, givenTo].map((name) =>
      unrooted(checkedName(String(name).replace(/\\$/, ''), 'a namespace')),
    ) as [string, string];
    // Moving App to App\Old must leave alone what is in App\Old, or a second run would move it again.
    const isThere = (name: string) => isBelow(to, from) && isBelow(`${name}\\`, to);
    const below = (name: string) => (isBelow(name, from) && !isThere(name) ? to + name.slice(from.length) : undefined);
    const declared = ownSymbolsBelow(this.codebase, from).filter(({ node }) => node.kind !== 'Expr_FuncCall');
    const keys = new Set(declared.map(({ name, kind }) => symbolKey(name, kind)));
    if (from === to || !declared.some(({ name }) => below(name))) {
      if (ownSymbolsBelow(this.codebase, to).length > 0) return;
      throw new NotFoundError(
        `The project declares nothing in the namespace ${from}.${suggest(
          from,
          allOwnSymbols(this.codebase).map(({ name }) => namespaceOf(name)),
        )}`,
      );
    }
    // Of the names below the namespace, only those that the project declares move: a package may share the prefix.
    const namespaces = new Set(
      declared.flatMap(({ name }) =>
        name
          .split('\\')
          .slice(0, -1)
          .map((_, i, parts) =>
            parts
              .slice(0, i + 1)
              .join('\\')
              .toLowerCase(),
          ),
      ),
    );
    const moved = (name: string, kind: SymbolKind) => {
      if (keys.has(symbolKey(name, kind))) return below(name);
      return kind === 'class' && namespaces.has(name.toLowerCase()) ? below(`${name}\\`)?.slice(0, -1) : undefined;
    };
    this.run(
      from,
      from.split('\\').slice(-1),
      declared,
      { moved, namespaceFor: (_, scope) => below(`${scope.namespace}\\`)?.slice(0, -1) },
      true,
    );
  }

  /** Where a file goes when the class that it is named for does: by PSR-4, else as its folders mirror its namespace. */
  private destination(path: string, from: string, to: string): string {
    if (basename(path) !== `${shortName(from)}.php`) return path;
    const composer = Composer.near(dirname(path), true);
    const isMapped = composer && sameName(composer.namespaceOf(dirname(path)) ?? '?', namespaceOf(from));
    if (isMapped && namespaceOf(from) !== namespaceOf(to)) return composer.pathOf(to, path);
    const [old, fresh, folders] = [from.split('\\').slice(0, -1), to.split('\\'), dirname(path).split(sep)];
    while (old.length > 0 && fresh.length > 1 && old[0] === fresh[0]) [old, fresh].forEach((parts) => parts.shift());
    const mirrors = old.length === 0 || folders.slice(-old.length).join() === old.join();
    return mirrors && (namespaceOf(from) !== '' || fresh.length === 1)
      ? `${join(dirname(path), ...old.map(() => '..'), ...fresh)}.php`
      : (composer?.pathOf(to) ?? join(dirname(path), `${shortName(to)}.php`));
  }

  /** The new path of each file that moves. Throws if a name or a path is taken. */
  private plan(move: Move, moving: DeclaredSymbol[]): Map<string, string> {
    const destinations = new Map<string, string>();
    for (const { name, kind, source } of moving) {
      const target = move.moved(name, kind);
      const rival =
        target === undefined || move.moved(target, kind) !== undefined
          ? undefined
          : ownDeclarations(this.codebase, target, kind)[0];
      if (rival)
        throw new ConflictError(`Cannot move ${name}: there is a ${kind} ${rival.name} already.`, {
          path: rival.source.path,
        });
      if (target === undefined || kind !== 'class') continue;
      const destination = this.destination(source.path!, name, target);
      if (destination !== source.path) destinations.set(source.path!, destination);
    }
    for (const [path, target] of destinations) {
      const isTaken =
        this.paths.includes(target) ||
        (existsSync(target) && !this.workspace.isMovedAway(target) && target.toLowerCase() !== path.toLowerCase());
      if (isTaken && !destinations.has(target))
        throw new ConflictError(`Cannot move ${basename(path)}: another file is there already.`, { path: target });
    }
    return destinations;
  }

  private run(
    oldName: string,
    words: string[],
    moving: DeclaredSymbol[],
    partial: Omit<Move, 'exists'>,
    isPrefix = false,
  ): void {
    const { workspace } = this;
    const move: Move = { ...partial, exists: (name, kind) => this.codebase.declarations(kind, name).length > 0 };
    const destinations = this.plan(move, moving);
    const mayRefer = new RegExp(words.join('|'), 'i');
    const textOf = (path: string) =>
      workspace.opened(path)?.toString() ?? readBytes(path).toString().replaceAll('\0', '');
    const [undo, touched]: [(() => void)[], SingleFile[]] = [[], []];
    const files = this.paths
      .filter((path) => mayRefer.test(textOf(path)))
      .map((path) => ({ path, file: workspace.opened(path) ?? workspace.read(path) }));
    try {
      for (const { path, file } of files) {
        undo.push(file.stored.checkpoint());
        applyMove(file.host.doc, move);
        if (destinations.has(path)) file.stored.relocate(destinations.get(path)!);
        if (file.hasChanges()) touched.push(file);
      }
    } catch (error) {
      for (const restore of undo.reverse()) restore();
      throw error;
    }
    touched.forEach((file) => workspace.keep(file));
    const pattern = new RegExp(
      oldName.includes('\\') || isPrefix
        ? `(?<![\\w\\\\])\\\\{0,4}${escaped(oldName)}${isPrefix ? '(?=\\\\|[\'"])' : '(?![\\w]|\\\\+\\w)'}`
        : `(?<=['"])\\\\{0,2}${oldName}(?=['"@]|::)`,
      'g',
    );
    for (const { file } of files)
      this.noteMentions(file.stored.shown(file.stored.absolutePath!), file.toString(), pattern, oldName, file);
    for (const path of workspace.templates())
      this.noteMentions(withSlashes(path.slice(workspace.root.length + 1)), textOf(path), pattern, oldName);
  }

  private noteMentions(path: string, text: string, pattern: RegExp, name: string, file?: SingleFile): void {
    const matches = [...text.matchAll(pattern)];
    if (matches.length === 0) return;
    const lines = new LineMap(text);
    const lineTexts = text.split(/\r\n|\n|\r/);
    const code = file?.astQuery().nameNode().get() ?? [];
    for (const { index } of matches.filter(
      (match) => !code.some(({ start, end }) => start <= match.index && match.index < end),
    )) {
      const line = lines.lineOf(index);
      const excerpt = lineTexts[line - 1]!.trim();
      this.mentions.push({ path, line, column: lines.columnOf(index), name, text: excerpt.slice(0, 200) });
    }
  }
}
