// Syntax that the parser reads for every target, and that only some versions of PHP have.
import type { Feature } from '../syntax/features.js';
import { BUILTIN_TYPES, isKeyword } from '../syntax/keywords.js';
import { tokenAt } from '../syntax/lexer.js';
import { isClassNameFetch } from '../syntax/node-tests.js';
import { Modifier, SET_VISIBILITY, VISIBILITY, isName, type Name, type Node, type NodeOf } from '../syntax/nodes.js';
import { heredocAt } from '../syntax/skip.js';
import { NEWEST } from '../syntax/version.js';
import { isPromoted } from './declared-keys.js';
import type { Checker, Rules } from './rule.js';
import { isTypeSlot } from './types.js';

const always = (feature: Feature) => (_: Node, check: Checker) => check.needs(true, feature);

const textOf = (node: Node, check: Checker) => check.source.slice(node.start, node.end);

/** Whether a comma follows the last of some items inside their owner. */
function endsInComma(owner: Node, items: readonly Node[], check: Checker): boolean {
  const last = items.at(-1);
  if (!last || last.end + 1 === owner.end) return false;
  const lexer = tokenAt(check.source, last.end);
  // The range of an expression leaves out the parentheses around it.
  while (lexer.type === ')' && 'vars' in owner && lexer.end < owner.end) lexer.next();
  return lexer.type === ',';
}

const hasCommentBeforeSecondToken = (start: number, check: Checker) =>
  tokenAt(check.source, start).ahead().comments !== undefined;

function checkTrailingComma(node: Node & { args: Node[] }, check: Checker): void {
  check.needs(endsInComma(node, node.args, check), 'trailingCommaInCalls');
}

function checkSignature(node: Node & { params: Node[]; returnType: Node | null }, check: Checker): void {
  check.needs(node.returnType, 'returnTypes');
  check.needs(endsInComma(node, node.params, check), 'trailingCommaInParameters');
}

/** Checks what stands before `[`, `->`, `::` or `(`. In parentheses anything can, and then the access starts before it. */
function checkAccessed(node: Node, base: Node, check: Checker): void {
  if (base.start !== node.start) return;
  const isOffset = node.kind === 'Expr_ArrayDimFetch';
  check.needs(base.kind === 'Expr_New', 'newWithoutParentheses');
  check.needs(base.kind === 'Scalar_InterpolatedString', 'dereferencableInterpolatedStrings');
  check.needs(!isOffset && /^Expr_(Class)?ConstFetch$/.test(base.kind), 'dereferencableConstants');
  if (!base.kind.startsWith('Scalar_MagicConst')) return;
  check.refuse(!('var' in node), 'A magic constant needs parentheses before "::" or a call');
  check.needs(true, 'dereferencableMagicConstants');
}

const checkObject = (node: Node & { var: Node }, check: Checker) => checkAccessed(node, node.var, check);
const checkOwner = (node: Node & { class: Node }, check: Checker) => checkAccessed(node, node.class, check);

function checkClassReference(node: NodeOf<'Expr_New' | 'Expr_Instanceof'>, check: Checker): void {
  if (isName(node.class) || node.class.kind === 'Stmt_Class') return;
  const lexer = tokenAt(check.source, 'expr' in node ? node.expr.end : node.start);
  while (lexer.type === ')') lexer.next();
  check.needs(lexer.ahead().type === '(', 'expressionAsClass');
}

function checkNumber(node: Node, check: Checker): void {
  const text = textOf(node, check);
  check.needs(text.includes('_'), 'numericSeparators');
  check.needs(/^0o/i.test(text), 'explicitOctal');
}

function checkString(node: NodeOf<'Scalar_String' | 'Scalar_InterpolatedString'>, check: Checker): void {
  const { source } = check;
  if (source[node.start] === "'" || source[node.start] === '"') return;
  const heredoc = heredocAt(source, source[node.start] === '<' ? node.start : node.start + 1, NEWEST);
  if (heredoc) {
    const endsLine = /^;?([\r\n]|$)/.test(source.slice(node.end, node.end + 2));
    check.needs(heredoc.indent !== '' || !endsLine, 'flexibleHeredoc');
  } else if (node.kind === 'Scalar_String' && /^-?\d/.test(textOf(node, check))) {
    // A string without quotes is the key of "$a[0x1]", which has to be one number token.
    const digits = tokenAt(source, node.value.startsWith('-') ? node.start + 1 : node.start);
    check.refuse(digits.end < node.end || /^-?\d+e/i.test(node.value), `The key ${node.value} needs quotes and braces`);
    check.needs(node.value.startsWith('-'), 'negativeKeysInStrings');
    checkNumber(node, check);
  }
}

