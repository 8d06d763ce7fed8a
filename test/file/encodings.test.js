import { PhpFile, php } from 'php-morph';
import { describe, expect, it } from 'vitest';

// In Shift_JIS, 表 is 95 5C, 示 8E A6, ボ 83 7B, チ 83 60 and ー 81 5B.
const load = (bytes, options = { encoding: 'shift_jis' }) => PhpFile.fromBuffer(Buffer.from(bytes, 'latin1'), options);
const bytesOf = (file) => file.toBuffer().toString('latin1');
const refusal = (message, more) =>
  expect.objectContaining({ name: 'EncodingError', message: expect.stringContaining(message), ...more });

describe('a second byte that is ASCII', () => {
  it.each([
    ["'\x95\\\\'", '表'],
    ["'\x95\\\x8e\xa6'", '表示'],
    ["'\x95\\\\\x8e\xa6'", '表示'],
    ['"\x95\\\\n"', '表n'],
    ['"\x95\\n"', '\udc95\n'],
    ["<<<'T'\n\x95\\\\\nT", '表\\'],
  ])('is read in %j as PHP reads it, and kept', (literal, value) => {
    const file = load(`<?php\n$a = ${literal};\n$b = 1;\n`);
    expect(file.getVariable('a')).toBe(value);
    expect(bytesOf(file.setVariable('b', 2))).toBe(`<?php\n$a = ${literal};\n$b = 2;\n`);
  });

  it('keeps two spellings of one string', () => {
    const source = "<?php f('\x95\\\x8e\xa6', '\x95\\\\\x8e\xa6');";
    expect(bytesOf(load(source))).toBe(source);
  });

  it.each([
    ["'表示表'", "'\x95\\\x8e\xa6\x95\\\\'"],
    ['"表$x"', '"\x95\\\\$x"'],
    ['"表{$x}ボ{$x}"', '"\x95\\\\{$x}\x83{{$x}"'],
    ['<<<T\n表n\nT', '<<<T\n\x95\\\\n\nT'],
    ["<<<'T'\n表n\nT", "<<<'T'\n\x95\\n\nT"],
    ['f(/* 表*/ 1)', 'f(/* \x95\\*/ 1)'],
  ])('is protected in %j only where PHP needs it', (code, bytes) => {
    expect(bytesOf(load('<?php\n$a = 1;\n').setVariable('a', php.code(code)))).toBe(`<?php\n$a = ${bytes};\n`);
  });

  it.each([
    ['$表', 'part of a name'],
    ['"$xー"', 'part of a name'],
    ['<<<表\n表', 'part of a name'],
    ['"ボ$x"', 'start an expression'],
    ['`チ`', 'end the command'],
  ])('is refused in %j', (code, message) => {
    const file = load('<?php\n$a = 1;\n');
    expect(() => file.setVariable('a', php.code(code))).toThrow(refusal(message, { line: 2 }));
    expect(file.hasChanges()).toBe(false);
  });

  it('is blamed for a file that PHP cannot parse', () => {
    expect(() => load("<?php\n$a = '\x95\\';")).toThrow(refusal('last byte of 表', { line: 2, column: 7 }));
  });

  it('does not make two functions one', () => {
    expect(() => load('<?php\nfunction \x83A() {}\n').addFunction({ name: 'ヂ' })).toThrow(refusal('for one name'));
  });

  it('is not protected in a file that may run with zend.multibyte', () => {
    expect(() => load("<?php declare(encoding='SJIS');").setVariable('a', '表')).toThrow(refusal('zend.multibyte'));
  });

  it('is a backslash like any other when the encoding is not named', () => {
    const file = load("<?php\n$a = '\x95\\\\';\n", {});
    expect(bytesOf(file.setVariable('b', file.getVariable('a')))).toBe("<?php\n$a = '\x95\\\\';\n$b = '\x95\\\\';\n");
  });
});

it('keeps a character that the encoding has twice, and reads the others', () => {
  const file = load("<?php\n// \x87\x90 \xfa\x5c \xed\x40\n$a = '\x8e\xa6';\n");
  expect(file.getVariable('a')).toBe('示');
  expect(bytesOf(file.setVariable('a', '日'))).toBe("<?php\n// \x87\x90 \xfa\x5c \xed\x40\n$a = '\x93\xfa';\n");
});

it.each([{}, { encoding: 'iso-2022-jp' }])('adds only ASCII to ISO-2022-JP, with the options %j', (options) => {
  const file = load('<?php\n// \x1b$BI=\x1b(B\n$a = 1;\n', options);
  expect(() => file.setVariable('a', '表')).toThrow(refusal('only ASCII'));
  expect(bytesOf(file.setVariable('a', 2))).toBe('<?php\n// \x1b$BI=\x1b(B\n$a = 2;\n');
});

it('does not turn text that was given as a string into question marks', () => {
  expect(() => PhpFile.fromString("<?php f('日');", { encoding: 'latin1' }).toBuffer()).toThrow(refusal('in latin1'));
});
