import fs from 'node:fs';
import { join } from 'node:path';
import { PhpFile, Project } from 'php-morph';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { composerJson, contentsOf, folderWith } from '../support/folders.js';

const BEFORE = '<?php\n\nclass A\n{\n    public $a;\n}\n';
const AFTER = BEFORE.replace('$a;', '$a = 1;');
const edited = (root, name = 'a.php', options = {}) => PhpFile.load(name, { root, ...options }).setProperty('a', 1);
const named = (name, message = '') => expect.objectContaining({ name, message: expect.stringContaining(message) });

/** Makes the nth call of a function of the file system fail. */
function failing(name, code, nth = 1) {
  const real = fs[name];
  let calls = 0;
  vi.spyOn(fs, name).mockImplementation((...args) => {
    if (++calls === nth) throw Object.assign(new Error(code), { code });
    return real(...args);
  });
}

afterEach(() => vi.restoreAllMocks());

describe('saving', () => {
  it('keeps the mode, the owner and a link', () => {
    const root = folderWith({ 'real.php': BEFORE });
    fs.chmodSync(join(root, 'real.php'), 0o751);
    if (process.getuid() === 0) fs.chownSync(join(root, 'real.php'), 1234, 4321);
    fs.symlinkSync('real.php', join(root, 'a.php'));
    const { mode, uid, gid } = fs.statSync(join(root, 'real.php'));
    edited(root).save();
    expect(fs.statSync(join(root, 'real.php'))).toMatchObject({ mode, uid, gid });
    expect(contentsOf(root)).toEqual({ 'real.php': AFTER });
  });

  it('writes nothing when nothing changed', () => {
    const root = folderWith({ 'a.php': AFTER });
    const { ino } = fs.statSync(join(root, 'a.php'));
    expect(edited(root).save().hasChanges()).toBe(false);
    expect(fs.statSync(join(root, 'a.php')).ino).toBe(ino);
  });

  it('refuses a file that changed or vanished, unless told to overwrite', () => {
    const root = folderWith({ 'a.php': BEFORE });
    const file = edited(root);
    fs.writeFileSync(join(root, 'a.php'), BEFORE.replace('A', 'B'));
    expect(() => file.save()).toThrow(named('StaleFileError', 'changed after it was loaded'));
    fs.rmSync(join(root, 'a.php'));
    expect(() => file.save()).toThrow(named('StaleFileError', 'removed after it was loaded'));
    file.save({ overwrite: true });
    expect(contentsOf(root)).toEqual({ 'a.php': AFTER });
  });

  it('copies and moves, but never over another file', () => {
    const root = folderWith({ 'a.php': BEFORE, 'taken.php': 'mine' });
    const file = edited(root);
    for (const job of [
      () => file.save('taken.php'),
      () => file.move('taken.php'),
      () => PhpFile.create('taken.php', {}, { root }).save(),
    ])
      expect(job).toThrow(named('ConflictError'));
    file.save('copy.php').move('in/here.php');
    expect(contentsOf(root)).toEqual({ 'a.php': BEFORE, 'in/here.php': AFTER, 'taken.php': 'mine' });
  });

  it('writes below an output root', () => {
    const root = folderWith({ 'src/a.php': BEFORE });
    edited(root, 'src/a.php', { outputRoot: 'preview' }).save();
    expect(contentsOf(root)).toEqual({ 'src/a.php': BEFORE, 'preview/src/a.php': AFTER });
  });

  it.each([
    ['writeFileSync', 'ENOSPC', 'the disk is full'],
    ['openSync', 'EACCES', 'permission is denied'],
    ['renameSync', 'EROFS', 'read-only'],
  ])('leaves the old file and no other when %s fails with %s', (name, code, cause) => {
    const root = folderWith({ 'a.php': BEFORE });
    const file = edited(root);
    failing(name, code);
    expect(() => file.save()).toThrow(named('FileAccessError', cause));
    expect([contentsOf(root), file.hasChanges()]).toEqual([{ 'a.php': BEFORE }, true]);
  });

  it('restores every file of a project after a failure part-way', () => {
    const files = {
      'composer.json': composerJson(),
      'src/A.php': '<?php namespace App; class A {}',
      'src/B.php': '<?php namespace App; class B extends A {}',
      'src/Z.php': '<?php new App\\A;',
    };
    const root = folderWith(files);
    const project = Project.open(root).moveClass('App\\A', 'App\\Moved\\C');
    failing('renameSync', 'EIO', 3);
    expect(() => project.save()).toThrow(named('FileAccessError', 'EIO'));
    expect([contentsOf(root), fs.readdirSync(join(root, 'src'))]).toEqual([files, ['A.php', 'B.php', 'Z.php']]);
  });
});

describe('bytes', () => {
  const bytes = (text) => Buffer.from(text, 'latin1');

  it.each([
    ['a byte-order mark', `\xef\xbb\xbf${BEFORE}`],
    ['bytes of an unknown encoding', `${BEFORE}// \x81\xe9\xff\n`],
    ['mixed line ends', BEFORE.replace('\n', '\r').replace('{\n', '{\r\n')],
    ['data after __halt_compiler', `${BEFORE}__halt_compiler();\0\xfe'"`],
  ])('keeps %s', (_, text) => {
    expect(PhpFile.fromBuffer(bytes(text)).setProperty('a', 1).toBuffer()).toEqual(
      bytes(text.replace('$a;', '$a = 1;')),
    );
  });

  it('writes new text in the encoding that options or .editorconfig name', () => {
    const root = folderWith({ '.editorconfig': '[*]\ncharset = latin1\n', 'a.php': BEFORE });
    expect(PhpFile.load('a.php', { root }).setProperty('a', 'é').toBuffer()).toEqual(
      bytes(BEFORE.replace('$a;', () => "$a = '\xe9';")),
    );
    expect(PhpFile.fromBuffer(bytes("<?php $a = '\x93\xfa';"), { encoding: 'shift_jis' }).getVariable('a')).toBe('日');
  });

  it('refuses text that it cannot write, and a wide encoding', () => {
    expect(() => PhpFile.fromBuffer(bytes(`${BEFORE}// \xfc`)).setProperty('a', 'é')).toThrow(
      named('EncodingError', "{ encoding: 'windows-1252' }"),
    );
    expect(() => PhpFile.fromBuffer(bytes(`${BEFORE}// \xfc`), { encoding: 'latin1' }).setProperty('a', '日')).toThrow(
      named('EncodingError', 'in latin1'),
    );
    expect(() => PhpFile.fromBuffer(Buffer.from(BEFORE, 'utf16le'))).toThrow(named('EncodingError', 'UTF-16'));
  });
});

describe('composer.json', () => {
  const versionWith = (content) =>
    PhpFile.load('a.php', { root: folderWith({ 'composer.json': content, 'a.php': BEFORE }) }).phpVersion;

  it.each([
    ['^7.4 || ^8.0', '7.4'],
    ['>=8.1 <9', '8.1'],
    ['8.2.*', '8.2'],
    ['>=5.3', '7.0'],
    ['*', '8.5'],
  ])('gives %s the version %s', (php, version) => {
    expect(versionWith(`\ufeff${JSON.stringify({ require: { php } })}`)).toBe(version);
  });

  it('names what is wrong with it', () => {
    expect(() => versionWith('{\n  "a": 1,\n}')).toThrow(/composer\.json:3:1: The file is not valid JSON/);
    expect(() => versionWith(Buffer.from('\ufeff{}', 'utf16le'))).toThrow(/composer\.json: The file is in UTF-16/);
  });
});
