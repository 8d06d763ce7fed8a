// Reads what service providers do to migrations: their paths, the builder's settings, and Blueprint's macros.
import { shortName, type PhpFile } from 'php-morph';
import { findAll, findAncestor, isName, positionOf, type Expr, type Node } from 'php-morph/ast';
import type { App } from './app.js';
import type { Note } from './interpreter.js';
import { providerIn, registeredAmong } from './registration.js';
import { COMPUTED_CONFIG } from './services.js';
import { Unknown } from './values.js';

const SETTING =
  /\b(loadMigrationsFrom|defaultStringLength|defaultTimePrecision|defaultMorphKeyType|morphUsingU[ul]ids)\b/i;

function isSetting(node: Node): boolean {
  if (node.kind === 'Expr_Assign' && node.var.kind === 'Expr_StaticPropertyFetch')
    return node.var.name.kind === 'VarLikeIdentifier' && SETTING.test(node.var.name.name);
  if ((node.kind !== 'Expr_MethodCall' && node.kind !== 'Expr_StaticCall') || node.name.kind !== 'Identifier')
    return false;
  const isOfBlueprint = node.kind === 'Expr_StaticCall' && isName(node.class) && node.class.name.endsWith('Blueprint');
  return isOfBlueprint || SETTING.test(node.name.name);
}

const isConfig = (node: Node) =>
  (isName(node) && shortName(node.name).toLowerCase() === 'config') ||
  (node.kind === 'Scalar_String' && node.value === 'config') ||
  ((node.kind === 'Expr_Variable' || node.kind === 'Identifier') && node.name === 'config');

/** The keys that a call such as `config([…])` or `Config::set(…)` writes to. */
function configKeysOf(node: Node): Expr[] {
  if (node.kind === 'Expr_Assign' && node.var.kind === 'Expr_ArrayDimFetch')
    return node.var.dim && node.var.var.kind !== 'Expr_Variable' && findAll([node.var.var], isConfig).length > 0
      ? [node.var.dim]
      : [];
  if (node.kind !== 'Expr_FuncCall' && node.kind !== 'Expr_StaticCall' && node.kind !== 'Expr_MethodCall') return [];
  const [first] = node.args;
  if (first?.kind !== 'Arg') return [];
  const isWrite =
    node.kind === 'Expr_FuncCall'
      ? isConfig(node.name) && first.value.kind === 'Expr_Array'
      : node.name.kind === 'Identifier' &&
        node.name.name.toLowerCase() === 'set' &&
        findAll([node.kind === 'Expr_StaticCall' ? node.class : node.var], isConfig).length > 0;
  if (!isWrite) return [];
  return first.value.kind === 'Expr_Array' ? first.value.items.flatMap(({ key }) => key ?? []) : [first.value];
}

/** What a provider may or may not write to the config is unknown afterwards, and so is logged where it is used. */
function doubtConfig(app: App, file: PhpFile, isCertain: (write: Node) => boolean): void {
  for (const write of findAll(file.statements, (node) => configKeysOf(node).length > 0))
    for (const key of configKeysOf(write)) {
      const path = file.codebase.evaluate(key);
      if (typeof path !== 'string' || isCertain(write)) continue;
      const present = app.config(path);
      if (!(present instanceof Unknown)) app.setConfig(path, new Unknown({ likely: present }));
    }
}

/** The lines on which the statements around some nodes start. */
function linesAround(nodes: Node[]): Set<number | undefined> {
  const lines = new Set<number | undefined>();
  for (const node of nodes)
    for (
      let around: Node | null | undefined = node;
      around && around.kind !== 'Stmt_ClassMethod';
      around = around.parent
    )
      if (around.kind.startsWith('Stmt_')) lines.add(positionOf(around)?.start.line);
  return lines;
}

/** Most of what a provider does is no concern of the schema, so only what bears on a setting is logged. */
function bootProvider(app: App, file: PhpFile): void {
  const settings = findAll(file.statements, isSetting);
  const lines = linesAround(settings);
  const doubtful = new Set<number | undefined>();
  let isBooting = true;
  const log: Note = (path, line, message) => {
    doubtful.add(line);
    if (
      !isBooting ||
      message.startsWith(COMPUTED_CONFIG) ||
      lines.has(line) ||
      (line === undefined && lines.size > 0) ||
      SETTING.test(message)
    )
      app.note(path, line, message);
  };
  app.interpret(file, log, (interpreter) => {
    const definition = providerIn(file);
    if (!definition || definition.modifiers.abstract) return;
    const provider = interpreter.instantiate(definition);
    for (const method of ['register', 'boot']) interpreter.callMethod(provider, method);
    doubtConfig(
      app,
      file,
      (write) => interpreter.reached.has(write) && ![...linesAround([write])].some((line) => doubtful.has(line)),
    );
    for (const setting of settings.filter((one) => !interpreter.reached.has(one))) {
      const isInCallback = findAncestor(
        setting,
        ({ kind }) => kind === 'Expr_Closure' || kind === 'Expr_ArrowFunction',
      );
      const follow = () =>
        isInCallback
          ? interpreter.discard(interpreter.evaluate(setting as Expr))
          : interpreter.note('this setting is not reached from register() or boot()');
      interpreter.attempt(setting, follow, () => undefined);
    }
  });
  isBooting = false;
}

/** One that the app does not register is tried on the side, to log it only if it would have mattered. */
export function bootProviders(app: App, paths: string[]): void {
  const registered = registeredAmong(app, paths);
  for (const path of registered) app.withFile(path, (file) => bootProvider(app, file));
  for (const path of paths.filter((one) => !registered.includes(one))) {
    let notes = 0;
    const trial = app.fresh(() => notes++);
    const before = JSON.stringify(trial.conventions);
    trial.withFile(path, (file) => bootProvider(trial, file));
    const effects = notes + trial.macros.size + trial.migrationPaths.length + trial.configWrites.length;
    if (effects > 0 || JSON.stringify(trial.conventions) !== before)
      app.note(path, undefined, "skipped: it is not in the app's list of providers");
  }
}
