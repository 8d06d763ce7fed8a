import { InvalidCodeError } from '../../language/errors/errors.js';
import type { Document } from './document.js';

/** Text that takes the place of the source from `start` up to `end`, which are offsets as those of a node. */
export interface TextEdit {
  start: number;
  end: number;
  text: string;
}

export function checkedTextEdits(doc: Document, edits: readonly TextEdit[]): TextEdit[] {
  if (!Array.isArray(edits))
    throw new InvalidCodeError('replaceText takes a list of { start, end, text }.', doc.placeOf());
  return (edits as readonly TextEdit[]).map(({ start, end, text }) => {
    const isRange = Number.isInteger(start) && Number.isInteger(end) && 0 <= start && start <= end;
    if (!isRange || end > doc.text.length)
      throw new InvalidCodeError(`The file has no range from ${start} to ${end}.`, doc.placeOf());
    if (typeof text !== 'string') throw new InvalidCodeError('An edit needs a text.', doc.placeOf({ start, end }));
    return { start, end, text };
  });
}
