// Symfony's validation constraints. An annotation hands one array of options to the constructor.
import { shortName, type Annotation, type AnnotationValue, type ClassDefinition, type FileCodebase } from 'php-morph';
import type { RuleTools } from '../engine/rule.js';
import { docCommentOf } from './annotation-reader.js';
import {
  holdsAnnotation,
  isAnnotation,
  isArray,
  mapItems,
  mapLeaves,
  namedArgumentsOf,
  positionalArgumentsOf,
} from './annotation-values.js';
import { constructorParametersOf, parametersFrom, type Parameter } from './attribute-classes.js';
import type { Attribute } from './attribute-conversion.js';
import { refuse } from './obstacle.js';

export const CONSTRAINTS = 'Symfony\\Component\\Validator\\Constraints\\';
const BRIDGED = [
  'Symfony\\Bridge\\Doctrine\\Validator\\Constraints\\UniqueEntity',
  'Symfony\\Component\\Security\\Core\\Validator\\Constraints\\UserPassword',
];

type Options = Record<string, AnnotationValue>;

/** For a project without `vendor`: the constraints whose first parameter is not the array of options, by that parameter. */
const FIRST_PARAMETERS = {
  callback: /^Callback$/,
  constraints: /^(?:All|AtLeastOneOf|Sequentially)$/,
  exactly: /^(?:Count|Length)$/,
  expression: /^(?:Expression|When)$/,
  fields: /^(?:Collection|UniqueEntity)$/,
  format: /^DateTime$/,
  formats: /^CssColor$/,
  pattern: /^Regex$/,
  schemes: /^CardScheme$/,
  traverse: /^Traverse$/,
  type: /^(?:Type|Isbn)$/,
  value: /^(?:(?:Not)?(?:Equal|Identical)To|(?:Greater|Less)Than(?:OrEqual)?|DivisibleBy)$/,
  zone: /^Timezone$/,
};

/** And the types that options have wherever they are parameters. */
const OPTION_TYPES = {
  array: /^(?:groups|choices|protocols|versions|values)$/,
  bool: /^(?:allow[A-Z]\w+|multiple|strict|match|alpha3|binaryFormat|canonicalize|caseSensitive|detectCorrupted|includeInternalMessages|intlCompatible|relativeProtocol|require[A-Z]\w+|skipOnError|traverse)$/,
  int: /^(?:(?:min|max)(?:Width|Height)?|divisibleBy|threshold|netmaskM..)$/,
  string: /^(?:message\w*|\w+Message|charset|htmlPattern|mode|version)$/,
};

function assumedParameters(kind: string, options: Options): Parameter[] {
  if (/^(?:Optional|Required)$/.test(kind)) return parametersFrom('options groups:array payload');
  if (kind === 'Collection')
    return parametersFrom(
      'fields groups:array payload allowExtraFields:bool allowMissingFields:bool extraFieldsMessage:string missingFieldsMessage:string',
    );
  const matching = (table: Record<string, RegExp>, word: string) =>
    Object.keys(table).filter((key) => table[key]!.test(word));
  const typesOf = (name: string) => {
    if (kind === 'Range' && /^m(?:in|ax)$/.test(name)) return [];
    return kind === 'Image' && name === 'mimeTypes' ? ['array'] : matching(OPTION_TYPES, name);
  };
  const [first = 'options'] = matching(FIRST_PARAMETERS, kind);
  const others = Object.keys(options).filter((name) => ![first, 'value', 'allowEmptyString'].includes(name));
  return [{ name: first, types: [] }, ...others.map((name) => ({ name, types: typesOf(name) }))];
}

const isSymfonys = (name: string) => name.startsWith(CONSTRAINTS) || BRIDGED.includes(name);

/** A class that is not found counts if it is named like a constraint. */
export function isConstraint(codebase: FileCodebase, name: string): boolean {
  if (isSymfonys(name)) return true;
  const found = codebase.findClass(name);
  if (!found) return /\\(?:Validator|Constraints?)\\(?:.*\\)?[A-Z]\w*$/.test(name);
  const above = [...found.ancestors.map((ancestor) => ancestor.name), ...found.unknownAncestors];
  return above.some((ancestor) => ancestor === 'Symfony\\Component\\Validator\\Constraint' || isSymfonys(ancestor));
}

