import { findByKind } from 'php-morph/ast';
import { defineRule } from '../engine/rule.js';
import { tokensIn } from '../proofs/source-text.js';
import { insertion } from '../token-edits.js';

export const caseColons = defineRule({
  about: 'Ends the labels of a `switch` with a colon instead of a semicolon.',
  since: '5.4',
  due: '8.5',
  words: ['switch'],
  sample: {
    before: 'switch ($size) {\n    case 1;\n        small();\n}',
    after: 'switch ($size) {\n    case 1:\n        small();\n}',
  },
  run({ file, respell }) {
    for (const label of findByKind(file.statements, 'Stmt_Case')) {
      const start = label.cond?.end ?? label.start + 'default'.length;
      if (file.toString()[start] === ':') continue;
      const tokens = tokensIn(file, { start, end: label.stmts[0]?.start ?? label.end }).filter(
        ({ kind }) => kind !== 'whitespace',
      );
      const ending = tokens.find(({ kind, text }) => text !== ')' && !kind.endsWith('comment'));
      if (ending?.text === ';') respell(label, { ...ending, text: ':' });
      // A closing tag counts as a semicolon.
      if (ending?.kind === 'close-tag')
        respell(label, insertion(tokens.findLast(({ text }) => text === ')')?.end ?? start, ':'));
    }
  },
});
