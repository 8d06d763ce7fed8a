import { Project } from 'php-morph';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { code } from '../../support/edits.js';
import { composerJson, contentsOf, folderWith } from '../../support/folders.js';
import { changed, mentionLines, moves } from '../../support/moves.js';

moves(
  'moves a class and updates every kind of reference',
  (project) => project.moveClass('App\\User', 'App\\Models\\Member'),
  {
    'src/User.php -> src/Models/Member.php': code`
     <?php
    -namespace App;
    +namespace App\Models;

    -use App\Models\Team;
    +use App\Base;

    -class User extends Base
    +class Member extends Base
     {
    -    function f(Team $t): User { return helper(strlen('')); }
    +    function f(Team $t): Member { return helper(strlen('')); }
     }
  `.replace('+use App\\Base;\n', '+use App\\Base;\n+\n+use function App\\helper;\n'),
    'src/Base.php': code`
     <?php
     namespace App;

    +use App\Models\Member;
    +
     function helper() {}

    -/** @see User::f() */
    -#[User]
    +/** @see Member::f() */
    +#[Member]
     class Base {}
  `,
    'src/Models/Team.php': code`
     <?php
     namespace App\Models;

    -use App\User;
    -
    -/** @property list<User> $all */
    +/** @property list<Member> $all */
     class Team {}
  `,
    'sorted.php': code`
     <?php
    +use App\Models\Member;
     use App\Other;
    -use App\User;

    -echo User::class, \App\User::class, App\User::class;
    +echo Member::class, \App\Models\Member::class, App\Models\Member::class;
  `,
    'group.php': code`
     <?php
    -use App\{Base, User as U};
    +use App\{Base, Models\Member as U};
     new U;
  `,
    'clash.php': code`
     <?php
    -use App\User;
    +use App\Models\Member as User;
     new User(new Member);
  `,
  },
);

moves('moves a namespace', (project) => project.moveNamespace('App\\Old', 'App\\Fresh'), {
  'src/Old/A.php -> src/Fresh/A.php':
    '-<?php namespace App\\Old; class A extends In\\B {}\n+<?php namespace App\\Fresh; class A extends In\\B {}',
  'src/Old/In/B.php -> src/Fresh/In/B.php':
    '-<?php namespace App\\Old\\In; class B {}\n+<?php namespace App\\Fresh\\In; class B {}',
  'use.php': ' <?php\n-use App\\Old;\n-new Old\\A(new App\\Older);\n+use App\\Fresh;\n+new Fresh\\A(new App\\Older);',
});

moves(
  'follows the folders where there is no composer.json',
  (project) => project.moveClass('Lib\\A\\X', 'Lib\\B\\X'),
  { 'Lib/A/X.php -> Lib/B/X.php': '-<?php namespace Lib\\A; class X {}\n+<?php namespace Lib\\B; class X {}' },
  { fixed: {} },
);

const FILES = {
  'composer.json': composerJson(),
  'src/A.php': '<?php namespace App; class A {}',
  'src/B.php': '<?php namespace App; class B {}',
  'src/C.php': '<?php // in the way',
};

it('reports names in strings and templates, and leaves them', () => {
  const project = Project.open(
    folderWith({
      ...FILES,
      'a.php': "<?php\nmake('App\\A', \"App\\\\A@run\", 'App\\Ab');",
      'v.blade.php': '{{ \\App\\A::x() }}',
    }),
  ).moveClass('App\\A', 'App\\Z');
  expect(project.mentions.map(({ path, line, column }) => `${path}:${line}:${column}`)).toEqual([
    'a.php:2:7',
    'a.php:2:16',
    'v.blade.php:1:4',
  ]);
  expect(project.getChangedFiles()).toHaveLength(1);
});

it.each([
  ['App\\B', {}, 'there is a class App\\B already'],
  ['App\\C', {}, 'another file is there already'],
  ['App\\List', {}, 'List is reserved'],
  ['App\\Z', { 'z.php': '<?php new App\\A(;' }, 'z.php:1:17: Syntax error'],
])('refuses the move to %s, and changes nothing', (to, more, message) => {
  const project = Project.open(folderWith({ ...FILES, ...more }));
  expect(() => project.moveClass('App\\A', to)).toThrow(message);
  expect(project.diff()).toBe('');
});

