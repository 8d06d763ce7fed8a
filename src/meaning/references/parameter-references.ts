// The references to a parameter: its variable, its tags, and the named arguments of its function's calls.
import { docReferences } from '../../language/doc-syntax/doc-references.js';
import { isClassLike, isFunctionLike, isName, type FunctionLike, type Node } from '../../language/syntax/nodes.js';
import { scopeAt } from '../../language/names/scope.js';
import { findAncestor, walk } from '../../language/syntax/walk.js';
import { docCommentOf } from '../codebase/declarations.js';
import type { Source } from '../codebase/library.js';
import { argumentOf, globalFunctionOf } from './callables.js';
import { receiverType } from './receivers.js';
import { commentsIn, nodeAt, type Hit, type Search } from './search.js';
import type { ParameterSymbol } from './symbols.js';
import { parameterName } from '../../language/check/declared-keys.js';

/** The nodes of a function that share its variable of a name: also those in arrow functions, and in closures that use it. */
function sharingVariable(owner: FunctionLike, name: string): Node[] {
  const nodes: Node[] = [];
  walk(owner, (node) => {
    nodes.push(node);
    if (node === owner || !isFunctionLike(node)) return true;
    if (node.kind === 'Expr_Closure') return node.uses.some((use) => use.var.name === name);
    return node.kind === 'Expr_ArrowFunction' && !node.params.some((parameter) => parameterName(parameter) === name);
  });
  return nodes;
}

export function usesOfVariable(owner: FunctionLike, name: string): Node[] {
  const isProperty = (node: Node) =>
    findAncestor(node, (above) => isClassLike(above) || isFunctionLike(above))?.kind === 'PropertyHook';
  return sharingVariable(owner, name).filter(
    (node) =>
      node.kind === 'Expr_Variable' && node.name === name && (owner.kind === 'PropertyHook' || !isProperty(node)),
  );
}

/** Why a node may reach a variable without naming it. */
function reachesVariable(search: Search, node: Node, source: Source, name: string): string | undefined {
  if (node.kind === 'Expr_Variable' && typeof node.name !== 'string') return 'the name of a variable is computed';
  if (node.kind === 'Expr_Include' || node.kind === 'Expr_Eval') return 'the code that this runs can use the variable';
  if (node.kind !== 'Expr_FuncCall' || !isName(node.name)) return undefined;
  if (!/^(compact|extract|get_defined_vars)$/i.test(scopeAt(source.scopes, node).resolveNode(node.name)))
    return undefined;
  const called = globalFunctionOf(search, node, source);
  if (called?.includes('\\')) return undefined;
  if (called !== 'compact') return called && `${called}() uses variables by their names`;
  let mayHaveName = false;
  walk(node.args, (part) => {
    mayHaveName ||=
      part.kind === 'Scalar_String' ? part.value === name : !/^(Arg|ArrayItem|Expr_Array)$/.test(part.kind);
  });
  return mayHaveName ? 'compact() uses the variable by its name' : undefined;
}

