import { isName, type Node } from 'php-morph/ast';

export const isThis = (node: Node): boolean => node.kind === 'Expr_Variable' && node.name === 'this';

/** Whether a node is the name `self`, `static` or `parent`. */
export const isRelativeClass = (node: Node): boolean => isName(node) && /^(self|static|parent)$/i.test(node.name);

/** Whether a node is an assignment with any operator, `++` or `--`. */
export const isWrite = ({ kind }: Node): boolean => /^Expr_(Assign|P(re|ost)(Inc|Dec))/.test(kind);

export const isParentCall = (node: Node): boolean =>
  node.kind === 'Expr_StaticCall' && isName(node.class) && /^parent$/i.test(node.class.name);
