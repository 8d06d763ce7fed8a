import { checkedName, unrooted, type SymbolKind } from '../names/scope.js';
import { DEFAULT_STYLE, type Style } from '../style/style.js';
import { NEWEST, type Version } from '../syntax/version.js';

/** What turning a spec or a value into source needs to know about the place where it goes. */
export interface Writer {
  style: Style;
  /** The margin of the line, which counts towards the line width. */
  margin: string;
  /** How to write a name here. This may import it. */
  refer: (name: string, kind?: SymbolKind) => string;
  /** How to write a constant of PHP itself, where another may have its name. */
  phpConstant?: (name: string) => string;
  /** A name from other code as it was written there, if it can mean the same here. This may import it. */
  keep?: (written: string, kind: SymbolKind, name: string) => string | undefined;
  version(): Version;
}

/** The writer for what stands one level further in. */
export const nested = (writer: Writer): Writer => ({ ...writer, margin: writer.margin + writer.style.indent });

/** For code that goes into no file: PER Coding Style, and qualified names in full. */
export const PLAIN_WRITER: Writer = {
  style: DEFAULT_STYLE,
  margin: '',
  refer: (name) => (checkedName(name, 'a class').includes('\\') ? `\\${unrooted(name)}` : name),
  version: () => NEWEST,
};
