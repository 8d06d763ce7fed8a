// The `Application::configure()` chain of bootstrap/app.php, since Laravel 11.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { PhpFile } from 'php-morph';
import { isName, resolveName, type Expr } from 'php-morph/ast';
import { chainOf, endOfChain, methodOf, type Link } from '../calls.js';
import { conflictAt } from '../conflict.js';
import { insertLink } from './insert-link.js';

/** The `configure()` call, if the file has one. */
export function builderIn(file: PhpFile): Expr | undefined {
  const [first, second] = file
    .astQuery()
    .staticCall()
    .named('configure')
    .get()
    .filter((call) => isName(call.class) && resolveName(call.class).endsWith('Application'));
  if (second) throw conflictAt(file, second, 'The file configures two applications. Edit the right one with a query.');
  return first;
}

/** The calls of one of the builder's methods, in order. Throws if one stands outside the chain, where it may not run. */
export function builderCalls(file: PhpFile, method: string): Link[] {
  const builder = builderIn(file);
  const calls = file.astQuery().methodCall().named(method).get();
  const links = builder ? chainOf(endOfChain(builder)).links : [];
  const isPlainStatement = (call: Link) => {
    const { parent } = endOfChain(call);
    const statement = parent?.kind === 'Expr_Assign' ? parent.parent : parent;
    return file.statements.some((top) => top === statement);
  };
  const stray = calls.find((call) => !links.includes(call) && !isPlainStatement(call));
  if (stray) throw conflictAt(file, stray, `This ${method}() may not run. Move it into the chain of configure().`);
  return calls.toSorted((a, b) => a.name.start - b.name.start);
}

/** Adds a call to the chain: before the first of the methods that is there, else before `create()`, else last. */
export function addBuilderCall(file: PhpFile, call: string, before: string[]): void {
  const end = endOfChain(builderIn(file)!);
  const next = chainOf(end).links.find((link) => [...before, 'create'].includes(methodOf(link)));
  insertLink(file, next?.var ?? end, call);
}

/** The bootstrap/app.php of the app in which a file has a certain path. */
export function bootstrapBeside(file: PhpFile, pathInApp: string): PhpFile | undefined {
  if (file.path === undefined) return undefined;
  const own = resolve(file.root ?? '.', file.path);
  const root = resolve(own, ...pathInApp.split('/').map(() => '..'));
  const path = resolve(root, 'bootstrap/app.php');
  return resolve(root, pathInApp) === own && existsSync(path) ? PhpFile.load(path, { tolerant: true }) : undefined;
}
