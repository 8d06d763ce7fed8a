import { findFirst, isClassLike, isName, print, type Node, type NodeOf } from 'php-morph/ast';
import { defineRule, type RuleTools } from '../engine/rule.js';
import { plainArgumentsOf, writtenName } from '../proofs/calls.js';
import { isThis } from '../proofs/node-tests.js';
import { namespaceAt } from '../proofs/places.js';
import { isSurely } from '../proofs/types.js';
import { isOwnVariable, mentionsOf } from '../proofs/variables.js';
import { closureFrom, type Closure } from './code-strings.js';
import { willBreakOnRemoval } from './old-calls.js';

const ASKS_FOR_SCOPE = /^(self|static|parent|get_(called_|parent_)?class|get_object_vars|get_class_(methods|vars))$/i;

const isGetClassOfObject = (call: Node | null) =>
  call?.kind === 'Expr_FuncCall' && writtenName(call) === 'get_class' && call.args.length > 0;

function isTakenAsCallable(tools: RuleTools, argument: NodeOf<'Arg'>): boolean {
  const call = argument.parent as NodeOf<'Expr_FuncCall'>;
  const callee = plainArgumentsOf(call) && tools.codebase.definitionOf(call)?.node;
  const parameter = callee && 'params' in callee ? callee.params[call.args.indexOf(argument)] : undefined;
  return parameter !== undefined && isSurely(tools, parameter, '?callable');
}

/** `create_function` gives a name, which code can print, compare or serialize. A closure can only be called. */
function isOnlyCalled(tools: RuleTools, value: Node): boolean {
  const parent = value.parent!;
  if (parent.kind === 'Stmt_Expression' || parent.kind === 'Expr_FuncCall') return true;
  if (parent.kind === 'Arg') return isTakenAsCallable(tools, parent);
  if (parent.kind !== 'Expr_Assign' || !isOwnVariable(parent.var) || value.kind !== 'Expr_FuncCall') return false;
  const { scope, hidden } = tools.codebase.variablesAround(parent.var);
  if (scope.kind === 'File' || hidden.length > 0 || !isOnlyCalled(tools, parent)) return false;
  return mentionsOf(tools, parent.var).every(
    (use) => tools.codebase.accessOf(use) === 'assign' || isOnlyCalled(tools, use),
  );
}

/** The code ran as if in a file of its own: outside any class or namespace, and without strict types. */
function dependsOnPlace({ file, codebase }: RuleTools, closure: Closure, call: Node): boolean {
  const owner = codebase.classOf(call);
  const namespace = namespaceAt(call);
  const imports = findFirst(file.statements, ({ kind }) => kind === 'UseItem');
  const importsFunctions = file.getImportSpecs().some(({ kind }) => kind !== 'class');
  const isHidden = (name: string) =>
    [owner?.findMethod(name), owner?.findProperty(name)].some(
      (found) => found && found.modifiers.visibility !== 'public',
    );
  const mayResolveElsewhere = (name: NodeOf<'Name'>) => {
    const isClass = !/^Expr_(FuncCall|ConstFetch)$/.test(name.parent!.kind) || name.name.includes('\\');
    if (isClass) return Boolean(namespace ?? imports);
    const own = namespace && `${namespace}\\${name.name}`;
    return importsFunctions || Boolean(own && (codebase.find(`${own}()`) || codebase.find(own)));
  };
  const differs = (node: Node) => {
    if (/^(Scalar_MagicConst|Stmt_(Function|InlineHTML)|Name_Relative|Expr_(Include|Eval))/.test(node.kind))
      return true;
    if (isClassLike(node) || isThis(node)) return true;
    if ('args' in node && node.args.length > 0 && file.hasStrictTypes()) return true;
    if (node.kind === 'Identifier') return isHidden(node.name);
    if (isName(node) && ASKS_FOR_SCOPE.test(node.name)) return owner !== undefined && !isGetClassOfObject(node.parent);
    return node.kind === 'Name' && mayResolveElsewhere(node);
  };
  return findFirst(closure, differs) !== undefined;
}

export const createFunction = defineRule({
  about: 'Turns `create_function` into a closure.',
  since: '5.4',
  due: '7.2',
  limits:
    'The code must be written out, but for integers, and mean the same in its new place. The result must only be called, or passed as a `callable`.',
  words: ['create_function'],
  sample: {
    before: "usort($rows, create_function('$a, $b', 'return $a[0] - $b[0];'));",
    after: 'usort($rows, function ($a, $b) {\n    return $a[0] - $b[0];\n});',
  },
  run(tools) {
    const { file, codebase, leave } = tools;
    tools.replace(file.astQuery().funcCall().named('create_function'), (call) => {
      if (!willBreakOnRemoval(tools, call)) return undefined;
      const [parameters, body] = plainArgumentsOf(call) ?? [];
      const closure = parameters && body && closureFrom(tools, parameters, body);
      if (!closure) return leave(call, 'the code of the function is not known before it runs');
      if (dependsOnPlace(tools, closure, call))
        return leave(call, 'the code may mean something else in this class, namespace or file');
      if (!isOnlyCalled(tools, call)) return leave(call, 'the result may be used as a string, which a closure is not');
      // A closure keeps `$this` alive, which would put off its destructor.
      const isStatic = codebase.classOf(call)?.findMethod('__destruct') !== undefined;
      return print(
        { ...closure, static: isStatic },
        { style: { ...file.styleAt(call), eol: '\n' }, phpVersion: file.phpVersion },
      );
    });
  },
});
