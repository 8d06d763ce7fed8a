export * from './extensions/analysis/index.js';
export * from './core.js';
