// `#platform` in a bundle for a browser.
import { diffArrays } from 'diff';
import type * as OnNode from './platform.node.js';

export const heapLimit: typeof OnNode.heapLimit = () => undefined;

export const warn: typeof OnNode.warn = (message) => console.warn(message);

export const diffLibrary: typeof OnNode.diffLibrary = () => ({ diffArrays });
