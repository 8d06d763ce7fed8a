import fc from 'fast-check';
import { PhpFile } from 'php-morph';
import { findAll, toJson } from 'php-morph/ast';
import { describe, expect, it } from 'vitest';
import { edits, refuses } from '../support/edits.js';
import { randomEdit, randomFrom } from '../support/random-edits.js';
import { ownSamples } from '../support/samples.js';
import { treeFault } from '../support/trees.js';

const samples = fc.constantFrom(...ownSamples().map(({ text }) => text));

it('keeps the tree equal to a fresh parse through any sequence of edits', () => {
  const property = fc.property(samples, fc.nat(), (text, seed) => {
    const [file, random] = [PhpFile.fromString(text), randomFrom(seed)];
    for (let step = 0; step < 8; step++) {
      randomEdit(file, random);
      expect(treeFault(file)).toBeUndefined();
    }
    expect(file.revert().toString()).toBe(text);
  });
  fc.assert(property, { seed: 1, numRuns: 250 });
});

it('gives the same text and tree whether it loads lazily or not', () => {
  const property = fc.property(samples, fc.nat(), (text, seed) => {
    const [lazy, eager] = [true, false].map((isLazy) => {
      const [file, random] = [PhpFile.fromString(text, { lazy: isLazy }), randomFrom(seed)];
      for (let step = 0; step < 3; step++) randomEdit(file, random);
      return file;
    });
    expect(lazy.toString()).toBe(eager.toString());
    expect(toJson(lazy.statements)).toBe(toJson(eager.statements));
  });
  fc.assert(property, { seed: 2, numRuns: 150 });
});

describe('handles', () => {
  const source = '<?php\nclass A\n{\n    public $p;\n\n    function a($x) {}\n\n    function b() {}\n}\n';

  it('survive edits around them, a new namespace and a replacement', () => {
    const file = PhpFile.fromString(source);
    const [method, parameter, array] = [
      file.getMethod('b'),
      file.getMethod('a').getParameter('x'),
      file.getProperty('p').array(),
    ];
    file
      .setNamespace('N')
      .setClassName('B')
      .addMethod('function b() { go(); }', { ifExists: 'replace' })
      .getMethod('a')
      .rename('c');
    array.add(1);
    expect([method.getBody(), parameter.setType('int').text, array.toValue()]).toEqual(['go();', 'int $x', [1]]);
  });

  it('keep their nodes, and say so when those are removed', () => {
    const file = PhpFile.fromString(source);
    const [nodes, method] = [findAll(file.statements, (node) => node.kind === 'Param'), file.getMethod('b')];
    file.setExtends('Lib\\P').removeMethod('b');
    expect(file.astQuery(nodes[0]).texts()).toEqual(['$x']);
    expect(() => method.text).toThrow('b has been removed');
    expect(method.remove().end().revert().getMethod('b').text).toBe(method.text);
  });
});

describe('an edit as a whole', () => {
  refuses(
    'undoes an import when the rest fails',
    '<?php\ninterface A {}\n',
    (file) => file.addTrait('Lib\\T'),
    'InvalidCodeError',
    'An interface cannot use traits',
  );
  refuses(
    'undoes all steps of edit()',
    '<?php class A {}',
    (file) => file.edit(() => file.addProperty({ name: 'a' }).getMethod('none')),
    'NotFoundError',
    'no method none',
  );
  edits(
    'judges only the end of edit()',
    (file) => file.edit(() => file.addMethod('abstract function f();').setModifiers({ abstract: true })),
    ['<?php\nclass A\n{\n}', '<?php\nabstract class A\n{\n    abstract function f();\n}'],
  );
  edits(
    'is not blamed for what was wrong before',
    (file) => file.setExtends('B'),
    ['<?php class A { public int $a; }', '<?php class A extends B { public int $a; }'],
    { phpVersion: '7.0' },
  );
  refuses(
    'refuses syntax that is too new',
    '<?php class A {}',
    (file) => file.addProperty({ name: 'a', type: 'int', readonly: true }),
    'InvalidCodeError',
    'A readonly property needs PHP 8.1, and the target is 8.0',
    { phpVersion: '8.0' },
  );
});

describe('a file with syntax errors', () => {
  const broken = '<?php\nclass A\n{\n    function a()\n    {\n        $x = ;\n    }\n}\n';
  edits(
    'takes edits to its sound parts',
    (file) => file.addProperty({ name: 'p' }),
    [broken, broken.replace('{\n', '{\n    private $p;\n\n')],
    { tolerant: true },
  );

  it('lists its errors where they are now', () => {
    expect(
      PhpFile.fromString(broken, { tolerant: true })
        .addImport('A\\B')
        .errors.map(({ line, column }) => [line, column]),
    ).toEqual([[8, 14]]);
  });

  it('is found out when a lazy body is opened, or before it is saved', () => {
    const file = PhpFile.fromString(broken, { lazy: true }).addProperty({ name: 'p' });
    expect(() => file.astQuery().variable().count()).toThrow(
      expect.objectContaining({ name: 'FileParseError', line: 8 }),
    );
    expect(() => file.save('never-written.php')).toThrow(expect.objectContaining({ name: 'FileParseError' }));
  });
});

describe('a class with many members', () => {
  const code = `<?php\nclass A\n{\n${Array.from({ length: 40 }, (_, i) => `    function m${i}() {}\n`).join('')}}\n`;

  it('finds a member again that a revert brought back', () => {
    const file = PhpFile.fromString(code);
    file.getMethod('m7').rename('other');
    file.setExtends('B').revert();
    expect(file.getMethod('m3').text).toBe('function m3() {}');
  });

  it('finds a member that was added beside a syntax error', () => {
    const file = PhpFile.fromString(`${code}echo 1 +;\n`, { tolerant: true }).addMethod('function last() {}');
    expect(file.hasMethod('last')).toBe(true);
  });
});

it('refuses to remove an import that the file needs to compile', () => {
  const code = '<?php\nnamespace A;\nuse Generator;\nfunction f(): Generator { yield 1; }\n';
  const file = PhpFile.fromString(code);
  expect(() => file.removeImport('Generator')).toThrow('The return type of a generator must allow Generator');
  expect(file.toString()).toBe(code);
});

it('takes a call in the array of a static variable only from PHP 8.3 on', () => {
  const edited = (phpVersion) =>
    PhpFile.fromString('<?php static $a = [1, 2];', { phpVersion }).rewrite('2', 'f()').toString();
  expect(() => edited('8.2')).toThrow('Only a constant expression can stand here, which f() is not');
  expect(edited('8.3')).toBe('<?php static $a = [1, f()];');
});