it('chains moves, and reverts them', () => {
  const root = folderWith(FILES);
  const project = Project.open(root).moveClass('App\\A', 'App\\X').moveClass('App\\B', 'App\\A');
  expect(project.loadClass('App\\X').getClassName()).toBe('X');
  expect(Project.open(root).moveClass('App\\A', 'App\\X').revert().hasChanges()).toBe(false);
  project.save();
  expect(contentsOf(root)).toEqual({
    ...FILES,
    'src/B.php': undefined,
    'src/X.php': '<?php namespace App; class X {}',
  });
});

it('does nothing if a class has moved already', () => {
  expect(Project.open(folderWith(FILES)).moveClass('App\\Former', 'App\\A').hasChanges()).toBe(false);
});

it('moves a namespace into itself only once', () => {
  const project = Project.open(folderWith(FILES)).moveNamespace('App', 'App\\Old');
  expect(project.diff()).toBe(project.moveNamespace('App', 'App\\Old').diff());
  expect(project.loadClass('App\\Old\\A').getClassName()).toBe('A');
});

it.each([
  [(project) => project.moveNamespace('App\\Odl', 'App'), 'NotFoundError', 'nothing in the namespace App\\Odl'],
  [(project) => project.moveClass('App\\A', 'Other\\A'), 'NotFoundError', 'No PSR-4 prefix covers Other\\A'],
  [(project) => project.moveClass('App\\A', 'DateTime'), 'ConflictError', 'there is a class DateTime already'],
  [(project) => project.moveClass('DateTime', 'App\\A'), 'ConflictError', "not one of the project's classes"],
  [(project) => project.moveClass('App\\A', 'App\\Z', { strcit: true }), 'InvalidCodeError', 'strcit'],
])('refuses a move that makes no sense: %#', (move, name, message) => {
  expect(() => move(Project.open(folderWith(FILES)))).toThrow(
    expect.objectContaining({ name, message: expect.stringContaining(message) }),
  );
});

it('changes nothing in a strict move with a doubt, and names the place as it is', () => {
  const project = Project.open(
    folderWith({
      ...FILES,
      'src/A.php': '<?php\nnamespace App;\nclass A extends B {\n  const N = __NAMESPACE__;\n}\n',
    }),
  );
  expect(() => project.moveClass('App\\A', 'App\\In\\A', { strict: true })).toThrow(
    expect.objectContaining({ name: 'AmbiguousError', path: 'src/A.php', line: 4, column: 13 }),
  );
  expect([project.diff(), project.mentions]).toEqual(['', []]);
  expect(Project.open(folderWith(FILES)).moveClass('App\\A', 'App\\Z', { strict: true }).hasChanges()).toBe(true);
});

it('lists the uses outside a root that is a subfolder', () => {
  const root = folderWith({ ...FILES, 'main.php': '<?php namespace App; new A;' });
  expect(mentionLines(Project.open(join(root, 'src')).moveClass('App\\A', 'App\\Z'))).toEqual([
    '../main.php:1:26 This still names App\\A, in a file outside the root.',
  ]);
});

moves(
  'writes in full the global functions and constants that the new namespace has too',
  (project) => project.moveClass('App\\Old\\A', 'App\\Fresh\\A'),
  {
    'src/Fresh/all.php': changed('namespace App\\Fresh; function strlen() {} const PHP_EOL = 1; «|\\»count([]);'),
    'src/Old/A.php -> src/Fresh/A.php': changed(
      'namespace App\\«Old|Fresh»; class A {} function count() {} «|\\»strlen(«|\\»PHP_EOL); count(trim(""));',
    ),
  },
);

moves('follows a global function that moves with its class', (project) => project.moveClass('Tool', 'App\\Tool'), {
  'Tool.php -> src/Tool.php': changed('«\n|\nnamespace App;\n\n»class Tool {}\nfunction tool() {}\n').map((text) =>
    text.replace(' \n', '\n\n'),
  ),
  'src/B.php': changed('namespace App\\In;\n\n«|use function App\\tool;\n\n»tool();\n'),
});

