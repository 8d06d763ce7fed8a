// The lists that register service providers: in bootstrap/providers.php, bootstrap/app.php and config/app.php.
import { NotFoundError, php, type PhpFile } from 'php-morph';
import { commentsOf, findFirst, isName, type Expr, type Node, type NodeOf } from 'php-morph/ast';
import { argumentOf, chainOf, methodOf } from '../calls.js';
import { conflictAt } from '../conflict.js';
import { spareHeading } from '../headings.js';
import { withImportsTidied } from '../unused-imports.js';
import { words } from '../word-lists.js';
import { addBuilderCall, bootstrapBeside, builderCalls, builderIn } from './builder.js';
import { fullNameIn, lists, standsFor, stringOf, type List } from './class-lists.js';
import { insertLink } from './insert-link.js';

/** What `defaultProviders()` has in every version. */
const DEFAULT_PROVIDERS =
  words(`Auth Broadcast:Broadcasting Bus Cache ConsoleSupport:Foundation\\Providers Cookie Database Encryption Filesystem
    Foundation:Foundation\\Providers Hash:Hashing Mail Notification:Notifications Pagination
    PasswordReset:Auth\\Passwords Pipeline Queue Redis Session Translation Validation View`).map((entry) => {
    const [name, namespace = name] = entry.split(':');
    return `Illuminate\\${namespace}\\${name}ServiceProvider`.toLowerCase();
  });

/** One thing that is done to the list, in the words of Laravel's `DefaultProviders`. */
interface Step {
  action: 'defaults' | 'merge' | 'except' | 'replace';
  value: Expr;
}

const PARAMETERS = { merge: 'providers', except: 'providers', replace: 'replacements' } as const;
const KEEPING_ITEMS = ['array_merge', 'array_filter', 'array_values', 'array_unique'];

function stepsOf(file: PhpFile, value: Expr): Step[] {
  if (value.kind === 'Expr_FuncCall' && isName(value.name) && KEEPING_ITEMS.includes(value.name.name.toLowerCase()))
    if (value.args.length === 1 || value.name.name.toLowerCase() === 'array_merge')
      return value.args.flatMap((argument) =>
        argument.kind === 'Arg' && !argument.unpack ? stepsOf(file, argument.value) : [],
      );
  if (value.kind === 'Expr_Array') {
    const spreads = value.items.filter((item) => item.unpack && item.value.kind === 'Expr_MethodCall');
    return [...spreads.flatMap((item) => stepsOf(file, item.value)), { action: 'merge', value }];
  }
  const { start, links } = chainOf(value);
  if (links.length === 0) return [{ action: 'merge', value }];
  const hasDefaults = start.kind === 'Expr_StaticCall' && methodOf(start) === 'defaultproviders';
  const steps: Step[] = [{ action: hasDefaults ? 'defaults' : 'merge', value: start }];
  for (const link of links) {
    const action = methodOf(link) as keyof typeof PARAMETERS | 'toarray';
    if (action === 'toarray') continue;
    const given = Object.hasOwn(PARAMETERS, action) ? argumentOf(link, 0, PARAMETERS[action]) : undefined;
    if (!given)
      throw conflictAt(file, link.name, 'What this call does to the providers is not known. Edit them with a query.');
    steps.push(...(action === 'merge' ? stepsOf(file, given) : [{ action, value: given }]));
  }
  return steps;
}

/** The expressions that give the providers. `undefined` if the file is itself the list. */
function sourcesIn(file: PhpFile): Expr[] | undefined {
  if (builderIn(file))
    return builderCalls(file, 'withProviders').flatMap((call) => argumentOf(call, 0, 'providers') ?? []);
  const config = file.returnArray();
  const node = config.nodeAt('providers');
  const hasNames = (keys: unknown[]) => keys.some((key) => typeof key === 'string');
  if (node && !hasNames(config.at('providers').keys())) return [node];
  if (hasNames(config.keys()) || /(^|[\\/])config[\\/]app\.php$/.test(file.path ?? ''))
    throw new NotFoundError('The file has no list of providers. Since Laravel 11 it is in bootstrap/providers.php.', {
      path: file.path,
    });
  return undefined;
}

function stepsIn(file: PhpFile): Step[] {
  return (sourcesIn(file) ?? [file.returnArray().node ?? []].flat()).flatMap((source) => stepsOf(file, source));
}

const itemsOf = ({ value }: Step) => (value.kind === 'Expr_Array' ? value.items : []);

function takesOut(file: PhpFile, step: Step, name: string): boolean {
  if (step.action === 'except') return lists(file, step.value, name);
  return step.action === 'replace' && itemsOf(step).some((item) => standsFor(file, item.key, name));
}

function isRegistered(file: PhpFile, steps: Step[], name: string): boolean {
  const bringsIn = (step: Step, index: number) => {
    if (step.action === 'defaults') return DEFAULT_PROVIDERS.includes(name.toLowerCase());
    if (step.action !== 'replace') return step.action === 'merge' && lists(file, step.value, name);
    const replaced = itemsOf(step).find((item) => standsFor(file, item.value, name))?.key;
    const old = stringOf(file, replaced);
    return old !== undefined && isRegistered(file, steps.slice(0, index), old);
  };
  return steps.findLastIndex(bringsIn) > steps.findLastIndex((step) => takesOut(file, step, name));
}

function itemsFor(file: PhpFile, action: Step['action'], name: string) {
  const items = stepsIn(file).flatMap((step) => (step.action === action ? itemsOf(step) : []));
  return items.filter(({ value }) => standsFor(file, value, name));
}

