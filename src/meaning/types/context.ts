// What the parts of the walk through one function share.
import type { Expr, Node } from '../../language/syntax/nodes.js';
import type { Codebase } from '../codebase/codebase.js';
import type { ClassInfo } from '../codebase/declarations.js';
import type { Source } from '../codebase/library.js';
import type { Environment } from './environment.js';
import type { MemberTypes } from './member-types.js';
import type { Relations } from './relations.js';
import type { Site } from './type-reader.js';
import type { Type } from './type.js';
import type { Typing } from './typing.js';

/** The environments in which a condition is true and false. `undefined` where it cannot be. */
export type Branches = [whenTrue: Environment | undefined, whenFalse: Environment | undefined];

/** What a closure is told by the call that it is passed to. */
export interface ClosureHints {
  params?: readonly Type[];
  /** Whether it will get another `$this`. */
  isRebound?: boolean;
  /** Whether it surely will not, as when only one of PHP's functions gets it. */
  keepsThis?: boolean;
}

export interface Walk {
  readonly codebase: Codebase;
  readonly typing: Typing;
  readonly relations: Relations;
  readonly members: MemberTypes;
  readonly source: Source;
  readonly self: ClassInfo | undefined;
  /** The present point. After a call that never returns, `isDead` is set and the rest of the statement is walked all the same. */
  env: Environment;
  isDead: boolean;
  /** The type of each expression so far. */
  readonly types: Map<Node, Type>;
  siteOf(node: Node): Site;
  evaluate(node: Expr): Type;
  /** For a value that nothing uses: its type is worked out if it is ever asked for. */
  postpone(node: Expr, type: () => Type): Type;
  closure(node: Expr, hints: ClosureHints): Type;
  condition(node: Expr): Branches;
  assign(target: Expr, type: Type): void;
  readonly returnsReference: boolean;
  /** The environment for code that seems not to be reached. */
  unknownEnvironment(): Environment;
  /** After `include` or `eval`, which share the variables. */
  runsOtherCode(): void;
  /** After a write to `$GLOBALS`. */
  forgetGlobals(): void;
  /** Notes a point from which an exception may reach a `catch`. */
  mayThrow(): void;
  /** Counts a statement or a join of environments. Throws `TooMuchWork` once the function has taken too many. */
  countStep(): void;
  noteWrite(property: string, type: Type): void;
  noteYield(key: Type, value: Type): void;
}
