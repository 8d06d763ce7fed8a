import { changed, moves } from '../../support/moves.js';

const LOADER = '<?php new ("App\\\\Mod\\\\{$name}\\\\Boot");\nnew ("App\\\\Mod\\\\{$name}\\\\Other");';
const FIXED = { 'composer.json': '{"autoload": {"psr-4": {"App\\\\": "src/"}}}', 'load.php': LOADER };

moves(
  'lists a class name with a computed middle',
  (project) => project.moveClass('App\\Mod\\Blog\\Boot', 'App\\Mod\\Blog\\Start'),
  { 'src/Mod/Blog/Boot.php -> src/Mod/Blog/Start.php': changed('namespace App\\Mod\\Blog; class «Boot|Start» {}') },
  { fixed: FIXED, mentions: ['load.php:1:13 A name that is built here may be App\\Mod\\Blog\\Boot.'] },
);

moves(
  'lists the names that may be in a moved namespace',
  (project) => project.moveNamespace('App\\Mod\\Blog', 'App\\Blog'),
  { 'src/Mod/Blog/Boot.php -> src/Blog/Boot.php': changed('namespace App\\«Mod\\|»Blog; class Boot {}') },
  {
    fixed: FIXED,
    mentions: [
      'load.php:1:13 A name that is built here may be in App\\Mod\\Blog.',
      'load.php:2:7 A name that is built here may be in App\\Mod\\Blog.',
    ],
  },
);

moves(
  'lists a name that is made from a moved class’s',
  (project) => project.moveClass('App\\Ale', 'App\\Beer'),
  {
    'src/Ale.php -> src/Beer.php': changed('namespace App; class «Ale|Beer» {}'),
    'a.php': changed("echo App\\«Ale|Beer»::class . 'Policy', App\\«Ale|Beer»::class . ' is ready';"),
  },
  { mentions: ['a.php:1:12 The name that is built here from that of App\\Ale changes with it.'] },
);
