// The ways of writing that PHP has given up, and for which no edit is sure to do the same.
import type { Kind, Node, NodeOf } from 'php-morph/ast';
import type { RuleTools } from '../engine/rule.js';
import { callsPhp, plainArgumentsOf, writtenName } from '../proofs/calls.js';
import { mentionsOf, type NamedVariable } from '../proofs/variables.js';

export interface RetiredForm {
  kinds: readonly Kind[];
  due: string;
  note: string;
  isUsedBy(node: Node, tools: RuleTools): boolean;
}

const form = <K extends Kind>(
  kinds: readonly K[],
  due: string,
  note: string,
  isUsedBy: (node: NodeOf<K>, tools: RuleTools) => boolean,
): RetiredForm => ({ kinds, due, note, isUsedBy });

const call = (name: RegExp, due: string, note: string, test: (args: Node[]) => boolean) =>
  form(['Expr_FuncCall'], due, note, (node, tools) => {
    const args = name.test(writtenName(node)) ? plainArgumentsOf(node) : undefined;
    return args !== undefined && test(args) && callsPhp(tools, node);
  });

/** A variable that PHP used to fill, unless the code gives it a value of its own. */
const variable = (name: string, due: string, note: string) =>
  form(['Expr_Variable'], due, note, (node, tools) => {
    if (node.name !== name) return false;
    return !mentionsOf(tools, node as NamedVariable).some((use) => tools.codebase.accessOf(use) === 'assign');
  });

const CLASS_KINDS = ['Stmt_Class', 'Stmt_Interface', 'Stmt_Trait'] as const;

const className = (names: RegExp, due: string) =>
  form(CLASS_KINDS, due, `the name is reserved since PHP ${due}; rename the class`, ({ name }) =>
    names.test(name?.name ?? ''),
  );

const keyword = (name: RegExp, due: string) =>
  form([...CLASS_KINDS, 'Stmt_Function'], due, `the name is a keyword since PHP ${due}; rename it`, (node) =>
    name.test(node.name?.name ?? ''),
  );

const isConstant = (node: Node | undefined, name: string) =>
  node?.kind === 'Expr_ConstFetch' && node.name.name.toLowerCase() === name.toLowerCase();

const isString = (node: Node | undefined) =>
  /^(Scalar_(Interpolated)?String|Expr_BinaryOp_Concat)$/.test(node?.kind ?? '');

function hasEvalModifier(pattern: Node | undefined): boolean {
  if (pattern?.kind === 'Expr_Array') return pattern.items.some(({ value }) => hasEvalModifier(value));
  if (pattern?.kind === 'Expr_BinaryOp_Concat') return hasEvalModifier(pattern.right);
  if (pattern?.kind === 'Scalar_InterpolatedString') return hasEvalModifier(pattern.parts.at(-1));
  const isText = pattern?.kind === 'Scalar_String' || pattern?.kind === 'InterpolatedStringPart';
  return isText && /[^\w\s\\][imsxuADSUX]*e[imsxuADSUX]*$/.test(pattern.value);
}

function isSerializableAlone(node: NodeOf<'Stmt_Class'>, { codebase }: RuleTools): boolean {
  if (!node.implements.some((name) => codebase.fullNameOf(name).toLowerCase() === 'serializable')) return false;
  const owner = codebase.classOf(node);
  if (!owner || owner.modifiers.abstract || owner.unknownAncestors.length > 0) return false;
  return !owner.findMethod('__serialize') || !owner.findMethod('__unserialize');
}

function writesGlobals(node: NodeOf<'Expr_Variable'>, { codebase }: RuleTools): boolean {
  if (node.name !== 'GLOBALS' || node.parent!.kind === 'Expr_ArrayDimFetch') return false;
  const access = codebase.accessOf(node);
  return ['assign', 'change', 'unset'].includes(access) || node.parent!.kind === 'Expr_AssignRef';
}

export const RETIRED_FORMS: readonly RetiredForm[] = [
  className(/^(bool|int|float|string|null|true|false)$/i, '7.0'),
  className(/^(void|iterable)$/i, '7.1'),
  className(/^object$/i, '7.2'),
  className(/^mixed$/i, '8.0'),
  className(/^never$/i, '8.1'),
  keyword(/^fn$/i, '7.4'),
  keyword(/^match$/i, '8.0'),
  form(CLASS_KINDS, '8.1', 'the name is a keyword since PHP 8.1; rename it', ({ name }) =>
    /^readonly$/i.test(name?.name ?? ''),
  ),
  form(CLASS_KINDS, '8.4', 'a class called _ is deprecated since PHP 8.4', ({ name }) => name?.name === '_'),

  variable('HTTP_RAW_POST_DATA', '7.0', '$HTTP_RAW_POST_DATA is gone since PHP 7.0; read php://input'),
  variable('php_errormsg', '7.2', '$php_errormsg is gone in PHP 8; use error_get_last()'),
  variable(
    'http_response_header',
    '8.5',
    '$http_response_header is deprecated since PHP 8.5; use http_get_last_response_headers()',
  ),
  form(['Expr_Variable'], '8.1', '$GLOBALS cannot be written or bound as a whole since PHP 8.1', writesGlobals),

  call(
    /^preg_(replace|filter)$/,
    '7.0',
    'the modifier e is gone since PHP 7.0; use preg_replace_callback()',
    ([pattern]) => hasEvalModifier(pattern),
  ),
  call(/^assert$/, '7.2', 'assert() does not run a string in PHP 8; pass the expression', ([test]) => isString(test)),
  call(
    /^(mb_)?parse_str$/,
    '7.2',
    'the call sets no variables in PHP 8; pass an array for the result',
    (args) => args.length === 1,
  ),
  call(/^define$/, '7.3', 'constants cannot ignore letter case in PHP 8', (args) => isConstant(args[2], 'true')),
  call(/^mktime$/, '8.0', 'mktime() needs an argument since PHP 8.0; use time()', (args) => args.length === 0),
  call(/^(trigger|user)_error$/, '8.4', 'raising E_USER_ERROR is deprecated since PHP 8.4; throw or exit', (args) =>
    isConstant(args[1], 'E_USER_ERROR'),
  ),

  form(
    ['Stmt_Function'],
    '7.2',
    '__autoload() is gone in PHP 8; use spl_autoload_register()',
    (node) => node.name.name.toLowerCase() === '__autoload',
  ),
  form(
    ['Stmt_Class'],
    '8.1',
    'Serializable is deprecated since PHP 8.1 without __serialize() and __unserialize()',
    isSerializableAlone,
  ),
];
