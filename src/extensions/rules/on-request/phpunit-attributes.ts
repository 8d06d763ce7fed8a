import type { ClassDefinition, ClassHandle, MethodHandle, PhpFile } from 'php-morph';
import { defineRule, type RuleTools } from '../engine/rule.js';
import { docCommentOf } from './annotation-reader.js';
import { convert, namespaceOf, type Documented } from './attribute-conversion.js';
import { Obstacle, orObstacle, refuse } from './obstacle.js';
import { annotationsIn, testConversion } from './phpunit-reader.js';
import { ATTRIBUTES, TAG_RULES } from './phpunit-tags.js';
import { TEST_CASE, makeProvidersStatic } from './static-providers.js';

export const phpunitAttributes = defineRule({
  about: "Turns PHPUnit's annotations into attributes, and makes data providers static.",
  since: '8.1',
  onRequest: true,
  editsDocblocks: true,
  limits:
    'It needs PHPUnit 10. The annotations of a class or a method are converted all or none, since PHPUnit ignores them beside an attribute. `@covers`, `@uses` and sizes on a method, and `@coversDefaultClass`, have no attribute. A provider becomes static if it needs no object and nothing overrides it, which in a class that is not final takes `closed`.',
  words: [...[...TAG_RULES.keys()].map((name) => `@${name}`), 'DataProvider'],
  sample: {
    before: `use PHPUnit\\Framework\\TestCase;

final class BeerTest extends TestCase
{
    /** @dataProvider styles */
    public function testPours(string $style) {}

    public function styles() { return [['stout']]; }
}`,
    after: `use PHPUnit\\Framework\\Attributes\\DataProvider;
use PHPUnit\\Framework\\TestCase;

final class BeerTest extends TestCase
{
    #[DataProvider('styles')]
    public function testPours(string $style) {}

    public static function styles() { return [['stout']]; }
}`,
  },
  run(tools) {
    const { file, codebase, leave } = tools;
    for (const owner of file.getClasses()) {
      const definition = codebase.classOf(owner);
      if (!definition || !holdsTests(definition)) continue;
      const isTooOld = codebase.findClass(TEST_CASE) && !codebase.findClass(`${ATTRIBUTES}Test`);
      if (isTooOld) leave(owner, 'the installed PHPUnit reads no attributes; update it to 10 first');
      else convertClass(tools, owner, definition);
    }
  },
});

/** Other tools have `@group` and `@before` too. Where a parent is not found, names have to tell. */
function holdsTests(definition: ClassDefinition): boolean {
  const { kind, name, unknownAncestors } = definition;
  if (kind === 'trait') {
    const users = definition.descendants.filter((user) => user.kind !== 'trait');
    return users.length > 0 ? users.some(holdsTests) : name.includes('Test');
  }
  const isNamedLikeTest = (other: string) => /Test(?:Case|Base)?$/.test(other);
  return (
    definition.isA(TEST_CASE) || (unknownAncestors.length > 0 && [name, ...unknownAncestors].some(isNamedLikeTest))
  );
}

/** On any other method, `@uses` or `@group` is mere documentation. */
const isRunByPhpunit = (method: MethodHandle<PhpFile>) =>
  method.name.startsWith('test') ||
  annotationsIn(method.docblock.text, 'method').some(({ name }) => /^(?:test$|before|after|p\w+Condition)/.test(name));

function convertClass(tools: RuleTools, owner: ClassHandle<PhpFile>, definition: ClassDefinition): void {
  const { file, codebase, change, leave } = tools;
  const namespace = namespaceOf(owner);
  const declarations: Documented[] = [owner, ...owner.getMethods().filter(isRunByPhpunit)];
  for (const declaration of declarations) {
    const result = orObstacle(() => {
      const level = declaration === owner ? 'class' : 'method';
      const conversion = testConversion(declaration, { codebase, level, isInNamespace: namespace !== '' });
      if (conversion && level === 'class') checkTraits(definition);
      return conversion;
    });
    if (result instanceof Obstacle) leave(declaration, result.message);
    else if (result) change(declaration, () => convert(file, namespace, result));
  }
  makeProvidersStatic(tools, owner);
}

/** PHPUnit counts the annotations on a trait among those of a class that uses it, but not the attributes. */
function checkTraits(definition: ClassDefinition): void {
  if (definition.kind === 'trait')
    refuse('PHPUnit does not read the attributes of a trait; move the annotations to its classes');
  const annotated = definition.ancestors.find(
    ({ kind, node }) => kind === 'trait' && annotationsIn(docCommentOf(node), 'class').length > 0,
  );
  if (annotated) refuse(`beside an attribute, PHPUnit would ignore the annotations on the trait ${annotated.name}`);
}
