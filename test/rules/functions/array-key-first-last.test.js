import { casesOf } from '../../support/rule-cases.js';

const { changes, leaves } = casesOf(
  'array-key-first-last',
  (code) => `function f(array $a, $any, array &$shared) {\n    ${code}\n}\n`,
);

changes(
  'items of the keys',
  'return [array_keys($any)[0], array_keys($a)[count($a) - 1]];',
  'return [array_key_first($any), array_key_last($a)];',
);
changes('a returned key', 'end($a);\n    return key($a);', 'return array_key_last($a);');
changes(
  'an assigned key',
  'reset($a);\n    $k = key($a);\n    return $a[$k];',
  '$k = array_key_first($a);\n    return $a[$k];',
);
leaves('a pointer that is seen', 'end($a); $k = key($a); return $a;');
leaves('a pointer of the caller', 'end($shared); return key($shared);');
leaves('what may be an object', 'end($any); return key($any);');
leaves('isset and a search', 'return [isset(array_keys($a)[0]), array_keys($a, 1)[0]];');
