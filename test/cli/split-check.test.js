import { expect, it } from 'vitest';
import { faultOfSplit } from '../../src/running/cli/split-check.js';
import { folderWith } from '../support/folders.js';

/** The reasons against taking only the signature, and only the call. `P` stands for parameters and `ARGS` for arguments. */
function reasonsFor(code, parameters, args) {
  const root = folderWith({});
  const version = (i, j) => Buffer.from(`<?php ${code.replace('P', parameters[i]).replace('ARGS', args[j])}`);
  return [version(1, 0), version(0, 1)].map(
    (partial) =>
      faultOfSplit(`${root}/a.php`, { root }, { before: version(0, 0), after: version(1, 1), partial })?.reason,
  );
}

const CLASS = 'class A { function __construct(P) {} }\n';

it.each([
  ['g()', 'function g(P) {}\ng(ARGS);'],
  ['g()', 'function g(P) {}\n\\g(ARGS);'],
  ['m()', 'class A { function m(P) {} } class B { function m() {} }\n$a->m(ARGS);'],
  ['The constructor of A', `${CLASS}new A(ARGS);`],
  ['The constructor of A', `${CLASS}class B extends A {} new B(ARGS);`],
  ['The constructor of A', `${CLASS}class B extends A { function __construct() { parent::__construct(ARGS); } }`],
  ['The constructor of A', `${CLASS}#[A(ARGS)] class B {}`],
  ['The constructor of A', 'class A { function __construct(P) {}\nstatic function a() { new static(ARGS); } }'],
  ['The constructor of an anonymous class', 'new class(ARGS)\n{ function __construct(P) {} };'],
])('keeps %s with its calls in %j', (callee, code) => {
  expect(reasonsFor(code, ['$u, $x', '$x'], ['9, 1', '1'])).toEqual([
    `${callee} would take 1 and be given 2 arguments.`,
    `${callee} would take 2 and be given 1 arguments.`,
  ]);
  const reason = `${callee} would be given its arguments in another order than that of its parameters.`;
  expect(reasonsFor(code, ['$u, $x', '$x, $u'], ['9, 1', '1, 9'])).toEqual([reason, reason]);
});

it('lets changes be parted that move no parameter, or concern another class', () => {
  expect(reasonsFor(`${CLASS}new A(ARGS);`, ['$u, $x', 'int $u, $y'], ['9, 1', '8, 1'])).toEqual([
    undefined,
    undefined,
  ]);
  expect(reasonsFor(`${CLASS}new B(ARGS);`, ['$u, $x', '$x'], ['9, 1', '1'])).toEqual([undefined, undefined]);
});
