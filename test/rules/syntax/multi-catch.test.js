import { expect, it } from 'vitest';
import { applyRule } from '../../support/rules.js';

const lines = (...all) => all.join('\n');

it('merges a run of neighbours', () => {
  const code = lines(
    'try {',
    '    f();',
    '} catch (A $e) {',
    '    // Retry.',
    '    g($e);',
    '} catch (B | C $e) {',
    '    // Retry.',
    '    g($e);',
    '} catch (D $e) {',
    '    // Retry.',
    '    g($e);',
    '} finally {',
    '}',
  );
  expect(applyRule('multi-catch', code)).toEqual({
    code: lines('try {', '    f();', '} catch (A|B|C|D $e) {', '    // Retry.', '    g($e);', '} finally {', '}'),
    notes: [],
  });
});

it('leaves clauses that are apart or have other variables', () => {
  const code = 'try {} catch (A $e) { f(); } catch (B $e) { g(); } catch (C $e) { f(); } catch (D $x) { f(); }';
  expect(applyRule('multi-catch', code)).toEqual({ code, notes: [] });
});

it('leaves clauses with other comments', () => {
  const code = 'try {} catch (A $e) { /* rare */ } catch (B $e) { /* common */ }';
  expect(applyRule('multi-catch', code)).toEqual({
    code,
    notes: ['1: the clause does the same as the one before it, but its comments differ'],
  });
});

it('leaves code that depends on its place', () => {
  const code = 'try {} catch (A $e) { echo __LINE__; } catch (B $e) { echo __LINE__; }';
  expect(applyRule('multi-catch', code)).toEqual({ code, notes: [] });
});

it('leaves an exempt statement', () => {
  const code = lines(
    'try {} catch (A) {',
    '    f(); // php-morph-ignore',
    '} catch (B) {',
    '    f(); // php-morph-ignore',
    '}',
  );
  expect(applyRule('multi-catch', code)).toEqual({ code, notes: [] });
});
