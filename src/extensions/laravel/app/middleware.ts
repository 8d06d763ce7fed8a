// Registers middleware, in whichever of its two homes a file is.
import { ConflictError, InvalidCodeError, NotFoundError, php, type PhpFile } from 'php-morph';
import { conflictAt } from '../conflict.js';
import { words } from '../word-lists.js';
import { builderIn } from './builder.js';
import { fullNameIn, standsFor, stringOf } from './class-lists.js';
import { CallbackMiddleware } from './middleware-callback.js';
import type { Entry, MiddlewareHome } from './middleware-home.js';
import { KernelMiddleware, isKernel } from './middleware-kernel.js';

export interface MiddlewareOptions {
  /** A group such as `web` or `api`, which is made if it is missing. Without one, it runs for every request. */
  group?: string;
  /** The default is `'last'`. */
  position?: 'first' | 'last';
}

export interface MiddlewareAliasOptions {
  /** What to do if the alias names another class. Without it, that is a `ConflictError`. */
  ifExists?: 'skip' | 'replace';
}

function homeIn(file: PhpFile): MiddlewareHome {
  if (isKernel(file)) return new KernelMiddleware(file);
  if (builderIn(file) || file.astQuery().methodCall().named('withMiddleware').first())
    return new CallbackMiddleware(file);
  throw new NotFoundError(
    'The file registers no middleware. That is done in bootstrap/app.php or, before Laravel 11, in app/Http/Kernel.php.',
    { path: file.path },
  );
}

function checkName(name: unknown, what: string): void {
  if (typeof name !== 'string' || name === '' || name.includes(':'))
    throw new InvalidCodeError(`${JSON.stringify(name)} is not a valid name for ${what}: give a text without a colon.`);
}

export function addMiddlewareAlias(
  file: PhpFile,
  alias: string,
  className: string,
  { ifExists }: MiddlewareAliasOptions,
): void {
  checkName(alias, 'an alias');
  const reference = php.classRef(className);
  const home = homeIn(file);
  // The router looks among the groups first.
  if (home.hasGroup(alias))
    throw new ConflictError(`The group ${alias} would hide an alias of that name. Choose another.`, {
      path: file.path,
    });
  const old = home.findAlias(alias);
  if (old && (ifExists === 'skip' || standsFor(file, old, fullNameIn(file, className)))) return;
  if (old && ifExists !== 'replace')
    throw conflictAt(
      file,
      old,
      `The alias ${alias} is taken by ${stringOf(file, old) ?? 'other code'}. Pass ifExists: 'replace' or 'skip'.`,
    );
  home.setAlias(alias, reference);
}

/** The aliases that Laravel brings along. */
const OWN_ALIASES =
  words(`auth auth.basic auth.session cache.headers can guest password.confirm precognitive signed throttle
  verified`);

export function addMiddleware(file: PhpFile, given: string, { group, position = 'last' }: MiddlewareOptions): void {
  if (group !== undefined) checkName(group, 'a group');
  if (position !== 'first' && position !== 'last')
    throw new InvalidCodeError(`The position of a middleware is 'first' or 'last', not ${JSON.stringify(position)}.`);
  const isAlias = typeof given === 'string' && /^[a-z][^\\:]*(:|$)/.test(given);
  if (isAlias && group === undefined)
    throw new InvalidCodeError(`Laravel knows no aliases in the global middleware. Give the class of ${given}.`);
  if (given === group) throw new InvalidCodeError(`The group ${group} cannot contain itself.`);
  const entry: Entry =
    isAlias || /^[^:]+:(?!:)/.test(given)
      ? { name: given, value: given }
      : { value: php.classRef(given), name: fullNameIn(file, given) };
  const home = homeIn(file);
  if (group !== undefined && !home.hasGroup(group) && (OWN_ALIASES.includes(group) || home.hasAlias(group)))
    throw new ConflictError(`A new group ${group} would hide the alias of that name. Choose another.`, {
      path: file.path,
    });
  home.add(entry, group, position);
}
