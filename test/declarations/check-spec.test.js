import { InvalidCodeError, PhpFile } from 'php-morph';
import { expect, it } from 'vitest';
import { SPEC_KEYS } from '../../src/editing/specs/specs.js';

const CODE = '<?php\nabstract class A\n{\n    const a = 1;\n    public $a;\n    function a($a) {}\n}\n';
const UPDATE = { ifExists: 'update' };

it('names the field, what it must be and what it is', () => {
  const file = PhpFile.fromString(CODE);
  expect(() => file.addMethod({ name: 'b', parameters: '$x, $y = 2' })).toThrow(
    '"parameters" in a method spec must be an array with a string or a spec for each parameter, not a string.',
  );
  expect(() => file.getClass().merge({ implements: 'Countable' })).toThrow(
    '"implements" in a class spec must be an array of strings, not a string.',
  );
  expect(() => file.addClass({ name: 'B', methods: [{ name: 'b', returns: ['int'] }] })).toThrow(
    '"returns" in a method spec must be a string, not an array of string.',
  );
  expect(() => file.addProperty({ type: 'int' })).toThrow('The key "name" is missing in a property spec.');
  expect(file.toString()).toBe(CODE);
});

it('takes a truthy flag, and a falsy type as none', () => {
  const file = PhpFile.fromString('<?php\nclass A\n{\n}\n');
  file.addProperty({ name: 'a', static: 1, readonly: 0, type: false });
  expect(file.toString()).toBe('<?php\nclass A\n{\n    private static $a;\n}\n');
});

it.each([
  ['method', (file, spec) => file.addMethod({ name: 'b', ...spec })],
  ['method', (file, spec) => file.addMethod({ name: 'a', ...spec }, UPDATE)],
  ['function', (file, spec) => file.addFunction({ name: 'b', ...spec })],
  ['parameter', (file, spec) => file.getMethod('a').addParameter({ name: 'b', ...spec })],
  ['parameter', (file, spec) => file.getMethod('a').addParameter({ name: 'a', ...spec }, UPDATE)],
  ['property', (file, spec) => file.addProperty({ name: 'b', ...spec })],
  ['property', (file, spec) => file.addProperty({ name: 'a', ...spec }, UPDATE)],
  ['constant', (file, spec) => file.addConstant({ name: 'b', value: 1, ...spec })],
  ['case', (file, spec) => file.addClass({ name: 'B', kind: 'enum', cases: [{ name: 'b', ...spec }] })],
  ['class', (file, spec) => file.addClass({ name: 'B', ...spec })],
  ['class', (file, spec) => file.getClass().merge(spec)],
  ['trait', (file, spec) => file.getClass().merge({ traits: [{ name: 'T', ...spec }] })],
  ['import', (file, spec) => file.getClass().merge({ imports: [{ name: 'N\\T', ...spec }] })],
  ['attribute', (file, spec) => file.addMethod({ name: 'b', attributes: [{ name: 'T', ...spec }] })],
  ['doc', (file, spec) => file.addMethod({ name: 'b', doc: spec })],
  ['file', (_, spec) => PhpFile.create('new.php', spec)],
])('throws no TypeError, whatever a field of a %s spec holds', (kind, add) => {
  const crashes = [];
  let refusals = 0;
  for (const key of SPEC_KEYS[kind])
    for (const value of ['text', 1, true, null, {}, { get: 1 }, [1], [null], [{}], [[]]]) {
      try {
        add(PhpFile.fromString(CODE), { [key]: value });
      } catch (error) {
        if (error instanceof TypeError) crashes.push(`${key}: ${JSON.stringify(value)}`);
        if (error instanceof InvalidCodeError) refusals++;
      }
    }
  expect(crashes).toEqual([]);
  expect(refusals).toBeGreaterThan(10);
});

it('makes a method abstract, and gives an abstract one a body', () => {
  const file = PhpFile.fromString(CODE);
  file.addMethod({ name: 'a', parameters: ['$a'], abstract: true }, { ifExists: 'replace' });
  expect(file.toString()).toBe(CODE.replace('function a($a) {}', 'abstract public function a($a);'));
  file.addMethod({ name: 'a', body: 'return 1;', abstract: false }, UPDATE);
  expect(file.getMethod('a').getBody()).toBe('return 1;');
});
