import { expect, it } from 'vitest';
import { addGenerics } from '../../scripts/php-stubs/generics.js';

const symbols = () =>
  new Map([
    ['function sort', { kind: 'function', name: 'sort', parameters: [{ name: 'array' }] }],
    ['class closure', { kind: 'class', name: 'Closure', properties: [], methods: [] }],
  ]);

it.each([
  ['function srot() {}', 'PHP has no function srot.'],
  ['/** @param-out list<int> $list */ function sort() {}', 'sort does not declare list.'],
  ['class Closure { function tie() {} }', 'Closure does not declare tie.'],
  ['class Closure { public $scope; }', 'Closure does not declare scope.'],
])('refuses the generics %s', (source, message) => {
  expect(() => addGenerics(symbols(), `<?php ${source}`)).toThrow(`generics.php: ${message}`);
});
