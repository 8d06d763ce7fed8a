import { describe, expect, it } from 'vitest';
import { applyRule, applyRuleToProject, VENDOR } from '../../support/rules.js';

const RULE = 'phpunit-attributes';
const importsFor = (attributes) =>
  [...new Set(attributes.map((attribute) => attribute.split('(')[0]))]
    .sort()
    .map((name) => `use PHPUnit\\Framework\\Attributes\\${name};\n`)
    .join('');
const testClass = (body, above = '', imports = '') =>
  `namespace App;\n${imports}use PHPUnit\\Framework\\TestCase;\n${above}final class BeerTest extends TestCase\n{\n${body}\n}`;
const docblock = (tags, margin) =>
  ['/**', ...tags.split('\n').map((line) => ` * ${line}`), ' */'].map((line) => `${margin}${line}\n`).join('');
const TEST = '    public function testPours() {}';
const onMethod = (tags) => testClass(docblock(tags, '    ') + TEST);
const onClass = (tags) => testClass(TEST, docblock(tags, ''));
const vendor = (...attributes) => ({
  ...VENDOR,
  'vendor/a/b/TestCase.php': '<?php namespace PHPUnit\\Framework; abstract class TestCase {}',
  ...Object.fromEntries(
    attributes.map((name) => [
      `vendor/a/b/${name}.php`,
      `<?php namespace PHPUnit\\Framework\\Attributes; class ${name} {}`,
    ]),
  ),
});

