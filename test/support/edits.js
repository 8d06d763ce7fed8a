import { PhpFile } from 'php-morph';
import { expect, it } from 'vitest';
import { treeFault } from './trees.js';

/** PHP as a tagged template, taken as typed: without the first line break, the margin and the last line's spaces. */
export function code(strings, ...holes) {
  const text = String.raw(strings, ...holes)
    .replaceAll('\\`', '`')
    .replaceAll('\\${', '${');
  const margin = /\n( *)$/.exec(text)[1].length + 2;
  return text.slice(1).replace(new RegExp(`^ {1,${margin}}`, 'gm'), '');
}

/** Two texts from one in which `-` starts a line that goes and `+` a line that comes. */
export function sides(diff) {
  const keep = (sign) =>
    diff
      .split('\n')
      .filter((line) => !line.startsWith(sign))
      .map((line) => line.slice(1))
      .join('\n');
  return [keep('+'), keep('-')];
}

/**
 * Tests that an edit gives exactly a text, with LF and with CRLF; that a second run changes nothing, unless `once`;
 * and that the tree is that of the text. `change` is a diff, or the texts before and after.
 */
export function edits(name, edit, change, { once, lfOnly, File = PhpFile, ...options } = {}) {
  it(name, () => {
    for (const eol of lfOnly ? ['\n'] : ['\n', '\r\n']) {
      const [before, after] = (Array.isArray(change) ? change : sides(change)).map((text) =>
        text.replaceAll('\n', eol),
      );
      const file = File.fromString(before, options);
      edit(file);
      expect(file.toString()).toBe(after);
      if (!options.tolerant && !options.phpVersion) expect(treeFault(file)).toBeUndefined();
      if (!once) edit(file);
      expect(file.toString()).toBe(after);
    }
  });
}

/** Tests that an edit throws an error of a name, with a message that has a text in it, and changes nothing. */
export function refuses(name, source, edit, errorName, message, { File = PhpFile, ...options } = {}) {
  it(name, () => {
    const file = File.fromString(source, options);
    expect(() => edit(file)).toThrow(
      expect.objectContaining({ name: errorName, message: expect.stringContaining(message) }),
    );
    expect(file.toString()).toBe(source);
    if (!options.tolerant) expect(treeFault(file)).toBeUndefined();
  });
}