moves('keeps the meaning of constants from define()', (project) => project.moveClass('App\\Old\\A', 'App\\Fresh\\A'), {
  'boot.php': changed(
    "namespace App\\Old; function boot() { define(__NAMESPACE__ . '\\ONE', 1); } define('App\\Old\\TWO', 2);",
  ),
  'src/Old/A.php -> src/Fresh/A.php': changed(
    "namespace App\\«Old|Fresh»;\n\n«|use const App\\Old\\ONE;\nuse const App\\Old\\TWO;\n\n»class A { const X = ONE + TWO; }\ndefine(__NAMESPACE__ . '\\OWN', 3);\n",
  ),
  'main.php': changed('echo \\App\\«Old|Fresh»\\OWN;'),
});

moves('gives a class the name of an import, or of a template', (project) => project.moveClass('App\\A', 'App\\Error'), {
  'src/A.php -> src/Error.php': changed('namespace App;\n\n«use Error;\n\n|»class «A|Error» extends «|\\»Error {}\n'),
  'src/B.php': changed('namespace App;\nuse Error;\nnew «A|\\App\\Error»(new Error);\n'),
  'src/C.php': changed(
    'namespace App;\n/**\n * @template Error\n * @extends «A|\\App\\Error»<Error>\n */\nclass C extends «A|Error» {}\n',
  ),
});

moves(
  'lists the names that are built at run time',
  (project) => project.moveClass('App\\Old\\A', 'App\\Fresh\\A'),
  {
    'src/Old/A.php -> src/Fresh/A.php': changed(
      "namespace App\\«Old|Fresh»; class A {}\nf(__NAMESPACE__ . '\\A::x');\nf(__NAMESPACE__ . '\\B');",
    ),
    'src/Old/B.php': changed(
      "namespace App\\Old; class B {}\nf(__NAMESPACE__ . '\\B');\nf(__NAMESPACE__ . \"\\\\$x\");\nf('App\\Old\\\\' . $x);",
    ),
  },
  {
    mentions: [
      'src/Fresh/A.php:3:3 __NAMESPACE__ was "App\\Old" here, and is now "App\\Fresh".',
      'src/Old/B.php:3:3 A name that is built from __NAMESPACE__ may be App\\Old\\A.',
      'src/Old/B.php:4:4 A name that is built here may be App\\Old\\A.',
    ],
  },
);

moves(
  "updates Doctrine's mappings, and lists the like",
  (project) => project.moveClass('App\\User', 'App\\People\\Member'),
  {
    'src/User.php -> src/People/Member.php': changed(code`
      namespace App«|\People»;
      use Doctrine\ORM\Mapping as ORM;
      /** @ORM\Entity(repositoryClass="«|App\»Post") @ORM\Table(name="User") */
      class «User|Member» {
          /** @ORM\ManyToOne(targetEntity="«User|Member»") */
          public $boss;
      }
    `),
    'src/Post.php': changed(code`
      namespace App;
      use Doctrine\ORM\Mapping as ORM;
      #[ORM\DiscriminatorMap(['User' => "App\\«User|People\\Member»"])]
      class Post {
          #[ORM\ManyToOne(targetEntity: '«User|App\People\Member»'), \Other(entity: 'User')]
          public $author;
      }
    `),
  },
  { mentions: ['src/Post.php:5:73 If this names a class, it is now App\\People\\Member.'] },
);

moves(
  'lists the old name in files of any kind',
  (project) => project.moveClass('App\\Old\\A', 'App\\Fresh\\A'),
  { 'src/Old/A.php -> src/Fresh/A.php': changed('namespace App\\«Old|Fresh»; class A {}') },
  {
    fixed: {
      'composer.json': composerJson(),
      '.env': 'HANDLER=app\\old\\a',
      '.gitignore': '*.log',
      'bin/tool': '#!/usr/bin/env php\n<?php use App\\Old\\{A};\nnew A;',
      'image.png': '\0App\\Old\\A',
      'notes.md': 'App\\Old\\Ab and My\\App\\Old\\A',
      'old.log': 'App\\Old\\A',
      'part.inc': '<?php namespace App\\Old; A::f();',
    },
    mentions: [
      '.env:1:9 This still names App\\Old\\A.',
      'bin/tool:3:5 This still names App\\Old\\A, in a file whose ending is not among the extensions.',
      'part.inc:1:26 This still names App\\Old\\A, in a file whose ending is not among the extensions.',
    ],
  },
);
