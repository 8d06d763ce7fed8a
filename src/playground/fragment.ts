// The state as the fragment of a URL: `#v1.`, then JSON, deflated and in base64url. The checksum of zlib shows damage.
import { checkedState, type State } from './state.js';

const PREFIX = '#v1.';
/** A short link can inflate to gigabytes. */
const MAX_JSON_LENGTH = 16 * 1024 * 1024;
/** Browsers refuse a much longer address. */
const MAX_FRAGMENT_LENGTH = 500_000;

/** `undefined` if the state is too large for a link. */
export async function toFragment(state: State): Promise<string | undefined> {
  const json = JSON.stringify(state);
  if (json.length > MAX_JSON_LENGTH) return undefined;
  const deflated = new Blob([json]).stream().pipeThrough(new CompressionStream('deflate'));
  const bytes = new Uint8Array(await new Response(deflated).arrayBuffer());
  if (bytes.length * (4 / 3) > MAX_FRAGMENT_LENGTH) return undefined;
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  return PREFIX + base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

/** `undefined` if it is too long. */
async function inflate(base64url: string): Promise<string | undefined> {
  const binary = atob(base64url.replaceAll('-', '+').replaceAll('_', '/'));
  const reader = new Blob([Uint8Array.from(binary, (char) => char.charCodeAt(0))])
    .stream()
    .pipeThrough(new DecompressionStream('deflate'))
    .pipeThrough(new TextDecoderStream('utf-8', { fatal: true }))
    .getReader();
  let text = '';
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    text += part.value;
    if (text.length > MAX_JSON_LENGTH) return reader.cancel().then(() => undefined);
  }
  return text;
}

/** Throws an error whose message completes "This link cannot be read:". */
export async function fromFragment(fragment: string): Promise<State> {
  if (!fragment.startsWith(PREFIX))
    throw new Error(/^#v\d+\./.test(fragment) ? 'it is from a newer playground' : 'it is not from this playground');
  let data: unknown;
  try {
    const json = await inflate(fragment.slice(PREFIX.length));
    data = json === undefined ? undefined : JSON.parse(json);
  } catch (cause) {
    throw new Error('it is damaged or cut short', { cause });
  }
  if (data === undefined) throw new Error('it holds too much');
  return checkedState(data);
}
