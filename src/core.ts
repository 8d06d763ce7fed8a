// The main entry point without the API index, which is built on it.
export type { ArrayHandle, ArrayPath } from './arrays/array-handle.js';
export type { AttributeInfo } from './declarations/attributes.js';
export type { AccessorOptions, ClassHandle, SetterOptions, TraitOptions } from './declarations/class-handle.js';
export type { FunctionHandle, MethodHandle } from './declarations/function-handles.js';
export type { TopLevelOptions } from './declarations/top-level.js';
export type { CaseHandle, ConstantHandle, ParameterHandle, PropertyHandle } from './declarations/value-handles.js';
export type { Docblock } from './docblock/docblock.js';
export type { DocTag } from './doc-syntax/tags.js';
export {
  AmbiguousError,
  ConfigError,
  ConflictError,
  EncodingError,
  FileAccessError,
  FileParseError,
  InvalidCodeError,
  LimitError,
  NotFoundError,
  PhpMorphError,
  StaleFileError,
} from './errors/errors.js';
export { readJsonFile } from './file/json-file.js';
export type { FileOptions, ImportMode, TextOptions } from './file/options.js';
export type { ClassFileSpec, CreateOptions, FileClass, SaveOptions } from './file/single-file.js';
export type { ImportOptions } from './file/top-level-calls.js';
export { camelCase, snakeCase, studlyCase } from './names/letter-case.js';
export { shortName, type SymbolKind } from './names/scope.js';
export { defineConfig, type Config, type ProjectOptions } from './project/config.js';
export type { FileField, FileQuery } from './project/file-query.js';
export type { Mention } from './project/mover.js';
export { PhpFile, type QueryOptions } from './project/php-file.js';
export { Project } from './project/project.js';
export type { Operator } from './query/conditions.js';
export type { Code } from './query/edits.js';
export type { Captures, CapturesOf } from './query/captures.js';
export type { CaptureCondition, MatchOptions } from './query/matcher.js';
export type { InsertOptions, ReplaceOptions, ResultContext, RewriteOptions } from './query/query-edits.js';
export type { Query } from './query/query.js';
export type { Codemod, CodemodContext, Report } from './runner/codemod.js';
export type { Failure, FileResult } from './runner/process-file.js';
export { runCodemod, type RunOptions, type RunSummary } from './runner/run.js';
export { snippet, type Snippet, type SnippetOptions } from './snippets/snippet.js';
export type {
  AddOptions,
  Arguments,
  AttributeSpec,
  CaseSpec,
  ClassKind,
  ClassSpec,
  ConstantSpec,
  Doc,
  DocSpec,
  FileSpec,
  FunctionSpec,
  HooksSpec,
  ImportSpec,
  MethodSpec,
  Modifiers,
  ParameterSpec,
  PlaceOptions,
  Position,
  PropertySpec,
  Source,
  TraitSpec,
  Visibility,
} from './specs/specs.js';
export type { Style } from './style/style.js';
export { PhpExpression, php, type PhpKey, type PhpValue } from './values/php.js';
