// Has TypeDoc read the entry points, with their JSDoc, into its model.
import { Application, Converter, LiteralType, ReflectionFlag, ReflectionKind, UnionType } from 'typedoc';
import ts from 'typescript';
import { LIBRARIES } from '../entry-points.js';
import { declarationOf, forgetAnnotation, membersOf, trackDeclarations, typeNamesIn } from './declarations.js';

const MOST_WORDS_SPELLED = 20;
/** The priority of a listener that runs before TypeDoc's own, which then sort and link what it has added. */
const BEFORE_TYPEDOC = 1000;

/** One of our classes, interfaces and aliases that an identifier names. */
function symbolNamed({ checker, program }, identifier) {
  const named = checker.getSymbolAtLocation(identifier);
  const symbol = named && named.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(named) : named;
  if (!(symbol?.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface | ts.SymbolFlags.TypeAlias))) return undefined;
  const file = symbol.declarations[0].getSourceFile();
  return program.isSourceFileDefaultLibrary(file) || program.isSourceFileFromExternalLibrary(file) ? undefined : symbol;
}

/** An alias that computes a type, which tells a reader nothing that the JSDoc of its users does not. */
function isComputed({ declarations: [declaration] }) {
  const computes = (node) =>
    ts.isConditionalTypeNode(node) ||
    ts.isMappedTypeNode(node) ||
    ts.isTypeQueryNode(node) ||
    ts.isIndexedAccessTypeNode(node) ||
    ts.forEachChild(node, computes);
  return ts.isTypeAliasDeclaration(declaration) && computes(declaration.type);
}

const isHidden = (node) =>
  ts.isPrivateIdentifier(node.name ?? node) ||
  ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier ||
  ts.isInternalDeclaration(node, node.getSourceFile());

/**
 * Mends what TypeDoc gets wrong about a class. It takes one that is exported as a type for an interface, members that are
 * mixed in for its own, and an `@internal` parameter property for public.
 */
function mendClass(context, reflection) {
  const declaration = declarationOf(reflection);
  if (!declaration || !ts.isClassDeclaration(declaration) || reflection.isReference()) return;
  reflection.kind = ReflectionKind.Class;
  for (const member of [...membersOf(reflection)]) {
    const node = declarationOf(member);
    if (!node || isHidden(node)) context.project.removeReflection(member);
    else if (ts.findAncestor(node, ts.isClassDeclaration) !== declaration) member.setFlag(ReflectionFlag.Inherited);
  }
}

/** TypeDoc lists no members for an intersection. This adds those that an alias writes out, and the calls of a value such as `b`. */
function addIntersectedMembers(context, reflection) {
  const isAlias = reflection.kindOf(ReflectionKind.TypeAlias);
  if (!isAlias && !reflection.kindOf(ReflectionKind.Variable)) return;
  const declaration = declarationOf(reflection);
  const type = context.checker.getTypeAtLocation(declaration.name);
  if (!type.isIntersection()) return;
  const isWanted = ({ valueDeclaration: node }) =>
    node &&
    (isAlias ? node.parent.parent === declaration.type : node.initializer && ts.isFunctionLike(node.initializer));
  for (const member of type.getProperties().filter(isWanted))
    context.converter.convertSymbol(context.withScope(reflection.parent).withScope(reflection), member);
}

/**
 * Adds the types that a user meets but cannot import, such as the class that gives both a file and a handle `addMethod`.
 * Each goes to the first entry point that names it.
 */
function followTypes(context, module, { unexported, namedTypes }) {
  const queue = [...module.children];
  for (const reflection of queue) {
    mendClass(context, reflection);
    addIntersectedMembers(context, reflection);
    queue.push(...membersOf(reflection).filter(({ flags }) => !flags.isInherited));
    const symbols = typeNamesIn(reflection).flatMap((identifier) => symbolNamed(context, identifier) ?? []);
    for (const symbol of symbols) {
      if (context.getReflectionFromSymbol(symbol) || isComputed(symbol)) continue;
      context.converter.convertSymbol(context.withScope(module), symbol);
      const added = context.getReflectionFromSymbol(symbol);
      if (added && unexported.add(added)) queue.push(added);
    }
    namedTypes.set(
      reflection,
      symbols.flatMap((symbol) => context.getReflectionFromSymbol(symbol) ?? []),
    );
  }
}

/** Shows `keyof typeof TABLE` as the words that it allows, if they are few. */
function spellOutWords(context, alias) {
  const symbol = context.getSymbolFromReflection(alias);
  const type = context.checker.getDeclaredTypeOfSymbol(symbol);
  if (!isComputed(symbol) || !type.isUnion() || !type.types.every((one) => one.isStringLiteral())) return;
  if (type.types.length > MOST_WORDS_SPELLED) return;
  const words = type.types.map(({ value }) => value).sort();
  alias.type = new UnionType(words.map((word) => new LiteralType(word)));
  forgetAnnotation(alias);
}

/**
 * Gives the `modules`, each with the `name` of its bundle; the `unexported` declarations among their children;
 * and for each declaration the `namedTypes` in its signature.
 */
export async function readApi() {
  const app = await Application.bootstrap({
    entryPoints: Object.values(LIBRARIES),
    sort: ['source-order'],
    sortEntryPoints: false,
    excludeExternals: true,
    excludeInternal: true,
    excludePrivate: true,
    excludeProtected: true,
    disableSources: true,
    readme: 'none',
    skipErrorChecking: true,
    logLevel: 'Warn',
  });
  const found = { unexported: new Set(), namedTypes: new Map() };
  trackDeclarations(app.converter);
  app.converter.on(Converter.EVENT_RESOLVE_BEGIN, complete, BEFORE_TYPEDOC);
  function complete(context) {
    context.setActiveProgram(context.programs[0]);
    for (const module of context.project.children) followTypes(context, module, found);
    for (const alias of context.project.getReflectionsByKind(ReflectionKind.TypeAlias)) spellOutWords(context, alias);
    context.setActiveProgram(undefined);
  }
  const project = await app.convert();
  if (!project || app.logger.hasErrors()) throw new Error('TypeDoc could not read the entry points.');
  const modules = Object.keys(LIBRARIES).map((name, i) => ({ name, children: project.children[i].children }));
  return { modules, ...found };
}
