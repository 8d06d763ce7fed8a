import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseDocTags } from '../../src/language/doc-syntax/parse-tags.ts';
import { parseDocType } from '../../src/language/doc-syntax/parse-type.ts';

const all = (types) => types.map(show).join(', ');
const template = ({ name, bound, default: fallback }) =>
  name.name + (bound ? ` of ${show(bound)}` : '') + (fallback ? ` = ${show(fallback)}` : '');
const signature = ({ templates, params, returns }) =>
  (templates.length > 0 ? `<${templates.map(template).join(', ')}>` : '') +
  `(${params.map((p) => [show(p.type), p.byRef && '&', p.isVariadic && '...', show(p.variable), p.isOptional && '='].filter(Boolean).join(' ')).join(', ')})` +
  (returns ? `: ${show(returns)}` : '');

/** A type with its structure spelled out. */
function show(type) {
  if (!type) return '';
  return {
    name: () => type.name,
    variable: () => `$${type.name}`,
    literal: () => JSON.stringify(type.value),
    constant: () => `${type.class.name}::${type.name}`,
    nullable: () => `nullable(${show(type.of)})`,
    array: () => `arrayOf(${show(type.of)})`,
    offset: () => `offset(${all([type.of, type.key])})`,
    union: () => `or(${all(type.types)})`,
    intersection: () => `and(${all(type.types)})`,
    generic: () => `${type.base.name}<${all(type.args)}>`,
    shape: () =>
      `${type.base.name}{${type.items.map((item) => (item.key === undefined ? '' : `${JSON.stringify(item.key)}${item.isOptional ? '?' : ''}: `) + show(item.value)).join(', ')}}${type.rest ? `+<${all(type.rest)}>` : ''}`,
    callable: () => type.base.name + signature(type),
    conditional: () => `${type.isNegated ? 'unless' : 'if'}(${all([type.subject, type.target, type.then, type.else])})`,
  }[type.kind]();
}

const showTag = (tag) =>
  `${tag.tag} ` +
  {
    variable: () => `${show(tag.type) || '-'} ${tag.isVariadic ? '...' : ''}${show(tag.variable) || '-'}`,
    type: () => show(tag.type),
    template: () => template(tag),
    alias: () => `${tag.alias.name} = ${show(tag.type)}`,
    import: () => all([tag.imported, tag.from, tag.alias ?? tag.imported]),
    method: () => `${tag.isStatic ? '::' : '->'}${tag.method.name}${signature(tag)}`,
    assertion: () =>
      `${tag.isNegated ? '!' : ''}${tag.isOneWay ? '=' : ''}${show(tag.type)} ${show(tag.variable)}${tag.member ? `->${tag.member.name.name}${tag.member.isCall ? '()' : ''}` : ''}`,
    other: () => 'other',
  }[tag.kind]();

describe('types', () => {
  it.each([
    ['?\\Shop\\Cart[]', 'nullable(arrayOf(\\Shop\\Cart))'],
    ['A&B | (C|null)[]', 'or(and(A, B), arrayOf(or(C, null)))'],
    ['int<-1, max>', 'int<-1, max>'],
    ['Map<covariant K, *,>', 'Map<K, mixed>'],
    [`'it\\'s'|"a\\n"|0x1F|1_0|1.5e1`, `or("it's", "a\\n", 31, 10, 15)`],
    ['self::MODE_*|Cart::class', 'or(self::MODE_*, Cart::class)'],
    ["T['id'][]", 'arrayOf(offset(T, "id"))'],
    [
      "array{0: A, 'a b'?: B, max-age : ?C, K::ID: D, ...<int, E>}",
      'array{0: A, "a b"?: B, "max-age": nullable(C), "K::ID": D}+<int, E>',
    ],
    ['list{A, B::C, ...}', 'list{A, B::C}+<>'],
    ['object{\n  id: int, // the key\n}', 'object{"id": int}'],
    ['callable(A &$a, B=, C ...): D|E', 'or(callable(A & $a, B =, C ...): D, E)'],
    ['\\Closure<T of A>(T): T[]', '\\Closure<T of A>(T): arrayOf(T)'],
    ['Closure<A, B>', 'Closure<A, B>'],
    ['($a is not null ? A : T is B ? $this : C)', 'unless($a, null, A, if(T, B, $this, C))'],
    ['(func_num_args() is 0 ? A : B)', 'if(func_num_args(), 0, A, B)'],
    ['class-string-map<T as A, T>', 'class-string-map<T, T>'],
  ])('reads %s', (text, expected) => expect(show(parseDocType(text))).toBe(expected));

  it.each(['', 'A B', 'A|', 'array<', 'array<>', 'array{a:}', 'array(int)', '$a', 'A::', '(A', "'a", '(A is B)'])(
    'refuses %j',
    (text) => expect(parseDocType(text)).toBeUndefined(),
  );

  it.each(['(', 'A<', 'array{', 'callable(', 'callable():', 'Closure<T of ', 'A is B ? ', 'A[', 'A[]'])(
    'gives up on %s nested without end',
    (opening) => expect(parseDocType(opening.repeat(20_000))).toBeUndefined(),
  );
});

