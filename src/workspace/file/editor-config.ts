import { dirname } from 'node:path';
import type * as EditorConfig from 'editorconfig';
import type { Style } from '../../language/style/style.js';
import { findUp } from '../disk/find-up.js';
import { lazily } from '../disk/lazy-require.js';

const editorconfig = lazily<typeof EditorConfig>('editorconfig');
const LINE_ENDS: Record<string, Style['eol']> = { lf: '\n', crlf: '\r\n', cr: '\r' };

export interface EditorSettings {
  style: Partial<Style>;
  charset?: string;
}

/** What `.editorconfig` files say about a path. */
export function editorSettingsOf(path: string | undefined): EditorSettings {
  if (path === undefined || !findUp(dirname(path), ['.editorconfig'])) return { style: {} };
  const { indent_style, indent_size, end_of_line, max_line_length, charset } = editorconfig().parseSync(path) as Record<
    string,
    unknown
  >;
  const style = {
    indent:
      indent_style === 'tab'
        ? '\t'
        : typeof indent_size === 'number' && indent_size > 0
          ? ' '.repeat(indent_size)
          : undefined,
    eol: LINE_ENDS[String(end_of_line)],
    lineWidth: max_line_length === 'off' ? Infinity : typeof max_line_length === 'number' ? max_line_length : undefined,
  };
  return { style, charset: typeof charset === 'string' && !/^(utf|unset)/.test(charset) ? charset : undefined };
}
