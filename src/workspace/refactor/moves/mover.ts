// Moves classes and namespaces across a project.
import { basename, dirname } from 'node:path';
import { checkKeys } from '../../../language/errors/suggest.js';
import { isName, type Node } from '../../../language/syntax/nodes.js';
import { findAll } from '../../../language/syntax/walk.js';
import { codebaseOf } from '../../../meaning/codebase/codebase.js';
import { isWithin, realPathOf } from '../../disk/paths.js';
import { unlessBroken } from '../../disk/unless-broken.js';
import { isWhole } from '../../file/library/source-cache.js';
import type { StoredFile } from '../../file/stored-file.js';
import { mentionsIn, shownPath, strictRefusal, type Doubt, type Mention, type RefactorOptions } from '../mentions.js';
import { allFiles, readText } from '../text-files.js';
import type { Workspace } from '../workspace.js';
import { namespaceConstantDoubts, suffixedNameDoubts } from './computed-names.js';
import { destinationsOf, type Destinations } from './destinations.js';
import { Leftovers } from './leftovers.js';
import { followMappings } from './mapping-strings.js';
import { applyMove } from './move-in-file.js';
import { oldFoldersOf, staysBehind, usesInCode } from './other-files.js';
import { projectAround } from './packages.js';
import { PathsInCode } from './paths-in-code.js';
import { classRenaming, namespaceRenaming, type Renaming } from './renaming.js';

/** Each call applies whole or not at all, and gives the places that it has left for a person to judge. */
export class Mover {
  constructor(private readonly workspace: Workspace) {}

  moveClass(from: string, to: string, options: RefactorOptions = {}): Mention[] {
    return this.run(classRenaming(codebaseOf(this.workspace.library), from, to), options);
  }

  moveNamespace(from: string, to: string, options: RefactorOptions = {}): Mention[] {
    return this.run(namespaceRenaming(codebaseOf(this.workspace.library), from, to), options);
  }

  private run(renaming: Renaming | undefined, options: RefactorOptions): Mention[] {
    checkKeys(options, ['strict'], 'the options');
    return renaming ? new Move(this.workspace, renaming).apply(options) : [];
  }
}

/** A file of the project that a move may edit, with the path and the text that it had. */
interface Affected {
  file: StoredFile;
  path: string;
  text: string;
  mayUseName: boolean;
}

class Move {
  private readonly root: string;
  private readonly paths: readonly string[];
  /** The PHP files and all others. */
  private readonly allPaths: readonly string[];
  private readonly destinations: Destinations;
  private readonly oldFolders: string[];
  private readonly leftovers: Leftovers;

  constructor(
    private readonly workspace: Workspace,
    private readonly renaming: Renaming,
  ) {
    this.root = workspace.options.root;
    this.paths = workspace.library.projectFiles();
    this.allPaths = [...new Set([...this.paths, ...allFiles(workspace.options)])];
    this.destinations = destinationsOf(renaming, workspace.library, this.allPaths);
    this.oldFolders = oldFoldersOf(renaming, this.destinations);
    this.leftovers = new Leftovers(renaming, this.destinations, this.oldFolders, this.root);
  }

  apply({ strict }: RefactorOptions): Mention[] {
    const affected = this.affectedFiles();
    const elsewhere = this.mentionsElsewhere(new Set(affected.map(({ path }) => path)));
    const undoSteps = affected.map(({ file }) => file.checkpoint());
    try {
      const inAffected = affected.flatMap((one) => {
        const doubts = this.edit(one);
        const mentions = this.mentions(this.destinations.get(one.path) ?? one.path, one.file.doc.text, doubts);
        return strict ? mentions.map((mention) => this.beforeTheMove(mention, one)) : mentions;
      });
      const mentions = [...inAffected, ...elsewhere].sort((a, b) => Number(a.path > b.path) - Number(a.path < b.path));
      if (strict && mentions.length > 0) throw strictRefusal(mentions);
      for (const { file, path } of affected)
        if (this.destinations.has(path)) file.relocate(this.destinations.get(path)!);
      for (const { file } of affected) if (file.hasChanges()) this.workspace.library.add(file);
      return mentions;
    } catch (error) {
      for (const undo of undoSteps) undo();
      throw error;
    }
  }

