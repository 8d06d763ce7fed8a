export { generateClasses, type GenerateOptions, type Generated } from './generate.js';
export { nameFilters, type NameFilter, type NameFilters } from './name-filters.js';
export type { Unsupported } from './schema-reader.js';