describe('tags', () => {
  it.each([
    ['@param A &...$a the rest', 'param A ...$a'],
    ['@param $a Some text', 'param - $a'],
    ['@param array(int) $a', 'param - $a'],
    ['@param-out list<A> $a', 'param-out list<A> $a'],
    ['@var $a A[]', 'var arrayOf(A) $a'],
    ['@var $this View', 'var View $this'],
    ["@var A $row['a']", 'var other'],
    ['@psalm-return A | B is returned', 'return or(A, B)'],
    ['@return string <b>bold</b>', 'return string'],
    ['@return callable (if any)', 'return callable'],
    ['@return array {\n *   @type A $a\n * }', 'return array; type A $a'],
    ['@var callable (A, B)|null', 'var or(callable(A, B), null) -'],
    ['@type int $0 The width.', 'type int -'],
    ['@return A or null', 'return other'],
    ['@return A|', 'return other'],
    ['@return array<int, A', 'return other'],
    ['@return\n *   The cart.', 'return other'],
    ['@return array{\n *   a: A,\n * }|null', 'return or(array{"a": A}, null)'],
    ['@template-covariant T as A = B text', 'template-covariant T of A = B'],
    ['@template T of array<', 'template T'],
    ['@template-extends A<B>', 'extends A<B>'],
    ['@phpstan-type Row array{a: A}', 'type Row = array{"a": A}'],
    ['@psalm-type Row =\n *   A|B', 'type Row = or(A, B)'],
    ['@phpstan-import-type Row from A as Line', 'import-type Row, A, Line'],
    ['@method static A find(\n *   int $a = [1, 2],\n *   B ...$b,\n * ) text', 'method ::find(int $a =, B ... $b): A'],
    ['@method static make()', 'method ->make(): static'],
    ['@method static make(): A', 'method ::make(): A'],
    ['@method static|null first()', 'method ->first(): or(static, null)'],
    ['@method T get<T of A>($id = ")")', 'method ->get<T of A>($id =): T'],
    ['@method run() Runs it (once)', 'method ->run()'],
    ['@phpstan-assert-if-true !=null $this->cart()', 'assert-if-true !=null $this->cart()'],
    ['@psalm-assert A $a->b->c', 'assert other'],
    ['@internal @var A @readonly', 'internal other; var A -; readonly other'],
    ['@param A $a Like @var B', 'param A $a'],
    ['@Method("GET") @Table(a={\n *   @Index("@var A")\n * })', 'method other; table other'],
    ['Use:\n *\n *     @var A\n * ```\n * @var B\n * ```\n * @var C', 'var C -'],
  ])('reads %j', (text, expected) => {
    expect(parseDocTags(`/**\n * ${text}\n */`).map(showTag).join('; ')).toBe(expected);
  });

  it('gives offsets into the comment', () => {
    const comment = '/* @param A<\r\n\t * B> $a one\r\n\t * two\r\n\t *\r\n\t * @return C*/';
    const [param, returns] = parseDocTags(comment);
    const texts = [param, param.type.args[0], param.variable, returns].map(({ start, end }) =>
      comment.slice(start, end),
    );
    expect(texts).toEqual(['@param A<\r\n\t * B> $a one\r\n\t * two', 'B', '$a', '@return C']);
  });

  it('gives tags in order for any text', () => {
    const pieces = [...'<>(){}[]|&?:,=$"\'*@ ', '\n * ', 'A', 'array', 'callable', ' is ', '...', '$a', '@A'];
    const tags = ['param', 'var', 'method', 'template', 'psalm-type', 'psalm-assert'].map((tag) => `\n * @${tag} `);
    const property = fc.property(fc.array(fc.constantFrom(...pieces, ...tags), { size: 'medium' }), (parts) => {
      const comment = `/** ${parts.join('')} */`;
      const offsets = parseDocTags(comment).flatMap(({ start, bodyEnd, end }) => [start, bodyEnd, end]);
      expect([...offsets, comment.length]).toEqual([...offsets, comment.length].sort((a, b) => a - b));
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });
});
