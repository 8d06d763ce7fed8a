import { findByKind, isFunctionLike, type Node, type NodeOf } from 'php-morph/ast';
import { defineRule } from '../engine/rule.js';

/** The loop or `switch` that a `continue` is about. */
function targetOf(jump: NodeOf<'Stmt_Continue'>): Node | undefined {
  if (jump.num && jump.num.kind !== 'Scalar_Int') return undefined;
  let levels = Number(jump.num?.value ?? 1);
  for (let outer = jump.parent; outer && !isFunctionLike(outer); outer = outer.parent)
    if (/^Stmt_(For|Foreach|While|Do|Switch)$/.test(outer.kind) && --levels === 0) return outer;
  return undefined;
}

export const continueInSwitch = defineRule({
  about: 'Writes `break` for a `continue` that only leaves a `switch`.',
  since: '5.4',
  due: '7.3',
  limits: 'If the author meant the loop around the `switch`, that takes `continue 2`, which behaves differently.',
  words: ['continue'],
  sample: {
    before: 'switch ($size) {\n    case 0:\n        continue;\n}',
    after: 'switch ($size) {\n    case 0:\n        break;\n}',
  },
  run({ file, respell }) {
    for (const jump of findByKind(file.statements, 'Stmt_Continue'))
      if (targetOf(jump)?.kind === 'Stmt_Switch')
        respell(jump, { start: jump.start, end: jump.start + 'continue'.length, text: 'break' });
  },
});
