import { expect, it } from 'vitest';
import { folderWith } from '../support/folders.js';
import { roundTrips } from './json-schema.js';

/** Makes random data, and random schemas that it fits, with branches that are meant for other data. */
function maker(seed) {
  const below = (n) => (seed = (seed * 48271) % 2147483647) % n;
  const pick = (...makers) => makers[below(makers.length)]();
  const data = (depth) => {
    const members = () =>
      ['a', 'b', 'x-c'].filter(() => depth > 0 && below(3) > 0).map((key) => [key, data(depth - 1)]);
    const object = () => Object.fromEntries(members());
    return pick(
      () => 'text',
      () => members().map(([, value]) => value),
      object,
      object,
    );
  };
  const listSchema = (list) => {
    const items = list.map(schema);
    return pick(
      () => ({ items, additionalItems: { type: 'object' } }),
      () => ({ prefixItems: items.slice(0, 1), items: { anyOf: [...items, { type: 'object' }] } }),
      () => ({ items: { anyOf: [...items, { type: 'object' }] } }),
    );
  };
  const objectSchema = ({ 'x-c': extra, ...named }) => {
    const properties = Object.fromEntries(Object.entries(named).map(([key, value]) => [key, schema(value)]));
    const rest = extra === undefined ? { type: 'object' } : schema(extra);
    return pick(
      () => ({ properties, additionalProperties: rest }),
      () => ({ patternProperties: { '^x-': rest } }),
      () => ({ properties, patternProperties: { '^x-': rest }, additionalProperties: { type: 'object' } }),
    );
  };
  const typed = (value) =>
    typeof value === 'string'
      ? { type: 'string' }
      : Array.isArray(value)
        ? { type: 'array', ...listSchema(value) }
        : { type: 'object', ...objectSchema(value) };
  const schema = (value) =>
    pick(
      () => typed(value),
      () => typed(value),
      () => ({}),
      () => ({ anyOf: [typed(data(1)), typed(value)] }),
      () => ({ if: false, then: typed(data(1)), else: typed(value) }),
    );
  return { data, schema };
}

it('gives random valid data back, and from arrays loses no more than an empty object', () => {
  const { data, schema } = maker(20240607);
  const cases = Array.from({ length: 100 }, () => data(3)).map((value) => ({
    schema: schema(value),
    texts: [JSON.stringify(value)],
  }));
  const results = roundTrips(folderWith(), cases);
  cases.forEach(({ schema, texts: [text] }, i) => {
    const [{ arrays, objects }] = results[i];
    const withLoss = [...(arrays ?? '')].map((sign, n) =>
      '{}' === text.slice(n, n + 2) || '{}' === text.slice(n - 1, n + 1) ? text[n] : sign,
    );
    expect([objects, withLoss.join('')], JSON.stringify(schema)).toEqual([text, text]);
  });
}, 60_000);
