import { composerJson } from '../../support/folders.js';
import { changed, moves } from '../../support/moves.js';

const autoload = (rules, more) => JSON.stringify({ autoload: rules, ...more });

moves(
  'keeps the paths of a moved file leading to the same files',
  (project) => project.moveClass('App\\A', 'App\\In\\A'),
  {
    'src/A.php -> src/In/A.php': changed(`namespace App«|\\In»; class A {}
    require __DIR__ . '/«|../»../data.php';
    f(__DIR__ . "/«|../»views/$name.html", dirname(__FILE__) . '/«|../»stubs/' . $name);
    f(dirname(__DIR__«|, 2») . '/data.php', dirname(__DIR__, «1|2»), __DIR__ . '/«In/|»B.php');`),
  },
);

moves('updates the paths to a moved file', (project) => project.moveClass('App\\Old\\A', 'App\\Fresh\\B'), {
  'src/Old/A.php -> src/Fresh/B.php': changed('namespace App\\«Old|Fresh»; class «A|B» {}'),
  'src/Old/boot.php': changed("require_once __DIR__ . '/«A|../Fresh/B».php';"),
  'bin/run.php': changed("require dirname(__DIR__) . '/src/«Old/A|Fresh/B».php';"),
});

moves(
  'lists the paths that it cannot follow',
  (project) => project.moveClass('App\\Old\\A', 'App\\Fresh\\A'),
  {
    'src/Old/A.php -> src/Fresh/A.php': changed(
      "namespace App\\«Old|Fresh»; class A {}\nf(__DIR__);\nf(__FILE__);\nrequire 'part.php';",
    ),
  },
  {
    fixed: {
      'composer.json': autoload({
        'psr-4': { 'App\\': 'src' },
        files: ['src/Old/A.php'],
        classmap: ['./src/Old/A.php'],
      }),
      'src/Old/part.php': '<?php',
      'src/Old/A.twig': '',
      'other/A.php': '<?php // See A.php.',
      'main.php':
        "<?php\nrequire BASE . '/Old/A.php';\nrequire 'src/Old/A.php';\nglob(__DIR__ . '/src/Old/*.php');\nglob(__DIR__ . '/src/Old/*.json');\nrequire \"$folder/A.php\";",
    },
    mentions: [
      'composer.json:1:48 This may be the old path of src/Fresh/A.php.',
      'composer.json:1:77 This may be the old path of src/Fresh/A.php.',
      'main.php:2:17 This may be the old path of src/Fresh/A.php.',
      'main.php:3:9 This relative path may no longer lead to src/Fresh/A.php.',
      'main.php:4:6 This path leads to src/Old, where a file has moved.',
      'main.php:6:11 This may be the old path of src/Fresh/A.php.',
      'src/Fresh/A.php:2:3 This path leads to src/Old, where a file has moved.',
      'src/Fresh/A.php:3:3 __FILE__ is another path now.',
      'src/Fresh/A.php:4:9 This relative path may no longer lead to src/Old/part.php.',
      'src/Old/A.twig:1:1 A.twig stays in src/Old, while App\\Old\\A moves.',
    ],
  },
);

moves(
  'still reads the resources that a namespace leaves behind, and lists them',
  (project) => project.moveNamespace('App\\Old', 'App\\Fresh'),
  {
    'src/Old/A.php -> src/Fresh/A.php': changed(
      "namespace App\\«Old|Fresh»; class A {} f(__DIR__ . '/«|../Old/»stubs/a.stub', __DIR__ . '/B.php');",
    ),
    'src/Old/B.php -> src/Fresh/B.php': changed('namespace App\\«Old|Fresh»; class B {}'),
  },
  {
    fixed: { 'composer.json': composerJson(), 'src/Old/stubs/a.stub': '', 'services.yaml': "resource: '../src/Old/'" },
    mentions: [
      'services.yaml:1:12 The classes in src/Old have moved.',
      'src/Old/stubs/a.stub:1:1 a.stub stays in src/Old/stubs, while App\\Old moves.',
    ],
  },
);

moves(
  'renames a class outside every autoload map in its folder',
  (project) => project.moveClass('Mailer', 'Sender').moveClass('App\\Db', 'App\\Store').moveClass('Cache', 'Memo'),
  {
    'lib/Mailer.php -> lib/Sender.php': changed('class «Mailer|Sender» {}'),
    'lib/Db.class.php -> lib/Store.class.php': changed('namespace App; class «Db|Store» {}'),
    'lib/misc.php': changed("require_once '«Mailer|Sender».php'; class «Cache|Memo» {}"),
    'main.php': changed(
      "require 'lib/«Db|Store».class.php'; require __DIR__ . '/lib/«Mailer|Sender».php'; new «Mailer|Sender»;",
    ),
  },
);

moves(
  'moves files by PSR-0',
  (project) => project.moveClass('Acme\\A', 'Acme\\In\\B').moveClass('Old_Mail_Smtp', 'Old_Net_Client'),
  {
    'lib/Acme/A.php -> lib/Acme/In/B.php': changed('namespace Acme«|\\In»; class «A|B» {}'),
    'pear/Old/Mail/Smtp.php -> pear/Old/Net/Client.php': changed('class Old_«Mail_Smtp|Net_Client» {}'),
  },
  { fixed: { 'composer.json': autoload({ 'psr-0': { Acme: 'lib', Old_: 'pear' } }) } },
);

moves(
  'keeps a file within its class map',
  (project) => project.moveClass('Db\\Seeds\\A', 'Db\\Other\\A'),
  { 'Db/Seeds/A.php': changed('namespace Db\\«Seeds|Other»; class A {}') },
  { fixed: { 'composer.json': autoload({ classmap: ['Db/Seeds'] }) } },
);

moves(
  'moves between the packages of a monorepo with one map',
  (project) =>
    project.moveClass('Big\\Cache\\A', 'Big\\Support\\A').moveClass('Big\\Support\\Bag', 'Big\\Support\\In\\Bag'),
  {
    'src/Big/Cache/A.php -> src/Big/Support/A.php': changed('namespace Big\\«Cache|Support»; class A {}'),
    'src/Big/Bags/Bag.php -> src/Big/Bags/In/Bag.php': changed('namespace Big\\Support«|\\In»; class Bag {}'),
  },
  {
    fixed: {
      'composer.json': composerJson({ 'Big\\': 'src/Big', 'Big\\Support\\': ['src/Big/Bags'] }),
      'src/Big/Cache/composer.json': composerJson({ 'Big\\Cache\\': '' }),
      'src/Big/Bags/composer.json': composerJson({ 'Big\\Support\\': '' }),
      'src/Big/Support/composer.json': composerJson({ 'Big\\Support\\': '' }),
      'src/Big/Support/helpers.php': '<?php',
    },
  },
);

moves(
  'moves into a path repository, and not into a fixture',
  (project) => project.moveClass('App\\A', 'App\\Billing\\A').moveClass('App\\B', 'App\\Fake\\B'),
  {
    'src/A.php -> packages/billing/src/A.php': changed('namespace App«|\\Billing»; class A {}'),
    'src/B.php -> src/Fake/B.php': changed('namespace App«|\\Fake»; class B {}'),
  },
  {
    fixed: {
      'composer.json': composerJson(undefined, { repositories: [{ type: 'path', url: 'packages/*' }] }),
      'packages/billing/composer.json': composerJson({ 'App\\Billing\\': 'src' }),
      'tests/fixture/composer.json': composerJson({ 'App\\Fake\\': 'src' }),
      'tests/fixture/index.php': '<?php',
    },
  },
);