describe(RULE, () => {
  it.each([
    ['@test\n@group slow one\n@ticket 12', 'Test', "Group('slow one')", "Ticket('12')"],
    ['@before\n@after\n@beforeClass\n@afterClass', 'Before', 'After', 'BeforeClass', 'AfterClass'],
    ['@preCondition\n@postCondition\n@coversNothing', 'PreCondition', 'PostCondition', 'CoversNothing'],
    ['@runInSeparateProcess\n@preserveGlobalState disabled', 'RunInSeparateProcess', 'PreserveGlobalState(false)'],
    [
      '@backupGlobals enabled\n@backupStaticAttributes disabled',
      'BackupGlobals(true)',
      'BackupStaticProperties(false)',
    ],
    ['@doesNotPerformAssertions\n@testdox Pours $a', 'DoesNotPerformAssertions', "TestDox('Pours $a')"],
    [
      '@dataProvider rows()\n@dataProvider App\\Rows::all',
      "DataProvider('rows')",
      "DataProviderExternal(Rows::class, 'all')",
    ],
    ['@depends a\n@depends clone b\n@depends !clone c', "Depends('a')", "DependsUsingDeepClone('b')", "Depends('c')"],
    [
      '@depends shallowClone App\\A::b\n@depends App\\A::class',
      "DependsExternalUsingShallowClone(A::class, 'b')",
      'DependsOnClass(A::class)',
    ],
    [
      '@testWith [1, "a"]\n          [{"b": null}]\n[1.0]',
      "TestWith([1, 'a'])",
      "TestWith([['b' => null]])",
      "TestWithJson('[1.0]')",
    ],
    ['@requires PHP 8.2\n@requires PHPUnit ^10.1', "RequiresPhp('>= 8.2')", "RequiresPhpunit('^10.1')"],
    [
      '@requires extension gd\n@requires extension redis <6',
      "RequiresPhpExtension('gd')",
      "RequiresPhpExtension('redis', '< 6')",
    ],
    [
      '@requires OS Linux|Darwin\n@requires OSFAMILY BSD',
      "RequiresOperatingSystem('Linux|Darwin')",
      "RequiresOperatingSystemFamily('BSD')",
    ],
    ['@requires function a\n@requires function PDO::b', "RequiresFunction('a')", "RequiresMethod(\\PDO::class, 'b')"],
    ['@requires setting a.b 1', "RequiresSetting('a.b', '1')"],
    [
      '@excludeGlobalVariableFromBackup a\n@excludeStaticPropertyFromBackup App\\A b',
      "ExcludeGlobalVariableFromBackup('a')",
      "ExcludeStaticPropertyFromBackup(A::class, 'b')",
    ],
  ])('converts %j on a method', (tags, ...attributes) => {
    const code = testClass(attributes.map((one) => `    #[${one}]\n`).join('') + TEST, '', importsFor(attributes));
    expect(applyRule(RULE, onMethod(tags))).toEqual({ code, notes: [] });
  });

  it.each([
    [
      '@covers \\App\\Beer\n@uses App\\Hop\n@covers ::pour',
      'CoversClass(Beer::class)',
      'UsesClass(Hop::class)',
      "CoversFunction('pour')",
    ],
    ['@group large\n@runTestsInSeparateProcesses', 'Large', 'RunTestsInSeparateProcesses'],
    ['@small\n@runClassInSeparateProcess', 'Small', 'RunClassInSeparateProcess'],
  ])('converts %j on a class', (tags, ...attributes) => {
    const code = testClass(TEST, attributes.map((one) => `#[${one}]\n`).join(''), importsFor(attributes));
    expect(applyRule(RULE, onClass(tags))).toEqual({ code, notes: [] });
  });

  it('takes no star for prose', () => {
    expect(applyRule(RULE, testClass(`    /** @test **/\n${TEST}`)).code).toBe(
      testClass(`    #[Test]\n${TEST}`, '', importsFor(['Test'])),
    );
  });

  it('keeps prose and other tags', () => {
    expect(applyRule(RULE, onMethod('@test that it pours\n@throws Spill')).code).toBe(
      testClass(
        `    /**\n     * that it pours\n     *\n     * @throws Spill\n     */\n    #[Test]\n${TEST}`,
        '',
        importsFor(['Test']),
      ),
    );
  });

  it.each([
    [onMethod('@test\n@covers \\App\\Beer'), 'only a class can have an attribute for @covers'],
    [onMethod('@test\n@large'), 'only a class can be large by an attribute'],
    [
      onMethod('@test\nIt is in @group slow'),
      'an annotation shares its line with other text; give it a line of its own',
    ],
    [onMethod('@test @group slow'), 'an annotation shares its line with other text; give it a line of its own'],
    [onMethod('@testWith [1]\n[1]'), 'a row, a data provider or a dependency is there twice'],
    [onMethod('@testWith [a]'), 'a row of @testWith is no JSON'],
    [onMethod('@testWith [1]\n@dataProvider a'), 'versions of PHPUnit disagree on @testWith beside @dataProvider'],
    [onMethod('@backupGlobals on'), '"on" is neither enabled nor disabled'],
    [onMethod('@requires PHP 8\n@requires PHP <9'), 'the attribute RequiresPhp cannot be repeated'],
    [
      onClass('@coversDefaultClass \\App\\Beer\n@group a'),
      'PHPUnit has no attribute for a default class; write the names in full',
    ],
    [onClass('@covers Beer'), 'PHPUnit takes Beer for a full name, and no such class is found'],
    [onClass('@covers \\App\\Beer::<public>'), 'PHPUnit has no attribute for "\\App\\Beer::<public>"'],
    [onClass('@covers \\App\\Beer::pour'), 'the attribute CoversMethod needs PHPUnit 11, which vendor does not show'],
    [
      testClass(`    /** @group a */\n    #[\\PHPUnit\\Framework\\Attributes\\Test]\n${TEST}`),
      'PHPUnit ignores these annotations beside its attributes, and would obey them as attributes',
    ],
  ])('leaves all annotations of a declaration: %#', (code, reason) => {
    const result = applyRule(RULE, code);
    expect([result.code, result.notes.map((note) => note.replace(/^\d+: /, ''))]).toEqual([code, [reason]]);
  });

  it('leaves the annotations on a trait, and on a class that uses it', () => {
    const code =
      '/** @group a */\ntrait Pours {}\n/** @group b */\nclass BeerTest extends PHPUnit\\Framework\\TestCase { use Pours; }';
    expect(applyRule(RULE, code)).toEqual({
      code,
      notes: [
        '2: PHPUnit does not read the attributes of a trait; move the annotations to its classes',
        '4: beside an attribute, PHPUnit would ignore the annotations on the trait Pours',
      ],
    });
  });

  it.each([
    '/** @group a */\nclass BeerCest { /** @before login */ function test() {} }',
    testClass('/** @uses Hop */ private function make() {}'),
  ])('says nothing of what PHPUnit does not run: %#', (code) =>
    expect(applyRule(RULE, code)).toEqual({ code, notes: [] }),
  );

  it('follows the installed version', async () => {
    const test = `<?php\n${onClass('@covers \\App\\Beer::pour()')}`;
    const run = (...attributes) => applyRuleToProject(RULE, { 'a.php': test, ...vendor(...attributes) });
    expect((await run()).notes).toEqual(['a.php:7: the installed PHPUnit reads no attributes; update it to 10 first']);
    expect((await run('Test')).notes).toEqual(['a.php:7: the installed PHPUnit has no attribute CoversMethod']);
    expect((await run('Test', 'CoversMethod')).files['a.php']).toBe(
      `<?php\n${testClass(TEST, "#[CoversMethod(Beer::class, 'pour')]\n", importsFor(['CoversMethod']))}`,
    );
  });

  describe('data providers', () => {
    const provided = (provider, head = 'final class A extends PHPUnit\\Framework\\TestCase') =>
      `${head} {\n#[PHPUnit\\Framework\\Attributes\\DataProvider('rows')] function testA() {}\n${provider}\n}`;
    const OPEN = 'class A extends PHPUnit\\Framework\\TestCase';
    const ROWS = 'public function rows() { return []; }';

    it.each([
      [provided(ROWS), {}],
      [provided(ROWS, OPEN), { closed: true }],
      [
        provided(
          'public function rows() { return [self::a(), new class { function b() { return $this; } }]; } static function a() {}',
        ),
        {},
      ],
    ])('become static: %#', (code, options) => {
      expect(applyRule(RULE, code, options)).toEqual({
        code: code.replace('public function', 'public static function'),
        notes: [],
      });
    });

    it.each([
      [provided('function rows() { return [fn () => $this]; }'), 'it may use $this'],
      [provided('function rows() { return self::a(); } function a() {}'), 'it may use $this'],
      [provided('function rows() { return static::unknown(); }'), 'it may use $this'],
      [provided("function rows() { return include 'rows.php'; }"), 'it may use $this'],
      [provided(ROWS, OPEN), 'a subclass elsewhere may override it; pass --closed if there is none'],
      [`${provided(ROWS, OPEN)} class B extends A { function rows() {} }`, 'it overrides a method or is overridden'],
      [
        provided(ROWS, 'final class A extends WebTestCase'),
        'it may override a method of WebTestCase, which is not found',
      ],
    ])('stay: %#', (code, reason) => {
      expect(applyRule(RULE, code)).toEqual({
        code,
        notes: [`3: PHPUnit 11 needs this data provider to be static, but ${reason}`],
      });
    });
  });
});