  /** Those that may use a moved name, which have to parse, and those that may have a path to a moved file. */
  private affectedFiles(): Affected[] {
    const { library } = this.workspace;
    const codebase = codebaseOf(library);
    const users = new Set(this.renaming.words.flatMap((word) => codebase.filesWith(word)));
    const mayDependOnMove = (path: string) => {
      const text = library.textOf(path) ?? '';
      return (
        /__NAMESPACE__/i.test(text) ||
        (this.destinations.size > 0 && /__DIR__|__FILE__|\b(require|include)(_once)?[ (]*['"]/i.test(text))
      );
    };
    return this.paths.flatMap((path) => {
      const read = () => this.workspace.read(path);
      const file = users.has(path) ? read() : mayDependOnMove(path) ? unlessBroken(read) : undefined;
      return file && (users.has(path) || isWhole(file))
        ? [{ file, path, text: file.doc.text, mayUseName: users.has(path) }]
        : [];
    });
  }

  /** Edits one file, and gives its doubts. */
  private edit({ file: { doc }, path, mayUseName }: Affected): Doubt[] {
    const { renaming } = this;
    const oldNamespaces = doc.scopes.map(({ namespace }) => namespace);
    const newNamespaces = doc.scopes.map((scope) => renaming.namespaceFor(path, scope));
    const paths = new PathsInCode(doc, this.destinations, this.root);
    const nodeDoubts = [
      ...paths.doubts,
      ...namespaceConstantDoubts(doc, renaming),
      ...suffixedNameDoubts(doc, renaming),
    ];
    doc.apply(paths.splices);
    if (mayUseName) applyMove(doc, renaming, newNamespaces);
    const mappingDoubts = mayUseName ? followMappings(doc, oldNamespaces, renaming) : [];
    const found = this.leftovers.find(doc.text, path, true);
    const handled: Node[] = found.length > 0 ? [...paths.settled, ...findAll(doc.root, isName)] : [];
    return [
      ...nodeDoubts.map(({ node, reason }) => ({ start: node.start, reason })),
      ...mappingDoubts,
      ...found.filter((doubt) => !handled.some(({ start, end }) => start <= doubt.start && doubt.start < end)),
      ...this.ifLeftBehind(path),
    ];
  }

  /** In the files that are not edited, also those of the Composer project outside the root. */
  private mentionsElsewhere(affected: ReadonlySet<string>): Mention[] {
    const { options, library } = this.workspace;
    const own = new Set(this.paths);
    // The script that asks for the move has the old name in it, and is right to.
    const script = process.argv[1] && realPathOf(process.argv[1]);
    const isScript = (path: string) => basename(path) === basename(script ?? '') && realPathOf(path) === script;
    const wholeProject = projectAround(this.root);
    const outside =
      wholeProject === this.root
        ? []
        : allFiles({ ...options, root: wholeProject }).filter((path) => !isWithin(this.root, path));
    return [...new Set([...this.allPaths, ...outside])].flatMap((path) => {
      if (affected.has(path) || isScript(path) || (library.movedFrom(path) && !library.openAt(path))) return [];
      if (own.has(path)) {
        const text = library.openAt(path)?.doc.text ?? readText(path) ?? '';
        return this.mentions(path, text, [...this.leftovers.find(text, path, true), ...this.ifLeftBehind(path)]);
      }
      const text = unlessBroken(() => readText(path) ?? '');
      if (text === undefined) return this.mentions(path, '', [{ start: 0, reason: 'This file cannot be read.' }]);
      const why = isWithin(this.root, path) ? 'whose ending is not among the extensions' : 'outside the root';
      return this.mentions(path, text, [
        ...usesInCode(text, this.renaming, `This still names ${this.renaming.from}, in a file ${why}.`),
        ...this.leftovers.find(text, path, false),
        ...this.ifLeftBehind(path),
      ]);
    });
  }

  private ifLeftBehind(path: string): Doubt[] {
    if (this.destinations.has(path) || !staysBehind(path, this.oldFolders, this.destinations)) return [];
    if (this.renaming.symbols.some(({ source }) => source.path === path)) return [];
    return [
      {
        start: 0,
        reason: `${basename(path)} stays in ${this.shown(dirname(path)) || 'the root'}, while ${this.renaming.from} moves.`,
      },
    ];
  }

  private shown(path: string): string {
    return shownPath(this.root, path);
  }

  private mentions(path: string, text: string, doubts: Doubt[]): Mention[] {
    return mentionsIn(this.shown(path), text, this.renaming.from, doubts);
  }

  /** A refused move changes nothing, so its error has to name the place as it was. */
  private beforeTheMove(mention: Mention, { path, text }: Affected): Mention {
    const lines = text.split(/\r\n|\n|\r/).flatMap((line, i) => (line.includes(mention.text) ? [i + 1] : []));
    const [line = mention.line] = lines.sort((a, b) => Math.abs(a - mention.line) - Math.abs(b - mention.line));
    return { ...mention, path: this.shown(path), line };
  }
}
