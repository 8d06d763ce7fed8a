import { FileAccessError } from '../../language/errors/errors.js';

export function checkedPath(path: string): string {
  if (typeof path === 'string' && path !== '' && !path.includes('\0')) return path;
  throw new FileAccessError(`${JSON.stringify(path)} is not a path.`);
}