/** The parameter itself, and what refers to it in its function and that function's docblocks. */
export function referencesInside(search: Search, { node: parameter, source }: ParameterSymbol): Hit[] {
  const owner = parameter.parent as FunctionLike;
  const name = parameterName(parameter);
  const text = source.root.source;
  const variables = usesOfVariable(owner, name).map((node): Hit => {
    const start = text.indexOf(name, node.start);
    const word = { start, end: start + name.length };
    return { source, start: node.start, word, kind: node === parameter.var ? 'declaration' : 'variable', node };
  });
  const sharing = sharingVariable(owner, name);
  const doubts = sharing.flatMap((node): Hit[] => {
    const doubt = reachesVariable(search, node, source, name);
    return doubt ? [{ source, start: node.start, kind: 'variable', node, doubt }] : [];
  });
  const scopes = new Set(variables.map(({ node }) => findAncestor(node!, isFunctionLike)));
  const isInScope = (offset: number) => {
    const node = nodeAt(source, offset);
    return scopes.has(isFunctionLike(node) ? node : findAncestor(node, isFunctionLike));
  };
  const own = docCommentOf(owner);
  const inner = commentsIn(source).filter(
    ({ start }) => start > owner.start && start < owner.end && start !== own?.start && isInScope(start),
  );
  const tags = [...(own ? [own] : []), ...inner].flatMap((comment) =>
    docReferences(comment.text)
      .filter(
        (found) => found.name === name && found.kind === (comment === own ? 'parameter' : 'variable') && found.isSure,
      )
      .map(({ start, end }): Hit => ({
        source,
        start: comment.start + start - 1,
        kind: 'doc',
        word: { start: comment.start + start, end: comment.start + end },
      })),
  );
  return [...variables, ...tags, ...doubts];
}

/** The arguments that a reference to a function is called with: its own, or those that `call_user_func` passes on. */
function argumentsOf(search: Search, { node, source, kind }: Hit): { args: Node[]; spread?: Node } {
  if (node && 'args' in node) return { args: node.args };
  const argument = node && (kind === 'callable' || kind === 'string') ? argumentOf(node) : undefined;
  const called = argument?.index === 0 ? globalFunctionOf(search, argument.call, source) : undefined;
  if (called === 'call_user_func_array') return { args: [], spread: argument!.call.args[1] };
  return { args: called === 'call_user_func' ? argument!.call.args.slice(1) : [] };
}

/** The arguments among those of some calls that name a parameter, or may. */
export function namedArguments(search: Search, calls: readonly Hit[], name: string): Hit[] {
  return calls.flatMap((call) => {
    const { source, doubt } = call;
    const { args, spread } = argumentsOf(search, call);
    return [...args, ...(spread ? [spread] : [])].flatMap((argument): Hit[] => {
      if (argument.kind !== 'Arg') return [];
      const { name: label, value } = argument;
      if (label?.name === name)
        return [{ source, start: label.start, word: label, kind: 'argument', node: argument, doubt }];
      if (!argument.unpack && argument !== spread) return [];
      const mayHaveKey = search.typing.inference
        .typeOf(value, source)
        .some(
          (atom) =>
            atom.kind !== 'array' ||
            (atom.isSealed ? atom.shape!.has(name) : !atom.isList && atom.key.some(({ kind }) => kind !== 'int')),
        );
      return mayHaveKey
        ? [
            {
              source,
              start: value.start,
              kind: 'computed',
              node: argument,
              doubt: 'the array may pass arguments by name',
            },
          ]
        : [];
    });
  });
}

/** The arguments of a name in calls whose function is a value: `$callback(force: true)`, `new $class(force: true)`. */
export function argumentsOfIndirectCalls(search: Search, name: string, isConstructor: boolean): Hit[] {
  const isIndirect = (call: Node, source: Source) =>
    isConstructor
      ? call.kind === 'Expr_New' &&
        !isName(call.class) &&
        call.class.kind !== 'Stmt_Class' &&
        !receiverType(search, call.class, source, true).every(({ kind }) => kind === 'class')
      : call.kind === 'Expr_FuncCall' &&
        (!isName(call.name) || globalFunctionOf(search, call, source) === 'call_user_func');
  const inFile = (source: Source) =>
    search.occurrencesIn(source, name).flatMap(({ node, word }): Hit[] => {
      const argument = node.parent;
      if (
        argument?.kind !== 'Arg' ||
        argument.name !== node ||
        argument.name.name !== name ||
        !isIndirect(argument.parent!, source)
      )
        return [];
      return [
        { source, start: word.start, word, kind: 'argument', node: argument, doubt: 'what is called is not known' },
      ];
    });
  return search.inFilesWith(name, inFile).filter(({ kind }) => kind === 'argument');
}
