// Lists the functions that a user can call: what the entry points export, and the members of what those give back.
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const HIDDEN = ts.ModifierFlags.NonPublicAccessibilityModifier;

const isOurs = (node) => !node.getSourceFile().fileName.includes('/node_modules/');
const isInternal = (node) => ts.getJSDocTags(node).some((tag) => tag.tagName.text === 'internal');
const isPublic = (node) =>
  isOurs(node) &&
  !(ts.getCombinedModifierFlags(node) & HIDDEN) &&
  !(node.name && ts.isPrivateIdentifier(node.name)) &&
  !isInternal(node);

/** The function with a body that a declaration is, or is given, as in `php.code = () => {}`. */
function functionOf(declaration) {
  const assigned = ts.isBinaryExpression(declaration) ? declaration : declaration.parent;
  const value = assigned && ts.isBinaryExpression(assigned) ? assigned.right : (declaration.initializer ?? declaration);
  return ts.isFunctionLike(value) && value.body ? value : undefined;
}

/** Each call with its `name`, its `path`, and its `start` and `end` as `{ line, column }`. */
export function publicCalls(entryPoints) {
  const { config } = ts.readConfigFile(`${ROOT}tsconfig.json`, ts.sys.readFile);
  const program = ts.createProgram(entryPoints, ts.parseJsonConfigFileContent(config, ts.sys, ROOT).options);
  const checker = program.getTypeChecker();
  const calls = new Map();
  const seen = new Set();
  const isNew = (item) => !seen.has(item) && seen.add(item);

  function note(symbol, declaration) {
    const found = functionOf(declaration);
    if (!found) return;
    const file = found.getSourceFile();
    const positionAt = (offset) => {
      const { line, character } = file.getLineAndCharacterOfPosition(offset);
      return { line: line + 1, column: character };
    };
    const owner = ts.isClassLike(found.parent) ? `${found.parent.name?.text}.` : '';
    calls.set(found, {
      name: `${ts.isSetAccessor(found) ? 'set ' : ''}${owner}${checker.symbolToString(symbol)}`,
      path: resolve(file.fileName),
      start: positionAt(found.getStart()),
      end: positionAt(found.getEnd()),
    });
  }

  function visitSymbol(given) {
    const symbol = given.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(given) : given;
    const declarations = symbol.declarations ?? [];
    if (!declarations.some(isOurs) || !declarations.every(isPublic) || !isNew(declarations[0])) return;
    // The signatures lead to a function that is only named here, as in `{ toText }`.
    const signatures = symbol.flags & ts.SymbolFlags.Value ? checker.getTypeOfSymbol(symbol).getCallSignatures() : [];
    for (const declaration of [...declarations, ...signatures.map((signature) => signature.declaration)])
      if (declaration && isOurs(declaration)) note(symbol, declaration);
    if (symbol.flags & ts.SymbolFlags.Value) visitType(checker.getTypeOfSymbol(symbol));
    if (symbol.flags & ts.SymbolFlags.Type) visitType(checker.getDeclaredTypeOfSymbol(symbol));
  }

  function visitType(type) {
    if (!isNew(type) || (type.aliasTypeArguments && !isNew(type.aliasSymbol))) return;
    if (type.isUnionOrIntersection()) return type.types.forEach(visitType);
    if (!(type.flags & ts.TypeFlags.Object)) return;
    if (type.objectFlags & ts.ObjectFlags.Reference) checker.getTypeArguments(type).forEach(visitType);
    // A generic type has endless instances, which all have the same members.
    const declared = type.symbol?.flags & ts.SymbolFlags.Class ? (type.target ?? type) : type.symbol;
    if (declared !== type && !isNew(declared)) return;
    type.getProperties().forEach(visitSymbol);
    for (const signature of type.getCallSignatures())
      if (signature.declaration && isOurs(signature.declaration)) visitType(signature.getReturnType());
  }

  for (const path of entryPoints)
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path))).forEach(visitSymbol);
  return [...calls.values()];
}
