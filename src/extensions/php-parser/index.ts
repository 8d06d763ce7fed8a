export { adoptTree, hasMatch, phpParserTree, toQuery } from './bridge.js';
export type { PhpParserOptions } from './engine.js';
export type { PhpParserNode } from './foreign-nodes.js';
