import { PhpFile, Project } from 'php-morph';
import { describe, expect, it } from 'vitest';
import { composerJson, folderWith } from '../support/folders.js';

const body = (lines) => lines.map((line) => (line ? `    ${line}\n` : '\n')).join('');
const classOf = (lines, name = 'Pump') => `<?php\nnamespace App;\n\nclass ${name}\n{\n${body(lines)}}\n`;
const after = (source, edit) => {
  const file = PhpFile.fromString(source);
  edit(file);
  return file.toString();
};
const turns = (lines, edit, expected) => expect(after(classOf(lines), edit)).toBe(classOf(expected));
const open = (files) => Project.open(folderWith({ 'composer.json': composerJson(), ...files }));

function movesToTank(member, lines, left, moved) {
  const project = open({ 'src/Pump.php': classOf(lines), 'src/Tank.php': classOf([], 'Tank') });
  project.moveMember(`App\\Pump::${member}`, 'App\\Tank');
  expect(project.load('src/Pump.php').toString()).toBe(classOf(left));
  expect(project.load('src/Tank.php').toString()).toBe(classOf(moved, 'Tank'));
}

describe('a name that leaves its group', () => {
  const group = ['const LOW = 1, // idle', '    HIGH = 2; // full'];

  it('takes the comment after the semicolon', () => {
    const [low, high] = ['const LOW = 1; // idle', 'const HIGH = 2; // full'];
    turns(group, (file) => file.getConstant('HIGH').moveTo('first'), [high, '', low]);
    turns(group, (file) => file.getConstant('LOW').moveTo('last'), [high, '', low]);
    movesToTank('HIGH', group, [low], [high]);
  });

  it('leaves a comment that is about the whole line', () => {
    movesToTank('HIGH', ['const LOW = 1, HIGH = 2; // bar'], ['const LOW = 1; // bar'], ['const HIGH = 2;']);
  });

  it('takes no comment of the first name', () => {
    const [head, mid, foot] = [
      ['const', '    // Least', '    LOW = 1,'],
      ['    /** Usual */', '    MID = 2, // bar'],
      '    HIGH = 3;',
    ];
    movesToTank('MID', [...head, ...mid, foot], [...head, foot], ['/** Usual */', 'const MID = 2; // bar']);
  });
});

describe.each([
  ['// @codeCoverageIgnoreStart', '// @codeCoverageIgnoreEnd'],
  ['// phpcs:disable', '// phpcs:enable'],
  ['// region Flow', '// endregion'],
  ['// {{{ flow', '// }}}'],
])('the pair that starts with %s', (opener, closer) => {
  const [fill, drain, stop] = ['fill', 'drain', 'stop'].map((name) => `public static function ${name}() {}`);

  it('goes with a member that it alone encloses', () => {
    const pair = [opener, drain, closer];
    turns([fill, '', ...pair], (file) => file.getMethod('drain').moveTo('first'), [...pair, '', fill]);
    movesToTank('drain()', [fill, '', ...pair], [fill], pair);
  });

  it('takes in no member that moves beside it', () => {
    const pair = [opener, drain, closer];
    turns([fill, '', ...pair], (file) => file.getMethod('fill').moveTo('last'), [...pair, '', fill]);
  });

  it('stays if it encloses more', () => {
    const lines = [fill, opener, drain, stop, closer];
    turns(lines, (file) => file.getMethod('drain').moveTo('first'), [drain, fill, opener, stop, closer]);
    movesToTank('drain()', lines, [fill, opener, stop, closer], [drain]);
  });

  it('goes with one import, and fences in several', () => {
    const fileOf = (...lines) => `<?php\nnamespace App;\n\n${lines.join('\n')}\n`;
    const sorted = (...lines) => after(fileOf(...lines), (file) => file.sortImports());
    const [a, b, c, d] = ['A', 'B', 'C', 'D'].map((name) => `use Lib\\${name};`);
    expect(sorted(c, opener, a, closer, b)).toBe(fileOf(opener, a, closer, b, c));
    expect(sorted(d, opener, c, b, closer, a)).toBe(fileOf(d, opener, b, c, closer, a));
  });
});

describe('a promoted property', () => {
  const promote = (file) => file.getProperty('rate').promote();
  const constructor = (parameter, ...lines) => [`public function __construct(${parameter})`, '{', ...lines, '}'];
  const assignment = '    $this->rate = $rate;';

  it('keeps its comments in order', () => {
    turns(
      [
        '/** Litres. */',
        'private int $rate; // one',
        '',
        ...constructor('int $rate', '    // two', `${assignment} // three`),
      ],
      promote,
      [
        'public function __construct(',
        '    /** Litres. */',
        '    // one',
        '    // two',
        '    private int $rate, // three',
        ') {',
        '}',
      ],
    );
  });

  it('copies no marker', () => {
    const marked = ['// phpcs:disable', 'private int $rate;', 'private $size;', '// phpcs:enable', ''];
    turns([...marked, ...constructor('int $rate', assignment)], promote, [
      ...marked.toSpliced(1, 1),
      'public function __construct(',
      '    private int $rate,',
      ') {',
      '}',
    ]);
  });

  it('is refused if an attribute is not allowed on both', () => {
    const source = (targets) =>
      classOf(['private int $rate;', ...constructor('#[Wired] int $rate', assignment)]) +
      `#[\\Attribute(${targets})] class Wired {}`;
    const edit = (targets) => after(source(targets), (file) => file.getClass('Pump').getProperty('rate').promote());
    expect(() => edit('\\Attribute::TARGET_PARAMETER')).toThrow('#[Wired] would be on the property too');
    expect(edit('\\Attribute::TARGET_PARAMETER | \\Attribute::TARGET_PROPERTY')).toContain(
      '#[Wired] private int $rate',
    );
  });

  it('gains no type if the constructor may be bypassed', () => {
    const project = open({
      'src/Pump.php': classOf(['private $rate;', ...constructor('int $rate', assignment)]),
      'src/make.php': '<?php (new ReflectionClass(App\\Pump::class))->newInstanceWithoutConstructor();',
    });
    expect(() => promote(project.load('src/Pump.php'))).toThrow('would leave it unset rather than null');
  });
});
