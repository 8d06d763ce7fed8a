import { scopeAt, type Scope } from '../names/scope.js';
import { supports, targetNote, whyUnsupported } from '../syntax/features.js';
import type { FileNode, Kind, Node, Range } from '../syntax/nodes.js';
import type { Version } from '../syntax/version.js';
import { walk } from '../syntax/walk.js';
import { ATTRIBUTE_RULES } from './attributes.js';
import { CALL_RULES } from './calls.js';
import { CLASS_RULES } from './classes.js';
import { checkConstantItem } from './constant-expressions.js';
import { ENUM_RULES } from './enums.js';
import { EXPRESSION_RULES } from './expressions.js';
import { FUNCTION_RULES } from './functions.js';
import { HOOK_RULES } from './hooks.js';
import { MEMBER_RULES } from './members.js';
import { NAME_RULES } from './names.js';
import type { Checker } from './rule.js';
import { STATEMENT_RULES } from './statements.js';
import { TOP_LEVEL_RULES, checkFirstStatements } from './top-level.js';
import { TYPE_RULES } from './types.js';
import { VERSION_RULES } from './versions.js';
import { WRITE_RULES } from './writes.js';

/** Something that parses and that PHP would refuse to compile. */
export interface Problem extends Range {
  message: string;
}

type Rule = (node: Node, check: Checker) => void;

/** The first problem is the one that is reported, so syntax that the target lacks goes before what is wrong with it. */
const RULE_SETS = [
  VERSION_RULES,
  TOP_LEVEL_RULES,
  CLASS_RULES,
  MEMBER_RULES,
  ENUM_RULES,
  HOOK_RULES,
  FUNCTION_RULES,
  TYPE_RULES,
  NAME_RULES,
  ATTRIBUTE_RULES,
  STATEMENT_RULES,
  WRITE_RULES,
  CALL_RULES,
  EXPRESSION_RULES,
];

const RULES = new Map<Kind, Rule[]>();
for (const rules of RULE_SETS) {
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
  const computed = new Map<unknown, Map<Node, unknown>>();
  let current: Node = root;
  const check: Checker = {
    source: root.source,
    scopes,
    version,
    has: (feature) => supports(version(), feature),
    scopeAt: (node) => scopeAt(scopes, node),
    refuse(when, message) {
      if (when) problems.push({ message, start: current.start, end: current.end });
    },
    refuseOnTarget(when, message) {
      if (when) check.refuse(true, `${message}, as ${targetNote(version())}`);
    },
    needs(when, feature) {
      if (when && !check.has(feature)) check.refuse(true, whyUnsupported(version(), feature));
    },
    once(compute, node) {
      const results = computed.get(compute) ?? new Map<Node, unknown>();
      computed.set(compute, results);
      if (!results.has(node)) results.set(node, compute(node));
      return results.get(node) as ReturnType<typeof compute>;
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
