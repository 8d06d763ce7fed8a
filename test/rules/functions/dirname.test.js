import { casesOf } from '../../support/rule-cases.js';

const { changes, leaves } = casesOf('dirname');

changes('the own folder', "require dirname(__FILE__) . '/a';", "require __DIR__ . '/a';");
changes(
  'nested calls',
  'f(dirname(dirname($a, 2)), \\dirname(dirname(__FILE__)));',
  'f(dirname($a, 3), \\dirname(__DIR__));',
);
changes('without levels before 7.0', 'f(dirname(dirname(dirname(__FILE__))));', 'f(dirname(dirname(__DIR__)));', {
  phpVersion: '5.6',
});
leaves('levels that are not known', 'f(dirname(dirname($a, $n)), dirname(__FILE__, 0), dirname($a, 2));');
leaves('another function', 'namespace A; function dirname($a) {} f(dirname(__FILE__));');
leaves('a reference', 'function f(&$a) {} f(dirname(__FILE__));');
