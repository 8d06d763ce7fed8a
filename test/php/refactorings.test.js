// Random strict refactorings of real libraries, which must still run. SEED and ROUNDS give a longer run.
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { Project } from 'php-morph';
import { describe, expect, it } from 'vitest';
import { contentsOf, folderWith } from '../support/folders.js';
import { randomFrom } from '../support/random-edits.js';
import { inRepository } from '../support/samples.js';
import { runProgram } from './watch-types.js';

const SEED = Number(process.env.SEED ?? 1);
const ROUNDS = Number(process.env.ROUNDS ?? 40);
// A symbol may have been renamed with its family before its own turn.
const REFUSALS = ['NotFoundError', 'AmbiguousError', 'ConflictError', 'InvalidCodeError'];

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
  function setUp() {
    const root = folderWith();
    cpSync(inRepository(`test/php/type-programs/${program}`), join(root, program));
    for (const name of libraries)
      if (existsSync(join('/usr/share/php', name)))
        cpSync(join('/usr/share/php', name), join(root, 'lib', name), { recursive: true, dereference: true });
    const project = Project.open(root);
    const classes = project
      .in(`lib/${folder}`)
      .get()
      .flatMap((file) => file.getClasses());
    return { root, project, classes, random: randomFrom(SEED), printed: runProgram(root, program) };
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
    for (const [symbol, name] of undo) project.rename(symbol, name);
    project.save();
    expect(contentsOf(root)).toEqual(before);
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
