import type { ClassDefinition } from 'php-morph';
import { findAncestor, findByKind, type Node, type NodeOf } from 'php-morph/ast';
import { defineRule, type RuleTools } from '../engine/rule.js';
import { isThis } from '../proofs/node-tests.js';
import { withDescendants } from '../proofs/project-classes.js';
import { hasComments, isWithin } from '../proofs/source-text.js';

type Catch = NodeOf<'Stmt_Catch'>;

/** A use inside another clause with a variable of that name sees the other exception, unless this clause runs in between. */
function maySee(clause: Catch, use: NodeOf<'Expr_Variable'>): boolean {
  if (use.parent?.kind === 'Stmt_Catch') return false;
  const other = findAncestor(use, (node) => node.kind === 'Stmt_Catch' && node.var?.name === use.name);
  return !other || isWithin(clause, other);
}

const isDestructible = (owner: ClassDefinition) => owner.findMethod('__destruct') !== undefined;

/** Without a variable, the exception is destroyed before the clause runs. */
function hasDestructor({ codebase }: RuleTools, { types }: Catch): boolean {
  return types.some((type) => {
    const caught = codebase.findClass(codebase.fullNameOf(type));
    return caught && withDescendants([caught]).some(isDestructible);
  });
}

/** An exception holds the arguments of the calls that it came through, and those of its constructor. */
function passesDestructible(tools: RuleTools, clause: Catch): boolean {
  const { codebase } = tools;
  if (codebase.findFiles('__destruct').length === 0) return false;
  const mayBeDestructible = (value: Node): boolean => {
    if (value.kind === 'Expr_Array') return value.items.some((item) => item && mayBeDestructible(item.value));
    if (isThis(value)) return false;
    const classes = codebase.typeOf(value).classes.flatMap((name) => codebase.findClass(name) ?? []);
    if (value.kind !== 'Expr_New') return withDescendants(classes).some(isDestructible);
    const made = value.class.kind === 'Stmt_Class' ? [codebase.classOf(value.class)!] : classes;
    return made.some(isDestructible);
  };
  const { stmts } = clause.parent as NodeOf<'Stmt_TryCatch'>;
  return findByKind(stmts, 'Arg').some(({ value }) => mayBeDestructible(value));
}

function isUnused(tools: RuleTools, clause: Catch, variable: NodeOf<'Expr_Variable'>): boolean | undefined {
  const isRead = (use: NodeOf<'Expr_Variable'>) => use.name === variable.name && maySee(clause, use);
  if (findByKind(clause.stmts, 'Expr_Variable').some(isRead)) return false;
  const { scope, named, hidden } = tools.codebase.variablesAround(variable);
  if (named.get(variable.name as string)?.some(isRead)) return false;
  if (scope.kind === 'File') return tools.leave(variable, 'the variable is global, so another file may read it');
  if (hidden.length > 0) return tools.leave(variable, 'compact(), an included file or the like may read the variable');
  if (hasDestructor(tools, clause)) return tools.leave(variable, 'the destructor of the exception would run earlier');
  if (passesDestructible(tools, clause))
    return tools.leave(variable, 'the exception may hold an object whose destructor would run earlier');
  return true;
}

export const unusedCatchVariables = defineRule({
  about: 'Drops the variable of a `catch` clause if nothing reads it.',
  since: '8.0',
  limits:
    'It stays outside a function, in a function with `compact`, `include` or the like, and if the exception, or an object that the `try` block passes to a call, is known to have a destructor. Any other object that only the exception holds is freed earlier.',
  words: ['catch'],
  sample: {
    before: 'function ping() {\n    try {\n        send();\n    } catch (Timeout $error) {\n        retry();\n    }\n}',
    after: 'function ping() {\n    try {\n        send();\n    } catch (Timeout) {\n        retry();\n    }\n}',
  },
  run(tools) {
    const { file, change } = tools;
    for (const clause of findByKind(file.statements, 'Stmt_Catch')) {
      if (!clause.var || !isUnused(tools, clause, clause.var)) continue;
      const isExplained = hasComments(file, { start: clause.types.at(-1)!.end, end: clause.var.end });
      if (!isExplained) change(clause, () => file.astQuery(clause).replaceProperty('var', null));
    }
  },
});
