import { ConflictError, PhpFile } from 'php-morph';
import { describe, expect, it } from 'vitest';

const classWith = (members, after = '') =>
  PhpFile.fromString(`<?php\nclass Job extends Base\n{\n${members}}\n${after}`);
const constructorWith = (parameters, ...lines) =>
  `    public function __construct(${parameters})\n    {\n${lines.map((line) => `        ${line}\n`).join('')}    }\n`;
const inject = (file) => file.getClass('Job').addDependency('log', 'Log').getMethod('__construct');

describe('the assignment of a dependency', () => {
  const [A, LOG] = ['$this->a = $a;', '$this->log = $log;'];
  it.each([
    ['$a', ['if (!$a) return;', A], [LOG, 'if (!$a) return;', A]],
    ['$a', ['f();', 'extract($a);', A], ['f();', LOG, 'extract($a);', A]],
    ['$a', ['fill($log);', A], [LOG, 'fill($log);', A]],
    ['$a', [A, 'if (!$a) return;'], [A, LOG, 'if (!$a) return;']],
    ['$a', ['f(function () { return $log = func_get_args(); });', A], null],
    ['Log $log', ['$log = 1;'], [LOG, '$log = 1;']],
  ])('runs before a return or a write: %s, %j', (parameters, before, after) => {
    const body = inject(classWith(constructorWith(parameters, ...before))).getBody();
    expect(body).toBe((after ?? [...before, LOG]).join('\n'));
  });

  it("is not one to another object's property of the same name", () => {
    const other = '$other->log = $a;';
    const body = inject(classWith(constructorWith('$a, $other', A, other))).getBody();
    expect(body).toBe([A, LOG, other].join('\n'));
  });
});

describe('a dependency that would change what the class does', () => {
  it.each([
    ['$log = fopen($a, "a");', 'has a variable of that name'],
    ['foreach ($a as $log) {}', 'has a variable of that name'],
    ['$log[] = 1;', 'has a variable of that name'],
    ['f(function () use (&$log) {});', 'has a variable of that name'],
    ['$this->log = $a;', 'sets $this->log to something else'],
    ['parent::__construct(...func_get_args());', 'func_get_args() would see it'],
    ['f(\\func_num_args());', 'func_num_args() would see it'],
    ['f(get_defined_vars());', 'get_defined_vars() would see it'],
  ])('is refused: %s', (line, message) => {
    const file = classWith(constructorWith('$a', line));
    const before = file.toString();
    expect(() => inject(file)).toThrow(message);
    expect(file.toString()).toBe(before);
  });

  it.each(['new self(1)', 'new static', 'new Job(...$all)', '$this->__construct(1)'])('is refused for %s', (call) => {
    for (const constructor of ['', constructorWith('$a = 1')]) {
      const file = classWith(`${constructor}    function copy($all) { return ${call}; }\n`);
      const before = file.toString();
      expect(() => inject(file)).toThrow(ConflictError);
      expect(file.toString()).toBe(before);
    }
  });

  it('is not refused for calls that pass it, reach another constructor or stand outside', () => {
    const others = '    function copy($b) { return [new self(1, $b), new self(1, log: $b), new Base(1), new $b()]; }\n';
    const file = classWith(constructorWith('$a', 'parent::__construct($a);') + others, 'class Base {}\nnew Job(1);\n');
    expect(inject(file).hasParameter('log')).toBe(true);
  });
});
