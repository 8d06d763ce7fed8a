import { PhpFile } from 'php-morph';
import { expect, it } from 'vitest';
import { refuses } from '../support/edits.js';

const SOURCE = '<?php\n$a = 1;\n';
const change = (file) => file.setVariable('a', 2);

function* steps(file) {
  yield change(file);
}
async function* asyncSteps(file) {
  yield change(file);
}

for (const [name, callback, message] of [
  ['a generator', steps, 'a generator'],
  ['an async generator', asyncSteps, 'a generator'],
  ['a function that returns a generator', (file) => steps(change(file)), 'returns a generator'],
  ['a function that returns a promise', (file) => Promise.resolve(change(file)), 'returns a promise'],
  ['a function whose promise fails', (file) => Promise.reject(change(file)), 'returns a promise'],
  ['what is no function', 'a', 'takes a function'],
])
  refuses(`edit() refuses ${name}`, SOURCE, (file) => file.edit(callback), 'InvalidCodeError', message);

it('does not start an async function', () => {
  const started = [];
  const callback = async () => started.push(true);
  for (const each of [callback, callback.bind(null)])
    expect(() => PhpFile.fromString(SOURCE).edit(each)).toThrow('cannot take an async function');
  expect(started).toEqual([]);
});

refuses(
  'traverse() refuses an async visitor',
  SOURCE,
  (file) => file.traverse({ enter: async () => {} }),
  'InvalidCodeError',
  'visitor',
);
refuses(
  'rewrite() refuses an async replacement',
  SOURCE,
  (file) => file.rewrite('1', async () => '2'),
  'InvalidCodeError',
  '',
);
