import { scopeAt, type Scope } from '../names/scope.js';
import type { FileNode, Kind, Node, Range } from '../syntax/nodes.js';
import { versionName, type Version } from '../syntax/version.js';
import { walk } from '../syntax/walk.js';
import { checkConstantItem } from './constant-expressions.js';
import { EXPRESSION_RULES } from './expressions.js';
import { FUNCTION_RULES } from './functions.js';
import { MEMBER_RULES } from './members.js';
import type { Checker } from './rule.js';
import { TOP_LEVEL_RULES, checkFirstStatements } from './top-level.js';
import { TYPE_RULES } from './types.js';

/** Something that parses and that PHP would refuse to compile. */
export interface Problem extends Range {
  message: string;
}

type Rule = (node: Node, check: Checker) => void;

const RULES = new Map<Kind, Rule[]>();
for (const rules of [TOP_LEVEL_RULES, MEMBER_RULES, FUNCTION_RULES, TYPE_RULES, EXPRESSION_RULES]) {
  for (const [kind, rule] of Object.entries(rules) as [Kind, Rule][])
    RULES.set(kind, [...(RULES.get(kind) ?? []), rule]);
}

/** Finds what `php -l` would refuse at or below some nodes of a file. */
export function compileProblems(
  root: FileNode,
  nodes: readonly Node[],
  scopes: Scope[],
  version: () => Version,
): Problem[] {
  const problems: Problem[] = [];
  let current: Node = root;
  const check: Checker = {
    source: root.source,
    version,
    scopeAt: (node) => scopeAt(scopes, node),
    refuse(when, message) {
      if (when) problems.push({ message, start: current.start, end: current.end });
    },
    since(when, first, feature) {
      if (when && version() < first)
        check.refuse(true, `${feature} needs PHP ${versionName(first)}, and the target is ${versionName(version())}`);
    },
  };
  for (const node of nodes) if (node.kind === 'ArrayItem') checkConstantItem((current = node), check);
  walk(nodes, (node) => {
    current = node;
    for (const rule of RULES.get(node.kind) ?? []) rule(node, check);
  });
  current = root;
  if (nodes.some((node) => node === root || node.parent === root)) checkFirstStatements(root, check);
  return problems;
}