function spareHeadings(file: PhpFile, action: Step['action'], name: string): void {
  for (const index of itemsFor(file, action, name).keys()) spareHeading(file, itemsFor(file, action, name)[index]!);
}

/** Takes a provider out of each `except()`, and drops a call that has nothing else. */
function removeException(file: PhpFile, name: string): void {
  spareHeadings(file, 'except', name);
  for (let item; (item = itemsFor(file, 'except', name)[0]);) {
    const list = item.parent as List;
    const call = list.parent?.parent;
    if (list.items.length === 1 && call?.kind === 'Expr_MethodCall' && !hasOtherComments(file, call, item))
      file.replaceText([{ start: call.var.end, end: call.end, text: '' }]);
    else file.astQuery(item).remove();
  }
}

/** Whether a link of a chain has comments besides those of one item. */
function hasOtherComments(file: PhpFile, link: NodeOf<'Expr_MethodCall'>, item: Node): boolean {
  const { leading, trailing } = commentsOf(item);
  const source = file.toString();
  const before = source.slice(link.var.end, (leading[0] ?? item).start);
  return /[/#]/.test(before + source.slice((trailing.at(-1) ?? item).end, link.end));
}

/** The last literal that a step of this kind has, if no step after it is one that `undoes` it. */
function openList(steps: Step[], action: Step['action'], undoes: (step: Step) => boolean): List | undefined {
  const open = steps.slice(steps.findLastIndex(undoes) + 1);
  const literals = open.filter((step) => step.action === action && step.value.kind === 'Expr_Array');
  return literals.at(-1)?.value as List | undefined;
}

/** Ends the chain of `defaultProviders()` with one more call, which has an empty list. */
function addStep(file: PhpFile, action: 'merge' | 'except'): void {
  const defaults = stepsIn(file).find((step) => step.action === 'defaults')?.value;
  let last = defaults;
  while (last?.parent?.kind === 'Expr_MethodCall' && methodOf(last.parent) !== 'toarray') last = last.parent;
  if (last) return insertLink(file, last, `${action}([\n])`);
  const source = sourcesIn(file)!.at(-1)!;
  throw conflictAt(file, source, 'The providers are computed, and no list is written out here. Edit what gives them.');
}

function checkIsLoaded(file: PhpFile): void {
  const app = bootstrapBeside(file, 'bootstrap/providers.php');
  const call = app?.astQuery().methodCall().named('withProviders').get().at(-1);
  const flag = call && argumentOf(call, 1, 'withBootstrapProviders');
  if (app && flag && app.codebase.evaluate(flag) === false)
    throw conflictAt(app, flag, 'The app does not load bootstrap/providers.php. Call addProvider on this file.');
}

export function addProvider(file: PhpFile, given: string): void {
  const reference = php.classRef(given);
  const name = fullNameIn(file, given);
  if (!sourcesIn(file)) {
    checkIsLoaded(file);
    if (!isRegistered(file, stepsIn(file), name)) file.returnArray().add(reference);
    return;
  }
  if (isRegistered(file, stepsIn(file), name)) return;
  removeException(file, name);
  if (isRegistered(file, stepsIn(file), name)) return;

  const findList = () => openList(stepsIn(file), 'merge', (step) => takesOut(file, step, name));
  if (!findList()) {
    const bare = builderIn(file) && builderCalls(file, 'withProviders').find((call) => call.args.length === 0);
    if (bare) file.astQuery(bare).addArgument([]);
    else if (builderIn(file)) {
      const flag = builderCalls(file, 'withProviders').findLast((call) =>
        argumentOf(call, 1, 'withBootstrapProviders'),
      );
      if (flag)
        throw conflictAt(file, flag.name, 'Another withProviders() would undo this one. Give it a literal list.');
      addBuilderCall(file, 'withProviders([\n])', ['withrouting', 'withmiddleware', 'withexceptions']);
    } else addStep(file, 'merge');
  }
  const list = findList()!;
  // Through the config's own editor, which throws if other code overrides the list.
  const isWhole = !builderIn(file) && file.returnArray().nodeAt('providers') === list;
  (isWhole ? file.returnArray().at('providers') : file.astQuery(list).array()).add(reference);
}

function unregister(file: PhpFile, given: string): void {
  const reference = php.classRef(given);
  const name = fullNameIn(file, given);
  spareHeadings(file, 'merge', name);
  if (!sourcesIn(file)) file.returnArray().removeValue(reference);
  for (const item of itemsFor(file, 'merge', name)) file.astQuery(item).remove();

  for (const step of stepsIn(file)) {
    if (step.action === 'defaults' || step.action === 'except') continue;
    // A spread chain has steps of its own.
    const items = itemsOf(step).filter((item) => !item.unpack || item.value.kind !== 'Expr_MethodCall');
    for (const value of step.value.kind === 'Expr_Array' ? items.map((item) => item.value) : [step.value]) {
      const left = findFirst(
        value,
        (node) =>
          (node.kind === 'Expr_ClassConstFetch' || node.kind === 'Scalar_String') && standsFor(file, node, name),
      );
      const how = step.action === 'replace' ? 'takes the place of another provider' : 'is registered by this code';
      if (left) throw conflictAt(file, left, `${name} ${how}. Edit that with a query.`);
    }
  }
  if (!isRegistered(file, stepsIn(file), name)) return;
  const findList = () => openList(stepsIn(file), 'except', (step) => step.action === 'defaults');
  if (!findList()) addStep(file, 'except');
  file.astQuery(findList()).array().add(reference);
}

export const removeProvider = (file: PhpFile, given: string): void =>
  withImportsTidied(file, () => unregister(file, given));
