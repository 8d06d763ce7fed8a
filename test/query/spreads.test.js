import { PhpFile } from 'php-morph';
import { expect, it } from 'vitest';
import { randomFrom } from '../support/random-edits.js';

/** Tries every way to share out the values, shortest spreads first. */
function capturesOf([first, ...rest], values, known = {}) {
  if (first === undefined) return values.length === 0 ? known : undefined;
  const name = first.replaceAll('$', '');
  const lengths = first.startsWith('$$$') ? [...Array(values.length + 1).keys()] : values.length > 0 ? [1] : [];
  for (const length of lengths) {
    const taken = values.slice(0, length).join();
    if (taken !== (name === first ? first : (known[name] ?? taken))) continue;
    const found = capturesOf(rest, values.slice(length), name === first ? known : { ...known, [name]: taken });
    if (found) return found;
  }
  return undefined;
}

it('captures what trying every way captures, with repeated names too', () => {
  const { below, pick } = randomFrom(3);
  const items = ['1', '2', '$X', '$X', '$Y', '$$$A', '$$$A', '$$$B', '$$$C', '$$$D', '$$$E'];
  for (let round = 0; round < 1500; round++) {
    const wanted = Array.from({ length: 1 + below(6) }, () => pick(items));
    const values = Array.from({ length: below(8) }, () => pick(['1', '2', '3']));
    const file = PhpFile.fromString(`<?php f(${values});`);
    const textOf = (nodes) => [nodes].flat().map(({ start, end }) => file.toString().slice(start, end));
    let found;
    file.match(`f(${wanted})`).replace((_, { captures }) => {
      found = Object.fromEntries(Object.entries(captures).map(([name, nodes]) => [name, textOf(nodes).join()]));
    });
    expect(found, `${wanted} on ${values}`).toEqual(capturesOf(wanted, values));
  }
});

it('gives up on many spreads without trying every way', () => {
  const file = PhpFile.fromString(`<?php f(${Array(2000).fill(1)});`);
  expect(file.match('f($X, $$$A, $X, $$$B, 1, $$$C, 1, $$$D, 2, $$$E)').count()).toBe(0);
});
