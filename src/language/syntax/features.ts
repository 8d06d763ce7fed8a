// What each version of PHP added to the language, or took from it. No other file holds a version's number.
import { versionName, type Version } from './version.js';

type Life = readonly [first: Version, words: string, gone?: Version];

/** The first version that has a feature, how an error speaks of it, and the first version that has it no longer. */
const FEATURES = {
  trailingCommaInArrays: [500, 'A comma after the last item'],
  arrayType: [501, 'The type array'],
  callableType: [504, 'The type callable'],

  returnTypes: [700, 'A return type'],
  scalarTypes: [700, 'A scalar type'],
  strictTypes: [700, 'strict_types'],
  groupImports: [700, 'A group import'],
  anonymousClasses: [700, 'An anonymous class'],
  coalesce: [700, '"??"'],
  spaceship: [700, '"<=>"'],
  yieldFrom: [700, '"yield from"'],
  unicodeEscapes: [700, 'A Unicode escape'],

  nullableTypes: [701, 'A nullable type'],
  voidType: [701, 'The type void'],
  iterableType: [701, 'The type iterable'],
  shortList: [701, 'Destructuring with "[]"'],
  keyedList: [701, 'Destructuring with keys'],
  constantVisibility: [701, 'Visibility on a constant'],
  multiCatch: [701, 'Catching several types'],
  negativeKeysInStrings: [701, 'A negative key without braces in a string'],

  objectType: [702, 'The type object'],
  trailingCommaInGroupImports: [702, 'A comma after the last name of a group import'],

  flexibleHeredoc: [703, 'A heredoc whose closing label is indented or followed by code'],
  trailingCommaInCalls: [703, 'A comma after the last argument'],
  referencesInLists: [703, 'Destructuring by reference'],
  literalInstanceof: [703, 'A literal before "instanceof"'],

  arrowFunctions: [704, 'An arrow function'],
  typedProperties: [704, 'A typed property'],
  coalesceAssignment: [704, '"??="'],
  arraySpread: [704, '"..." in an array'],
  numericSeparators: [704, '"_" in a number'],

  attributes: [800, 'An attribute'],
  match: [800, '"match"'],
  nullsafe: [800, '"?->"'],
  namedArguments: [800, 'A named argument'],
  promotedProperties: [800, 'A promoted property'],
  unionTypes: [800, 'A union type'],
  mixedType: [800, 'The type mixed'],
  staticReturnType: [800, 'The return type static'],
  throwExpression: [800, '"throw" as an expression'],
  catchWithoutVariable: [800, '"catch" without a variable'],
  classOfObject: [800, '"::class" on an object'],
  trailingCommaInParameters: [800, 'A comma after the last parameter'],
  trailingCommaInClosureUses: [800, 'A comma after the last variable of "use"'],
  concatBelowSums: [800, '"." that binds less tightly than "+", "-", "<<" and ">>"'],
  dereferencableInterpolatedStrings: [800, 'An offset or member of a string with variables in it'],
  dereferencableMagicConstants: [800, 'An offset or member of a magic constant'],
  dereferencableConstants: [800, 'A member of a constant'],
  expressionAsClass: [800, 'An expression in parentheses after "new" or "instanceof"'],
  keywordsInNames: [800, 'A keyword in a qualified name'],
  falseAndNullTypes: [800, 'false or null in a type'],
  abstractPrivateTraitMethods: [800, 'An abstract private method in a trait'],
  objectGenerators: [800, 'A generator with the return type object'],
  lateReferenceErrors: [800, 'Compiling a call that passes a value where the function takes a reference'],
  typedMagicMethods: [800, 'A check of the types and modifiers of magic methods'],
  keysAfterNegativeKeys: [800, 'Counting on from a negative key'],
  saneNumericStrings: [800, 'Comparing a number with other text as strings'],

  enums: [801, 'An enum'],
  readonlyProperties: [801, 'A readonly property'],
  firstClassCallables: [801, 'A first-class callable'],
  newInInitializers: [801, '"new" in a default value'],
  intersectionTypes: [801, 'An intersection type'],
  neverType: [801, 'The type never'],
  finalConstants: [801, 'A final constant'],
  explicitOctal: [801, 'The prefix 0o'],
  namedArgumentsAfterSpread: [801, 'A named argument after "..."'],
  stringKeysInSpread: [801, '"..." on an array with string keys'],
  returnTypeWillChangeAttribute: [801, 'The attribute ReturnTypeWillChange'],

  readonlyClasses: [802, 'A readonly class'],
  dnfTypes: [802, 'An intersection inside a union'],
  trueType: [802, 'The type true'],
  standaloneNullAndFalse: [802, 'null or false as a type of its own'],
  nullDefaultsForIntersections: [802, 'null as the default for an intersection type'],
  traitConstants: [802, 'A constant in a trait'],
  propertiesInConstantExpressions: [802, 'A property of an enum case in a constant expression'],
  constantsInEnumCases: [802, 'A constant from elsewhere in the value of a case'],
  neverArrowFunctions: [802, 'An arrow function that returns never'],
  iterableAsUnion: [802, 'iterable in place of array'],
  concatInDeclare: [802, 'Joined strings in "declare"'],
  lateAttributeFlags: [802, 'Compiling an attribute class whose flags are invalid'],
  allowDynamicPropertiesAttribute: [802, 'The attribute AllowDynamicProperties'],
  sensitiveParameterAttribute: [802, 'The attribute SensitiveParameter'],

  typedConstants: [803, 'A typed constant'],
  dynamicConstantNames: [803, 'A computed constant name'],
  readonlyAnonymousClasses: [803, 'A readonly anonymous class'],
  finalTraitAliases: [803, '"as final"'],
  staticVariableExpressions: [803, 'A static variable whose value is not constant'],
  commentsInsideKeywords: [803, 'A comment after "enum", after the "&" of a parameter or inside "yield from"'],
  overrideAttribute: [803, 'The attribute Override'],

  newWithoutParentheses: [804, '"new" without parentheses before a member'],
  propertyHooks: [804, 'A property hook'],
  asymmetricVisibility: [804, 'Asymmetric visibility'],
  finalProperties: [804, 'A final property'],
  exitAsFunction: [804, '"exit" with a list of arguments'],
  propertyConstant: [804, '__PROPERTY__'],
  deprecatedAttribute: [804, 'The attribute Deprecated'],

  cloneWith: [805, '"clone" with a list of arguments'],
  pipe: [805, 'The pipe operator'],
  voidCast: [805, 'The (void) cast'],
  attributesOnConstants: [805, 'An attribute on a global constant'],
  finalPromotedProperties: [805, 'A final promoted property'],
  staticAsymmetricVisibility: [805, 'Asymmetric visibility on a static property'],
  closuresInConstantExpressions: [805, 'A closure in a constant expression'],
  callablesInConstantExpressions: [805, 'A callable in a constant expression'],
  castsInConstantExpressions: [805, 'A cast in a constant expression'],
  noDiscardAttribute: [805, 'The attribute NoDiscard'],
  delayedTargetValidation: [805, 'The attribute DelayedTargetValidation'],
  overriddenProperties: [805, 'Override on a property'],
  deprecatedTraits: [805, 'Deprecated on a trait'],
  selfAsClassName: [805, 'self or parent in an intersection'],

  newByReference: [500, '"=& new"', 700],
  invalidOctals: [500, 'An 8 or 9 in an octal number', 700],
  braceOffsets: [500, 'An offset in braces', 800],
  autoloadFunction: [500, 'A function called __autoload', 800],
  realCast: [500, 'The (real) cast', 800],
  unsetCast: [500, 'The (unset) cast', 800],
  bareNestedTernaries: [500, 'A nested ternary without parentheses', 800],
  constructorsNamedAsClass: [500, 'A constructor with the name of its class', 800],
  globalsAsVariable: [500, 'Writing or referring to $GLOBALS as a whole', 801],
  repeatedStaticVariables: [500, 'Declaring a static variable twice', 803],
  typeKeywordsAsClassNames: [800, 'A class called array or callable', 805],
  uninstantiableAttributes: [800, 'An attribute class that cannot be instantiated', 805],
} as const satisfies Record<string, Life>;

export type Feature = keyof typeof FEATURES;

export const firstVersionWith = (feature: Feature): Version => FEATURES[feature][0];

export function supports(version: Version, feature: Feature): boolean {
  const life: Life = FEATURES[feature];
  return version >= life[0] && version < (life[2] ?? Infinity);
}

/** What ends every error that another target version would not give. */
export const targetNote = (version: Version): string =>
  `the target is ${versionName(version)}. The option phpVersion, or --php-version, sets another target`;

/** Why a version cannot take a feature that it does not support, and the way out. */
export function whyUnsupported(version: Version, feature: Feature): string {
  const [first, words, gone]: Life = FEATURES[feature];
  const reason = version < first ? `needs PHP ${versionName(first)}` : `is not allowed since PHP ${versionName(gone!)}`;
  return `${words} ${reason}, and ${targetNote(version)}`;
}
