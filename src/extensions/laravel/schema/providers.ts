// Reads what service providers do to migrations: their paths, the builder's settings, and Blueprint's macros.
import type { PhpFile } from 'php-morph';
import { findAll, findAncestor, findByKind, isName, positionOf, type Expr, type Node } from 'php-morph/ast';
import type { App } from './app.js';
import type { Note } from './interpreter.js';

const SETTING =
  /\b(loadMigrationsFrom|defaultStringLength|defaultTimePrecision|defaultMorphKeyType|morphUsingU[ul]ids)\b/i;

function isSetting(node: Node): boolean {
  if ((node.kind !== 'Expr_MethodCall' && node.kind !== 'Expr_StaticCall') || node.name.kind !== 'Identifier')
    return false;
  const isOfBlueprint = node.kind === 'Expr_StaticCall' && isName(node.class) && node.class.name.endsWith('Blueprint');
  return isOfBlueprint || SETTING.test(node.name.name);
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
export function bootProvider(app: App, file: PhpFile): void {
  const settings = findAll(file.statements, isSetting);
  const lines = linesAround(settings);
  let isBooting = true;
  const log: Note = (path, line, message) => {
    if (!isBooting || lines.has(line) || (line === undefined && lines.size > 0) || SETTING.test(message))
      app.note(path, line, message);
  };
  app.interpret(file, log, (interpreter) => {
    const node = findByKind(file.statements, 'Stmt_Class').find(({ name }) => name);
    const definition = node && file.codebase.classOf(node);
    if (!definition || definition.modifiers.abstract) return;
    const provider = interpreter.instantiate(definition);
    for (const method of ['register', 'boot']) interpreter.callMethod(provider, method);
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
