import { randomBytes } from 'node:crypto';
import { deflateSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { fromFragment, toFragment } from '../../src/playground/fragment.ts';
import { EMPTY_STATE } from '../../src/playground/state.ts';

const linkTo = (json) => `#v1.${deflateSync(json).toString('base64url')}`;
const state = { ...EMPTY_STATE, source: '\ufeff<?php\r\n// 😀 \udce9 \0 </script>', mode: 'rule', closed: true };

it('keeps any state, in characters that no program escapes', async () => {
  const fragment = await toFragment(state);
  expect(fragment).toMatch(/^#v1\.[\w-]+$/);
  expect(await fromFragment(fragment)).toEqual(state);
});

it('reads a link of format 1, and gives what it leaves out its default', async () => {
  expect(await fromFragment(linkTo('{"pattern":"f()"}'))).toEqual({ ...EMPTY_STATE, pattern: 'f()' });
});

it('notices a link that is cut short or changed anywhere', async () => {
  const fragment = await toFragment(state);
  for (let at = '#v1.'.length; at < fragment.length - 1; at++) {
    await expect(fromFragment(fragment.slice(0, at))).rejects.toThrow('it is damaged or cut short');
    const changed = fragment.slice(0, at) + (fragment[at] === 'A' ? 'g' : 'A') + fragment.slice(at + 1);
    // A change to the padding between the data and its checksum is harmless.
    expect(await fromFragment(changed).catch(() => state)).toEqual(state);
  }
});

it.each([
  ['#top', 'it is not from this playground'],
  ['#v2.AAAA', 'it is from a newer playground'],
  ['#v1.%%%', 'it is damaged or cut short'],
  [linkTo('alert(1)'), 'it is damaged or cut short'],
  [linkTo('null'), 'it holds no settings'],
  [linkTo('[]'), 'it holds no settings'],
  [linkTo('{"__proto__":{"a":1}}'), 'it has a setting that this page does not know'],
  [linkTo('{"path":"a.php"}'), 'it has a setting that this page does not know'],
  [linkTo('{"source":["a"]}'), 'its setting "source" is not valid'],
  [linkTo('{"mode":"toString"}'), 'its setting "mode" is not valid'],
  [linkTo('{"rule":"--config"}'), 'its setting "rule" is not valid'],
  [linkTo('{"target":"8.5\\n"}'), 'its setting "target" is not valid'],
])('refuses %s', (fragment, message) => expect(fromFragment(fragment)).rejects.toThrow(message));

it('neither writes nor reads a link that holds too much', async () => {
  expect(await toFragment({ ...state, source: randomBytes(500_000).toString('hex') })).toBeUndefined();
  await expect(fromFragment(linkTo(`"${' '.repeat(17 << 20)}"`))).rejects.toThrow('it holds too much');
});

it('takes the one version of a link for a rule too', async () => {
  expect(await fromFragment(linkTo('{"phpVersion":"7.4"}'))).toMatchObject({ phpVersion: '7.4', from: '7.4' });
});
