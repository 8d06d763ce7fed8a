import { casesOf } from '../../support/rule-cases.js';

const inHook = (code) => `class A { public string $name { get => ${code}; } }`;

casesOf('class-constants', inHook).changes('get_called_class() in a hook', 'get_called_class()', 'static::class');
casesOf('class-of-object', inHook).changes('get_class() in a hook', 'get_class()', 'self::class');
casesOf('implicit-class', inHook).changes(
  'get_parent_class() in a hook',
  'get_parent_class()',
  'get_parent_class(self::class)',
);
