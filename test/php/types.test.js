// Uses Debian's Twig, and the Symfony console that comes with php-illuminate-database.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { folderWith } from '../support/folders.js';
import { inRepository } from '../support/samples.js';
import { watchTypes } from './watch-types.js';

/** Runs a program on a copy of some libraries. Gives the expressions whose values did not fit their types. */
function misfitsOf(program, libraries, leastSeen) {
  const root = folderWith();
  cpSync(inRepository(`test/php/type-programs/${program}`), join(root, program));
  for (const name of libraries)
    cpSync(join('/usr/share/php', name), join(root, 'lib', name), { recursive: true, dereference: true });

  const { seen, before, after } = watchTypes(root, [program]);
  expect(after).toEqual(before);
  expect(seen.length).toBeGreaterThan(leastSeen);
  const misfits = seen.filter(({ misfit }) => misfit);
  expect(
    misfits.filter(({ isDeclared }) => isDeclared).map(({ place, code, type, misfit }) => [place, code, type, misfit]),
  ).toEqual([]);
  return misfits;
}

/** The misfits, but for those in code that a wrong docblock is known to speak of. */
const unexplained = (misfits, wrongDocblocks) =>
  misfits
    .filter(({ place, code }) => !wrongDocblocks.some((pattern) => pattern.test(`${place} ${code}`)))
    .map(({ place, code, type, misfit }) => `${place}: ${code} is ${misfit}, not ${type}`);

it('infers no wrong type in the corners of the language, but for the beliefs that the manual lists', () => {
  const misfits = misfitsOf('corners.php', [], 500).filter(({ code }) => !code.startsWith('['));
  expect(misfits.map(({ code, type, misfit }) => `${code} is ${misfit}, not ${type}`)).toEqual([
    '$value is string, not int', // a reference parameter that is also a property
    '$this is Corners\\Base, not Corners\\Box', // a closure that is bound anew elsewhere
    '$flicker->value is string, not int', // `__get` gives another type at the second read
    "$flicker['key'] is string, not int",
    '$a[5] is null, not string', // a missing key
    '$value is string, not int', // a container is given a type that it did not start with
  ]);
});

it('infers the types that PHP sees in Twig', () => {
  const wrongDocblocks = [
    // `getOperators` lists too few keys, and says that every class is an AbstractBinary.
    /ExtensionSet\.php.*getOperators/,
    /ExpressionParser\.php.*(binaryOperators|new \$class)/,
  ];
  expect(unexplained(misfitsOf('twig.php', ['Twig', 'Symfony'], 2000), wrongDocblocks)).toEqual([]);
});

it('infers the types that PHP sees in the Symfony console', () => {
  expect(unexplained(misfitsOf('console.php', ['Symfony', 'Psr'], 2000), [])).toEqual([]);
});
