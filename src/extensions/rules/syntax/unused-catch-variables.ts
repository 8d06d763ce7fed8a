import { findAncestor, findByKind, type Node, type NodeOf } from 'php-morph/ast';
import { defineRule, type RuleTools } from '../engine/rule.js';
import { commentsIn } from './source-text.js';

type Catch = NodeOf<'Stmt_Catch'>;

const contains = (outer: Node, inner: Node) => outer.start <= inner.start && inner.end <= outer.end;

/** A use inside another clause with a variable of that name sees the other exception, unless this clause runs in between. */
function maySee(clause: Catch, use: NodeOf<'Expr_Variable'>): boolean {
  if (use.parent?.kind === 'Stmt_Catch') return false;
  const other = findAncestor(use, (node) => node.kind === 'Stmt_Catch' && node.var?.name === use.name);
  return !other || contains(other, clause);
}

/** Without a variable, the exception is destroyed before the clause runs. */
function hasDestructor({ codebase }: RuleTools, { types }: Catch): boolean {
  return types.some((type) => {
    const caught = codebase.findClass(codebase.fullNameOf(type));
    return caught?.findMethod('__destruct');
  });
}

function isUnused(tools: RuleTools, clause: Catch, variable: NodeOf<'Expr_Variable'>): boolean | undefined {
  const isRead = (use: NodeOf<'Expr_Variable'>) => use.name === variable.name && maySee(clause, use);
  if (findByKind(clause.stmts, 'Expr_Variable').some(isRead)) return false;
  const { scope, named, hidden } = tools.codebase.variablesAround(variable);
  if (named.get(variable.name as string)?.some(isRead)) return false;
  if (scope.kind === 'File') return tools.leave(variable, 'the variable is global, so another file may read it');
  if (hidden.length > 0) return tools.leave(variable, 'compact(), an included file or the like may read the variable');
  if (hasDestructor(tools, clause)) return tools.leave(variable, 'the destructor of the exception would run earlier');
  return true;
}

export const unusedCatchVariables = defineRule({
  about: 'Drops the variable of a `catch` clause if nothing reads it.',
  since: '8.0',
  limits:
    'It stays outside a function, in a function with `compact`, `include` or the like, and if the caught class has a destructor.',
  words: ['catch'],
  sample: {
    before: 'function ping() {\n    try {\n        send();\n    } catch (Timeout $error) {\n        retry();\n    }\n}',
    after: 'function ping() {\n    try {\n        send();\n    } catch (Timeout) {\n        retry();\n    }\n}',
  },
  run(tools) {
    const { file, change } = tools;
    for (const clause of findByKind(file.statements, 'Stmt_Catch')) {
      if (!clause.var || !isUnused(tools, clause, clause.var)) continue;
      const isExplained = commentsIn(file, { start: clause.types.at(-1)!.end, end: clause.var.end }).length > 0;
      if (!isExplained) change(clause, () => file.astQuery(clause).replaceProperty('var', null));
    }
  },
});
