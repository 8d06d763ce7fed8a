import { resolve } from 'node:path';
import { withConfig } from '../project/config.js';
import { PhpFile, openFile } from '../project/php-file.js';
import { toBuilderCode } from '../toolkit/builder-code.js';
import { dump } from '../toolkit/dump.js';
import { toJson } from '../toolkit/json.js';
import { projectOptions, type Flags } from './flags.js';
import { write } from './output.js';

export function astCommand(path: string, flags: Flags & { builder?: boolean; positions?: boolean }): Promise<void> {
  const { statements } = openFile(PhpFile, resolve(path), { ...withConfig(projectOptions(flags)), lazy: false });
  return write(
    `${flags.json ? toJson(statements, { indent: 2 }) : flags.builder ? toBuilderCode(statements) : dump(statements, { comments: true, positions: flags.positions })}\n`,
  );
}
