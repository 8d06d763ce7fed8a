// Where a config file reads the environment.
import { PhpExpression, type PhpFile, type PhpValue } from 'php-morph';
import { findAll, isName, parse, resolveName, sourceOf, type Node, type NodeOf } from 'php-morph/ast';
import { argumentOf, methodOf } from '../calls.js';

export type EnvCall = NodeOf<'Expr_FuncCall' | 'Expr_StaticCall'>;

/** Apps wrap `env()` in functions such as `envNonEmpty` and `bool_env`. */
const READER_NAME = /^(getenv|env|env[_A-Z].*|.*(_env|[a-z]Env))$/;

function functionOf(node: Node): string {
  return node.kind === 'Expr_FuncCall' && isName(node.name) ? resolveName(node.name).split('\\').at(-1)! : '';
}

const isOnEnv = (node: Node): node is NodeOf<'Expr_StaticCall'> =>
  node.kind === 'Expr_StaticCall' && isName(node.class) && /(^|\\)Env$/i.test(resolveName(node.class));

/** `env($key, $default)` or `Env::get($key, $default)`. */
export const isEnvCall = (node: Node): node is EnvCall =>
  functionOf(node).toLowerCase() === 'env' || (isOnEnv(node) && methodOf(node) === 'get');

const readsEnvironment = (node: Node) =>
  isEnvCall(node) ||
  isOnEnv(node) ||
  READER_NAME.test(functionOf(node)) ||
  (node.kind === 'Expr_Variable' && (node.name === '_ENV' || node.name === '_SERVER'));

/** The reads of the environment in a value, and in what the file assigns to the variables in it. */
export function environmentReadsIn(file: PhpFile, value: Node): Node[] {
  const assignments = file.statements.flatMap((statement) =>
    findAll(statement, (node) => node.kind.startsWith('Expr_Assign')),
  );
  const variablesIn = (root: Node) =>
    findAll(root, (node) => node.kind === 'Expr_Variable').map((node) => sourceOf(node));
  const sources = new Set([value]);
  for (const source of sources) {
    const used = variablesIn(source);
    for (const assignment of assignments)
      if ('var' in assignment && 'expr' in assignment && assignment.end <= source.start)
        if (variablesIn(assignment.var).some((name) => used.includes(name))) sources.add(assignment.expr);
  }
  return [...sources].flatMap((source) => findAll(source, readsEnvironment));
}

/** The reads of the environment in the code that a caller gave. */
export function environmentReadsOf(value: PhpValue): Node[] {
  if (value instanceof PhpExpression) {
    if (value.kind !== 'code') return [];
    const { statements } = parse(`<?php ${value.text.replaceAll('…', 'null')}\n;`);
    return findAll(statements, readsEnvironment);
  }
  if (typeof value !== 'object' || value === null) return [];
  const items = (value instanceof Map ? [...value.values()] : Object.values(value)) as PhpValue[];
  return items.flatMap(environmentReadsOf);
}

/** What tells one read from another: the variable's name, where it is written out. */
export function variableOf(read: Node): string {
  const key = isEnvCall(read) ? argumentOf(read, 0, 'key') : undefined;
  return key?.kind === 'Scalar_String' ? key.value : (sourceOf(read) ?? '');
}
