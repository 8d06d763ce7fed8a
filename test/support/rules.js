import { runCodemod } from 'php-morph';
import { rules } from 'php-morph/rules';
import { applyCodemod } from 'php-morph/testing';
import { contentsOf, folderWith } from './folders.js';

const OPEN_TAG = '<?php\n';

/**
 * Runs a rule on code without its open tag, and fails if a second run changes more. The result's `notes` are
 * `line: reason`, with lines counted in that code. Settings other than `phpVersion` are the rule's options.
 */
export function applyRule(name, code, { phpVersion = '8.5', ...options } = {}) {
  const reports = [];
  const result = applyCodemod(rules[name], OPEN_TAG + code, { phpVersion, options, reports });
  const notes = reports.map(({ line, message }) => `${line - 1}: ${message.slice(name.length + 2)}`);
  return { code: result.slice(OPEN_TAG.length), notes };
}

/** The same for several files, given and returned by their paths. The `notes` are `path:line: reason`. */
export async function applyRuleToProject(name, files, { phpVersion = '8.5', ...options } = {}) {
  const root = folderWith(files);
  const { results } = await runCodemod(rules[name], '.', { root, phpVersion, options });
  const failure = results.find(({ errors }) => errors.length > 0);
  if (failure) throw new Error(`${failure.path}: ${failure.errors[0].stack ?? failure.errors[0].message}`);
  const { changed } = await runCodemod(rules[name], '.', { root, phpVersion, options, dryRun: true });
  if (changed > 0) throw new Error('A second run would change files.');
  const notes = results.flatMap(({ path, reports }) =>
    reports.map(({ line, message }) => `${path}:${line}: ${message.slice(name.length + 2)}`),
  );
  return { files: contentsOf(root), notes };
}

/** What makes the classes in `vendor/a/b` known to a project. */
export const VENDOR = {
  'composer.json': '{}',
  'vendor/composer/installed.json': JSON.stringify([{ name: 'a/b', autoload: { classmap: ['.'] } }]),
};
