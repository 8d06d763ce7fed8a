// Random strict refactorings of real libraries, which must still run. SEED and ROUNDS give a longer run.
import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Project } from 'php-morph';
import { describe, expect, it } from 'vitest';
import { composerJson, contentsOf, folderWith } from '../support/folders.js';
import { randomFrom } from '../support/random-edits.js';
import { inRepository } from '../support/samples.js';
import { runProgram } from './watch-types.js';

const SEED = Number(process.env.SEED ?? 1);
const ROUNDS = Number(process.env.ROUNDS ?? 40);
// A symbol may have been renamed with its family before its own turn.
const REFUSALS = ['NotFoundError', 'AmbiguousError', 'ConflictError', 'InvalidCodeError'];

const [PRIVATE, STATIC] = [4, 8];

const flagsOf = ({ node }) => node.flags ?? node.parent.flags;
const fileOf = ({ fullName }) => `/${fullName.replaceAll('\\', '/')}.php`;

/** The symbols of a class's members and parameters. */
function symbolsOf(handle) {
  const methods = handle.getMethods();
  const of = (name) => `${handle.fullName}::${name}`;
  return [
    ...methods.map(({ name }) => [of(`${name}()`), name, (fresh) => of(`${fresh}()`)]),
    ...handle.getProperties().map(({ name }) => [of(`$${name}`), name, (fresh) => of(`$${fresh}`)]),
    ...handle.getConstants().map(({ name }) => [of(name), name, of]),
    ...methods.flatMap((method) =>
      method
        .getParameters()
        .map(({ name }) => [of(`${method.name}($${name})`), name, (fresh) => of(`${method.name}($${fresh})`)]),
    ),
  ];
}

/** Whether a refactoring was made. */
function attempt(job) {
  try {
    job();
    return true;
  } catch (error) {
    if (REFUSALS.includes(error.name)) return false;
    throw error;
  }
}

describe.each([
  ['twig.php', 'Twig', ['Twig', 'Symfony/Polyfill']],
  ['console.php', 'Symfony/Component/Console', ['Symfony', 'Psr']],
])('%s', (program, folder, libraries) => {
  /** The library's class map names every class, which would be a doubt for each move. */
  function withPsr4(root) {
    const path = join(root, 'lib', folder, 'autoload.php');
    const requires = readFileSync(path, 'utf8').match(/^(require|include)_once .*;$/gm) ?? [];
    const loader = String.raw`spl_autoload_register(function ($class) {
      if ($file = stream_resolve_include_path(strtr($class, '\\', '/') . '.php')) require_once $file;
    });`;
    writeFileSync(path, ['<?php', loader, ...requires].join('\n'));
    writeFileSync(join(root, 'composer.json'), composerJson({ '': 'lib/' }));
  }

  function setUp(prepare) {
    const root = folderWith();
    cpSync(inRepository(`test/php/type-programs/${program}`), join(root, program));
    for (const name of libraries)
      if (existsSync(join('/usr/share/php', name)))
        cpSync(join('/usr/share/php', name), join(root, 'lib', name), { recursive: true, dereference: true });
    prepare?.(root);
    const project = Project.open(root);
    const classes = project
      .in(`lib/${folder}`)
      .get()
      .flatMap((file) => file.getClasses());
    const printed = runProgram(root, program);
    rmSync(join(root, 'loaded.json'));
    return { root, project, classes, random: randomFrom(SEED), printed };
  }

  it('runs after renames, and has the same bytes after they are undone', () => {
    const { root, project, classes, random, printed } = setUp();
    const before = contentsOf(root);
    const undo = [];
    const symbols = classes.flatMap(symbolsOf);
    for (let round = 0; round < ROUNDS; round++) {
      const [symbol, name, symbolFor] = random.pick(symbols);
      const fresh = `${name}Anew${round}`;
      if (attempt(() => project.rename(symbol, fresh, { strict: true }))) undo.unshift([symbolFor(fresh), name]);
    }
    project.save();
    expect(undo.length).toBeGreaterThan(ROUNDS / 3);
    expect(runProgram(root, program)).toEqual(printed);
    rmSync(join(root, 'loaded.json'));
    for (const [symbol, name] of undo) project.rename(symbol, name);
    project.save();
    expect(contentsOf(root)).toEqual(before);
  });

  it('runs after members have moved', () => {
    const { root, project, classes, random, printed } = setUp();
    const used = classes.filter((handle) => printed.files.some((path) => path.endsWith(fileOf(handle))));
    const members = classes.flatMap((owner) =>
      [
        ...owner.getConstants().map((member) => [member, member.name, true]),
        ...owner.getMethods().map((member) => [member, `${member.name}()`, flagsOf(member) & STATIC]),
        ...owner.getProperties().map((member) => [member, `$${member.name}`, false]),
      ].map(([member, name, isFree]) => ({ owner, member, name, isFree })),
    );
    // Nearly every move of a private member, or of one that other classes declare too, is refused.
    const movable = members.filter(
      ({ owner, member, name }) =>
        used.includes(owner) && !(flagsOf(member) & PRIVATE) && members.filter((one) => one.name === name).length === 1,
    );
    const parentOf = ({ node }) => classes.find(({ name }) => name === node.extends?.name);
    for (const targetOf of [({ isFree }) => isFree && random.pick(used), ({ owner }) => parentOf(owner)]) {
      const left = movable.map((one) => ({ ...one, target: targetOf(one) })).filter(({ target }) => target);
      let moved = 0;
      for (let round = 0; round < ROUNDS && moved < ROUNDS / 10 && left.length > 0; round++) {
        const [{ owner, name, target }] = left.splice(random.below(left.length), 1);
        if (attempt(() => project.moveMember(`${owner.fullName}::${name}`, target.fullName, { strict: true }))) moved++;
      }
      expect(moved).toBeGreaterThan(0);
    }
    project.save();
    expect(runProgram(root, program).output).toEqual(printed.output);
  });

  it('runs after classes have moved', () => {
    const { root, project, classes, random, printed } = setUp(withPsr4);
    const names = classes
      .filter((handle) => printed.files.some((path) => path.endsWith(fileOf(handle))))
      .map(({ fullName }) => fullName);
    const moved = Array.from({ length: ROUNDS / 5 }, (_, round) => {
      const name = random.pick(names);
      const fresh = `${folder.replaceAll('/', '\\')}\\Moved${round}\\${name.split('\\').at(-1)}`;
      return attempt(() => project.moveClass(name, fresh, { strict: true }));
    });
    project.save();
    expect(moved).toContain(true);
    expect(runProgram(root, program).output).toEqual(printed.output);
  });

  it('runs after signatures have changed', () => {
    const { root, project, classes, random, printed } = setUp();
    const methods = classes.flatMap((handle) => handle.getMethods());
    const changed = Array.from({ length: ROUNDS }, (_, round) => {
      const method = random.pick(methods);
      const isRequired = ({ node }) => !node.default && !node.variadic;
      const required = method
        .getParameters()
        .filter(isRequired)
        .map(({ name }) => name)
        .reverse();
      const others = method
        .getParameters()
        .filter((one) => !isRequired(one))
        .map(({ name }) => name);
      required.splice(random.below(required.length + 1), 0, { name: `added${round}`, type: 'int', argument: round });
      return attempt(() => project.changeSignature(method, [...required, ...others], { strict: true }));
    });
    project.save();
    expect(changed.filter(Boolean).length).toBeGreaterThan(ROUNDS / 5);
    expect(runProgram(root, program)).toEqual(printed);
  });
});
