import { expect, it } from 'vitest';
import { InvalidCodeError, PhpFile } from 'php-morph';
import { parse } from 'php-morph/ast';

const file = () => PhpFile.fromString('<?php a();');

it.each([
  ['traverse', () => file().traverse(), 'the visitor must be an object.'],
  ['replaceText', () => file().replaceText(), 'replaceText takes a list of { start, end, text }.'],
  ['parse', () => parse(), 'parse takes the text of a file, as a string.'],
])('%s says what it takes when it is given nothing', (_, call, message) => {
  expect(call).toThrow(InvalidCodeError);
  expect(call).toThrow(message);
});
