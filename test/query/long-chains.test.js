import { PhpFile } from 'php-morph';
import { describe, expect, it } from 'vitest';

const chainOf = (link) => `<?php\n$x${Array.from({ length: 24 }, (_, i) => link(i)).join('')};\n`;

describe.each([
  ['one link a line', chainOf((i) => `\n    ->foo(${i})`)],
  ['one line', chainOf((i) => `->foo(${i})`)],
  [
    'comments',
    chainOf((i) => (i % 2 ? `\n    // above ${i}\n    ->foo(${i})` : `\n    ->foo(/* in */ ${i}) // beside`)),
  ],
  ['other links between', chainOf((i) => `\n    ${['->foo(1)', '?->other()', '->foo(2)', "->list['a']"][i % 4]}`)],
  ['chains in arguments', chainOf((i) => `\n    ->foo($y->foo(${i})->foo($z->foo(0)))`)],
  ['wrapped arguments', chainOf((i) => `->foo(\n    ${i},\n)`)],
])('a long chain with %s', (_, source) => {
  it.each([
    ['$O->bar($A)'],
    ['$O->bar($A, true)'],
    ['$O->bar()'],
    ['$O->first()->bar($A)'],
    ['$O->foo($A)->last()'],
    ['$O?->bar($A)'],
    ['$O->bar[$A]'],
    ['bar($O, $A)'],
    ['$O->bar($A)', { where: { O: /^\$x$|foo\(\d\)$/ } }],
  ])('comes out of a rewrite to %s as it does link by link', (replacement, options) => {
    const linkByLink = PhpFile.fromString(source);
    linkByLink.match('$O->foo($A)', options).replace(() => replacement);
    expect(PhpFile.fromString(source).rewrite('$O->foo($A)', replacement, options).toString()).toBe(`${linkByLink}`);
  });
});

it('rewrites every link', () => {
  const file = PhpFile.fromString(chainOf((i) => `\n    ->foo(${i})`)).rewrite('$O->foo($A)', '$O->bar($A)');
  expect(file.toString()).toBe(chainOf((i) => `\n    ->bar(${i})`));
});
