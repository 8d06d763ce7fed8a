// Who extends, implements and uses whom.
import { foldName, sameName } from '../../language/names/scope.js';
import { classAliasesOf, type ClassAlias } from './class-aliases.js';
import { filesBelow, outsidersOf } from './class-heads.js';
import type { Codebase } from './codebase.js';
import { declarationsOf, type ClassInfo } from './declarations.js';
import type { Source } from './library.js';

export interface Ancestry {
  /** Parents, interfaces and traits at any distance, nearest first. */
  classes: ClassInfo[];
  /** Their names in lower case, with those that are not known. */
  names: Map<string, string>;
  /** Whether every one of them is known. */
  isComplete: boolean;
}

export class Hierarchy {
  private readonly ancestries = new Map<ClassInfo, Ancestry>();
  private readonly children = new Map<string, ClassInfo[]>();
  private readonly descendants = new Map<string, ClassInfo[]>();
  private knownAliases: ClassAlias[] | undefined;

  constructor(private readonly codebase: Codebase) {}

  private get aliases(): ClassAlias[] {
    return (this.knownAliases ??= classAliasesOf(this.codebase));
  }

  /** A name and those that `class_alias` links to it in one direction, at any distance. */
  private linkedNames(name: string, from: keyof ClassAlias, to: keyof ClassAlias): string[] {
    const names = new Set([foldName(name)]);
    const written = [name];
    for (const key of names)
      for (const link of this.aliases) {
        if (foldName(link[from]) !== key || names.has(foldName(link[to]))) continue;
        names.add(foldName(link[to]));
        written.push(link[to]);
      }
    return written;
  }

  /** The class of a name, or else the only one that it is an alias of. */
  private classBehind(name: string, from?: Source): ClassInfo | undefined {
    const declared = this.codebase.findClass(name, from);
    if (declared || this.codebase.declarations('class', name).length > 0) return declared;
    const originals = this.linkedNames(name, 'alias', 'original').filter(
      (one) => !this.aliases.some(({ alias }) => sameName(alias, one)),
    );
    return originals.length === 1 ? this.codebase.findClass(originals[0]!, from) : undefined;
  }

  /** The class that a name in the head of another stands for. */
  above(info: ClassInfo, name: string | undefined): ClassInfo | undefined {
    const found = name === undefined ? undefined : this.classBehind(name, info.source);
    return found === info ? undefined : found;
  }

  /** The parent class. One in a cycle of parents is not known. */
  parentOf(info: ClassInfo): ClassInfo | undefined {
    return this.ancestryOf(info).names.has(foldName(info.name)) ? undefined : this.above(info, info.parent);
  }

  ancestryOf(info: ClassInfo): Ancestry {
    const known = this.ancestries.get(info);
    if (known) return known;
    const ancestry: Ancestry = { classes: [], names: new Map(), isComplete: true };
    for (let next = 0, child: ClassInfo | undefined = info; child; child = ancestry.classes[next++]) {
      for (const name of child.above) {
        if (ancestry.names.has(foldName(name))) continue;
        const found = this.above(child, name);
        const key = foldName(found?.name ?? name);
        if (ancestry.names.has(key)) continue;
        ancestry.names.set(key, found?.name ?? name);
        if (found && found !== info) ancestry.classes.push(found);
        else ancestry.isComplete = false;
      }
    }
    this.ancestries.set(info, ancestry);
    return ancestry;
  }

  /** The names of the parents and interfaces at any distance, nearest first, also of those that are not known. */
  supertypesOf(info: ClassInfo): string[] {
    const { classes, names } = this.ancestryOf(info);
    const traits = new Set([info, ...classes].flatMap((one) => one.traits.map((name) => foldName(name))));
    return [...names].filter(([key]) => !traits.has(key) && key !== foldName(info.name)).map(([, name]) => name);
  }

  /** A class and its parents, as far as they are known. */
  lineageOf(info: ClassInfo): ClassInfo[] {
    const lineage = new Set([info]);
    for (const child of lineage) lineage.add(this.parentOf(child) ?? child);
    return [...lineage];
  }

  /** The parents and interfaces above a name, at any distance. Of a class that is declared twice, those that both have. */
  sureSupertypesOf(name: string, from?: Source): string[] {
    const known = new Map<string, string[]>();
    const search = (child: string, source: Source | undefined): string[] => {
      const key = foldName(child);
      if (known.has(key)) return known.get(key)!;
      // Noted first, so that a cycle of parents ends here.
      known.set(key, []);
      const only = this.codebase.findClass(child, source);
      const [first = [], ...others] = (only ? [only] : this.codebase.declarations('class', child)).map((info) =>
        info.supertypes.flatMap((above) => [above, ...search(above, info.source)]),
      );
      const isInAll = (above: string) => others.every((names) => names.some((other) => sameName(other, above)));
      return known.set(key, [...new Set(first)].filter(isInAll)).get(key)!;
    };
    return search(name, from);
  }

  /** Whether a class is another, or extends, implements or uses it. `undefined` if that cannot be known. */
  descends(info: ClassInfo, ancestor: string): boolean | undefined {
    if (sameName(info.name, ancestor)) return true;
    const { names, isComplete } = this.ancestryOf(info);
    if (names.has(foldName(ancestor))) return true;
    const original = this.classBehind(ancestor, info.source);
    return (original && (original === info || names.has(foldName(original.name)))) || (isComplete ? false : undefined);
  }

  /** The classes of the project that name this one, or an alias of it, in their head or use it as a trait. */
  childrenOf(name: string): ClassInfo[] {
    const key = foldName(name);
    if (!this.children.has(key)) {
      const names = name.startsWith('class@') ? [] : this.linkedNames(name, 'original', 'alias');
      const paths = new Set(names.flatMap((one) => filesBelow(this.codebase.library, one)));
      const classes = this.codebase.sourcesAt([...paths]).flatMap((source) => declarationsOf(source).allClasses);
      this.children.set(
        key,
        classes.filter((info) => info.above.some((above) => names.some((one) => sameName(one, above)))),
      );
    }
    return this.children.get(key)!;
  }

  /** The classes of the project below a class, an interface or a trait, at any distance. */
  descendantsOf(name: string): ClassInfo[] {
    const key = foldName(name);
    if (!this.descendants.has(key)) {
      const found = new Set(this.isAboveOutsiders(name) ? this.childrenThroughOutsiders(name) : this.childrenOf(name));
      for (const info of found) for (const child of this.childrenOf(info.name)) found.add(child);
      this.descendants.set(
        key,
        [...found].filter((info) => foldName(info.name) !== key),
      );
    }
    return this.descendants.get(key)!;
  }

  /** Whether classes outside the project may stand between this one and the project's, which then need not name it. */
  private isAboveOutsiders(name: string): boolean {
    const info = this.codebase.findClass(name);
    return info !== undefined && !info.isFinal && !this.codebase.isOwn(info.source);
  }

  private childrenThroughOutsiders(name: string): ClassInfo[] {
    const between = outsidersOf(this.codebase.library).filter((outsider) => {
      const info = this.codebase.findClass(outsider);
      return info && this.ancestryOf(info).names.has(foldName(name));
    });
    return [name, ...between].flatMap((above) => this.childrenOf(above));
  }
}
