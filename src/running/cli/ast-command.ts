import { resolve } from 'node:path';
import { withConfig } from '../../workspace/project/config.js';
import { PhpFile, openFile } from '../../workspace/project/php-file.js';
import { toBuilderCode } from '../../language/toolkit/builder-code.js';
import { dump } from '../../language/toolkit/dump.js';
import { toJson } from '../../language/toolkit/json.js';
import { projectOptions, type Flags } from './flags.js';
import { write } from './output.js';

export function astCommand(path: string, flags: Flags & { builder?: boolean; positions?: boolean }): Promise<void> {
  const { statements } = openFile(PhpFile, resolve(path), { ...withConfig(projectOptions(flags)), lazy: false });
  return write(
    `${flags.json ? toJson(statements, { indent: 2 }) : flags.builder ? toBuilderCode(statements) : dump(statements, { comments: true, positions: flags.positions })}\n`,
  );
}
