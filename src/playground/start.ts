// What the command writes into the page. The page for hosting has none of it.
import type { Style } from '../language/style/style.js';
import type { State } from './state.js';

/** What a command takes from the config and composer.json where it has no flag. */
export type Defaults = Pick<State, 'phpVersion' | 'from' | 'closed' | 'trustDocblocks'>;

/** What the project says about a file. No link can change it. */
export interface Origin {
  /** As a command in the same folder would name the file. */
  path?: string;
  /** The flags that such a command needs to read it as it was read, such as `--encoding`. */
  flags?: string[];
  defaults?: Defaults;
  style?: Partial<Style>;
  editorConfig?: Partial<Style>;
  importsNames?: boolean;
  oldSyntax?: boolean;
}

export interface Start {
  state?: Partial<State>;
  origin?: Origin;
}

/** No flag unsets a version that the project names, so a state cannot either. */
export const withDefaults = (state: State, { defaults }: Origin): State => ({
  ...state,
  phpVersion: state.phpVersion || (defaults?.phpVersion ?? ''),
  from: state.from || (defaults?.from ?? ''),
});

/** No text can end this element, or start a comment in it. */
function startElement(start: Start): string {
  // JSON has no Infinity, which is the width of a line that has no limit.
  const json = JSON.stringify(start, (_, value: unknown) => (value === Infinity ? Number.MAX_SAFE_INTEGER : value));
  return `<script type="application/json" id="start">${json.replaceAll('<', '\\u003c')}</script>`;
}

export const withStart = (page: string, start: Start): string =>
  page.replace(startElement({}), () => startElement(start));
