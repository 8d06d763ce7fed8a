import { shortName, type Annotation, type FileCodebase } from 'php-morph';
import { defineRule, type RuleTools } from '../engine/rule.js';
import { AnnotationReader, declarationsOf } from './annotation-reader.js';
import { holdsAnnotation, isArray, namedArgumentsOf, positionalArgumentsOf } from './annotation-values.js';
import { attributeFlagsOf, constructorParametersOf, parametersFrom } from './attribute-classes.js';
import { convert, hasTwins, namespaceOf, type Attribute, type Documented } from './attribute-conversion.js';
import { Obstacle, orObstacle, refuse } from './obstacle.js';
import { CONSTRAINTS, constraintAttribute, isConstraint } from './symfony-constraints.js';

const ROUTES = ['Symfony\\Component\\Routing\\Annotation\\Route', 'Symfony\\Component\\Routing\\Attribute\\Route'];
const SENSIO_ROUTE = 'Sensio\\Bundle\\FrameworkExtraBundle\\Configuration\\Route';
const ROUTE_PARAMETERS =
  'path name requirements options defaults host methods schemes condition priority locale format utf8 stateless env';

export const symfonyAttributes = defineRule({
  about: "Turns the annotations for Symfony's routes and validation constraints into attributes.",
  since: '8.0',
  onRequest: true,
  editsDocblocks: true,
  limits:
    "It needs Symfony 5.2. The constraints of a declaration are converted all or none, which keeps the order of violations. Nested ones need PHP 8.1. A constraint of your own needs `#[Attribute]`, and gets the array of options that it got before; so does one of Symfony's if a named argument would mean something else.",
  words: ['Routing', 'Validator', 'Constraint', 'Route', 'Assert'],
  sample: {
    before: `use Symfony\\Component\\Routing\\Annotation\\Route;

class BeerController
{
    /** @Route("/beers/{id}", name="beer", methods={"GET"}) */
    public function show(int $id) {}
}`,
    after: `use Symfony\\Component\\Routing\\Annotation\\Route;

class BeerController
{
    #[Route('/beers/{id}', name: 'beer', methods: ['GET'])]
    public function show(int $id) {}
}`,
  },
  run(tools) {
    const { file, codebase, change, leave } = tools;
    const kinds = [
      { isOwn: (name: string) => isRoute(codebase, name), toAttribute: routeAttribute },
      { isOwn: (name: string) => isConstraint(codebase, name), toAttribute: constraintAttribute },
    ];
    for (const owner of file.getClasses())
      for (const { isOwn, toAttribute } of kinds) {
        // In `App\Validator`, the name of a tag such as `@Annotation` looks like that of a constraint.
        const isMereTag = (name: string) => name.startsWith(`${namespaceOf(owner)}\\`) && !codebase.findClass(name);
        const reader = new AnnotationReader(tools, owner, (name) =>
          isOwn(name) && !isMereTag(name) ? name : undefined,
        );
        for (const declaration of declarationsOf(owner)) {
          const result = orObstacle(() => {
            const { tags, annotations } = reader.read(declaration);
            const attributes = annotations.map((annotation) => toAttribute(tools, annotation));
            checkPlace(codebase, declaration, attributes);
            return { declaration, tags, attributes };
          });
          if (result instanceof Obstacle) leave(declaration, result.message);
          else if (result.tags.length > 0) change(declaration, () => convert(file, namespaceOf(owner), result));
        }
      }
  },
});

const isRoute = (codebase: FileCodebase, name: string) =>
  [...ROUTES, SENSIO_ROUTE].includes(name) || ROUTES.some((route) => codebase.findClass(name)?.isA(route));

function routeAttribute({ codebase }: RuleTools, annotation: Annotation): Attribute {
  const { name } = annotation;
  if (!ROUTES.includes(name)) refuse(`${name} may read its arguments otherwise than Symfony's own Route`);
  const { value, ...named } = namedArgumentsOf(annotation);
  const [path, ...more] = [...positionalArgumentsOf(annotation), ...(value === undefined ? [] : [value])];
  if (more.length > 0 || (path !== undefined && 'path' in named)) refuse('@Route has more than one path');
  if (holdsAnnotation(Object.values(annotation.args))) refuse('@Route holds an annotation');
  const installed = codebase.findClass(name);
  const parameters = installed?.findMethod('__construct')
    ? constructorParametersOf(installed)
    : parametersFrom(ROUTE_PARAMETERS);
  const unknown = Object.keys(named).find((key) => !parameters.some((parameter) => parameter.name === key));
  if (unknown) refuse(`the attribute Route has no parameter ${unknown}`);
  // Doctrine's reader converts a string for these. An attribute under `strict_types` would throw.
  if (typeof named.priority === 'string' && /^-?\d{1,15}$/.test(named.priority))
    named.priority = Number(named.priority);
  const mistyped = ['priority', 'utf8', 'stateless'].find((key) => typeof named[key] === 'string');
  if (mistyped) refuse(`${mistyped} of @Route is a string`);
  for (const key of ['methods', 'schemes']) if (typeof named[key] === 'string') named[key] = [named[key]];
  // Symfony 5 takes an array in the first place for all of the arguments.
  return { name, args: path === undefined ? named : { [isArray(path) ? 'path' : 0]: path, ...named } };
}

/** PHP checks where an attribute stands, and how often. */
function checkPlace(codebase: FileCodebase, declaration: Documented, attributes: readonly Attribute[]): void {
  const { kind } = declaration.node;
  const target =
    kind === 'Stmt_ClassMethod' ? 'METHOD' : kind === 'Stmt_Property' || kind === 'Param' ? 'PROPERTY' : 'CLASS';
  if (hasTwins(attributes)) refuse('an annotation is there twice; remove one');
  for (const attribute of attributes) {
    const { name } = attribute;
    if (declaration.hasAttribute(`\\${name}`)) refuse(`${shortName(name)} is there as an attribute too`);
    const found = codebase.findClass(name);
    const flags = found ? attributeFlagsOf(codebase, found) : assumedFlags(name);
    if (!flags)
      refuse(`${name} is no attribute; ${found?.origin === 'project' ? 'give it #[Attribute]' : 'update its package'}`);
    if (!flags.includes('TARGET_ALL') && !flags.includes(`TARGET_${target}`))
      refuse(`the attribute ${shortName(name)} is not allowed on a ${target.toLowerCase()}`);
    if (!flags.includes('IS_REPEATABLE') && attributes.some((other) => other !== attribute && other.name === name))
      refuse(`the attribute ${shortName(name)} cannot be repeated`);
  }
}

const assumedFlags = (name: string) => [
  'IS_REPEATABLE',
  ...(name === `${CONSTRAINTS}Callback` ? ['TARGET_CLASS', 'TARGET_METHOD'] : ['TARGET_ALL']),
];
