// What each version of PHP added to the language, or took from it. No other file holds a version's number.
import type { Version } from './version.js';

/** The first version that has a feature, and how an error speaks of it. */
const FEATURES = {
  trailingCommaInArrays: [500, 'A comma after the last item'],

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
  negativeOffsets: [701, 'A negative offset into a string'],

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

  enums: [801, 'An enum'],
  readonlyProperties: [801, 'A readonly property'],
  firstClassCallables: [801, 'A first-class callable'],
  newInInitializers: [801, '"new" in a default value'],
  intersectionTypes: [801, 'An intersection type'],
  neverType: [801, 'The type never'],
  finalConstants: [801, 'A final constant'],
  explicitOctal: [801, 'The prefix 0o'],

  readonlyClasses: [802, 'A readonly class'],
  dnfTypes: [802, 'An intersection inside a union'],
  trueType: [802, 'The type true'],
  standaloneNullAndFalse: [802, 'null or false as a type of its own'],
  traitConstants: [802, 'A constant in a trait'],
  propertiesInConstantExpressions: [802, 'A property of an enum case in a constant expression'],

  typedConstants: [803, 'A typed constant'],
  dynamicConstantNames: [803, 'A computed constant name'],
  readonlyAnonymousClasses: [803, 'A readonly anonymous class'],
  finalTraitAliases: [803, '"as final"'],
  staticVariableExpressions: [803, 'A static variable whose value is not constant'],

  newWithoutParentheses: [804, '"new" without parentheses before a member'],
  propertyHooks: [804, 'A property hook'],
  asymmetricVisibility: [804, 'Asymmetric visibility'],
  finalProperties: [804, 'A final property'],

  cloneWith: [805, '"clone" with a list of arguments'],
  pipe: [805, 'The pipe operator'],
  voidCast: [805, 'The (void) cast'],
  attributesOnConstants: [805, 'An attribute on a global constant'],
  finalPromotedProperties: [805, 'A final promoted property'],
  staticAsymmetricVisibility: [805, 'Asymmetric visibility on a static property'],
  closuresInConstantExpressions: [805, 'A closure in a constant expression'],
  callablesInConstantExpressions: [805, 'A callable in a constant expression'],
  castsInConstantExpressions: [805, 'A cast in a constant expression'],
} as const satisfies Record<string, readonly [first: Version, words: string]>;

export type Feature = keyof typeof FEATURES;

export const firstVersionWith = (feature: Feature): Version => FEATURES[feature][0];

export const supports = (version: Version, feature: Feature): boolean => version >= FEATURES[feature][0];

/** The feature as the subject of a sentence. */
export const featureWords = (feature: Feature): string => FEATURES[feature][1];
