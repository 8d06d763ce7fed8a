/** Where an error is. Lines and columns count from 1, and the end is inclusive. */
export interface Place {
  path?: string;
  line?: number;
  column?: number;
  endLine?: number;
  endColumn?: number;
  frame?: string;
}

/** The base of every error that php-morph throws. `code` is stable across releases; messages are not. */
export class PhpMorphError extends Error {
  /** The name of the error's class. */
  override readonly name: string = 'PhpMorphError';
  /** The kind of error, such as `'NOT_FOUND'`, for a program to test. */
  readonly code: string = 'PHP_MORPH';
  /** The message without its place and code frame. */
  readonly reason: string;
  /** The file that the error is about, if it has a path. */
  readonly path?: string;
  /** The line on which the place starts, counted from 1. */
  readonly line?: number;
  /** The column at which the place starts, counted from 1. */
  readonly column?: number;
  /** The line of the place's last character. */
  readonly endLine?: number;
  /** The column of the place's last character. */
  readonly endColumn?: number;
  /** The lines around the place, with a marker under it. */
  readonly frame?: string;

  /** Makes an error whose message has the place, the reason and the code frame. Each subclass takes the same arguments. */
  constructor(reason: string, place: Place = {}, options?: ErrorOptions) {
    const where = [place.path, place.line, place.column].filter((part) => part !== undefined).join(':');
    super(`${where && `${where}: `}${reason}${place.frame ? `\n${place.frame}` : ''}`, options);
    this.reason = reason;
    Object.assign(this, place);
  }
}

/** The file is not valid PHP. */
export class FileParseError extends PhpMorphError {
  override readonly name = 'FileParseError';
  override readonly code = 'FILE_PARSE';
}

/** An argument is not what it has to be, or PHP would refuse the result of the edit. */
export class InvalidCodeError extends PhpMorphError {
  override readonly name = 'InvalidCodeError';
  override readonly code = 'INVALID_CODE';
}

/** What was asked for by name is not there. */
export class NotFoundError extends PhpMorphError {
  override readonly name = 'NotFoundError';
  override readonly code = 'NOT_FOUND';
}

/** The call needs one thing and there are several. */
export class AmbiguousError extends PhpMorphError {
  override readonly name = 'AmbiguousError';
  override readonly code = 'AMBIGUOUS';
}

/** Something else already has the name or the place. */
export class ConflictError extends PhpMorphError {
  override readonly name = 'ConflictError';
  override readonly code = 'CONFLICT';
}

/** The file changed on disk after it was loaded. */
export class StaleFileError extends PhpMorphError {
  override readonly name = 'StaleFileError';
  override readonly code = 'STALE_FILE';
}

/** Bytes cannot be read as text, or text cannot be written in the file's encoding. */
export class EncodingError extends PhpMorphError {
  override readonly name = 'EncodingError';
  override readonly code = 'ENCODING';
}

/** The input is larger or more deeply nested than php-morph takes. */
export class LimitError extends PhpMorphError {
  override readonly name = 'LimitError';
  override readonly code = 'LIMIT';
}

/** The operating system refused to read or write a file. */
export class FileAccessError extends PhpMorphError {
  override readonly name = 'FileAccessError';
  override readonly code = 'FILE_ACCESS';
}

/** A config file, composer.json or an option is malformed. */
export class ConfigError extends PhpMorphError {
  override readonly name = 'ConfigError';
  override readonly code = 'CONFIG';
}

/** The message of anything thrown. */
export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
