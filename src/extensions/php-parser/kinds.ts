// Which of our kinds a node of php-parser may be.
import type { Kind } from 'php-morph/ast';
import { isForeignNode, methodLookupOf, type ForeignNode } from './foreign-nodes.js';

type Kinds = Partial<Record<string, Kind | readonly Kind[]>>;

const NAMES = ['Name', 'Name_FullyQualified', 'Name_Relative'] as const;
/** A bare word is a class, a type or a constant by where it stands. */
const WORDS = [...NAMES, 'Identifier', 'Expr_ConstFetch'] as const;

const BY_KIND: Kinds = {
  // Only the outermost `[…]` of a `foreach` target is a `list` for php-parser.
  array: ['Expr_Array', 'Expr_List'],
  arrowfunc: 'Expr_ArrowFunction',
  assignref: 'Expr_AssignRef',
  attrgroup: 'AttributeGroup',
  attribute: 'Attribute',
  block: 'Stmt_Block',
  boolean: 'Expr_ConstFetch',
  break: 'Stmt_Break',
  case: 'Stmt_Case',
  catch: 'Stmt_Catch',
  class: 'Stmt_Class',
  classconstant: 'Stmt_ClassConst',
  clone: 'Expr_Clone',
  closure: 'Expr_Closure',
  constant: 'Const',
  constantstatement: 'Stmt_Const',
  continue: 'Stmt_Continue',
  declare: 'Stmt_Declare',
  declaredirective: 'DeclareItem',
  do: 'Stmt_Do',
  echo: 'Stmt_Echo',
  empty: 'Expr_Empty',
  encapsed: ['Scalar_InterpolatedString', 'Scalar_String', 'Expr_ShellExec'],
  entry: 'ArrayItem',
  enum: 'Stmt_Enum',
  enumcase: 'Stmt_EnumCase',
  eval: 'Expr_Eval',
  exit: 'Expr_Exit',
  expressionstatement: 'Stmt_Expression',
  for: 'Stmt_For',
  foreach: 'Stmt_Foreach',
  // Also a closure that is a whole statement.
  function: ['Stmt_Function', 'Expr_Closure'],
  global: 'Stmt_Global',
  goto: 'Stmt_Goto',
  halt: 'Stmt_HaltCompiler',
  // Also the name of a property or a parameter, and the key in "$row[id]".
  identifier: ['Identifier', 'VarLikeIdentifier', 'Expr_Variable', 'Scalar_String'],
  if: ['Stmt_If', 'Stmt_ElseIf'],
  include: 'Expr_Include',
  inline: 'Stmt_InlineHTML',
  interface: 'Stmt_Interface',
  intersectiontype: 'IntersectionType',
  isset: 'Expr_Isset',
  label: 'Stmt_Label',
  list: 'Expr_List',
  match: 'Expr_Match',
  matcharm: 'MatchArm',
  method: 'Stmt_ClassMethod',
  name: WORDS,
  namedargument: 'Arg',
  namespace: 'Stmt_Namespace',
  new: 'Expr_New',
  nowdoc: 'Scalar_String',
  nullkeyword: 'Expr_ConstFetch',
  nullsafepropertylookup: 'Expr_NullsafePropertyFetch',
  // The key in "$row[007]" is a string.
  number: ['Scalar_Int', 'Scalar_Float', 'Scalar_String'],
  offsetlookup: 'Expr_ArrayDimFetch',
  parameter: 'Param',
  parentreference: WORDS,
  print: 'Expr_Print',
  property: 'PropertyItem',
  propertyhook: 'PropertyHook',
  propertylookup: 'Expr_PropertyFetch',
  propertystatement: 'Stmt_Property',
  retif: 'Expr_Ternary',
  return: 'Stmt_Return',
  selfreference: WORDS,
  silent: 'Expr_ErrorSuppress',
  static: 'Stmt_Static',
  staticreference: NAMES,
  staticvariable: 'StaticVar',
  string: ['Scalar_String', 'InterpolatedStringPart'],
  switch: 'Stmt_Switch',
  throw: 'Expr_Throw',
  trait: 'Stmt_Trait',
  traitalias: 'Stmt_TraitUseAdaptation_Alias',
  traitprecedence: 'Stmt_TraitUseAdaptation_Precedence',
  traituse: 'Stmt_TraitUse',
  try: 'Stmt_TryCatch',
  typereference: [...NAMES, 'Identifier'],
  uniontype: 'UnionType',
  unset: 'Stmt_Unset',
  usegroup: ['Stmt_Use', 'Stmt_GroupUse'],
  useitem: 'UseItem',
  variable: ['Expr_Variable', 'VarLikeIdentifier'],
  variadic: 'Arg',
  variadicplaceholder: 'VariadicPlaceholder',
  while: 'Stmt_While',
  yield: 'Expr_Yield',
  yieldfrom: 'Expr_YieldFrom',
};

