import { expect, it } from 'vitest';
import { applyRule } from '../../support/rules.js';

const apply = (code, options) => applyRule('deprecations', code, options);

it('reports names', () => {
  const code = `mysql_query($q);
strftime('%Y');
f(FILTER_SANITIZE_STRING);
(new SplObjectStorage)->attach($a);
$b->attach($a);`;
  expect(apply(code)).toEqual({
    code,
    notes: [
      '1: mysql_query() is gone since PHP 7.0; use mysqli or PDO',
      '2: strftime() is deprecated since PHP 8.1; use date() or IntlDateFormatter',
      '3: FILTER_SANITIZE_STRING is deprecated since PHP 8.1; use htmlspecialchars() on output',
      '4: SplObjectStorage::attach() is deprecated since PHP 8.5; use offsetSet()',
    ],
  });
});

it('minds the target', () => {
  const code = `money_format('%i', 1);
strftime('%Y');`;
  expect(apply(code, { phpVersion: '7.4' })).toEqual({
    code,
    notes: ['1: money_format() is deprecated since PHP 7.4; use NumberFormatter'],
  });
});

it('reports forms', () => {
  const code = `preg_replace('/a/ie', $b, $c);
assert('$a');
define('A', 1, true);
parse_str($a);
echo $php_errormsg;
$GLOBALS = [];
class Match implements Serializable {}
function __autoload($c) {}`;
  expect(apply(code)).toEqual({
    code,
    notes: [
      '1: the modifier e is gone since PHP 7.0; use preg_replace_callback()',
      '2: assert() does not run a string in PHP 8; pass the expression',
      '3: constants cannot ignore letter case in PHP 8',
      '4: the call sets no variables in PHP 8; pass an array for the result',
      '5: $php_errormsg is gone in PHP 8; use error_get_last()',
      '6: $GLOBALS cannot be written or bound as a whole since PHP 8.1',
      '7: the name is a keyword since PHP 8.0; rename it',
      '7: Serializable is deprecated since PHP 8.1 without __serialize() and __unserialize()',
      '8: __autoload() is gone in PHP 8; use spl_autoload_register()',
    ],
  });
});

it('is silent about their sound neighbours', () => {
  const code = `preg_replace('/e/i', $b, $c);
assert($a);
$GLOBALS['a'] = 1;
$php_errormsg = '';
echo $php_errormsg;`;
  expect(apply(code)).toEqual({ code, notes: [] });
});

it('is silent about guards and polyfills', () => {
  const code = `if (extension_loaded('mysql')) mysql_query($q);
function f() {
    if (PHP_VERSION_ID >= 80000) return;
    libxml_disable_entity_loader();
}
defined('E_STRICT') && f(E_STRICT);
if (!function_exists('money_format')) { function money_format() {} }
money_format();`;
  expect(apply(code)).toEqual({ code, notes: [] });
});

it('takes no other test for a guard', () => {
  const code = `if (defined('DEBUG')) {
    ereg($a, $b);
    assert('$a');
}`;
  expect(apply(code)).toEqual({
    code,
    notes: [
      '2: ereg() is gone since PHP 7.0; use the preg functions',
      '3: assert() does not run a string in PHP 8; pass the expression',
    ],
  });
});

it('reports a callback, and no other string', () => {
  expect(applyRule('deprecations', "array_map('hebrevc', $a);\nstrlen('split');").notes).toEqual([
    '1: hebrevc() is gone since PHP 8.0; use nl2br(hebrev())',
  ]);
});
