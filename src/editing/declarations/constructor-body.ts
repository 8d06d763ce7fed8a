// What in a class's own code stands in the way of a new parameter of its constructor, and of the assignment to it.
import { parameterName } from '../../language/check/declared-keys.js';
import { ConflictError } from '../../language/errors/errors.js';
import { sameName, shortName } from '../../language/names/scope.js';
import { covers } from '../../language/syntax/bounds.js';
import { isThis } from '../../language/syntax/node-tests.js';
import { isClassLike, isFunctionLike, isName, type Node, type NodeOf } from '../../language/syntax/nodes.js';
import { findAll, findAncestor, findFirst, walk } from '../../language/syntax/walk.js';
import type { Codebase } from '../../meaning/codebase/codebase.js';
import type { ClassInfo } from '../../meaning/codebase/declarations.js';
import { findReferences } from '../../meaning/references/find-references.js';
import { usesOfVariable } from '../../meaning/references/parameter-references.js';
import { unlessUnparsable } from '../../meaning/codebase/unparsable.js';
import { Search } from '../../meaning/references/search.js';
import { symbolDeclaredBy } from '../../meaning/references/symbols.js';
import type { Document } from '../edit/document.js';
import { codebaseFor } from '../edit/meaning.js';

const SEE_ALL_ARGUMENTS = ['func_get_args', 'func_get_arg', 'func_num_args', 'get_defined_vars'];

const calledName = (node: Node) =>
  node.kind === 'Expr_FuncCall' && isName(node.name) ? shortName(node.name.name).toLowerCase() : '';

/** The calls of a class's constructor in the methods that it has from its traits and parents. One that hands on its arguments is none. */
function inheritedMakers(codebase: Codebase, info: ClassInfo): { from: ClassInfo; call: NodeOf<'Expr_New'> }[] {
  return codebase.hierarchy.ancestryOf(info).classes.flatMap((from) =>
    [...from.members.values()].flatMap((member) => {
      const { node } = member;
      if (
        node?.kind !== 'Stmt_ClassMethod' ||
        !/\bnew\s+(static|self)\b/i.test(from.source.root.source.slice(node.start, node.end))
      )
        return [];
      const held = codebase.members.find(info, 'method', member.name);
      const words = held?.member !== member ? [] : held.holder === info ? ['static', 'self'] : ['static'];
      return unlessUnparsable(() => findAll(node, (inner) => inner.kind === 'Expr_New'), [])
        .filter(
          (call) =>
            isName(call.class) &&
            words.includes(call.class.name.toLowerCase()) &&
            !call.args.some((one) => 'unpack' in one && one.unpack),
        )
        .map((call) => ({ from, call }));
    }),
  );
}

/** Whether a variable is only handed on or used as an object. An argument may still be taken by reference. */
function isPlainUse(variable: Node): boolean {
  const parent = variable.parent!;
  if (parent.kind === 'Expr_Assign') return parent.expr === variable;
  if (parent.kind === 'ClosureUse') return !parent.byRef;
  if (parent.kind === 'ArrayItem') return !parent.byRef && parent.parent!.kind === 'Expr_Array';
  return parent.kind === 'Arg' || /(MethodCall|PropertyFetch)$/.test(parent.kind);
}

/** Whether the code after a node may not run, or may find any variable changed. */
function isBarrier(node: Node): boolean {
  if (node.kind === 'Expr_Variable') return typeof node.name !== 'string';
  return /^(Stmt_Return|Stmt_Goto|Expr_Include|Expr_Eval)$/.test(node.kind) || calledName(node) === 'extract';
}

export class ConstructorBody {
  /** `name` is that of the dependency. */
  constructor(
    private readonly doc: Document,
    private readonly method: NodeOf<'Stmt_ClassMethod'>,
    private readonly name: string,
  ) {}

  private conflict(reason: string, at: Node): ConflictError {
    return new ConflictError(`Cannot add the dependency ${this.name}: ${reason}`, this.doc.placeOf(at));
  }

  /** The nodes of the body, without those of the functions and classes in it. */
  private ownNodes(): Node[] {
    const nodes: Node[] = [];
    walk(this.method.stmts ?? [], (node) => {
      nodes.push(node);
      return !isFunctionLike(node) && !isClassLike(node);
    });
    return nodes;
  }

  private uses(): Node[] {
    return usesOfVariable(this.method, this.name).filter(({ parent }) => parent!.kind !== 'Param');
  }

  /** Throws if the body would do something else with one more parameter. */
  checkNewParameter(): void {
    const call = this.ownNodes().find((node) => SEE_ALL_ARGUMENTS.includes(calledName(node)));
    if (call)
      throw this.conflict(`${calledName(call)}() would see it too. Name the parameters in its place first.`, call);
    const local = this.uses().find((use) => !isPlainUse(use));
    if (local) throw this.conflict('the constructor has a variable of that name. Choose another name.', local);
  }

  /** The index of the first statement that may return or change the parameter, or `Infinity`. */
  firstBarrier(isNewParameter: boolean): number {
    const barriers = [
      ...this.ownNodes().filter(isBarrier),
      ...this.uses().filter((use) => isNewParameter || !isPlainUse(use)),
    ];
    const index = (this.method.stmts ?? []).findIndex((statement) => barriers.some((one) => covers(statement, one)));
    return index < 0 ? Infinity : index;
  }

  /** Throws if a statement from this index on gives the property a value that does not come from the parameter. */
  checkNotOverwritten(from: number): void {
    const { name } = this;
    const isParameter = (node: Node) => node.kind === 'Expr_Variable' && node.name === name;
    const isProperty = (node: Node) =>
      node.kind === 'Expr_PropertyFetch' &&
      isThis(node.var) &&
      node.name.kind === 'Identifier' &&
      node.name.name === name;
    const start = this.method.stmts?.[from]?.start ?? Infinity;
    const write = this.ownNodes().find(
      (node) =>
        node.start >= start &&
        node.kind === 'Expr_Assign' &&
        isProperty(node.var) &&
        !findFirst(node.expr, isParameter),
    );
    if (write) throw this.conflict(`the constructor sets $this->${name} to something else. Remove that first.`, write);
  }

  /** Throws if the class itself calls the constructor without the parameter that it has just got. */
  checkOwnCalls(): void {
    const { doc, method, name } = this;
    const owner = method.parent!;
    const search = new Search(codebaseFor(doc), doc);
    const symbol = symbolDeclaredBy(search.codebase, method, doc);
    const position = method.params.findIndex((parameter) => parameterName(parameter) === name);
    const isLast = position === method.params.length - 1;
    const isPassedIn = (call: { args: Node[] }) =>
      call.args.some(
        (argument, i) =>
          argument.kind === 'Arg' &&
          (argument.name ? argument.name.name === name : isLast && i === position && !argument.unpack),
      );
    const info = search.codebase.classAround(method, doc)!;
    const maker = inheritedMakers(search.codebase, info).find(({ call }) => !isPassedIn(call));
    if (maker)
      throw this.conflict(`${maker.from.name} calls the constructor without it, with new static or new self.`, method);
    for (const { node: call } of symbol ? findReferences(search, symbol) : []) {
      if (!call || !('args' in call) || !covers(owner, call)) continue;
      const isOnParent = 'class' in call && isName(call.class) && sameName(call.class.name, 'parent');
      if (isOnParent && findAncestor(call, isClassLike) === owner) continue;
      if (!isPassedIn(call))
        throw this.conflict(
          `the class calls its own constructor without it. Pass ${name} there first, or use project.changeSignature.`,
          call,
        );
    }
  }
}
