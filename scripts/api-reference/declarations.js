// What the source says of TypeDoc's reflections. TypeDoc spells out aliases and `this`, and orders unions by chance,
// so a type is shown as its author wrote it wherever there is an annotation.
import { Converter, ReflectionKind } from 'typedoc';
import ts from 'typescript';

const printer = ts.createPrinter({ removeComments: true });
const nodes = new WeakMap();

/** Has TypeDoc note the declaration of each reflection that it makes. */
export function trackDeclarations(converter) {
  converter.on(Converter.EVENT_CREATE_DECLARATION, (context, reflection) => {
    nodes.set(reflection, context.getSymbolFromReflection(reflection)?.declarations?.[0]);
  });
  converter.on(Converter.EVENT_CREATE_SIGNATURE, (_, signature, node) => {
    nodes.set(signature, node);
    if (signature.parent.kindOf(ReflectionKind.Constructor)) nodes.set(signature.parent, node);
    const written = node?.parameters?.filter(({ name }) => name.getText() !== 'this') ?? [];
    parametersOf(signature).forEach((parameter, i) => nodes.set(parameter, written[i]));
  });
}

export const declarationOf = (reflection) => nodes.get(reflection);

export const parametersOf = ({ parameters = [] }) => parameters.filter(({ name }) => name !== 'this');

/** The declaration that holds the signatures and members: for `const f = () => {}` that is its type's. */
const bodyOf = (reflection) => (reflection.type?.type === 'reflection' ? reflection.type.declaration : reflection);

export const signaturesOf = (reflection) => bodyOf(reflection).signatures ?? [];

export const membersOf = (reflection) => bodyOf(reflection).children ?? [];

function annotationOf(reflection) {
  const { type, initializer } = declarationOf(reflection) ?? {};
  const isCast = initializer && ts.isAsExpression(initializer) && !ts.isConstTypeReference(initializer.type);
  return type ?? (isCast ? initializer.type : undefined);
}

/** Drops the annotation, so that the type that the reflection has been given is shown. */
export const forgetAnnotation = (reflection) => nodes.delete(reflection);

/** The type of a declaration or a parameter, or what a signature returns, on one line. */
export function typeTextOf(reflection) {
  const node = annotationOf(reflection);
  if (!node) return String(reflection.type).replaceAll('"', "'");
  return printer
    .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
    .replace(/\s+/g, ' ')
    .replaceAll('; }', ' }')
    .replaceAll('F | (this & Self)', 'F');
}

/** The identifiers of the types that a declaration names, apart from those in its members. */
export function typeNamesIn(reflection) {
  const signatures = [...signaturesOf(reflection), reflection.getSignature].filter(Boolean);
  const names = [];
  const visit = (node) => {
    if (ts.isTypeReferenceNode(node)) names.push(node.typeName);
    ts.forEachChild(node, visit);
  };
  const parts = [reflection, ...signatures.flatMap((signature) => [...parametersOf(signature), signature])];
  parts.map(annotationOf).filter(Boolean).forEach(visit);
  const bases = declarationOf(reflection)?.heritageClauses?.flatMap(({ types }) => types) ?? [];
  return [...names, ...bases.map(({ expression }) => expression)];
}
