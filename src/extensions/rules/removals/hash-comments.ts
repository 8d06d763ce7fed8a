import { findFirst, parse, tokenize, type Token } from 'php-morph/ast';
import { defineRule } from '../engine/rule.js';
import { insertion } from '../token-edits.js';

const STARTS_DECLARATION =
  /^(abstract|class|const|final|function|interface|private|protected|public|static|trait|var)$/i;

/** Code for both PHP 7 and 8 has attributes on lines of their own. */
function isMeantAsAttribute(comment: Token, next: Token | undefined, isBeforeParameter: boolean): boolean {
  const isPlaced = isBeforeParameter || STARTS_DECLARATION.test(next?.text ?? '');
  return isPlaced && parse(`<?php ${comment.text}\nfunction () {};`, { tolerant: true }).errors.length === 0;
}

export const hashComments = defineRule({
  about: 'Puts a space into comments that start with `#[`, which PHP 8 reads as an attribute.',
  since: '5.4',
  due: '8.0',
  limits: 'It leaves one that is a sound attribute in its place.',
  words: ['#['],
  sample: { before: '#[1] Connect.\nconnect();', after: '# [1] Connect.\nconnect();' },
  run({ file, respell }) {
    // A file that has an attribute was read as PHP 8 reads it.
    if (findFirst(file.statements, ({ kind }) => kind === 'AttributeGroup')) return;
    const tokens = tokenize(file.toString(), { phpVersion: '7.3' });
    const isCode = ({ kind }: Token) => !/whitespace|comment/.test(kind);
    for (const [index, token] of tokens.entries()) {
      if (token.kind !== 'comment' || !token.text.startsWith('#[')) continue;
      const next = tokens.slice(index).find(isCode);
      const isParameter = findFirst(file.statements, (node) => node.kind === 'Param' && node.start === next?.start);
      if (isMeantAsAttribute(token, next, isParameter !== undefined)) continue;
      const place = file.statements.find(({ end }) => end > token.start) ?? file.statements.at(-1);
      if (place) respell(place, insertion(token.start + 1, ' '));
    }
  },
});
