import { describe, expect, it } from 'vitest';
import { applyRule, applyRuleToProject } from '../../support/rules.js';

const RULE = 'symfony-attributes';
const HEAD = `use Symfony\\Component\\Routing\\Annotation\\Route;
use Symfony\\Component\\Validator\\Constraints as Assert;
`;
const member = (above, declaration = 'public $a;') => `${HEAD}class Beer\n{\n    ${above}\n    ${declaration}\n}`;
const METHOD = 'public function getA() {}';

describe(RULE, () => {
  it.each([
    ['@Route("/a", methods="GET", priority="2")', "Route('/a', methods: ['GET'], priority: 2)"],
    ['@Route(name="a", value="/a")', "Route('/a', name: 'a')"],
    ['@Route({"en": "/a"})', "Route(path: ['en' => '/a'])"],
    ['@Route("/{id}", requirements={"id"="\\d+"})', "Route('/{id}', requirements: ['id' => '\\d+'])"],
    ['@Assert\\Regex("/\\\\\\w\'/")', "Assert\\Regex('/\\\\\\\\\\\\w\\'/')"],
    ['@Assert\\NotBlank()', 'Assert\\NotBlank'],
    ['@Assert\\Length(min=2, groups="a")', "Assert\\Length(min: 2, groups: ['a'])"],
    ['@Assert\\Length(min="2")', "Assert\\Length(['min' => '2'])"],
    ['@Assert\\Choice("a", "b")', "Assert\\Choice(['a', 'b'])"],
    ['@Assert\\EqualTo({1})', "Assert\\EqualTo(['value' => [1]])"],
    ['@Assert\\IdenticalTo(1.0)', 'Assert\\IdenticalTo(1.0)'],
    ['@Assert\\All({@Assert\\Type("int")})', "Assert\\All([new Assert\\Type('int')])"],
  ])('converts %s', (annotation, attribute) => {
    expect(applyRule(RULE, member(`/** ${annotation} */`, METHOD))).toEqual({
      code: member(`#[${attribute}]`, METHOD),
      notes: [],
    });
  });

  it('says nothing of the tags on a constraint class', () => {
    const code = 'namespace App\\Validator;\n/** @Annotation @Target({"PROPERTY"}) */\nclass Hoppy {}';
    expect(applyRule(RULE, code)).toEqual({ code, notes: [] });
  });

  it('keeps other annotations', () => {
    const before = member('/**\n     * @Route("/a")\n     * @Template\n     */', METHOD);
    expect(applyRule(RULE, before).code).toBe(member("/**\n     * @Template\n     */\n    #[Route('/a')]", METHOD));
  });

  it.each([
    ['@\\App\\Validator\\Hoppy @Assert\\NotBlank', 'the class of @Hoppy is not found'],
    ['@Assert\\NotBlank @Assert\\NotBlank()', 'an annotation is there twice; remove one'],
    ['@Assert\\Callback("check")', 'the attribute Callback is not allowed on a property'],
    ['@Assert\\All({@Other})', '@Other is no constraint'],
    ['@Route("/a", "b")', '@Route has more than one path'],
    ['@Route("/a", service="b")', 'the attribute Route has no parameter service'],
    ['@Route("/a", utf8="false")', 'utf8 of @Route is a string'],
  ])('leaves %s', (doc, reason) => {
    const code = member(`/** ${doc} */`);
    expect(applyRule(RULE, code)).toEqual({ code, notes: [`6: ${reason}`] });
  });

  it('leaves nested constraints and their neighbours before PHP 8.1', () => {
    const code = member('/** @Assert\\NotNull @Assert\\All({@Assert\\Url}) */');
    expect(applyRule(RULE, code, { phpVersion: '8.0' })).toEqual({
      code,
      notes: ['6: the constraints in @All need new in an attribute, which came with PHP 8.1'],
    });
  });

  const custom = (marker, body = '') => ({
    'a.php': `<?php\n${member('/** @Hoppy(level=2) */')}`,
    'b.php': `<?php ${marker} class Hoppy extends Symfony\\Component\\Validator\\Constraint { ${body} }`,
  });

  it.each([
    ['#[Attribute]', '', "Hoppy(['level' => 2])"],
    ['/** @NamedArgumentConstructor */ #[Attribute]', 'function __construct(int $level) {}', 'Hoppy(level: 2)'],
  ])('converts a constraint of the project: %s', async (marker, body, attribute) => {
    const { files } = await applyRuleToProject(RULE, custom(marker, body));
    expect(files['a.php']).toBe(`<?php\n${member(`#[${attribute}]`)}`);
  });

  it.each([
    ['', '', 'Hoppy is no attribute; give it #[Attribute]'],
    ['#[Attribute(Attribute::TARGET_CLASS)]', '', 'the attribute Hoppy is not allowed on a property'],
    ['#[Attribute]', 'function __construct(int $level) {}', 'the constructor of Hoppy does not take these options'],
  ])('leaves a constraint of the project: %#', async (marker, body, reason) => {
    const files = custom(marker, body);
    expect(await applyRuleToProject(RULE, files)).toEqual({ files, notes: [`a.php:7: ${reason}`] });
  });
});
