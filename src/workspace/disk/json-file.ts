import { isUtf8 } from 'node:buffer';
import { ConfigError, EncodingError, messageOf } from '../../language/errors/errors.js';
import { LineMap } from '../../language/errors/place.js';
import { wideEncodingOf } from './wide-encoding.js';
import { readBytes } from './disk.js';

/** Reads a JSON file, with or without a byte-order mark. Any other fault is an error that names its cause and place. */
export function readJsonFile(path: string): unknown {
  const bytes = readBytes(path);
  const wide = wideEncodingOf(bytes);
  if (wide || !isUtf8(bytes))
    throw new EncodingError(`The file is ${wide ? `in ${wide}` : 'not valid UTF-8'}. Save it as UTF-8.`, { path });
  const text = bytes.toString().replace(/^\ufeff/, '');
  try {
    return JSON.parse(text);
  } catch (error) {
    const at = /position (\d+)/.exec(messageOf(error))?.[1];
    throw new ConfigError(
      `The file is not valid JSON: ${messageOf(error)}.`,
      at ? new LineMap(text).place(Number(at), Number(at), path) : { path },
    );
  }
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
