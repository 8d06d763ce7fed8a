// The script of the page's workers. All parsing and editing happens here, so that the page never waits for it.
import { messageOf } from '../../language/errors/errors.js';
import type { Reply, Request } from '../protocol.js';
import { createEngine } from './engine.js';

declare const self: { onmessage: (event: { data: Request }) => void; postMessage(reply: Reply): void };

const engine = createEngine() as Record<Request['name'], (...args: never) => unknown>;

self.onmessage = ({ data: { name, args } }) => {
  try {
    self.postMessage({ result: engine[name](...(args as never)) });
  } catch (error) {
    self.postMessage({ failure: messageOf(error) });
  }
};
