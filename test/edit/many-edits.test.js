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

it('keeps every offset right when most nodes of a file have been replaced', () => {
  const random = seeded(3);
  const file = PhpFile.fromString(`<?php\nclass A\n{\n${range(400, (i) => `    const K${i} = [${i}];\n`).join('')}}\n`);
  for (let i = 0; i < 1500; i++) {
    file.setConstant(`K${random(400)}`, i % 2 ? range(random(5), String) : i);
    if (i % 500 === 499) expectTreeOfText(file);
  }
  expect(hasFloatingOffsets(file)).toBe(true);
});

it('finds the statements that a long body already has', () => {
  const head = '<?php\nuse Lib\\Log;\nuse Lib\\Log as Alias;\n\nfunction f()\n{\n';
  const target = PhpFile.fromString(`${head}    a();\n    // note\n    b();\n}\n`).getFunction('f');
  for (let i = 0; i < 60; i++) target.appendCode(`Log::add(${i});`);
  target.appendCode('\\Lib\\LOG::Add( 7 );').appendCode('Alias::add(0x10);').appendCode('A(); b();');
  target.appendCode('Log::add(3);\nLog::add(5);').appendCode("Log::add('7');");
  const calls = [...range(60, String), 3, 5, "'7'"].map((value) => `    Log::add(${value});\n`).join('');
  expect(target.end().toString()).toBe(`${head}    a();\n    // note\n    b();\n${calls}}\n`);
});

it('finds a function among many, also in a condition and after a rename', () => {
  const guarded = "if (!function_exists('g')) {\n    function g() {}\n}\n";
  const file = PhpFile.fromString(`<?php\nnamespace App;\n\n${guarded}`);
  for (let i = 0; i < 60; i++) file.addFunction(`function f${i}() {}`);
  file.getFunction('f3').rename('h');
  for (const name of ['G', 'F4', 'h']) expect(() => file.addFunction(`function ${name}($a) {}`)).toThrow(/already/);
  file.addFunction('function f3() {}', { position: { before: 'App\\f5' } });
  const names = ['f0', 'f1', 'f2', 'h', 'f4', 'f3', ...range(55, (i) => `f${i + 5}`)];
  expect(file.toString()).toBe(
    `<?php\nnamespace App;\n\n${guarded}${names.map((name) => `\nfunction ${name}()\n{\n}\n`).join('')}`,
  );
});

it('finds integer keys in a long array, whether they are counted, written or both', () => {
  const arrayOf = (rows) => PhpFile.fromString(`<?php\nreturn [\n${rows.join('')}];\n`).returnArray();
  const list = arrayOf(range(40, (i) => `    'v${i}',\n`)).remove(0);
  expect([list.get(0), list.get('38'), list.get(39), list.get(-1)]).toEqual(['v1', 'v39', undefined, undefined]);
  const map = arrayOf([...range(40, (i) => `    ${2 * i} => 'v${i}',\n`), "    '4' => 'later',\n"]).remove(6);
  expect([map.get(2), map.get(3), map.get(4), map.get(6)]).toEqual(['v1', undefined, 'later', undefined]);
  expect(map.add('next').get(79)).toBe('next');
});

it('sees a reference to the variable that comes into its long array', () => {
  const rows = range(40, (i) => `    'k${i}' => ${i},\n`).join('');
  const file = PhpFile.fromString(`<?php\n$a = [\n${rows}];\nreturn $a;\n`);
  const array = file.returnArray();
  for (let i = 0; i < 10; i++) array.set(`k${i}`, 'x');
  const start = file.toString().indexOf('39,');
  file.replaceText([{ start, end: start + 2, text: 'function () use (&$a) {}' }]);
  expect(() => array.set('k0', 'y')).toThrow(/this reference may override it/);
});

it('names the accessors of a long class as most of its methods are named', () => {
  const methods = (count, name) => range(count, (i) => `    function ${name}${i}() {}\n`).join('');
  const file = PhpFile.fromString(
    `<?php\nclass A\n{\n    public $a;\n${methods(20, 'do_it')}${methods(19, 'doIt')}}\n`,
  );
  file.addGetter('a').removeMethod('do_it0').removeMethod('do_it1').addSetter('a');
  expect(file.getMethodNames().slice(-2)).toEqual(['get_a', 'setA']);
});
