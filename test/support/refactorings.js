import { expect, it } from 'vitest';
import { projectOf } from './references.js';

const CHANGE = /«([^|»]*)\|([^»]*)»/g;
const filesOf = (given) => (typeof given === 'string' ? { 'a.php': given } : given);
const side = (given, which) =>
  Object.fromEntries(Object.entries(filesOf(given)).map(([path, text]) => [path, text.replace(CHANGE, which)]));

/** Tests a refactoring on files in which `«old|new»` marks each change. A mention is `path:line reason`. */
export function refactors(name, job, given, mentions = []) {
  it(name, () => {
    const project = job(projectOf(side(given, '$1')));
    const after = Object.entries(side(given, '$2')).filter(([path]) => path.endsWith('.php'));
    expect(after.map(([path]) => [path, project.load(path).toString().slice('<?php '.length)])).toEqual(after);
    expect(project.mentions.map(({ path, line, reason }) => `${path}:${line} ${reason}`)).toEqual(mentions);
  });
}

/** Tests that a refactoring throws, and changes nothing. */
export function refusesTo(name, job, given, errorName, message) {
  it(`refuses ${name}`, () => {
    const project = projectOf(given);
    expect(() => job(project)).toThrow(
      expect.objectContaining({ name: errorName, message: expect.stringContaining(message) }),
    );
    expect([project.diff(), project.mentions]).toEqual(['', []]);
  });
}
