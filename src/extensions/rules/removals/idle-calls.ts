import type { ClassDefinition } from 'php-morph';
import { commentsOf, findByKind, isName, previousSibling, type Node, type NodeOf } from 'php-morph/ast';
import { defineRule, type RuleTools } from '../engine/rule.js';
import { callsPhp, plainArgumentsOf, writtenName } from '../proofs/calls.js';
import { enforcedClassesOf, withDescendants } from '../proofs/project-classes.js';
import { isConstant, isPure, isUnaffectedBy } from '../proofs/purity.js';
import { hasComments } from '../proofs/source-text.js';
import { isSurely } from '../proofs/types.js';
import { isOwnVariable } from '../proofs/variables.js';
import { isGuarded } from './version-guards.js';

/** Functions that do nothing but check the class of their argument. */
const IDLE_FUNCTIONS = new Map([
  ['curl_close', { type: 'CurlHandle', due: '8.5' }],
  ['curl_share_close', { type: 'CurlShareHandle', due: '8.5' }],
  ['finfo_close', { type: 'finfo', due: '8.5' }],
  ['imagedestroy', { type: 'GdImage', due: '8.5' }],
  ['openssl_free_key', { type: 'OpenSSLAsymmetricKey', due: '8.0' }],
  ['openssl_pkey_free', { type: 'OpenSSLAsymmetricKey', due: '8.0' }],
  ['openssl_x509_free', { type: 'OpenSSLCertificate', due: '8.0' }],
  ['xml_parser_free', { type: 'XMLParser', due: '8.5' }],
]);

interface IdleCall {
  name: string;
  subject: Node;
  type: string;
}

function asIdleCall(tools: RuleTools, call: Node): IdleCall | undefined {
  if (call.kind === 'Expr_FuncCall') {
    const idle = IDLE_FUNCTIONS.get(writtenName(call));
    const args = idle && tools.targets(idle.due) && callsPhp(tools, call) ? plainArgumentsOf(call) : undefined;
    return args?.length === 1 ? { name: writtenName(call), subject: args[0]!, type: idle!.type } : undefined;
  }
  if (call.kind !== 'Expr_MethodCall' || call.name.kind !== 'Identifier' || !tools.targets('8.5')) return undefined;
  if (call.name.name.toLowerCase() !== 'setaccessible' || !plainArgumentsOf(call)?.every(isConstant)) return undefined;
  if (tools.codebase.definitionOf(call)?.origin !== 'php') return undefined;
  return { name: 'setAccessible', subject: call.var, type: 'ReflectionProperty|ReflectionMethod' };
}

/** Whether a statement passes a variable to a function of PHP that throws for any other class. */
function checksClass({ codebase }: RuleTools, statement: Node, name: string, type: string): boolean {
  if (statement.kind !== 'Stmt_Expression') return false;
  const call = statement.expr.kind === 'Expr_Assign' ? statement.expr.expr : statement.expr;
  const first = call.kind === 'Expr_FuncCall' ? plainArgumentsOf(call)?.[0] : undefined;
  const callee = isOwnVariable(first) && first.name === name ? codebase.definitionOf(call) : undefined;
  const declared = callee?.origin === 'php' && (callee.node as NodeOf<'Stmt_Function'>).params[0]?.type;
  return !!declared && isName(declared) && declared.name === type;
}

/** `curl_init` may give false, but not to code that has got past `curl_exec`. */
function hasPassedCheck(tools: RuleTools, statement: Node, { subject, type }: IdleCall): boolean {
  if (!isOwnVariable(subject)) return false;
  const since: Node[] = [];
  for (let before = previousSibling(statement); before; before = previousSibling(before)) {
    if (before.kind === 'Stmt_Label') return false;
    since.push(before);
    if (checksClass(tools, before, subject.name, type)) return isUnaffectedBy(tools, subject, since);
  }
  return false;
}

function whyNot(tools: RuleTools, statement: Node, call: IdleCall): string | undefined {
  const isOverridden = (owner: ClassDefinition) => owner.findMethod(call.name)?.origin === 'project';
  if (call.name === 'setAccessible' && withDescendants(enforcedClassesOf(tools, call.subject) ?? []).some(isOverridden))
    return 'a subclass overrides it';
  if (!isPure(tools, call.subject)) return 'what it is called with has to run';
  if (!isSurely(tools, call.subject, call.type) && !hasPassedCheck(tools, statement, call))
    return `it throws if the value is no ${call.type.replace('|', ' or ')}`;
  const { leading, trailing } = commentsOf(statement);
  if (leading.length + trailing.length > 0 || hasComments(tools.file, statement)) return 'a comment is about it';
  const { stmts } = statement.parent as NodeOf<'Stmt_Block'>;
  const isIdle = (other: Node) => other.kind === 'Stmt_Expression' && asIdleCall(tools, other.expr);
  return stmts.every(isIdle) ? 'its block would be left empty' : undefined;
}

export const idleCalls = defineRule({
  about: 'Removes deprecated calls that do nothing, such as `curl_close`, `imagedestroy` and `setAccessible`.',
  since: '8.0',
  limits:
    'It leaves a call that may throw for a value of another type, is overridden in the project, has a comment, or is alone in its block.',
  words: [...IDLE_FUNCTIONS.keys(), 'setAccessible'],
  sample: {
    before: 'function fetch($curl)\n{\n    $body = curl_exec($curl);\n    curl_close($curl);\n    return $body;\n}',
    after: 'function fetch($curl)\n{\n    $body = curl_exec($curl);\n    return $body;\n}',
  },
  run(tools) {
    for (const statement of findByKind(tools.file.statements, 'Stmt_Expression')) {
      const call = asIdleCall(tools, statement.expr);
      if (!call || isGuarded(statement, call.name)) continue;
      const reason = whyNot(tools, statement, call);
      if (reason) tools.leave(statement, `${call.name}() is deprecated and does nothing, but ${reason}`);
      else tools.change(statement, () => tools.file.astQuery(statement).remove());
    }
  },
});
