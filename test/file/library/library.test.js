// The library is internal: it is what types and references are worked out from.
import { rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { PhpFile, Project } from 'php-morph';
import { describe, expect, it } from 'vitest';
import { composerJson, folderWith } from '../../support/folders.js';

const FILES = {
  'composer.json': composerJson(),
  'src/Oak.php': '<?php namespace App; class Oak {}',
  'src/Elm.php': '<?php namespace App; class Elm {}',
};
const libraryOf = (file) => file.host.doc.surroundings.library();

function setUp(more) {
  const root = folderWith({ ...FILES, ...more });
  const at = (path) => join(root, path);
  return { root, at, short: (paths) => paths.map((path) => relative(root, path)) };
}

describe("a project's library", () => {
  it('is that of all its files', () => {
    const project = Project.open(setUp().root);
    const files = [project.load('src/Oak.php'), project.loadClass('App\\Elm'), project.create('new.php')];
    expect(files.map((file) => libraryOf(file) === project.library)).toEqual([true, true, true]);
  });

  it('gives the document that is loaded later, and reading changes nothing', () => {
    const { root, at } = setUp();
    const project = Project.open(root);
    const [oak, elm] = ['src/Oak.php', 'src/Elm.php'].map((path) => project.library.sourceAt(at(path)));
    expect(project.load('src/Oak.php').host.doc).toBe(oak);
    expect(project.loadClass('App\\Elm').host.doc).toBe(elm);
    expect([oak.path, project.hasChanges(), [...project.library.editedSources()]]).toEqual([
      at('src/Oak.php'),
      false,
      [],
    ]);
  });

  it('saves an edit to a document that was only read', () => {
    const { root, at } = setUp();
    const project = Project.open(root);
    project.library.sourceAt(at('src/Oak.php')).apply([{ start: 27, end: 30, text: 'Ash' }]);
    expect(project.getChangedFiles().map(String)).toEqual(['<?php namespace App; class Ash {}']);
  });

  it('loads what is on disk now, although the file was read before', () => {
    const { root, at } = setUp();
    const project = Project.open(root);
    project.library.sourceAt(at('src/Oak.php'));
    writeFileSync(at('src/Oak.php'), '<?php // new');
    expect(project.load('src/Oak.php').toString()).toBe('<?php // new');
  });

  it('sees unsaved edits, new files and moves until they are reverted', () => {
    const { root, at, short } = setUp();
    const project = Project.open(root);
    const { library } = project;
    const revisions = [library.revision];
    const steps = [
      () => project.load('src/Elm.php').addImplements('Tree'),
      () => project.createClass('App\\Fir'),
      () => project.moveClass('App\\Oak', 'App\\Old\\Oak'),
    ];
    for (const step of steps) revisions.push(step() && library.revision);
    expect(new Set(revisions).size).toBe(4);
    expect(library.textOf(at('src/Elm.php'))).toBe('<?php namespace App; class Elm implements Tree {}');
    const paths = ['src/Elm.php', 'src/Fir.php', 'src/Old/Oak.php'];
    expect(short(library.projectFiles())).toEqual(paths);
    expect(short([...library.editedSources()].map(({ path }) => path))).toEqual(paths);
    const placesOf = (name) => short(library.classFiles(name));
    expect(['App\\Fir', 'App\\Oak', 'App\\Old\\Oak'].map(placesOf)).toEqual([['src/Fir.php'], [], ['src/Old/Oak.php']]);
    expect(library.sourceAt(at('src/Oak.php'))).toBeUndefined();

    project.revert();
    expect([short(library.projectFiles()), [...library.editedSources()]]).toEqual([['src/Elm.php', 'src/Oak.php'], []]);
  });

  it('does not count an installed file as its own for being open', () => {
    const { root, short } = setUp({ 'vendor/a/b/C.php': '<?php', 'bin/tool': '<?php' });
    const project = Project.open(root);
    project.load('vendor/a/b/C.php');
    project.load('bin/tool');
    expect(short(project.library.projectFiles())).toEqual(['src/Elm.php', 'src/Oak.php', 'bin/tool']);
  });

  it('keeps its lists and sources from turn to turn, unless the disk has changed', async () => {
    const { root, at, short } = setUp();
    const { library } = Project.open(root);
    const [files, elm, oak] = [library.projectFiles(), ...library.projectFiles().map((path) => library.sourceAt(path))];
    await nextTurn();
    expect(library.projectFiles()).toBe(files);
    expect(library.sourceAt(at('src/Elm.php'))).toBe(elm);
    const { revision } = library;

    writeFileSync(at('src/Oak.php'), oak.text.replace('Oak', 'Ash'));
    rmSync(at('src/Elm.php'));
    await nextTurn();
    expect(library.revision).not.toBe(revision);
    expect(library.sourceAt(at('src/Oak.php')).text).toBe('<?php namespace App; class Ash {}');
    expect([short(library.projectFiles()), library.sourceAt(at('src/Elm.php'))]).toEqual([['src/Oak.php'], undefined]);
  });

  it('gives the sound parts of broken files, which still cannot be loaded', () => {
    const { root, at } = setUp({
      'top.php': '<?php class A {} class {',
      'body.php': '<?php class B { function f() { 1 +; } }',
      'wide.php': Buffer.from('<?php', 'utf16le'),
    });
    const project = Project.open(root);
    const { library } = project;
    expect(library.sourceAt(at('top.php')).root.stmts[0].name.name).toBe('A');
    expect(() => project.load('top.php')).toThrow('Syntax error');
    const faultsOfBody = () => library.wholeSourceAt(at('body.php')).faults.length;
    expect([library.sourceAt(at('body.php')).faults.length, faultsOfBody()]).toEqual([0, 1]);
    project.load('body.php');
    expect(faultsOfBody()).toBe(1);
    const unreadable = ['wide.php', 'missing.php', 'src', 'top.php/a.php'];
    expect(unreadable.map((path) => library.sourceAt(at(path)))).toEqual(unreadable.map(() => undefined));
  });
});

describe("a lone file's library", () => {
  it("shares what is read with the project's other files, but not their edits", () => {
    const { at } = setUp({ 'src/Fir.php': '<?php' });
    const [oak, elm] = ['src/Oak.php', 'src/Elm.php'].map((path) => PhpFile.load(at(path)));
    oak.setClassName('Ash');
    expect(libraryOf(oak).sourceAt(at('src/Oak.php'))).toBe(oak.host.doc);
    expect(libraryOf(elm).sourceAt(at('src/Oak.php')).text).toBe(FILES['src/Oak.php']);
    expect(libraryOf(elm).sourceAt(at('src/Fir.php'))).toBe(libraryOf(oak).sourceAt(at('src/Fir.php')));

    const { revision } = libraryOf(elm);
    oak.save();
    expect(libraryOf(elm).revision).not.toBe(revision);
    expect(libraryOf(elm).textOf(at('src/Oak.php'))).toBe('<?php namespace App; class Ash {}');
  });

  it('has only the file where there is no composer.json', () => {
    const root = folderWith({ 'a.php': '<?php', 'b.php': '<?php' });
    const library = libraryOf(PhpFile.load('a.php', { root }));
    expect([library.projectFiles(), library.sourceAt(join(root, 'b.php'))]).toEqual([[join(root, 'a.php')], undefined]);
    const text = PhpFile.fromString('<?php');
    expect([libraryOf(text).projectFiles(), [...libraryOf(text).editedSources()].length]).toEqual([[], 1]);
  });

  it("has a query's root there instead", () => {
    const root = folderWith({ 'a/a.php': '<?php', 'b.php': '<?php' });
    expect(libraryOf(PhpFile.in('a', { root }).first()).projectFiles()).toEqual([
      join(root, 'a/a.php'),
      join(root, 'b.php'),
    ]);
  });

  it('keeps the paths of a root that is reached through a link', () => {
    const link = join(folderWith(), 'link');
    symlinkSync(setUp().root, link);
    const library = libraryOf(PhpFile.load('src/Oak.php', { root: link }));
    expect(library.classFiles('App\\Elm')).toEqual([join(link, 'src/Elm.php')]);
  });
});
