// The main entry point without the API index, which is built on it.
export type { ArrayHandle, ArrayPath } from './editing/arrays/array-handle.js';
export type { AttributeInfo } from './editing/declarations/attributes.js';
export type { AccessorOptions, SetterOptions, TraitOptions } from './editing/declarations/class-calls.js';
export type { ClassHandle } from './editing/declarations/class-handle.js';
export { commentsOf, type NodeComments } from './editing/edit/node-comments.js';
export type { Handle, HandleOfNode } from './editing/declarations/handle-of.js';
export type { ReferenceKind } from './meaning/references/search.js';
export type { NewParameter } from './workspace/refactor/signatures/plan.js';
export type { HandleFor, Reference, SymbolOrHandle } from './workspace/refactor/symbols.js';
export type { Declaration } from './editing/declarations/declaration.js';
export type { FunctionHandle, MethodHandle } from './editing/declarations/function-handles.js';
export type { TopLevelOptions } from './editing/declarations/top-level.js';
export type {
  CaseHandle,
  ConstantHandle,
  ParameterHandle,
  PropertyHandle,
} from './editing/declarations/value-handles.js';
export type { Docblock } from './editing/docblock/docblock.js';
export type { Annotation, AnnotationValue } from './editing/docblock/annotation.js';
export type { DocTag } from './editing/docblock/doc-tag.js';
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
} from './language/errors/errors.js';
export { readJsonFile } from './workspace/disk/json-file.js';
export type { CreateOptions, FileOptions, ImportMode, SaveOptions, TextOptions } from './workspace/file/options.js';
export type { ImportOptions } from './editing/facade/file-calls.js';
export type { FileClass } from './workspace/file/file-class.js';
export type { ClassFileSpec } from './workspace/file/file-spec.js';
export type { SingleFile } from './workspace/file/single-file.js';
export { camelCase, snakeCase, studlyCase } from './language/names/letter-case.js';
export { shortName, type SymbolKind } from './language/names/scope.js';
export { defineConfig, type Config, type ProjectOptions } from './workspace/project/config.js';
export type { FileField, FileQuery } from './workspace/project/file-query.js';
export type { Mention, RefactorOptions } from './workspace/refactor/mentions.js';
export { PhpFile, type QueryOptions } from './workspace/project/php-file.js';
export { Project } from './workspace/project/project.js';
export type { Operator } from './editing/query/conditions.js';
export type { Code } from './editing/query/edits.js';
export type { Captures, CapturesOf } from './editing/query/captures.js';
export type { CaptureCondition } from './editing/query/capture-conditions.js';
export type { PhpType } from './meaning/types/php-type.js';
export type { MatchOptions } from './editing/query/matcher.js';
export type {
  CodeFor,
  InsertOptions,
  ReplaceOptions,
  ResultContext,
  RewriteOptions,
} from './editing/query/query-edits.js';
export type { Query, Subquery } from './editing/query/query.js';
export type { Codemod, CodemodContext, Counts, Report } from './running/runner/codemod.js';
export type { Failure, FileResult } from './running/runner/process-file.js';
export { runCodemod, type RunOptions, type RunSummary } from './running/runner/run.js';
export { snippet, type Snippet, type SnippetOptions } from './workspace/snippets/snippet.js';
export type {
  AddOptions,
  Arguments,
  AttributeSpec,
  CaseSpec,
  ClassKind,
  ClassSpec,
  CodeTemplate,
  ConstantSpec,
  Doc,
  DocSpec,
  FileSpec,
  FunctionSpec,
  HooksSpec,
  ImportSpec,
  MethodSpec,
  Modifiers,
  Names,
  ParameterSpec,
  PlaceOptions,
  Position,
  PropertySpec,
  Source,
  TraitSpec,
  Visibility,
} from './editing/specs/specs.js';
export type { Style } from './language/style/style.js';
export { PhpExpression, php, type PhpKey, type PhpValue } from './language/values/php.js';
export type {
  ClassDefinition,
  Definition,
  MemberDefinition,
  PlainDefinition,
  Usage,
} from './editing/definitions/definition.js';
export type { FileCodebase } from './editing/definitions/file-codebase.js';
export type { VariableAccess, Variables } from './meaning/references/variable-access.js';
export type { UpgradeOptions } from './workspace/project/upgrade-options.js';
export type { TextEdit } from './editing/edit/text-edits.js';
export type { ValueOptions } from './editing/definitions/constant-values.js';
