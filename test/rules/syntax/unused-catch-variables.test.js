import { expect, it } from 'vitest';
import { applyRule } from '../../support/rules.js';

const lines = (...all) => all.join('\n');

it('drops a variable that only another clause reads', () => {
  const code = 'function f() { try {} catch ( A $e ) {} catch (B $e) { g($e); } }';
  expect(applyRule('unused-catch-variables', code)).toEqual({
    code: 'function f() { try {} catch ( A ) {} catch (B $e) { g($e); } }',
    notes: [],
  });
});

it('leaves a variable that is read elsewhere', () => {
  const code = lines(
    'function f() { try {} catch (A $e) {} return $e; }',
    'function g(&$e) { try {} catch (A $e) {} }',
    'function h() { try {} catch (A $e) { return fn () => $e; } }',
    'function i() { try {} catch (A $e) { try {} catch (B $e) {} throw $e; } }',
    'function j() { try {} catch (A $e) { return function () use ($e) {}; } }',
  );
  expect(applyRule('unused-catch-variables', code)).toEqual({ code, notes: [] });
});

it('reports hidden readers and destructors', () => {
  const code = lines(
    'try {} catch (A $e) {}',
    "function f() { try {} catch (A $e) { include 'error.php'; } }",
    'class D extends Exception { function __destruct() {} }',
    'function g() { try {} catch (D $e) {} }',
  );
  expect(applyRule('unused-catch-variables', code)).toEqual({
    code,
    notes: [
      '1: the variable is global, so another file may read it',
      '2: compact(), an included file or the like may read the variable',
      '4: the destructor of the exception would run earlier',
    ],
  });
});

it('leaves a variable with a comment', () => {
  const code = 'function f() { try {} catch (A /* unused */ $e) {} }';
  expect(applyRule('unused-catch-variables', code)).toEqual({ code, notes: [] });
});

it('leaves an exception that may hold an object with a destructor', () => {
  const around = (call, clause) =>
    `class Lock { function __destruct() {} } function f() { try { ${call}; } catch (${clause}) {} }`;
  for (const call of ['g(new Lock)', '$l = new Lock; throw new E([$l])'])
    expect(applyRule('unused-catch-variables', around(call, 'E $e'))).toEqual({
      code: around(call, 'E $e'),
      notes: ['1: the exception may hold an object whose destructor would run earlier'],
    });
  expect(applyRule('unused-catch-variables', around('g(1)', 'E $e')).code).toBe(around('g(1)', 'E'));
});

it('sees compact under another name', () => {
  const code = "use function compact as pack_up; function f() { try { g(); } catch (E $e) { return pack_up('e'); } }";
  expect(applyRule('unused-catch-variables', code)).toEqual({
    code,
    notes: ['1: compact(), an included file or the like may read the variable'],
  });
});