const BINARY: Kinds = {
  '&': 'Expr_BinaryOp_BitwiseAnd',
  '|': 'Expr_BinaryOp_BitwiseOr',
  '^': 'Expr_BinaryOp_BitwiseXor',
  '&&': 'Expr_BinaryOp_BooleanAnd',
  '||': 'Expr_BinaryOp_BooleanOr',
  '??': 'Expr_BinaryOp_Coalesce',
  '.': 'Expr_BinaryOp_Concat',
  '/': 'Expr_BinaryOp_Div',
  '==': 'Expr_BinaryOp_Equal',
  '>': 'Expr_BinaryOp_Greater',
  '>=': 'Expr_BinaryOp_GreaterOrEqual',
  '===': 'Expr_BinaryOp_Identical',
  and: 'Expr_BinaryOp_LogicalAnd',
  or: 'Expr_BinaryOp_LogicalOr',
  xor: 'Expr_BinaryOp_LogicalXor',
  '-': 'Expr_BinaryOp_Minus',
  '%': 'Expr_BinaryOp_Mod',
  '*': 'Expr_BinaryOp_Mul',
  '!=': 'Expr_BinaryOp_NotEqual',
  '!==': 'Expr_BinaryOp_NotIdentical',
  '|>': 'Expr_BinaryOp_Pipe',
  '+': 'Expr_BinaryOp_Plus',
  '**': 'Expr_BinaryOp_Pow',
  '<<': 'Expr_BinaryOp_ShiftLeft',
  '>>': 'Expr_BinaryOp_ShiftRight',
  '<': 'Expr_BinaryOp_Smaller',
  '<=': 'Expr_BinaryOp_SmallerOrEqual',
  '<=>': 'Expr_BinaryOp_Spaceship',
  instanceof: 'Expr_Instanceof',
};

const ASSIGNMENTS: Kinds = {
  '=': 'Expr_Assign',
  '&=': 'Expr_AssignOp_BitwiseAnd',
  '|=': 'Expr_AssignOp_BitwiseOr',
  '^=': 'Expr_AssignOp_BitwiseXor',
  '??=': 'Expr_AssignOp_Coalesce',
  '.=': 'Expr_AssignOp_Concat',
  '/=': 'Expr_AssignOp_Div',
  '-=': 'Expr_AssignOp_Minus',
  '%=': 'Expr_AssignOp_Mod',
  '*=': 'Expr_AssignOp_Mul',
  '+=': 'Expr_AssignOp_Plus',
  '**=': 'Expr_AssignOp_Pow',
  '<<=': 'Expr_AssignOp_ShiftLeft',
  '>>=': 'Expr_AssignOp_ShiftRight',
};

const CASTS: Kinds = {
  array: 'Expr_Cast_Array',
  binary: 'Expr_Cast_String',
  bool: 'Expr_Cast_Bool',
  float: 'Expr_Cast_Double',
  int: 'Expr_Cast_Int',
  object: 'Expr_Cast_Object',
  string: 'Expr_Cast_String',
  unset: 'Expr_Cast_Unset',
};

const MAGIC_CONSTANTS: Kinds = {
  __CLASS__: 'Scalar_MagicConst_Class',
  __DIR__: 'Scalar_MagicConst_Dir',
  __FILE__: 'Scalar_MagicConst_File',
  __FUNCTION__: 'Scalar_MagicConst_Function',
  __LINE__: 'Scalar_MagicConst_Line',
  __METHOD__: 'Scalar_MagicConst_Method',
  __NAMESPACE__: 'Scalar_MagicConst_Namespace',
  __TRAIT__: 'Scalar_MagicConst_Trait',
};

/** The kinds that a field tells apart, with that field. */
const BY_FIELD: Partial<Record<string, [field: string, kinds: Kinds]>> = {
  assign: ['operator', ASSIGNMENTS],
  bin: ['type', BINARY],
  cast: ['type', CASTS],
  magic: ['value', MAGIC_CONSTANTS],
  post: ['type', { '+': 'Expr_PostInc', '-': 'Expr_PostDec' }],
  pre: ['type', { '+': 'Expr_PreInc', '-': 'Expr_PreDec' }],
  unary: ['type', { '+': 'Expr_UnaryPlus', '-': 'Expr_UnaryMinus', '!': 'Expr_BooleanNot', '~': 'Expr_BitwiseNot' }],
};

const CALLS_BY_LOOKUP: Kinds = {
  propertylookup: 'Expr_MethodCall',
  nullsafepropertylookup: 'Expr_NullsafeMethodCall',
  staticlookup: 'Expr_StaticCall',
};

function kindsOf(node: ForeignNode): Kinds[string] {
  if (node.kind === 'call') {
    const lookup = methodLookupOf(node);
    return lookup ? CALLS_BY_LOOKUP[lookup.kind] : 'Expr_FuncCall';
  }
  if (node.kind === 'staticlookup') {
    const isProperty = isForeignNode(node.offset) && node.offset.kind === 'variable';
    return isProperty ? 'Expr_StaticPropertyFetch' : 'Expr_ClassConstFetch';
  }
  if (node.kind === 'name' && node.name === '__PROPERTY__') return 'Scalar_MagicConst_Property';
  const byField = BY_FIELD[node.kind];
  return byField ? byField[1][String(node[byField[0]])] : BY_KIND[node.kind];
}

export function mayBeOfKind(node: ForeignNode, kind: Kind): boolean {
  const kinds = kindsOf(node);
  return Array.isArray(kinds) ? kinds.includes(kind) : kinds === kind;
}
