// Functions, constants and static members whose whole name is put together in a string: `constant('LOG_' . $level)`.
import { isName, type Node } from '../../language/syntax/nodes.js';
import type { Source } from '../codebase/library.js';
import { ANYTHING, patternOf } from './name-patterns.js';
import { nodeAt, type Hit, type Search } from './search.js';
import { unlessUnparsable } from '../codebase/unparsable.js';
import { perRevision } from '../codebase/per-revision.js';

const TAKES_NAME =
  /\b(?:constant|defined|function_exists|is_callable|call_user_func(?:_array)?)\s*\(|(?<!->|::|new\s+)\$\w+\s*\(/i;

interface BuiltName {
  isConstant: boolean;
  node: Node;
  pattern: string;
}

function builtNameAt(source: Source, offset: number): BuiltName[] {
  const head = nodeAt(source, offset);
  const call = head.parent;
  if (call?.kind !== 'Expr_FuncCall' || call.name !== head) return [];
  const [first] = call.args;
  const node = head.kind === 'Expr_Variable' ? head : first?.kind === 'Arg' ? first.value : undefined;
  const pattern = node && node.kind !== 'Scalar_String' ? patternOf(node) : '';
  // A name without a word of its own could be any, and is not listed.
  const hasWord = /[a-z_]/i.test(pattern.replace(/\\u[\da-f]{4}/g, ''));
  if (!hasWord || !pattern.includes(ANYTHING)) return [];
  const isConstant = isName(head) && /constant|defined/i.test(head.name);
  return [{ isConstant, node: node!, pattern }];
}

const builtNamesIn = perRevision((source: Source) =>
  [...source.root.source.matchAll(new RegExp(TAKES_NAME, 'gi'))].flatMap(({ index }) =>
    unlessUnparsable(() => builtNameAt(source, index), []),
  ),
);

/** The built names that fit one of those by which a symbol can be reached from a place. */
export function builtNameReferences(
  search: Search,
  isConstant: boolean,
  namesAt: (node: Node, source: Source) => string[],
): Hit[] {
  return search.sourcesMatching(TAKES_NAME).flatMap((source) =>
    builtNamesIn(source).flatMap(({ node, pattern, ...built }): Hit[] => {
      const fitting = new RegExp(`^${pattern}$`, isConstant ? 's' : 'is');
      const fits =
        built.isConstant === isConstant &&
        namesAt(node, source).some((name) => fitting.test(name) || fitting.test(`\\${name}`));
      return fits ? [{ source, start: node.start, kind: 'computed', doubt: 'the name is computed', node }] : [];
    }),
  );
}
