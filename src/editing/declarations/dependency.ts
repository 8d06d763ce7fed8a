// Constructor injection, in the manner that the constructor already has.
import { isPromoted, parameterName } from '../../language/check/declared-keys.js';
import type { Document } from '../edit/document.js';
import { LineList } from '../edit/line-list.js';
import { insertStatements } from '../edit/statements.js';
import { toModifiers } from '../specs/modifiers.js';
import type { MethodSpec, Modifiers, PropertySpec } from '../specs/specs.js';
import { docCommentBefore } from '../../language/syntax/comments.js';
import { supports } from '../../language/syntax/features.js';
import { isThis } from '../../language/syntax/node-tests.js';
import { Modifier, type ClassLike, type Node, type NodeOf } from '../../language/syntax/nodes.js';
import { ConstructorBody } from './constructor-body.js';
import { statementOf } from './declaration.js';
import type { MethodHandle } from './function-handles.js';
import { Inheritance } from './inherited-constructor.js';
import { findMember } from './members.js';

/** The calls of a class handle that injection is made of. */
interface Injectable<F> {
  node: ClassLike;
  findMethod(name: string): MethodHandle<F> | undefined;
  addMethod(spec: MethodSpec): unknown;
  addProperty(spec: PropertySpec): unknown;
}

/** `$this->a = $b;` gives `['a', 'b']`. */
function assignmentIn(node: Node): [property: string, variable: string] | undefined {
  if (node.kind !== 'Stmt_Expression' || node.expr.kind !== 'Expr_Assign') return undefined;
  const { var: target, expr: value } = node.expr;
  const isPlain =
    target.kind === 'Expr_PropertyFetch' &&
    isThis(target.var) &&
    target.name.kind === 'Identifier' &&
    value.kind === 'Expr_Variable' &&
    typeof value.name === 'string';
  return isPlain ? [(target.name as NodeOf<'Identifier'>).name, value.name as string] : undefined;
}

export function addDependency<F>(doc: Document, target: Injectable<F>, name: string, type: string): void {
  const owner = target.node;
  const own = target.findMethod('__construct');
  if (!own?.hasParameter(name) || !findMember(owner, 'property', name)) {
    const inheritance = new Inheritance(doc, owner, name);
    if (!own && inheritance.injectsAlready(type)) return;
    inheritance.checkProperty();
    if (!own?.hasParameter(name)) inheritance.checkSignature();
    if (!own) target.addMethod(inheritance.newConstructor());
  }
  const constructor = target.findMethod('__construct')!;
  const isNewParameter = !constructor.hasParameter(name);
  const body = new ConstructorBody(doc, constructor.node, name);
  if (isNewParameter) body.checkNewParameter();
  inject(doc, target, body, name, type);
  if (isNewParameter) body.checkOwnCalls();
}

/** Gives the constructor the parameter, and the class the property that holds it. */
function inject<F>(doc: Document, target: Injectable<F>, body: ConstructorBody, name: string, type: string): void {
  const owner = target.node;
  const version = doc.surroundings.version();
  const constructor = target.findMethod('__construct')!;
  const { node } = constructor;
  const assignments = (node.stmts ?? []).filter((statement) =>
    node.params.some((parameter) => parameterName(parameter) === assignmentIn(statement)?.[1]),
  );
  const lastAssigned =
    assignments.length > 0 ? findMember(owner, 'property', assignmentIn(assignments.at(-1)!)![0]) : undefined;
  const promoted = node.params.findLast(isPromoted);
  const model = (promoted ?? (lastAssigned && statementOf(lastAssigned))) as
    NodeOf<'Param' | 'Stmt_Property'> | undefined;
  const isReadonlyClass = owner.kind === 'Stmt_Class' && owner.flags & Modifier.READONLY;
  const { visibility, readonly }: Modifiers = model
    ? toModifiers(model.flags)
    : { readonly: supports(version, 'readonlyProperties') && !isReadonlyClass };
  const modifiers = { visibility: visibility ?? 'private', readonly } as const;
  const declared = findMember(owner, 'property', name);
  const parameter = node.params.find((other) => parameterName(other) === name);

  if (parameter && isPromoted(parameter))
    return void constructor.addParameter({ ...constructor.getParameter(name).toSpec(), type });
  if (!declared && !parameter && supports(version, 'promotedProperties') && (promoted || assignments.length === 0)) {
    body.checkNotOverwritten(0);
    return void constructor.addParameter({ name, type, ...modifiers });
  }
  constructor.addParameter({ ...constructor.findParameter(name)?.toSpec(), name, type });
  const isTyped = supports(version, 'typedProperties') && (!model || model.type !== null);
  const hasDoc = model ? docCommentBefore(model) !== undefined : !isTyped;
  const written = doc.textOf(constructor.getParameter(name).node.type!);
  if (!declared)
    target.addProperty({
      name,
      ...modifiers,
      type: isTyped ? type : null,
      doc: hasDoc ? { tags: [`@var ${written}`] } : undefined,
    });
  const statements = node.stmts ?? [];
  const present = statements.findIndex((statement) => assignmentIn(statement)?.[0] === name);
  if (present >= 0) return parameter ? undefined : body.checkNotOverwritten(present);
  const usual = assignments.length === 0 ? statements.length : statements.indexOf(assignments.at(-1)!) + 1;
  const index = Math.min(usual, body.firstBarrier(!parameter));
  if (!parameter) body.checkNotOverwritten(index);
  const code = `$this->${name} = $${name};`;
  if (assignments.length === 0 && index === usual) return void constructor.appendCode(code);
  const list = new LineList(doc, node);
  insertStatements(doc, list, list.items.indexOf(statements[index - 1]!) + 1, code);
}
