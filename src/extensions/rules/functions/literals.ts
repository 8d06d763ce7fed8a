// Tests for the literals that the rules look for.
import type { Node } from 'php-morph/ast';

export const isZero = (node: Node | undefined): boolean => node?.kind === 'Scalar_Int' && node.value === 0;
