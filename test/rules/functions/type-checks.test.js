import { casesOf } from '../../support/rule-cases.js';

const { changes, leaves } = casesOf('type-checks');

changes(
  'either order',
  'f(is_array($a) || $a instanceof Traversable, $a instanceof Countable || is_array($a));',
  'f(is_iterable($a), is_countable($a));',
);
changes('a denial in a row', 'f($b && !is_array($a) && !($a instanceof Traversable));', 'f($b && !is_iterable($a));');
leaves('a call', 'f(is_array(g()) || g() instanceof Traversable);');
leaves('another interface', 'namespace A; f(is_array($a) || $a instanceof Countable);');
leaves('a polyfill', 'function is_iterable($a) { return is_array($a) || $a instanceof Traversable; }');
leaves('C data', "$a = FFI::cdef()->new('int[2]'); f(is_array($a) || $a instanceof Countable);");
