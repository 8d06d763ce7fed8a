import { findAncestor, findByKind, type Node, type NodeOf } from 'php-morph/ast';
import { defineRule, type RuleTools } from '../engine/rule.js';
import { containsGoto, isLoop, isPropertyFetch } from '../proofs/node-tests.js';
import { UNLESS_CLOSED, canBeSeenOutside } from '../proofs/outside.js';
import { mayBeReferenced } from '../proofs/results.js';
import { isWithin, tokensIn } from '../proofs/source-text.js';
import { isOwnVariable, type NamedVariable } from '../proofs/variables.js';

const MAY_BE_REFERENCE = 'the target may be a reference, which "=&" ends and "=" writes through';

const takesNew = ({ parent }: Node) => parent?.kind === 'Expr_AssignRef' && parent.expr.kind === 'Expr_New';

const mayBind = (tools: RuleTools, use: Node) => !takesNew(use) && mayBeReferenced(tools, use);

function mayBeBoundBefore(tools: RuleTools, variable: NamedVariable): boolean {
  const { scope, named, hidden } = tools.codebase.variablesAround(variable);
  if (scope.kind === 'File' || hidden.length > 0 || containsGoto(scope)) return true;
  const mayRunBefore = (use: Node) =>
    use.start < variable.start || findAncestor(use, (outer) => isLoop(outer) && isWithin(variable, outer));
  return named.get(variable.name)!.some((use) => mayRunBefore(use) && mayBind(tools, use));
}

function whyNot(tools: RuleTools, { var: target }: NodeOf<'Expr_AssignRef'>): string | undefined {
  if (isOwnVariable(target)) return mayBeBoundBefore(tools, target) ? MAY_BE_REFERENCE : undefined;
  if (target.kind === 'Expr_ArrayDimFetch' && !target.dim) return undefined;
  const property = isPropertyFetch(target) ? tools.codebase.definitionOf(target) : undefined;
  if (property?.kind !== 'property') return MAY_BE_REFERENCE;
  if (property.findUsages().some(({ node }) => isPropertyFetch(node) && mayBind(tools, node))) return MAY_BE_REFERENCE;
  return canBeSeenOutside(tools, property)
    ? `outside code may bind the property by reference; ${UNLESS_CLOSED}`
    : undefined;
}

export const newByReference = defineRule({
  about: 'Drops the `&` from `=& new`.',
  since: '5.4',
  due: '7.0',
  limits: 'It leaves a target that may already be a reference, such as a global. A public property needs `closed`.',
  words: ['new'],
  sample: {
    before: 'function open()\n{\n    $db =& new Db();\n    return $db;\n}',
    after: 'function open()\n{\n    $db = new Db();\n    return $db;\n}',
  },
  run(tools) {
    const { file, respell, leave } = tools;
    for (const assignment of findByKind(file.statements, 'Expr_AssignRef')) {
      if (assignment.expr.kind !== 'Expr_New') continue;
      const reason = whyNot(tools, assignment);
      if (reason) {
        leave(assignment, reason);
        continue;
      }
      const gap = { start: assignment.var.end, end: assignment.expr.start };
      const { start, end } = tokensIn(file, gap).find(({ text }) => text === '&')!;
      const standsBetweenSpaces = file.toString().slice(start - 1, end + 1) === ' & ';
      respell(assignment, { start, end: standsBetweenSpaces ? end + 1 : end, text: '' });
    }
  },
});
