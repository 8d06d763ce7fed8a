import { Project } from 'php-morph';
import { expect, it } from 'vitest';
import { code, sides } from '../support/edits.js';
import { composerJson, contentsOf, folderWith } from '../support/folders.js';

/** Makes a project of the old sides of some diffs, and expects their new sides. A path may be `old -> new`. */
function moves(name, move, diffs, composer = { 'composer.json': composerJson() }) {
  it(name, () => {
    const side = (i) =>
      Object.fromEntries(Object.entries(diffs).map(([path, diff]) => [path.split(' -> ').at(-i), sides(diff)[i]]));
    const root = folderWith({ ...composer, ...side(0) });
    for (let run = 0; run < 2; run++) {
      move(Project.open(root)).save();
      expect(contentsOf(root)).toEqual({ ...composer, ...side(1) });
    }
  });
}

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
  {},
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
