import type { ClassHandle } from '../../editing/declarations/class-handle.js';
import { interfacesOf } from '../../editing/declarations/heritage.js';
import type { Document } from '../../editing/edit/document.js';
import type { SingleFile } from '../file/single-file.js';
import { matchesName } from '../../language/names/scope.js';
import type { ClassLike } from '../../language/syntax/nodes.js';

function parentsOf(doc: Document, node: ClassLike): string[] {
  const names = [...(node.kind === 'Stmt_Class' && node.extends ? [node.extends] : []), ...interfacesOf(node)];
  return names.map((name) => doc.scopeAt(node).resolveNode(name));
}

/** Follows parents and interfaces across files: through composer.json and, failing that, a list of files. */
export class Ancestry {
  private readonly parents = new Map<string, string[]>();
  private isIndexed = false;

  constructor(private readonly files: () => Iterable<SingleFile>) {}

  descends(file: SingleFile, handle: ClassHandle<unknown>, ancestors: readonly string[]): boolean {
    const found = new Set(parentsOf(file.host.doc, handle.node));
    for (const name of found) {
      if (ancestors.some((ancestor) => matchesName(name, ancestor))) return true;
      for (const parent of this.lookUp(file, name)) found.add(parent);
    }
    return false;
  }

  private lookUp(from: SingleFile, name: string): string[] {
    const key = name.toLowerCase();
    if (this.parents.has(key)) return this.parents.get(key)!;
    const found = from.host.findClass(name);
    if (!found) this.index();
    const parents = found ? parentsOf(found.doc, found.node) : (this.parents.get(key) ?? []);
    this.parents.set(key, parents);
    return parents;
  }

  private index(): void {
    if (this.isIndexed) return;
    this.isIndexed = true;
    for (const file of this.files())
      for (const handle of file.getClasses())
        this.parents.set(handle.fullName.toLowerCase(), parentsOf(file.host.doc, handle.node));
  }
}
