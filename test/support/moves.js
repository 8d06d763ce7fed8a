import { Project } from 'php-morph';
import { expect, it } from 'vitest';
import { sides } from './edits.js';
import { composerJson, contentsOf, folderWith } from './folders.js';

export const mentionLines = ({ mentions }) =>
  mentions.map(({ path, line, column, reason }) => `${path}:${line}:${column} ${reason}`);

/**
 * Makes a project of the old sides of some diffs, and expects their new sides and these mentions. A path may be
 * `old -> new`. `fixed` are files that stay as they are.
 */
export function moves(name, move, diffs, { fixed = { 'composer.json': composerJson() }, mentions = [] } = {}) {
  it(name, () => {
    const texts = (diff) => (Array.isArray(diff) ? diff : sides(diff));
    const side = (i) =>
      Object.fromEntries(Object.entries(diffs).map(([path, diff]) => [path.split(' -> ').at(-i), texts(diff)[i]]));
    const root = folderWith({ ...fixed, ...side(0) });
    const project = move(Project.open(root)).save();
    expect(contentsOf(root)).toEqual({ ...fixed, ...side(1) });
    expect(mentionLines(project)).toEqual(mentions);
  });
}

/** A PHP file before and after, from one text in which `«old|new»` marks each change. */
export const changed = (text) => ['$1', '$2'].map((side) => `<?php ${text.replace(/«([^|]*)\|([^»]*)»/g, side)}`);
