import { foldName, importsOf } from '../names/scope.js';
import { isClassLike, isImport, type Node, type NodeOf } from '../syntax/nodes.js';

export const isConstructor = (node: Node | null | undefined): node is NodeOf<'Stmt_ClassMethod'> =>
  node?.kind === 'Stmt_ClassMethod' && node.name.name.toLowerCase() === '__construct';

export const isPromoted = (parameter: NodeOf<'Param'>): boolean => parameter.flags !== 0 || parameter.hooks.length > 0;

export const parameterName = (parameter: NodeOf<'Param'>): string => parameter.var.name as string;

/** The names that a statement or member takes, as `kind name` in the form in which PHP compares them. */
export function declaredKeys(node: Node): string[] {
  switch (node.kind) {
    case 'Stmt_ClassMethod': {
      const key = `method ${node.name.name.toLowerCase()}`;
      return key === 'method __construct'
        ? [key, ...node.params.filter(isPromoted).map((parameter) => `property ${parameterName(parameter)}`)]
        : [key];
    }
    case 'Stmt_Property':
      return node.props.map((item) => `property ${item.name.name}`);
    case 'Stmt_ClassConst':
    case 'Stmt_Const':
      return node.consts.map((item) => `const ${item.name.name}`);
    case 'Stmt_EnumCase':
      return [`const ${node.name.name}`];
    case 'Stmt_Function':
      return [`function ${node.name.name.toLowerCase()}`];
    default:
      if (isImport(node)) return importsOf(node).map(({ kind, alias }) => `${kind} ${foldName(alias, kind)}`);
      return isClassLike(node) && node.name ? [`class ${node.name.name.toLowerCase()}`] : [];
  }
}
