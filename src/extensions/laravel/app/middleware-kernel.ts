// Middleware in the properties of the HTTP kernel.
import { ConflictError, type PhpFile, type PhpValue } from 'php-morph';
import type { Expr } from 'php-morph/ast';
import { conflictAt } from '../conflict.js';
import { laravelVersionIn } from '../framework.js';
import { bootstrapBeside } from './builder.js';
import { lists } from './class-lists.js';
import type { Entry, MiddlewareHome } from './middleware-home.js';

const FRAMEWORK_KERNEL = 'Illuminate\\Foundation\\Http\\Kernel';
const PROPERTIES = ['middlewareGroups', 'middlewareAliases', 'routeMiddleware'];

export function isKernel(file: PhpFile): boolean {
  if (file.getClasses().length !== 1) return false;
  const parent = String(file.getExtends() ?? '');
  return (
    PROPERTIES.some((name) => file.hasProperty(name)) ||
    (parent.endsWith('Kernel') && !parent.includes('Console')) ||
    file.codebase.classOf(file.getClass())?.isA(FRAMEWORK_KERNEL) === true
  );
}

export class KernelMiddleware implements MiddlewareHome {
  constructor(private readonly file: PhpFile) {
    const app = bootstrapBeside(file, 'app/Http/Kernel.php');
    const call = app?.astQuery().methodCall().named('withMiddleware').first();
    if (call) throw conflictAt(app!, call.name, "This overrides the kernel's middleware. Add it to this file instead.");
  }

  hasGroup(group: string): boolean {
    return this.file.findProperty('middlewareGroups')?.array().has(group) ?? false;
  }

  hasAlias(alias: string): boolean {
    return this.findAlias(alias) !== undefined;
  }

  findAlias(alias: string): Expr | undefined {
    const owner = this.ownerOf(alias);
    return owner === undefined ? undefined : this.file.getProperty(owner).array().nodeAt(alias);
  }

  setAlias(alias: string, value: PhpValue): void {
    const version = laravelVersionIn(this.file.root) ?? 0;
    const declared = this.aliasProperties().find((name) => this.file.hasProperty(name));
    // Every version reads $routeMiddleware.
    const name = this.ownerOf(alias) ?? declared ?? (version >= 10 ? 'middlewareAliases' : 'routeMiddleware');
    this.editable(name).set(alias, value);
  }

  add({ name, value }: Entry, group: string | undefined, position: 'first' | 'last'): void {
    const list = group === undefined ? this.editable('middleware') : this.editable('middlewareGroups').at(group);
    if (!lists(this.file, list.node, name)) list.insert(value, { position });
  }

  /** The one that wins comes first. */
  private aliasProperties(): string[] {
    return laravelVersionIn(this.file.root) === 8 ? ['routeMiddleware'] : ['middlewareAliases', 'routeMiddleware'];
  }

  private ownerOf(alias: string): string | undefined {
    return this.aliasProperties().find((name) => this.file.findProperty(name)?.array().has(alias));
  }

  private editable(name: string) {
    const { file } = this;
    const assignment = file
      .match(`$this->${name} = $VALUE`)
      .get()
      .find((node) => {
        const reads = file.astQuery(node).propertyFetch().named(name);
        return reads.count() < 2;
      });
    if (assignment) throw conflictAt(file, assignment, `This overwrites $${name}. Add the middleware here.`);
    if (!file.hasProperty(name)) {
      this.checkHidesNothing(name);
      file.addProperty({ name, visibility: 'protected', value: [] });
    }
    return file.getProperty(name).array();
  }

  private checkHidesNothing(name: string): void {
    const { file } = this;
    const kernel = file.codebase.classOf(file.getClass());
    const owner = kernel?.findProperty(name)?.owner.name;
    const unknown = kernel?.unknownAncestors.find((parent) => !/^Illuminate\\|(^|\\)HttpKernel$/.test(parent));
    const hidden = owner === FRAMEWORK_KERNEL ? undefined : (owner ?? unknown);
    if (hidden !== undefined)
      throw new ConflictError(`A new $${name} would hide what the kernel inherits from ${hidden}. Add it there.`, {
        path: file.path,
      });
  }
}
