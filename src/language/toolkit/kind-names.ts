// The name of each kind of node as a builder and as a step of a query: `Stmt_ClassMethod` is `classMethod`.
import type { Kind } from '../syntax/nodes.js';

const IRREGULAR = {
  Stmt_Const: 'constStatement',
  Stmt_TraitUseAdaptation_Alias: 'traitAlias',
  Stmt_TraitUseAdaptation_Precedence: 'traitPrecedence',
} as const;

type Joined<S> = S extends `${infer A}_${infer B}` ? `${A}${Joined<B>}` : S & string;
type Stem<K> = K extends `Expr_BinaryOp_${infer Rest}`
  ? Rest
  : K extends `Expr_AssignOp_${infer Rest}`
    ? `Assign${Rest}`
    : K extends `${'Expr' | 'Stmt' | 'Scalar'}_${infer Rest}`
      ? Rest
      : K;

export type KindName<K extends Kind> = K extends keyof typeof IRREGULAR
  ? (typeof IRREGULAR)[K]
  : Uncapitalize<Joined<Stem<K>>>;

export function kindName(kind: Kind): string {
  if (kind in IRREGULAR) return IRREGULAR[kind as keyof typeof IRREGULAR];
  const stem = kind
    .replace(/^(Expr_BinaryOp|Expr|Stmt|Scalar)_/, '')
    .replace('AssignOp', 'Assign')
    .replaceAll('_', '');
  return stem[0]!.toLowerCase() + stem.slice(1);
}
