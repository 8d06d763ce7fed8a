import type { SymbolKind } from '../names/scope.js';
import type { Style } from '../style/style.js';
import type { Version } from '../syntax/version.js';

/** What turning a spec or a value into source needs to know about the place where it goes. */
export interface Writer {
  style: Style;
  /** The margin of the line, which counts towards the line width. */
  margin: string;
  /** How to write a name here. This may import it. */
  refer(name: string, kind?: SymbolKind): string;
  version(): Version;
}

/** The writer for what stands one level further in. */
export const nested = (writer: Writer): Writer => ({ ...writer, margin: writer.margin + writer.style.indent });
