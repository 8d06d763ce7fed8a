import { ConfigError } from '../../language/errors/errors.js';
import { checkKeys } from '../../language/errors/suggest.js';
import { DEFAULT_STYLE, isStyleValue, type Style } from '../../language/style/style.js';
import { toVersion } from '../../language/syntax/version.js';

export type ImportMode = 'auto' | 'qualified';

/** How a file is read, and how new code is written into it. */
export interface FileOptions {
  /** The folder that relative paths start from, and from which composer.json is looked for. The default is the current one. */
  root?: string;
  /** The oldest PHP that has to run the result, such as `'8.1'`. The default is composer.json's, else the newest. */
  phpVersion?: string | number;
  /** Overrides what is inferred from the file. */
  style?: Partial<Style>;
  /** Whether qualified names are imported (`'auto'`, the default) or written in full. A function gets the file's path. */
  imports?: ImportMode | ((path: string) => ImportMode);
  /** The encoding of files that are not UTF-8, such as `'windows-1252'`. */
  encoding?: string;
  /** Load a file with syntax errors, list them in `errors`, and allow edits to its sound parts. */
  tolerant?: boolean;
  /** Read syntax that `phpVersion` no longer has, such as `$text{0}`, so that it can be mended. */
  oldSyntax?: boolean;
  /** Parse a function's body when something first looks inside, and at the latest before the file is written. */
  lazy?: boolean;
  /** Folders of snippets, which win over the built-in ones. */
  snippets?: string[];
  /** Save below this folder instead of in place, to preview the result. */
  outputRoot?: string;
}

/** Options for a file that is made from text or bytes. */
export interface TextOptions extends FileOptions {
  /** Where the text belongs: named in errors and diffs, and the default for `save`. */
  path?: string;
}

export interface SaveOptions {
  /** Replace another file at the path, or this one although it changed on disk. */
  overwrite?: boolean;
}

/** Options for `create` and `createClass`. */
export interface CreateOptions extends FileOptions {
  /** With `'merge'`, a file that exists is loaded and given what it lacks of the spec. Else saving over it is refused. */
  ifExists?: 'merge';
}

const TYPES = {
  root: 'string',
  encoding: 'string',
  tolerant: 'boolean',
  oldSyntax: 'boolean',
  lazy: 'boolean',
  outputRoot: 'string',
  path: 'string',
};
export const OPTION_KEYS = [...Object.keys(TYPES), 'phpVersion', 'style', 'imports', 'snippets'];

export const isStringList = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((item) => typeof item === 'string');

/** Throws `ConfigError` on an unknown option or a value of the wrong kind. `path` is where the options are from. */
export function checkOptions(options: TextOptions, path?: string): void {
  const fail = (reason: string) => new ConfigError(reason, { path });
  checkKeys(options, OPTION_KEYS, 'the options', fail);
  const { style, imports, snippets, phpVersion } = options;
  for (const [key, value] of Object.entries(options)) {
    const type = TYPES[key as keyof typeof TYPES] as string | undefined;
    if (type && value !== undefined && typeof value !== type) throw fail(`The option ${key} must be a ${type}.`);
  }
  if (phpVersion !== undefined) toVersion(phpVersion);
  if (imports !== undefined && typeof imports !== 'function' && !/^(auto|qualified)$/.test(imports))
    throw fail("The option imports is 'auto', 'qualified' or a function.");
  if (snippets !== undefined && !isStringList(snippets)) throw fail('The option snippets must be a list of folders.');
  if (style === undefined) return;
  checkKeys(style, Object.keys(DEFAULT_STYLE), 'the style', fail);
  for (const [key, value] of Object.entries(style) as [keyof Style, unknown][]) {
    if (value !== undefined && !isStyleValue(key, value))
      throw fail(
        `style.${key} cannot be ${JSON.stringify(value)}. Its default is ${JSON.stringify(DEFAULT_STYLE[key])}.`,
      );
  }
}
