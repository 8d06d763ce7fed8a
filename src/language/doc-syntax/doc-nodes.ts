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
  /** Only for a key such as `Foo::BAR`, whose value is not known here. `key` is then its text. */
  keyConstant?: DocType;
  isOptional: boolean;
  value: DocType;
}

export interface DocParameter {
  type: DocType | undefined;
  variable: DocVariable | undefined;
  byRef: boolean;
  isVariadic: boolean;
  isOptional: boolean;
  /** Where the default value of a parameter of `@method` is. */
  default?: Range;
}

export interface DocTemplate {
  name: DocName;
  bound: DocType | undefined;
  /** The type after `super`. */
  lowerBound?: DocType;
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
        /** An argument of `*` is the name `mixed`. Variance words are left out. Only `class-string-map` has `templates`. */
        | { kind: 'generic'; base: DocName; args: DocType[]; templates?: DocTemplate[] }
        /** `array{…}`, `list{…}` or `object{…}`. `rest` is there if it ends in `...`, and has the types in `<>` after that. */
        | { kind: 'shape'; base: DocName; items: DocShapeItem[]; rest: DocType[] | undefined }
        | { kind: 'callable'; base: DocName; templates: DocTemplate[]; params: DocParameter[]; returns?: DocType }
        | { kind: 'conditional'; subject: DocType; target: DocType; isNegated: boolean; then: DocType; else: DocType }
      ));

/** A Doctrine annotation. Its range takes in the `@`. */
export interface AnnotationNode extends Range {
  kind: 'annotation';
  class: DocName;
  args: AnnotationItem[];
}

export interface AnnotationItem {
  /** A bare word is a literal here. */
  key: AnnotationValueNode | undefined;
  value: AnnotationValueNode;
}

export type AnnotationValueNode =
  | AnnotationNode
  | (Range &
      (
        | { kind: 'literal'; value: string | number | boolean | null }
        /** `Foo::BAR`, `Foo::class` or `PHP_EOL`. */
        | { kind: 'constant'; class: DocName | undefined; name: DocName }
        | { kind: 'array'; items: AnnotationItem[] }
      ));

/**
 * What a tag says. A tag that is not understood, or is broken, is `other`. But a broken type does not take away the
 * name beside it: a variable then has no type, a template no bound, and an alias is `mixed`.
 */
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
  /** `annotation` is there if the tag can be read as one, which says nothing of whether its class exists. */
  | { kind: 'other'; annotation?: AnnotationNode };

/** A tag, from its `@` to the end of its description. */
export type DocTagNode = Range &
  DocTagBody & {
    /** In lower case, without `@` and the prefix of a tool, and in its usual spelling: `extends` for `@template-extends`. */
    tag: string;
    /** The tool that the tag is for, as in `@phpstan-return`. */
    tool: 'phpstan' | 'psalm' | 'phan' | undefined;
    /** The tag's name as it is written, without the `@`. */
    written: DocName;
    /** The end of what was understood. The description follows. */
    bodyEnd: number;
    /** Whether the tag should hold a type, a signature or arguments, and they cannot be read. */
    isBroken: boolean;
  };
