import { expect, it } from 'vitest';
import { docReferences } from '../../src/language/doc-syntax/doc-references.ts';

it.each([
  ['@param Map<int, A\\B>|self $a The Thing', 'class Map, class A\\B, parameter a'],
  ['@return array{Key: A, K::ID: self::MODE_*}', 'class A, class K, constant K::ID, constant self::MODE_*'],
  ['@return ($a is A ? $this : callable<T>(T $b): B)', 'parameter a, class A, class B'],
  ['@return int<0, PHP_INT_MAX>|Boolean|resource|Resource', 'class PHP_INT_MAX?, class Boolean?, class Resource'],
  ['@template T of A = B\n * @var T|Outer', 'class A, class B'],
  ['@psalm-import-type Row from A as Line\n * @return Line', 'class A'],
  ['@method ($a is 1 ? A : B) get<T>(T $a = C::D, $b = "E") Gets (Some)', 'class A, class B, class C, constant C::D'],
  ['@psalm-assert A $a->b\n * @psalm-assert !null $this->c()', 'class A, parameter a, method c'],
  ['@see A::b(), self::$c, A::D', 'class A?, method A::b, property self::c, class A?, constant A::D'],
  ['Like {@link A#b()} or {@see c()}.', 'class A?, method A::b, method c?, function c?'],
  ['@link https://example.com/A\n * @see README.md\n * @author a@B.org', ''],
  ['@dataProvider rows\n * @depends clone A::b', 'method rows, class A?, method A::b'],
  ['@A(b={@C(D::class)}, e=F::G, h="I::J") @test', 'class A?, class C?, class D, class F, constant F::G'],
  ['@A(b=C::D e=@F)', 'class A?, class C?, constant C::D?, class F?'],
  ['@param array(A => B) $a The Thing', 'class A?, class B?, parameter a'],
  ['@return A or null\n * @throws B, C', 'class A, class B, class C?'],
  ['@var $a the thing', 'variable a'],
])('finds the names in %j', (text, expected) => {
  const comment = `/**\n * ${text}\n */`;
  const found = docReferences(comment, ['Outer']);
  const show = (one) => `${one.kind} ${one.class ? `${one.class.name}::` : ''}${one.name}${one.isSure ? '' : '?'}`;
  expect(found.map(show).join(', ')).toBe(expected);
  expect(found.map(({ start, end }) => comment.slice(start, end))).toEqual(found.map(({ name }) => name));
});
