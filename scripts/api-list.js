// Writes dist/api.json, which `php-morph api` prints: every public call that the built type declarations have,
// and those that tables make.
import { readFileSync, writeFileSync } from 'node:fs';
import ts from 'typescript';
import { wordForPattern } from './parameter-word.js';
import { builders, fieldSteps, filterNames, kindSteps, ruleCalls } from './table-calls.js';

/** The groups that come first, with the types that declare their calls. Any other type is a group of its own name. */
const GROUPS = {
  File: ['PhpFile', 'SingleFile', 'FileCalls'],
  'Every declaration': ['Declaration'],
  'Class (a file forwards these to its one class)': ['ClassCalls'],
  'Class handle': ['ClassHandle'],
  'Method and function': ['CallableHandle', 'MethodHandle', 'FunctionHandle'],
  'Property, constant, case and parameter': [
    'ValueHandle',
    'PropertyHandle',
    'ConstantHandle',
    'CaseHandle',
    'ParameterHandle',
  ],
  Docblock: ['Docblock'],
  Array: ['ArrayHandle'],
  Query: ['QueryCore', 'QueryEdits'],
  'File query': ['FileQuery'],
  Project: ['Project'],
  'Codebase (file.codebase)': ['FileCodebase'],
  Definition: ['DefinitionBase', 'ClassDefinition', 'MemberDefinition', 'PlainDefinition'],
  LaravelFile: ['LaravelFile', 'ModelCalls'],
};

const { name: packageName, exports } = JSON.parse(readFileSync('package.json', 'utf8'));
const entryPoints = Object.entries(exports).filter(([, { types }]) => types);
const program = ts.createProgram(
  entryPoints.map(([, { types }]) => types),
  { module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2023, lib: ['lib.es2023.d.ts'], strict: true, types: [] },
);
const checker = program.getTypeChecker();

const groups = new Map(Object.keys(GROUPS).map((group) => [group, []]));
const visited = new Set();
const isFirstVisit = (item) => !visited.has(item) && visited.add(item);

const isOurs = (node) => !program.isSourceFileDefaultLibrary(node.getSourceFile());
const hasModifier = (node, flags) => (ts.getCombinedModifierFlags(node) & flags) !== 0;
const isPublic = (node) => isOurs(node) && !hasModifier(node, ts.ModifierFlags.NonPublicAccessibilityModifier);

function parameterText({ name, dotDotDotToken, questionToken, type }) {
  const word = ts.isIdentifier(name) ? name.text : wordForPattern(type.getText());
  return `${dotDotDotToken ? '...' : ''}${word}${questionToken ? '?' : ''}`;
}

/** `tsc` leaves out the JSDoc of a property that is assigned to a function, as in `php.code = …`, so that is read from the source. */
function commentInSource(symbol) {
  const path = symbol.declarations[0].getSourceFile().fileName.replace(/dist\/types(.*)\.d\.ts$/, 'src$1.ts');
  const { statements } = ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.Latest, true);
  const assignment = statements.find(({ expression }) => expression?.left?.name?.text === symbol.name);
  return ts.getTextOfJSDocComment(assignment?.jsDoc?.at(-1).comment) ?? '';
}

/** The first sentence of a symbol's JSDoc. */
const summaryOf = (symbol) =>
  (ts.displayPartsToString(symbol.getDocumentationComment(checker)) || commentInSource(symbol))
    .replace(/\s+/g, ' ')
    .split(/(?<=\.) /)[0];

/** A function has one entry for each overload. */
function callsOf(symbol, declaration, signatures) {
  const name = `${hasModifier(declaration, ts.ModifierFlags.Static) ? 'static ' : ''}${symbol.name}`;
  if (ts.isGetAccessor(declaration)) return [name];
  const parameterLists = signatures.map(({ declaration: { parameters } }) =>
    parameters.map(parameterText).filter((text) => text !== 'this'),
  );
  return [...new Set(parameterLists.map((parameters) => `${name}(${parameters.join(', ')})`))];
}

/** Notes a symbol if it is a call, and goes on to all that a user can reach from it. */
function visitSymbol(symbol, owner) {
  const declaration = symbol.declarations?.[0];
  if (!declaration || !isPublic(declaration) || !isFirstVisit(declaration)) return;
  if (symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface))
    visitType(checker.getDeclaredTypeOfSymbol(symbol), symbol.name);
  if (!(symbol.flags & ts.SymbolFlags.Value)) return;
  const type = checker.getTypeOfSymbol(symbol);
  const signatures = type.getCallSignatures().filter((signature) => signature.declaration);
  const declarer = declaration.parent.name?.text ?? owner;
  // These steps are listed with all the others, from their table.
  if (declarer === 'ExtraSteps') return;
  const group = Object.keys(GROUPS).find((title) => GROUPS[title].includes(declarer)) ?? declarer;
  // An optional function is a callback that the user gives, and a name in brackets is the language's to call.
  if (!(symbol.flags & ts.SymbolFlags.Optional) && !symbol.name.startsWith('__@')) {
    const calls = callsOf(symbol, declaration, signatures).map((call) => ({ call, summary: summaryOf(symbol) }));
    const known = groups.get(group) ?? [];
    const isNew = ({ call }) => !known.some((other) => other.call === call);
    groups.set(group, [...known, ...calls.filter(isNew)]);
  }
  visitType(type, symbol.name);
}

function visitType(type, name) {
  if (!isFirstVisit(type)) return;
  if (type.isUnionOrIntersection()) return type.types.forEach((member) => visitType(member, name));
  if (!(type.flags & ts.TypeFlags.Object)) return;
  if (type.objectFlags & ts.ObjectFlags.Reference)
    checker.getTypeArguments(type).forEach((inner) => visitType(inner, name));
  for (const member of type.getProperties()) visitSymbol(member, name);
  for (const signature of type.getCallSignatures()) visitType(signature.getReturnType(), name);
}

for (const [subpath, { types }] of entryPoints) {
  for (const exported of checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(types)))) {
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    visitSymbol(symbol, `Functions of ${packageName}${subpath.slice(1)}`);
  }
}

const MOST_KINDS_NAMED = 5;
function kindsText(kinds) {
  const more = kinds.length - MOST_KINDS_NAMED;
  return more > 0 ? `${kinds.slice(0, MOST_KINDS_NAMED).join(', ')} and ${more} more` : kinds.join(', ');
}

groups.set('b', [
  ...groups.get('b'),
  ...builders.map(({ name, kind }) => ({ call: `${name}(fields?)`, summary: `Builds a node of the kind ${kind}.` })),
]);
groups.set('Steps of a query', [
  ...kindSteps.map(({ name, kinds }) => ({ call: `${name}()`, summary: `Descends to ${kindsText(kinds)}.` })),
  ...fieldSteps.map(({ name, kinds }) => ({ call: name, summary: `Steps into this field of ${kindsText(kinds)}.` })),
]);
groups.set(
  'nameFilters',
  filterNames.map((name) => ({
    call: `${name}(label, taken?)`,
    summary: `Turns any label into a legal ${name.replace('Name', ' name')} that is not taken.`,
  })),
);
groups.set(
  'rules',
  ruleCalls.map(({ name, about }) => ({ call: `${name}(file, context)`, summary: about })),
);

const list = [...groups].filter(([, calls]) => calls.length > 0).map(([group, calls]) => ({ group, calls }));
writeFileSync('dist/api.json', JSON.stringify(list));
