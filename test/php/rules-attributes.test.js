// Real Doctrine and Symfony must read from our attributes what they read from the annotations.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runCodemod } from 'php-morph';
import { rules } from 'php-morph/rules';
import { describe, expect, it } from 'vitest';
import { folderWith } from '../support/folders.js';
import { VENDOR } from '../support/rules.js';
import { runPhp } from './php.js';

const LIBRARIES = '/usr/share/php';

/** Keys are sorted where their order means nothing, and each other value keeps its type and its order. */
const DESCRIBE = `
  function describe($value) {
    if (is_object($value)) { $fields = (array) $value; ksort($fields); return [get_class($value), describe($fields)]; }
    if (!is_array($value)) return var_export($value, true);
    if (isset($value['fieldName']) || isset($value['joinColumns'])) ksort($value);
    return array_map(fn ($key) => [$key, describe($value[$key])], array_keys($value));
  }`;

const READ_ENTITIES = (path, driver) => `
  require '${LIBRARIES}/Doctrine/ORM/autoload.php';
  require '${LIBRARIES}/Doctrine/Common/Annotations/autoload.php';
  require '${path}';
  ${DESCRIBE}
  use Doctrine\\ORM\\Mapping\\Driver\\{AnnotationDriver, AttributeDriver};
  use Doctrine\\Common\\Annotations\\AnnotationReader;
  $config = new Doctrine\\ORM\\Configuration();
  $config->setMetadataDriverImpl(${driver});
  $config->setProxyDir(sys_get_temp_dir());
  $config->setProxyNamespace('Proxies');
  $connection = Doctrine\\DBAL\\DriverManager::getConnection(['driver' => 'pdo_sqlite', 'memory' => true]);
  $manager = new Doctrine\\ORM\\EntityManager($connection, $config);
  foreach (['Address', 'Beer', 'Stout', 'Lager', 'Batch', 'Person', 'Brewer'] as $name) {
    $fields = get_object_vars($manager->getClassMetadata("Brew\\\\Entity\\\\$name"));
    unset($fields['reflClass'], $fields['reflFields']);
    $all[$name] = array_map('describe', $fields);
  }
  echo json_encode($all);`;

const READ_WEB = (path, reader) => `
  require '${LIBRARIES}/Symfony/Component/Routing/autoload.php';
  require '${LIBRARIES}/Symfony/Component/Config/autoload.php';
  require '${LIBRARIES}/Symfony/Component/Validator/autoload.php';
  require '${LIBRARIES}/Doctrine/Common/Annotations/autoload.php';
  require '${path}';
  ${DESCRIBE}
  use Doctrine\\Common\\Annotations\\AnnotationReader;
  use Symfony\\Component\\{Routing, Validator};
  $router = new class(${reader}) extends Routing\\Loader\\AnnotationClassLoader {
    protected function configureRoute($route, $class, $method, $annotation) { $route->setDefault('_controller', $method->name); }
  };
  $metadata = new Validator\\Mapping\\ClassMetadata(Brew\\Web\\Order::class);
  (new Validator\\Mapping\\Loader\\AnnotationLoader(${reader}))->loadClassMetadata($metadata);
  echo json_encode([
    'routes' => describe($router->load(Brew\\Web\\BeerController::class)->all()),
    'class' => describe([$metadata->getConstraints(), $metadata->getGroupSequence(), $metadata->getTraversalStrategy()]),
    'members' => array_map(
      fn ($name) => array_map(fn ($member) => describe([$member->getConstraints(), $member->getCascadingStrategy()]), $metadata->getPropertyMetadata($name)),
      $metadata->getConstrainedProperties(),
    ),
  ]);`;

/** Converts a copy of a sample, with some libraries in its `vendor`. Gives the paths before and after, and the notes. */
async function converted(rule, sample, vendor) {
  const before = join(import.meta.dirname, 'annotated', sample);
  const root = folderWith({ ...VENDOR, 'src/sample.php': readFileSync(before, 'utf8') });
  for (const library of vendor)
    cpSync(join(LIBRARIES, library), join(root, 'vendor/a/b', library), { recursive: true });
  const { results } = await runCodemod(rules[rule], 'src', { root, phpVersion: '8.2' });
  const after = join(root, 'src/sample.php');
  expect(results.flatMap(({ errors }) => errors)).toEqual([]);
  return { before, after, notes: results.flatMap(({ reports }) => reports.map(({ message }) => message)) };
}

describe.each([
  ['without vendor', [], []],
  ['with vendor', ['Doctrine/ORM/Mapping'], ['Symfony/Component/Validator', 'Symfony/Component/Routing']],
])('%s', (_, doctrine, symfony) => {
  it('gives Doctrine the same metadata', async () => {
    const { before, after, notes } = await converted('doctrine-attributes', 'Entity/entities.php', doctrine);
    expect(notes).toEqual([`doctrine-attributes: ${rules['doctrine-attributes'].followUp}`]);
    const expected = runPhp(READ_ENTITIES(before, 'new AnnotationDriver(new AnnotationReader())'));
    expect(expected.Beer.associationMappings).toHaveLength(3);
    expect(runPhp(READ_ENTITIES(after, 'new AttributeDriver([])'))).toEqual(expected);
  });

  it('gives Symfony the same routes and constraints', async () => {
    const { before, after, notes } = await converted('symfony-attributes', 'Web/web.php', symfony);
    expect(notes).toEqual([]);
    const expected = runPhp(READ_WEB(before, 'new AnnotationReader()'));
    expect([expected.routes.length, expected.members.length]).toEqual([7, 5]);
    expect(runPhp(READ_WEB(after, 'null'))).toEqual(expected);
  });
});
