// The nodes of a docblock: PHPStan's and Psalm's types, and the tags that hold them. Offsets point into the comment.
import type { Range } from '../syntax/nodes.js';

/** A word as it is written: a keyword such as `non-empty-string`, a class, a template or an alias. */
export interface DocName extends Range {
  kind: 'name';
  name: string;
}

/** A variable. Its range takes in the `$`, and its name does not. */
export interface DocVariable extends Range {
  kind: 'variable';
  name: string;
}

export interface DocShapeItem {
  key: string | number | undefined;
  isOptional: boolean;
  value: DocType;
}

export interface DocParameter {
  type: DocType | undefined;
  variable: DocVariable | undefined;
  byRef: boolean;
  isVariadic: boolean;
  isOptional: boolean;
}

export interface DocTemplate {
  name: DocName;
  bound: DocType | undefined;
  default: DocType | undefined;
}

export type DocType =
  | DocName
  /** `$this`, or a parameter as the subject of a conditional type. */
  | DocVariable
  | (Range &
      (
        | { kind: 'literal'; value: string | number }
        /** `Foo::BAR`, `Foo::BAR_*` or `Foo::class`. */
        | { kind: 'constant'; class: DocName; name: string }
        | { kind: 'nullable'; of: DocType }
        /** `T[]`. */
        | { kind: 'array'; of: DocType }
        /** `T[K]`. */
        | { kind: 'offset'; of: DocType; key: DocType }
        | { kind: 'union' | 'intersection'; types: DocType[] }
        /** An argument of `*` is the name `mixed`. Variance words are left out. */
        | { kind: 'generic'; base: DocName; args: DocType[] }
        /** `array{…}`, `list{…}` or `object{…}`. `rest` is there if it ends in `...`, and has the types in `<>` after that. */
        | { kind: 'shape'; base: DocName; items: DocShapeItem[]; rest: DocType[] | undefined }
        | { kind: 'callable'; base: DocName; templates: DocTemplate[]; params: DocParameter[]; returns?: DocType }
        | { kind: 'conditional'; subject: DocType; target: DocType; isNegated: boolean; then: DocType; else: DocType }
      ));

/** What a tag says. A tag that is not understood, or is broken, is `other`. */
export type DocTagBody =
  /** `@param`, `@param-out`, `@param-closure-this`, `@var`, `@property…`, `@global`. */
  | { kind: 'variable'; type: DocType | undefined; variable: DocVariable | undefined; isVariadic: boolean }
  /** `@return`, `@throws`, `@extends`, `@implements`, `@use`, `@mixin`, `@self-out`, `@require-extends` and the like. */
  | { kind: 'type'; type: DocType }
  | ({ kind: 'template' } & DocTemplate)
  | { kind: 'alias'; alias: DocName; type: DocType }
  | { kind: 'import'; imported: DocName; from: DocName; alias: DocName | undefined }
  | {
      kind: 'method';
      isStatic: boolean;
      returns: DocType | undefined;
      method: DocName;
      templates: DocTemplate[];
      params: DocParameter[];
    }
  /** `@assert`, `@assert-if-true` and `@assert-if-false`. `member` is `->name` or `->name()` after the variable. */
  | {
      kind: 'assertion';
      type: DocType;
      isNegated: boolean;
      /** Written with `=`, so that nothing follows from its being false. */
      isOneWay: boolean;
      variable: DocVariable;
      member: { name: DocName; isCall: boolean } | undefined;
    }
  | { kind: 'other' };

export type DocTagNode = Range &
  DocTagBody & {
    /** In lower case, without `@` and the prefix of a tool, and in its usual spelling: `extends` for `@template-extends`. */
    tag: string;
    /** The tool that the tag is for, as in `@phpstan-return`. */
    tool: 'phpstan' | 'psalm' | 'phan' | undefined;
  };
