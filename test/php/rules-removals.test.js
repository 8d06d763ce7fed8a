// A program prints on the newest PHP, after the rules and without a notice, what it printed on 7.4.
import { upgrade } from 'php-morph/rules';
import { applyCodemod } from 'php-morph/testing';
import { expect, it } from 'vitest';
import { wasmPhp } from './wasm-php.js';

const PROGRAMS = {
  operators: String.raw`
#[1] Offsets.
$word = 'abc';
$word{1} = $word{2};
echo "{$word{0}}", $word, (real) '1.5', (integer) '7 up', json_encode([(unset) $word, (boolean) '0']);
foreach ([0, 1] as $a) foreach ([0, 1] as $b) echo $a ? 0 : $b ? 2 : $a ?: 3;
echo 1 . 2 + 3 . 4 - 5, 1 << 1 . 0, 1 + 2 . 3;
for ($i = 0; $i < 3; $i++) {
    switch ($i) {
        case 0;
            continue;
        case 1;
            continue 2;
        default;
            echo 'd';
    }
    echo $i;
}
function pad($width = 3, $text) { return str_pad($text, $width, '.'); }
echo pad(2, 'a'), json_encode([null => 1]);`,

  classes: String.raw`
class Base
{
    function Base(&$count, $step = 1) { $count += $step; }
    function who() { return 'base ' . get_class() . ' ' . static::class . json_encode(get_parent_class()); }
    function ask() { return call_user_func('self::who') . call_user_func('static::kind'); }
    static function kind() { return static::class; }
}
class Child extends Base implements Countable
{
    function Child(&$count) { $this->Base($count, 10); }
    function who() { return 'child ' . get_parent_class() . call_user_func(['parent', 'who']); }
    function count() { return 4; }
}
final class Leaf { function leaf() { echo 'leaf'; } }
class Heir extends Base {}
$count = 0;
new Heir($count);
new Leaf;
$child = new Child($count);
echo $count, $child->ask(), count($child);`,

  functions: String.raw`
function walk(array $prices, int $least)
{
    next($prices);
    reset($prices);
    while (list($name, $price) = each($prices)) {
        if ($price === false) continue;
        echo $name, $price, count($prices);
    }
    reset($prices);
    while (list($name) = each($prices)) echo $name;
}
function above(array $all, int $least)
{
    return array_filter($all, create_function('$a', 'return $a - ' . $least . ' > 0 && "$a\n" !== \'\\\\\';'));
}
class Secret { private $kept = 1; public $open = null; }
function peek(Secret $secret)
{
    $property = new ReflectionProperty($secret, 'kept');
    $property->setAccessible(true);
    return [$property->getValue($secret), array_key_exists('open', $secret), array_key_exists('kept', $secret)];
}
walk(['a' => 1, 'b' => false, 7 => null], 0);
echo json_encode([above([-3, 0, 2], -1), peek(new Secret), is_real(1.0), str_getcsv('"a\\"b",c')]);
echo implode([1, 2], '-'), mb_strlen(utf8_encode("\xe9\x80")), bin2hex(utf8_encode("\xe9\x80"));`,
};

const ONLY = `brace-offsets case-colons concat-precedence continue-in-switch create-function csv-escape each-loops
  function-aliases hash-comments idle-calls implicit-class implode-order nested-ternaries null-keys object-keys
  old-casts php4-constructors relative-callables required-parameters return-type-will-change utf8-encode`.split(
  /[ \n]+/,
);

const outputOf = async (version, source) => (await wasmPhp(version)).run(source);

it.each(Object.entries(PROGRAMS))('keeps what old %s do', async (_, program) => {
  const source = `<?php echo '>>';${program}`;
  const withoutNotices = (await outputOf('7.4', source)).replace(/\n(Deprecated|Warning): .*\n/g, '');
  expect(withoutNotices).toMatch(/^>>(?![^]*error)/);
  // The second set has the rules that write new syntax too.
  for (const only of [ONLY, undefined]) {
    const upgraded = applyCodemod(upgrade, source, { phpVersion: '8.5', options: { from: '7.4', only } });
    expect(await outputOf('8.5', upgraded)).toBe(withoutNotices);
  }
});
