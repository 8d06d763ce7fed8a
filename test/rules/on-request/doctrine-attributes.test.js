import { rules } from 'php-morph/rules';
import { describe, expect, it } from 'vitest';
import { applyRule, applyRuleToProject, VENDOR } from '../../support/rules.js';

const RULE = 'doctrine-attributes';
const HEAD = 'namespace App;\nuse Doctrine\\ORM\\Mapping as ORM;\n';
const FOLLOW_UP = `0: ${rules[RULE].followUp}`;
const LEFT = ' (all of Beer is left, and the attribute driver would miss its mapping)';
const entity = (member, doc = '') => `${HEAD}/** @ORM\\Entity ${doc}*/\nclass Beer\n{\n    ${member}\n}`;
const property = (doc) => entity(`/** ${doc} */\n    private $a;`);
const ormClass = (name, marker, body = '') => ({
  [`vendor/a/b/${name}.php`]: `<?php namespace Doctrine\\ORM\\Mapping; ${marker} class ${name} { ${body} }`,
});

describe(RULE, () => {
  it('keeps prose and the annotations of others, and says that the driver must switch', () => {
    const before = `${HEAD}
/**
 * A beer.
 *
 * @ORM\\Entity(repositoryClass="App\\Repository\\Beers"),
 * @Gedmo\\Loggable
 * @ORM\\Table("beers") in the cellar
 * @author Ann
 */
class Beer {}`;
    expect(applyRule(RULE, before)).toEqual({
      code: `namespace App;
use App\\Repository\\Beers;
use Doctrine\\ORM\\Mapping as ORM;

/**
 * A beer.
 *
 * in the cellar
 *
 * @Gedmo\\Loggable
 * @author Ann
 */
#[ORM\\Entity(repositoryClass: Beers::class)]
#[ORM\\Table(name: 'beers')]
class Beer {}`,
      notes: [FOLLOW_UP],
    });
  });

  it.each([
    ['@ORM\\Column(length="40", nullable="true", name=1)', "ORM\\Column(length: 40, nullable: true, name: '1')"],
    [
      '@ORM\\ManyToOne(targetEntity="Shop:Hop", cascade="all")',
      "ORM\\ManyToOne(targetEntity: 'Shop:Hop', cascade: ['all'])",
    ],
    ['@ORM\\ManyToOne(targetEntity="Hop")', 'ORM\\ManyToOne(targetEntity: Hop::class)'],
    ['@ORM\\Column(enumType="Hop")', "ORM\\Column(enumType: 'Hop')"],
    ['@orm\\column ( type = "text" )', "ORM\\Column(type: 'text')"],
  ])('converts %s', (annotation, attribute) => {
    expect(applyRule(RULE, property(annotation)).code).toBe(
      `${HEAD}#[ORM\\Entity]\nclass Beer\n{\n    #[${attribute}]\n    private $a;\n}`,
    );
  });

  it('swaps the imports of classes that are imported one by one', () => {
    const code = (imports, mapping) =>
      `${imports.map((name) => `use Doctrine\\ORM\\Mapping\\${name};\n`).join('')}\ntrait Hops\n{\n    ${mapping}\n    private $a;\n}`;
    const before = code(['JoinColumn', 'JoinColumns'], '/** @JoinColumns({@JoinColumn(name="a")}) */');
    expect(applyRule(RULE, before).code).toBe(code(['JoinColumn'], "#[JoinColumn(name: 'a')]"));
  });

  it('wraps a long override', () => {
    const override =
      '@ORM\\AssociationOverrides({@ORM\\AssociationOverride(name="hops", joinTable=@ORM\\JoinTable(name="beer_hops", joinColumns=@ORM\\JoinColumn(name="beer"), inverseJoinColumns=@ORM\\JoinColumn(name="hop")))})';
    expect(applyRule(RULE, `${HEAD}/** ${override} */\nclass Beer {}`).code).toBe(`${HEAD}#[ORM\\AssociationOverrides([
    new ORM\\AssociationOverride(
        name: 'hops',
        joinTable: new ORM\\JoinTable(name: 'beer_hops'),
        joinColumns: [new ORM\\JoinColumn(name: 'beer')],
        inverseJoinColumns: [new ORM\\JoinColumn(name: 'hop')],
    ),
])]
class Beer {}`);
  });

  const ignored = (kind) => `Doctrine does not obey @${kind} here, but would obey the attribute; remove it`;
  it.each([
    [property('@ORM\\ManyToMany(targetEntity="Hop") @ORM\\JoinColumn(name="a")'), 7, ignored('JoinColumn')],
    [property('@ORM\\ManyToOne @ORM\\JoinTable(joinColumns={@ORM\\JoinColumn})'), 7, ignored('JoinTable')],
    [property('@ORM\\JoinColumn @ORM\\JoinColumns({})'), 7, ignored('JoinColumns')],
    [entity('', '@ORM\\Index(columns={"a"}) '), 4, ignored('Index')],
    [
      property('@ORM\\JoinColumn(name="a") @ORM\\JoinColumn(name="b")'),
      7,
      '@JoinColumn is repeated, and Doctrine obeys only one; remove the other',
    ],
    [entity('', '@ORM\\NamedQueries({}) '), 4, 'Doctrine has no attribute for @NamedQueries'],
    [property('@ORM\\Column(nullable="false")'), 7, 'nullable of @Column is no bool, and counts as true'],
    [property('@ORM\\Column(size=1)'), 7, 'the attribute Column has no parameter size'],
    [property('@ORM\\Column(type="a" name="b")'), 7, 'the arguments of @ORM\\Column cannot be read'],
    [property('@ORM\\Column(length=self::MAX)'), 7, 'self:: means no class in an annotation'],
    [property('@ORM\\Column(type=Lib\\Types::A)'), 7, 'it is not sure which class Lib\\Types is; import it'],
    [
      property('@ORM\\Column(length=99999999999999999)'),
      7,
      'a number in @ORM\\Column is too large to be copied exactly',
    ],
    [
      property('@ORM\\Column(name="a\n     * b")'),
      8,
      'a string in @ORM\\Column spans lines, so that the stars of the docblock are part of it',
    ],
    [
      property('The name. @ORM\\Column\n     * @var string'),
      8,
      '@ORM\\Column stands amid other text; give it a line of its own',
    ],
    [
      entity('/** @ORM\\Column */\n    #[ORM\\Id]\n    private $a;'),
      7,
      'it is mapped by attributes as well; remove one of the two forms',
    ],
    [entity('// php-morph-ignore\n    /** @ORM\\Id */\n    private $a;'), 4, 'a member is exempt from this rule'],
    [
      entity('/** @ORM\\Id */\n    private $a, $b;'),
      7,
      'a docblock is for the first property of a group, and an attribute for all; split the group',
    ],
    [
      entity(
        '',
        '@ORM\\AssociationOverrides({@ORM\\AssociationOverride(name="a", joinTable=@ORM\\JoinTable(name="b"))}) ',
      ),
      4,
      'the attribute driver gives the joinTable of an override no default columns; spell out both sides',
    ],
    [property('@ORM\\Column(options={A=1})'), 7, 'Doctrine takes a key without quotes in @ORM\\Column for a constant'],
    [
      entity('/** @ORM\\Id */\n    /** @ORM\\Column */\n    private $a;'),
      8,
      'its docblock hides an earlier one, whose annotations could come to life; merge them',
    ],
    [
      '/** @Doctrine\\ORM\\Mapping\\Entity */\n\nclass Beer { /** @Doctrine\\ORM\\Mapping\\Id */ private $a; }',
      3,
      'its docblock stands apart from it; move the two together',
    ],
  ])('leaves the whole class: %#', (code, line, reason) => {
    expect(applyRule(RULE, code)).toEqual({ code, notes: [`${line}: ${reason}${LEFT}`] });
  });

  it('leaves overrides before PHP 8.1', () => {
    const code = entity('', '@ORM\\AttributeOverrides({}) ');
    expect(applyRule(RULE, code, { phpVersion: '8.0' })).toEqual({
      code,
      notes: [`4: @AttributeOverrides needs new in an attribute, which came with PHP 8.1${LEFT}`],
    });
  });

  it('does not wake an annotation in a plain comment', () => {
    const member = '/* @ORM\\Column */\n    private $a;';
    expect(applyRule(RULE, entity(member)).code).toBe(`${HEAD}#[ORM\\Entity]\nclass Beer\n{\n    ${member}\n}`);
  });

  it('converts annotations without an import only if Doctrine is installed', async () => {
    const code = '<?php\nnamespace App;\n\n/** @Entity */\nclass Beer {}';
    const { files } = await applyRuleToProject(RULE, {
      ...VENDOR,
      'a.php': code,
      ...ormClass('Entity', '#[\\Attribute]'),
    });
    expect(files['a.php']).toBe(
      '<?php\nnamespace App;\n\nuse Doctrine\\ORM\\Mapping as ORM;\n\n#[ORM\\Entity]\nclass Beer {}',
    );
    expect((await applyRuleToProject(RULE, { 'a.php': code })).files['a.php']).toBe(code);
  });

  it.each([
    [ormClass('Entity', ''), '', 'the installed Doctrine has no attribute Entity; update it first'],
    [
      { 'vendor/a/b/Dated.php': '<?php namespace Lib; trait Dated { /** @ORM\\Column */ private $at; }' },
      'use \\Lib\\Dated;',
      'the trait Lib\\Dated is mapped by annotations only; update its package',
    ],
  ])('minds what is in vendor: %#', async (vendor, member, reason) => {
    const given = { ...VENDOR, 'a.php': `<?php\n${entity(member)}`, ...vendor };
    expect(await applyRuleToProject(RULE, given)).toEqual({ files: given, notes: [`a.php:5: ${reason}${LEFT}`] });
  });
});