function checkName(node: Name, check: Checker): void {
  const isQualified = node.kind !== 'Name' || node.name.includes('\\') || node.parent?.kind === 'Stmt_Namespace';
  if (!isQualified) return;
  const keywords = node.name.split('\\').filter((part) => isKeyword(part));
  check.needs(
    keywords.some((keyword) => isKeyword(keyword, check.version())),
    'keywordsInNames',
  );
}

function checkPropertyModifiers({ kind, flags, hooks }: NodeOf<'Stmt_Property' | 'Param'>, check: Checker): void {
  check.needs(flags & Modifier.READONLY, 'readonlyProperties');
  check.needs(flags & SET_VISIBILITY, flags & Modifier.STATIC ? 'staticAsymmetricVisibility' : 'asymmetricVisibility');
  check.needs(flags & Modifier.FINAL, kind === 'Param' ? 'finalPromotedProperties' : 'finalProperties');
  check.needs(hooks.length > 0, 'propertyHooks');
}

export const VERSION_RULES: Rules = {
  Stmt_GroupUse(node, check) {
    check.needs(true, 'groupImports');
    check.needs(endsInComma(node, node.uses, check), 'trailingCommaInGroupImports');
  },
  Stmt_Const: (node, check) => check.needs(node.attrGroups.length > 0, 'attributesOnConstants'),
  Stmt_Class(node, check) {
    check.needs(!node.name, 'anonymousClasses');
    check.needs(node.flags & Modifier.READONLY, node.name ? 'readonlyClasses' : 'readonlyAnonymousClasses');
  },
  Stmt_Enum(node, check) {
    check.needs(true, 'enums');
    check.needs(
      hasCommentBeforeSecondToken(node.attrGroups.at(-1)?.end ?? node.start, check),
      'commentsInsideKeywords',
    );
  },
  Stmt_ClassConst(node, check) {
    check.needs(node.flags & VISIBILITY, 'constantVisibility');
    check.needs(node.flags & Modifier.FINAL, 'finalConstants');
    check.needs(node.parent?.kind === 'Stmt_Trait', 'traitConstants');
    check.needs(node.type, 'typedConstants');
  },
  Stmt_Property(node, check) {
    checkPropertyModifiers(node, check);
    check.needs(node.type, 'typedProperties');
  },
  Stmt_TraitUseAdaptation_Alias: (node, check) => check.needs(node.newModifier === Modifier.FINAL, 'finalTraitAliases'),
  Stmt_ClassMethod: checkSignature,
  Stmt_Function: checkSignature,
  Expr_Closure(node, check) {
    checkSignature(node, check);
    check.needs(endsInComma(node, node.uses, check), 'trailingCommaInClosureUses');
  },
  Expr_ArrowFunction(node, check) {
    check.needs(true, 'arrowFunctions');
    checkSignature(node, check);
  },
  Param(node, check) {
    check.needs(isPromoted(node), 'promotedProperties');
    checkPropertyModifiers(node, check);
    // PHP 8.1 and 8.2 take an "&" before a comment for that of an intersection type.
    const hasComment = node.byRef && node.type && hasCommentBeforeSecondToken(node.type.end, check);
    check.needs(hasComment && check.has('intersectionTypes'), 'commentsInsideKeywords');
  },

  Identifier(node, check) {
    const feature = BUILTIN_TYPES.get(node.name);
    if (!feature || !isTypeSlot(node)) return;
    check.needs(true, feature);
    const { parent } = node;
    const hasCompany =
      parent?.kind === 'UnionType' &&
      parent.types.some((type) => !('name' in type) || !/^(null|false)$/.test(type.name));
    check.needs(feature === 'falseAndNullTypes' && !hasCompany, 'standaloneNullAndFalse');
  },
  NullableType: always('nullableTypes'),
  UnionType(node, check) {
    check.needs(true, 'unionTypes');
    check.needs(
      node.types.some((type) => type.kind === 'IntersectionType'),
      'dnfTypes',
    );
  },
  IntersectionType: always('intersectionTypes'),
  Name(node, check) {
    checkName(node, check);
    check.needs(node.name.toLowerCase() === 'static' && isTypeSlot(node), 'staticReturnType');
  },
  Name_FullyQualified: checkName,
  Name_Relative: checkName,

  Stmt_Catch(node, check) {
    check.needs(node.types.length > 1, 'multiCatch');
    check.needs(!node.var, 'catchWithoutVariable');
  },
  Stmt_Unset: (node, check) => check.needs(endsInComma(node, node.vars, check), 'trailingCommaInCalls'),
  Expr_Isset: (node, check) => check.needs(endsInComma(node, node.vars, check), 'trailingCommaInCalls'),

  Expr_FuncCall(node, check) {
    checkAccessed(node, node.name, check);
    checkTrailingComma(node, check);
    const keyword = node.name.kind === 'Name' ? node.name.name.toLowerCase() : '';
    check.needs(keyword === 'clone', 'cloneWith');
    check.needs(keyword === 'exit' || keyword === 'die', 'exitAsFunction');
  },
  Expr_MethodCall(node, check) {
    checkObject(node, check);
    checkTrailingComma(node, check);
  },
  Expr_StaticCall(node, check) {
    checkOwner(node, check);
    checkTrailingComma(node, check);
  },
  Expr_NullsafeMethodCall(node, check) {
    check.needs(true, 'nullsafe');
    checkObject(node, check);
  },
  Expr_NullsafePropertyFetch(node, check) {
    check.needs(true, 'nullsafe');
    checkObject(node, check);
  },
  Expr_PropertyFetch: checkObject,
  Expr_StaticPropertyFetch: checkOwner,
  Expr_ArrayDimFetch(node, check) {
    checkObject(node, check);
    check.needs(check.source[node.end - 1] === '}' && check.source[node.start + 1] !== '{', 'braceOffsets');
  },
  Expr_ClassConstFetch(node, check) {
    checkOwner(node, check);
    if (node.name.kind !== 'Identifier') check.needs(true, 'dynamicConstantNames');
    else {
      const isNamed = isName(node.class) || node.class.kind === 'Scalar_String';
      check.needs(!isNamed && isClassNameFetch(node), 'classOfObject');
    }
  },
  Expr_New(node, check) {
    checkClassReference(node, check);
    checkTrailingComma(node, check);
  },
  Expr_Instanceof(node, check) {
    checkClassReference(node, check);
    check.needs(/^Scalar_(?!Interpolated)/.test(node.expr.kind), 'literalInstanceof');
  },
  Arg: (node, check) => check.needs(node.name, 'namedArguments'),
  VariadicPlaceholder: always('firstClassCallables'),

  Expr_List(node, check) {
    check.needs(check.source[node.start] === '[', 'shortList');
    for (const item of node.items) {
      check.needs(item?.key, 'keyedList');
      check.needs(item?.byRef, 'referencesInLists');
    }
  },
  ArrayItem: (node, check) => check.needs(node.unpack, 'arraySpread'),

  Expr_Ternary({ start, cond, if: then }, check) {
    check.needs(cond.kind === 'Expr_Ternary' && cond.start === start && (then || cond.if), 'bareNestedTernaries');
  },
  Expr_Throw({ parent, start }, check) {
    check.needs(parent?.kind !== 'Stmt_Expression' || parent.start !== start, 'throwExpression');
  },
  Expr_YieldFrom(node, check) {
    check.needs(true, 'yieldFrom');
    check.needs(hasCommentBeforeSecondToken(node.start, check), 'commentsInsideKeywords');
  },
  Expr_Match: always('match'),
  Expr_AssignOp_Coalesce: always('coalesceAssignment'),
  Expr_BinaryOp_Coalesce: always('coalesce'),
  Expr_BinaryOp_Spaceship: always('spaceship'),
  Expr_BinaryOp_Pipe: always('pipe'),
  Expr_AssignRef: (node, check) => check.needs(node.expr.kind === 'Expr_New', 'newByReference'),
  Expr_Cast_Void: always('voidCast'),
  Expr_Cast_Unset: always('unsetCast'),
  Expr_Cast_Double: (node, check) => check.needs(/real/i.test(tokenAt(check.source, node.start).text), 'realCast'),

  Scalar_Int(node, check) {
    checkNumber(node, check);
    check.needs(node.value < 0, 'negativeKeysInStrings');
  },
  Scalar_Float: checkNumber,
  Scalar_String: checkString,
  Scalar_InterpolatedString: checkString,
};
