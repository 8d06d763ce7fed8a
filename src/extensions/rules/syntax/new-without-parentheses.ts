import type { PhpFile, TextEdit } from 'php-morph';
import { findByKind, type NodeOf } from 'php-morph/ast';
import { defineRule } from '../engine/rule.js';
import { tokensIn } from '../proofs/source-text.js';

type New = NodeOf<'Expr_New'>;

/** Whether a method, a property, a constant or an item is taken from the new object. */
function isAccessed(object: New): boolean {
  const access = object.parent!;
  const holder = 'var' in access ? access.var : 'class' in access ? access.class : undefined;
  return /(Call|Fetch)$/.test(access.kind) && holder === object && access.start < object.start;
}

const hasPlainClass = (file: PhpFile, object: New) =>
  object.class.kind !== 'Stmt_Class' &&
  !tokensIn(file, { start: object.start, end: object.class.start }).some(({ text }) => text === '(');

/** None if there is more than one pair of parentheses, or a comment or a line break in it. */
function editsFor(text: string, object: New): TextEdit[] {
  const { start } = object.parent!;
  const closer = /^ *\)/.exec(text.slice(object.end, object.end + 8))?.[0];
  if (!closer || !/^\( *$/.test(text.slice(start, object.start))) return [];
  const followsWord = /\w/.test(text[start - 1]!);
  const hasArguments = text[object.end - 1] === ')';
  return [
    { start, end: object.start, text: followsWord ? ' ' : '' },
    { start: object.end, end: object.end + closer.length, text: hasArguments ? '' : '()' },
  ];
}

export const newWithoutParentheses = defineRule({
  about: 'Drops the parentheses around `new` before a method, a property, a constant or an item.',
  since: '8.4',
  limits: 'They stay around an anonymous class, on lines of their own, and if the class is in parentheses too.',
  words: ['new'],
  sample: {
    before: "$day = (new DateTime('now'))->format('l');",
    after: "$day = new DateTime('now')->format('l');",
  },
  run({ file, respell }) {
    for (const object of findByKind(file.statements, 'Expr_New')) {
      const edits = isAccessed(object) && hasPlainClass(file, object) ? editsFor(file.toString(), object) : [];
      if (edits.length > 0) respell(object, ...edits);
    }
  },
});
