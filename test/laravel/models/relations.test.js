import { ConflictError } from 'php-morph';
import { LaravelFile } from 'php-morph/laravel';
import { expect, it } from 'vitest';

it.each(['belongsTo', 'hasMany', 'belongsToMany'])('changes the keys of a %s only with ifExists', (type) => {
  const file = LaravelFile.fromString('<?php\n\nclass Post extends \\Illuminate\\Database\\Eloquent\\Model\n{\n}\n');
  const before = `${file[type]('User')}`;
  const keys = { [type === 'belongsToMany' ? 'table' : 'foreignKey']: 'other' };
  expect(() => file[type]('User', keys)).toThrow(ConflictError);
  expect(`${file[type]('User', { ...keys, ifExists: 'skip' })}`).toBe(before);
  file[type]('User', { ...keys, ifExists: 'replace' });
  expect(`${file[type]('User', keys)}`).toBe(before.replace('User::class', "User::class, 'other'"));
});
