import { PhpFile } from 'php-morph';
import { expect, it } from 'vitest';

const CODE = `<?php
namespace App;
class Cache {}
class FileCache extends Cache {}
function f(Cache $cache, FileCache $files, ?Cache $maybe, $unknown) {
    $cache->get(1);
    $files->get('a');
    $maybe->get(2);
    $unknown->get(3);
}
`;
const load = () => PhpFile.fromString(CODE);
const receivers = () => load().astQuery().methodCall().var;

it('gives the type of each result', () => {
  expect(receivers().types().map(String)).toEqual(['App\\Cache', 'App\\FileCache', 'App\\Cache|null', 'mixed']);
  expect(load().astQuery().methodCall().args.types().map(String)).toEqual(['int', 'string', 'int', 'int']);
});

it('still steps into the field that is named types', () => {
  const query = PhpFile.fromString('<?php try {} catch (A | B $e) {} function f(int|string $a) {}').astQuery();
  expect(query.catch().types.texts()).toEqual(['A', 'B']);
  expect(query.catch().types.named('B').count()).toBe(1);
  expect([...query.unionType().types].map(({ name }) => name)).toEqual(['int', 'string']);
  expect(query.catch().types.named('A').replace('C').end().toString()).toContain('catch (C | B $e)');
});

it('keeps what is surely of a type', () => {
  expect(receivers().ofType('App\\Cache').texts()).toEqual(['$cache', '$files']);
  expect(receivers().ofType('?App\\Cache').texts()).toEqual(['$cache', '$files', '$maybe']);
  expect(receivers().ofType(receivers().types()[1]).texts()).toEqual(['$files']);
  expect(() => receivers().ofType('|')).toThrow('"|" is not a type.');
});

it('matches and rewrites by the type of a capture', () => {
  const where = { O: { type: 'App\\Cache' }, K: [{ type: 'int' }, /1/] };
  expect(load().match('$O->get($K)', { where }).texts()).toEqual(['$cache->get(1)']);
  expect(
    load()
      .rewrite('$O->get($K)', '$O->fetch($K)', { where: { O: where.O } })
      .toString(),
  ).toBe(CODE.replace('$cache->get', '$cache->fetch').replace('$files->get', '$files->fetch'));
  expect(() => load().match('$O->get()', { where: { O: 'App\\Cache' } })).toThrow('For a type, write { type: … }.');
});

it('takes the name of a class as an object of it', () => {
  const file = PhpFile.fromString('<?php LogicException::a(); DateTime::a();');
  expect(file.match('$C::a()', { where: { C: { type: 'Exception' } } }).texts()).toEqual(['LogicException::a()']);
});
