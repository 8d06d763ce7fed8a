import type { PhpValue } from 'php-morph';
import type { Expr } from 'php-morph/ast';

/** A middleware: the string that it is at run time, and how it is written. */
export interface Entry {
  name: string;
  value: PhpValue;
}

/** A place where an app registers its middleware. */
export interface MiddlewareHome {
  hasGroup(group: string): boolean;
  hasAlias(alias: string): boolean;
  /** What the alias stands for at run time. Throws if that cannot be known. */
  findAlias(alias: string): Expr | undefined;
  setAlias(alias: string, value: PhpValue): void;
  /** Does nothing if the group, or without one the global stack, has it. */
  add(entry: Entry, group: string | undefined, position: 'first' | 'last'): void;
}
