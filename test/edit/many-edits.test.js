import { PhpFile } from 'php-morph';
import { expect, it } from 'vitest';
import { treeFault } from '../support/trees.js';

const range = (count, make) => Array.from({ length: count }, (_, i) => make(i));

const method = (i) => `    /** Method ${i}. */
    public function m${i}($a)
    {
        $b = new class([${i}]) { public $c; };
        return [$a, /* second */ $b];
        // end of ${i}
    }
`;
const source = `<?php\n\nnamespace App;\n\nclass A\n{\n${range(300, method).join('\n')}}\n// last\n`;

function seeded(seed) {
  let state = seed;
  return (limit) => (state = (state * 48271) % 2147483647) % limit;
}

const expectTreeOfText = (file) => expect(treeFault(file)).toBeUndefined();

const hasFloatingOffsets = (file) => 'get' in Object.getOwnPropertyDescriptor(file.statements[0], 'start');

it.each([
  [1, false],
  [2, true],
])('keeps every offset right through hundreds of edits in any order (seed %i, lazy: %s)', (seed, lazy) => {
  const random = seeded(seed);
  const file = PhpFile.fromString(source, { lazy });
  const first = file.getMethod('m0');
  for (let i = 0; i < 600; i++) first.setReturnType(i % 2 ? 'array' : 'iterable');
  expect(hasFloatingOffsets(file)).toBe(true);

  const textEdit = (pattern, text) => {
    const matches = [...file.toString().matchAll(pattern)];
    const { index, 0: found } = matches[random(matches.length)];
    file.replaceText([{ start: index, end: index + found.length, text }]);
  };
  const edits = [
    (target) => target.setReturnType('?array'),
    (target) => target.remove(),
    (target, i) => target.addAttribute(`Lib\\Mark${i}`),
    (target, i) => file.addMethod(method(1000 + i), { position: { before: target.name } }),
    (target, i) => file.addMethod(method(1000 + i)),
    (target) => expect(() => target.addParameter({ name: 'this' })).toThrow(),
    () => textEdit(/(?<=class\(\[)\d+/g, '1000'),
    () => textEdit(/(?=return \[)/g, 'f(); /* call */ '),
    () => textEdit(/\/\/ end of \d+/g, ''),
    () => textEdit(/\/\* second \*\//g, ''),
  ];
  for (let i = 0; i < 150; i++) {
    const methods = file.getMethods();
    edits[random(edits.length)](methods[random(methods.length)], i);
    if (i % 50 === 49) expectTreeOfText(file);
  }
  expect(hasFloatingOffsets(file)).toBe(true);

  file.setNamespace('Other');
  file.addMethod('function last() {}', { position: 'first' });
  expectTreeOfText(file);
});

it('removes a long run of members at once, and leaves the removed nodes without a place', () => {
  const file = PhpFile.fromString(source);
  const [first, second] = file.getMethods();
  const { node } = second;
  for (let i = 0; i < 200; i++) first.setReturnType(i % 2 ? 'array' : 'iterable');
  expect(hasFloatingOffsets(file)).toBe(true);
  file.replaceText([{ start: first.node.end, end: file.getMethod('m140').node.end, text: '' }]);
  first.setReturnType('mixed');
  expect({ ...node }).toMatchObject({ start: -1, end: -1 });
  expectTreeOfText(file);
});

it('finds, changes and removes defines among many', () => {
  const file = PhpFile.fromString("<?php\nif (!defined('A')) {\n    define('A', 1);\n}\n");
  for (let i = 0; i < 50; i++) file.setDefine(`K${i}`, i);
  file.setDefine('A', 2).setDefine('K7', 'seven').removeDefine('K8').setDefine('K8', 8);
  const kept = range(50, (i) => (i === 8 ? '' : `define('K${i}', ${i === 7 ? "'seven'" : i});\n`)).join('');
  expect(file.toString()).toBe(`<?php\nif (!defined('A')) {\n    define('A', 2);\n}\n${kept}define('K8', 8);\n`);
});

it('keeps the counted key of an item in a long array', () => {
  const rows = range(40, (i) => `    'k${i}' => ${i},\n`);
  const array = PhpFile.fromString(`<?php\nreturn [\n${rows.join('')}    5 => 'a',\n    'b',\n];\n`).returnArray();
  array.remove('k0').remove(5);
  expect(array.end().toString()).toBe(`<?php\nreturn [\n${rows.slice(1).join('')}    6 => 'b',\n];\n`);
});
