export type {
  ApiIndex,
  Hook,
  IndexedClass,
  IndexedDoc,
  IndexedFile,
  IndexedFunction,
  IndexedMember,
  SourcePlace,
} from './api-index.js';
export { buildIndex } from './build-index.js';
export { indexToMarkdown } from './markdown.js';
