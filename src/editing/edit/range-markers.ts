// Comments that come in pairs, such as `phpcs:disable` and `phpcs:enable`. They are about all the code between them.
import { covers } from '../../language/syntax/bounds.js';
import { allComments } from '../../language/syntax/comments.js';
import { endsLine, marginAt, startsLine } from '../../language/syntax/lines.js';
import type { Range } from '../../language/syntax/nodes.js';
import type { Document } from './document.js';
import { overwrite, type Splice } from './splice.js';

const OPENS =
  /^[/#* \t]*(@?phpcs:disable|@(codingStandards|codeCoverage)IgnoreStart|@formatter:off|<editor-fold)\b|^(#|\/\/ ?#?)region\b|^[/#* \t]*\{\{\{/;
const CLOSES =
  /^[/#* \t]*(@?phpcs:enable|@(codingStandards|codeCoverage)IgnoreEnd|@formatter:on|<\/editor-fold|endregion)\b|^[/#* \t]*\}\}\}/;
const FAMILIES = ['phpcs:', 'codingStandards', 'codeCoverage', '@formatter', 'editor-fold', 'region'];
/** Each marker has one of these in it. */
const MARKER_WORD = /phpcs:|Ignore(Start|End)|@formatter|editor-fold|region|\{\{\{|\}\}\}/;

/** A comment that opens or closes a stretch of code. */
export interface Marker extends Range {
  partner?: Marker;
}

/** The markers of a file in order, each with the partner of its own family. */
export function markersIn({ text, grammar }: Document): Marker[] {
  const markers: Marker[] = [];
  const open = new Map<string | undefined, Marker[]>();
  for (const comment of allComments(text, grammar.version)) {
    const opener = OPENS.exec(comment.text);
    const word = (opener ?? CLOSES.exec(comment.text))?.[0];
    if (!word || (opener && /^\W*region/.test(word) && !text.includes('endregion', comment.end))) continue;
    const family = FAMILIES.find((name) => word.includes(name));
    const waiting = open.get(family) ?? [];
    open.set(family, waiting);
    const marker: Marker = { start: comment.start, end: comment.end, partner: opener ? undefined : waiting.pop() };
    if (opener) waiting.push(marker);
    else if (marker.partner) marker.partner.partner = marker;
    markers.push(marker);
  }
  return markers;
}

/** The markers in a range. The rest of the file is read only if there may be one, for their partners. */
export function markersWithin(doc: Document, range: Range): Marker[] {
  if (!MARKER_WORD.test(doc.textOf(range))) return [];
  return markersIn(doc).filter((marker) => covers(range, marker));
}

/** Removes whole lines but for the markers in them whose partner is elsewhere. `undefined` if there are none. */
export function leavingMarkers(doc: Document, range: Range): Splice | undefined {
  const { text } = doc;
  const code = doc.textOf(range);
  if (!/[/#]/.test(code) || !startsLine(text, range.start) || !endsLine(text, range.end)) return undefined;
  const closers: string[] = [];
  const openers: string[] = [];
  for (const comment of allComments(`<?php ${code}`, doc.grammar.version)) {
    // A bare "region" is as often prose, so it counts only in a file that ends one.
    if (OPENS.test(comment.text) && (!/^\W*region/.test(comment.text) || text.includes('endregion', range.start)))
      openers.push(comment.text);
    else if (CLOSES.test(comment.text) && openers.pop() === undefined) closers.push(comment.text);
  }
  const markers = [...closers, ...openers];
  if (markers.length === 0) return undefined;
  return overwrite(range, markers.join(doc.eolAt(range.start) + marginAt(text, range.start)));
}
