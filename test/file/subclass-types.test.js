import ts from 'typescript';
import { expect, it } from 'vitest';
import { inRepository } from '../support/samples.js';

const USER_CODE = `
import { PhpFile } from 'php-morph';
import type { ClassHandle, CodeFor, CodeTemplate, Declaration, MethodHandle, SingleFile, Subquery } from 'php-morph';

export type Named = [CodeFor<never, never>, CodeTemplate, Declaration<never, never, never>, SingleFile, Subquery<never, never>];

class Job extends PhpFile {
  override addTrait(name: string): this {
    return super.addTrait(name).getMethod('handle').end();
  }
  override getMethod(name: string): MethodHandle<this> {
    return super.getMethod(name.toLowerCase());
  }
  queued(): this {
    return this.getClass().addTrait('Queueable').getProperty('tries').end();
  }
}

export const job: Job = Job.fromString('').addImplements('A').getMethod('a').end().queued();
export const fileOf = <F>(handle: ClassHandle<F>): F => handle.addTrait('A').getMethod('a').end();
// @ts-expect-error A handle's calls give the handle, not the file.
export const notAFile: Job = job.getClass().addTrait('A');
`;

it('keeps the type of a subclass through class calls, overrides and super calls', () => {
  const path = inRepository('test/user-code.ts');
  const options = { strict: true, module: ts.ModuleKind.NodeNext, skipLibCheck: true, types: ['node'] };
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (name) => (name === path ? USER_CODE : readFile(name));
  const problems = ts.getPreEmitDiagnostics(ts.createProgram([path], options, host));
  expect(problems.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))).toEqual([]);
});
