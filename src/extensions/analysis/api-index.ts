// The shape of an index. It is plain data, and the same as the command's JSON.
export interface SourcePlace {
  /** From the root, with forward slashes. */
  file: string;
  line: number;
}

export interface IndexedDoc {
  summary: string;
  description: string;
  /** Each as it is written, from its `@`. */
  tags: string[];
}

export interface IndexedMember extends SourcePlace {
  name: string;
  /** The declaration on one line, without its body. */
  signature: string;
  doc: IndexedDoc | null;
}

export interface IndexedFunction extends IndexedMember {
  /** `name` for a function and `Class::name` for a method, with namespaces. `calls` and `calledBy` hold these. */
  id: string;
  parameters: { name: string; type: string | null }[];
  returns: string | null;
  /** The functions and methods of the index that it is sure to call. */
  calls: string[];
  /** Those that call it, and the files that do outside any function. */
  calledBy: string[];
}

export interface IndexedClass extends IndexedMember {
  kind: string;
  extends: string | null;
  implements: string[];
  traits: string[];
  /** Constants and the cases of an enum. */
  constants: IndexedMember[];
  properties: IndexedMember[];
  methods: IndexedFunction[];
}

export interface IndexedFile {
  path: string;
  doc: IndexedDoc | null;
  /** What it calls outside any function. */
  calls: string[];
  /** Why it could not be read, if it could not. */
  error?: string;
}

export interface Hook {
  /** A computed part is written as in a PHP string: `save_{$type}`. */
  name: string;
  kind: 'action' | 'filter';
  doc: IndexedDoc | null;
  /** `caller` is the id of a function or method, or `null` outside any. */
  firedBy: (SourcePlace & { caller: string | null })[];
  /** `callback` is the id of a function or method, `{closure}`, or the source of what cannot be resolved. */
  listeners: (SourcePlace & { callback: string; priority: number | null })[];
}

/** What `buildIndex` gives. */
export interface ApiIndex {
  files: IndexedFile[];
  classes: IndexedClass[];
  functions: IndexedFunction[];
  hooks: Hook[];
}
