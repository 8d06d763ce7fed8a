export * from './analysis/index.js';
export * from './core.js';
