import { findByKind, type Node } from 'php-morph/ast';
import { defineRule, type RuleTools } from '../engine/rule.js';
import { callsPhp, plainArgumentsOf, writtenName } from '../proofs/calls.js';
import { isNull } from '../proofs/node-tests.js';
import { isSurely } from '../proofs/types.js';

/** An object with `ArrayAccess` gets the null itself. */
function isArrayKey(tools: RuleTools, key: Node): boolean {
  const parent = key.parent!;
  if (parent.kind === 'ArrayItem') return parent.key === key && parent.parent!.kind === 'Expr_Array';
  if (parent.kind === 'Expr_ArrayDimFetch') return parent.dim === key && isSurely(tools, parent.var, 'array');
  const call = parent.parent;
  if (call?.kind !== 'Expr_FuncCall' || !/^(array_)?key_exists$/.test(writtenName(call))) return false;
  return plainArgumentsOf(call)?.[0] === key && callsPhp(tools, call);
}

export const nullKeys = defineRule({
  about: 'Writes the empty string for `null` as the key of an array.',
  since: '5.4',
  due: '8.5',
  limits: 'It changes only a `null` that is written out, and only on what is surely an array.',
  words: ['null'],
  sample: { before: "$labels = [null => 'none'];", after: "$labels = ['' => 'none'];" },
  run(tools) {
    const { file } = tools;
    for (const key of findByKind(file.statements, 'Expr_ConstFetch'))
      if (isNull(key) && isArrayKey(tools, key)) tools.change(key, () => file.astQuery(key).replace(file.toCode('')));
  },
});
