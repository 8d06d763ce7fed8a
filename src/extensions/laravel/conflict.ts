import { ConflictError, type PhpFile } from 'php-morph';
import { positionOf, type Node } from 'php-morph/ast';

export const conflictAt = (file: PhpFile, node: Node, reason: string): ConflictError =>
  new ConflictError(reason, { path: file.path, ...positionOf(node)?.start });