function optionsOf(annotation: Annotation): Options {
  const positional = positionalArgumentsOf(annotation);
  const value = positional.length > 1 ? positional : positional[0];
  return { ...(value !== undefined && { value }), ...namedArgumentsOf(annotation) };
}

/** Whether a parameter takes a value without converting it. A constant is trusted to have the type that the option needs. */
function accepts({ types }: Parameter, value: AnnotationValue): boolean {
  if (value === null) return false;
  if (types.length === 0) return true;
  if (isArray(value)) return types.includes('array') || types.includes('callable');
  if (typeof value === 'string') return types.includes('string') || types.includes('callable');
  if (typeof value === 'number') return types.includes(Number.isInteger(value) ? 'int' : 'float');
  return typeof value === 'object' || types.includes('bool');
}

/** A first parameter takes most arrays for the options, as it did before it had a name. */
const passesAsFirst = (name: string, value: AnnotationValue) =>
  !isArray(value) ||
  name === 'fields' ||
  (Array.isArray(value) && value.length > 0 && !/^(?:value|exactly)$/.test(name));

/** The options as arguments, or `undefined` if one of them has no parameter that means the same. */
function asArguments(kind: string, options: Options, parameters: readonly Parameter[]): Options | undefined {
  const [first] = parameters;
  const takesOptions = first?.name === 'options' && !/^(?:Choice|Optional|Required)$/.test(kind);
  const args: Options = {};
  for (const [option, given] of Object.entries(options)) {
    const value = option === 'groups' && typeof given === 'string' ? [given] : given;
    const isDefault = option === 'value' && first?.name !== 'value';
    const parameter = option === 'value' ? first : parameters.find(({ name }) => name === option);
    if (!parameter || !accepts(parameter, value)) return undefined;
    if (parameter === first && (takesOptions || !passesAsFirst(first.name, value))) return undefined;
    args[isDefault ? 0 : option] = value;
  }
  const isGiven = ({ name }: Parameter, i: number) => name in args || i in args;
  return parameters.every((parameter, i) => !parameter.isRequired || isGiven(parameter, i)) ? args : undefined;
}

/** The very array that the annotation passed, which any constructor reads as before. */
function asOptionsArray(kind: string, options: Options, [first]: readonly Parameter[]): Attribute['args'] {
  if (Object.keys(options).length === 0 && !first?.isRequired) return [];
  return first && accepts(first, options)
    ? [options]
    : refuse(`the constructor of ${kind} does not take these options`);
}

const takesNamedArguments = ({ node }: ClassDefinition) => docCommentOf(node).includes('@NamedArgumentConstructor');

export function constraintAttribute(tools: RuleTools, written: Annotation): Attribute {
  const { codebase, targets } = tools;
  const { name } = written;
  const kind = shortName(name);
  if (!isConstraint(codebase, name)) refuse(`@${kind} is no constraint`);
  if (!targets('8.1') && holdsAnnotation(Object.values(written.args)))
    refuse(`the constraints in @${kind} need new in an attribute, which came with PHP 8.1`);
  const convertNested = (leaf: AnnotationValue) => (isAnnotation(leaf) ? constraintAttribute(tools, leaf) : leaf);
  const annotation = { name, args: mapItems(written.args, (value) => mapLeaves(value, convertNested)) };

  const found = codebase.findClass(name);
  if (!found && !isSymfonys(name)) refuse(`the class of @${kind} is not found`);
  if (found && takesNamedArguments(found)) return annotation;
  const options = optionsOf(annotation);
  if (name === `${CONSTRAINTS}GroupSequence`) return { name, args: [[options.value ?? []].flat()] };
  const hasConstructor = found && (found.findMethod('__construct') || found.unknownAncestors.length === 0);
  const assumed = isSymfonys(name) ? assumedParameters(kind, options) : parametersFrom('options');
  const parameters = hasConstructor ? constructorParametersOf(found) : assumed;
  // Only Symfony's own constructors are known to treat a parameter as they treat the option of its name.
  const args = isSymfonys(name) ? asArguments(kind, options, parameters) : undefined;
  const isPositional = positionalArgumentsOf(annotation).length > 0;
  if (!args || !isPositional || !('value' in args))
    return { name, args: args ?? asOptionsArray(kind, options, parameters) };
  const { value, ...rest } = args;
  return { name, args: { 0: value, ...rest } };
}
