import { foldName, matchesName } from '../../language/names/scope.js';
import { codebaseOf } from '../../meaning/codebase/codebase.js';
import { declarationsOf } from '../../meaning/codebase/declarations.js';
import type { Library } from '../../meaning/codebase/library.js';
import { Composer } from '../composer/composer.js';
import { unlessBroken } from '../disk/unless-broken.js';
import type { SingleFile } from '../file/single-file.js';

/** `subclassOf` for one run of a query. It asks about each parent once, since a loop that saves renews the codebase each time. */
export class SubclassTest<F extends SingleFile> {
  private readonly supertypes = new Map<string, string[]>();

  constructor(private readonly libraryFor: (file: F) => Library) {}

  hasSubclass(file: F, ancestors: readonly string[]): boolean {
    const isWanted = (name: string) => ancestors.some((ancestor) => matchesName(name, ancestor));
    const declarations = declarationsOf(file.host.doc);
    const direct = file.getClasses().flatMap(({ node }) => declarations.classOf(node).supertypes);
    return direct.some(isWanted) || direct.some((name) => this.above(file, name).some(isWanted));
  }

  private above(file: F, name: string): string[] {
    const { doc, folder } = file.stored;
    const search = () => codebaseOf(this.libraryFor(file)).hierarchy.sureSupertypesOf(name, doc);
    if (declarationsOf(doc).named('class', name).length > 0) return search();
    // Two packages may each have a class of this name.
    const key = `${unlessBroken(() => Composer.near(folder!)?.folder)} ${foldName(name)}`;
    if (!this.supertypes.has(key)) this.supertypes.set(key, search());
    return this.supertypes.get(key)!;
  }
}
