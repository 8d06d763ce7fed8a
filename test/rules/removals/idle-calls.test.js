import { expect, it } from 'vitest';
import { applyRule } from '../../support/rules.js';

const apply = (code, options) => applyRule('idle-calls', code, options);

it('removes what cannot throw', () => {
  const code = `function f($a, GdImage $i)
{
    $p = new ReflectionProperty($a, 'p');
    $p->setAccessible(true);
    imagedestroy($i);
    return $p;
}`;
  expect(apply(code)).toEqual({
    code: `function f($a, GdImage $i)
{
    $p = new ReflectionProperty($a, 'p');
    return $p;
}`,
    notes: [],
  });
});

it('leaves what may throw', () => {
  const code = `function f($d)
{
    $c = curl_init();
    curl_close($c);
    curl_exec($d);
    $d = g();
    curl_close($d);
}`;
  expect(apply(code)).toEqual({
    code,
    notes: [
      '4: curl_close() is deprecated and does nothing, but it throws if the value is no CurlHandle',
      '7: curl_close() is deprecated and does nothing, but it throws if the value is no CurlHandle',
    ],
  });
});

it('keeps comments and blocks', () => {
  const code = `function f($a, GdImage $i, GdImage $j)
{
    // Free it.
    imagedestroy($i);
    if ($a) {
        imagedestroy($i);
        imagedestroy($j);
    }
}`;
  expect(apply(code)).toEqual({
    code,
    notes: [
      '4: imagedestroy() is deprecated and does nothing, but a comment is about it',
      '6: imagedestroy() is deprecated and does nothing, but its block would be left empty',
      '7: imagedestroy() is deprecated and does nothing, but its block would be left empty',
    ],
  });
});

it('is silent about guarded calls and other classes', () => {
  const code = `function f($a)
{
    if (PHP_VERSION_ID < 80000) {
        imagedestroy($a);
    }
    $a->setAccessible(true);
}`;
  expect(apply(code)).toEqual({ code, notes: [] });
});

it('leaves setAccessible where a subclass overrides it', () => {
  const code =
    'class R extends ReflectionMethod { function setAccessible($a): void {} } function f(ReflectionMethod $m) { $m->setAccessible(true); g(); }';
  expect(applyRule('idle-calls', code)).toEqual({
    code,
    notes: ['1: setAccessible() is deprecated and does nothing, but a subclass overrides it'],
  });
});
