import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { inRepository } from './samples.js';

/** Lets the scripts in a folder import the package by its name. */
export function withPackage(root) {
  mkdirSync(join(root, 'node_modules'));
  symlinkSync(inRepository(''), join(root, 'node_modules/php-morph'));
  return root;
}

/** The lines that a diff adds and removes. */
export const changedLines = (diff) => diff.split('\n').filter((line) => /^[+-](?![+-]{2} )/.test(line));
