import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { visible } from '../../src/language/errors/visible.ts';
import { regExpLiteral, shellWord, stringLiteral } from '../../src/playground/quoting.ts';

const CHARACTERS = [...'\'"\\$`!*?~#&;|<>(){}[]=%-/ a1\n\r\t\x1b\x7f\x85\u2028\u202eé😀'];
const textsOf = (characters) =>
  fc.sample(fc.string({ unit: fc.constantFrom(...characters), maxLength: 6 }), { seed: 1, numRuns: 2000 });

it('gives a shell any text as one word, with no character that a terminal obeys', () => {
  const texts = textsOf(CHARACTERS);
  const input = `printf '%s\\0' ${texts.map(shellWord).join(' ')}`;
  expect(visible(input)).toBe(input);
  expect(execFileSync('bash', { input, encoding: 'utf8' }).split('\0').slice(0, -1)).toEqual(texts);
});

it.each(['a\0', 'a\udce9'])('refuses %j, which no argument can hold', (text) => {
  expect(() => shellWord(text)).toThrow('Use the codemod.');
});

it('gives JavaScript any text, and any regular expression', () => {
  for (const text of textsOf([...CHARACTERS, '\0', '\udce9', '\ud83d'])) {
    // A clipboard holds UTF-8.
    const run = (code) => new Function(`return ${visible(Buffer.from(code).toString())};`)();
    expect(run(stringLiteral(text))).toBe(text);
    const regExp = new RegExp(text.replace(/[\\$*?|(){}[\]]/g, '\\$&'), 'i');
    expect(run(regExpLiteral(regExp))).toEqual(regExp);
  }
});
