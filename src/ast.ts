export { parse, type ParseOptions, type ParseResult } from './syntax/parse.js';
export { dump, type DumpOptions } from './toolkit/dump.js';
