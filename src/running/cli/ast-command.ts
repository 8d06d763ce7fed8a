import { resolve } from 'node:path';
import { FileAccessError } from '../../language/errors/errors.js';
import { withConfig } from '../../workspace/project/config.js';
import { PhpFile, openFile } from '../../workspace/project/php-file.js';
import { toBuilderCode } from '../../language/toolkit/builder-code.js';
import { dump } from '../../language/toolkit/dump.js';
import { toJson } from '../../language/toolkit/json.js';
import { visible, visibleJson } from '../../language/errors/visible.js';
import { projectOptions, type Flags } from './flags.js';
import { write } from './output.js';

export function astCommand(path: string, flags: Flags & { builder?: boolean; positions?: boolean }): Promise<void> {
  if (path === '') throw new FileAccessError('A path is empty.');
  const { statements } = openFile(PhpFile, resolve(path), { ...withConfig(projectOptions(flags)), lazy: false });
  if (flags.json) return write(`${visibleJson(toJson(statements, { indent: 2 }))}\n`);
  const text = flags.builder
    ? toBuilderCode(statements)
    : dump(statements, { comments: true, positions: flags.positions });
  return write(`${visible(text)}\n`);
}
