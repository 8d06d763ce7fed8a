// What has been read of a file's docblocks, so that one edit after another does not parse every tag again.
import { DocText, type TagSpan } from '../../language/doc-syntax/doc-text.js';
import { parseTagAt } from '../../language/doc-syntax/parse-tags.js';
import { splitTags } from '../../language/doc-syntax/split-tags.js';
import { gapsOf, nameOfTag, toTag, type TagGaps, type TagParts } from '../../language/doc-syntax/tags.js';
import { marginAt } from '../../language/syntax/lines.js';
import type { Comment } from '../../language/syntax/nodes.js';
import { trim } from '../../language/syntax/trim.js';
import type { Document } from '../edit/document.js';
import type { TagEntry } from './tag-entries.js';

export const squeezed = (text: string): string => trim(text).replace(/[ \t\r\n]+/g, ' ');

/** The name and the description in the text of a `@method`. */
export function methodIn(text: string): { name: string; description: string } | undefined {
  const tag = parseTagAt(text, 0);
  if (tag?.kind === 'method') return { name: tag.method.name, description: text.slice(tag.bodyEnd) };
  const broken = /([\w\x80-\uffff]+) ?\(/.exec(text);
  return broken ? { name: broken[1]!, description: /\)[ \t\n]+([^()]*)$/.exec(text)?.[1] ?? '' } : undefined;
}

/** What the text of a tag says, whichever docblock it is in. */
export class ParsedTag {
  private knownParts: TagParts | undefined;
  private knownGaps: TagGaps | undefined;
  private knownSqueezed: string | undefined;
  private knownMethodName: string | undefined;

  /** Without the `@`. */
  readonly name: string;

  constructor(readonly text: string) {
    this.name = nameOfTag(text).slice(1);
  }

  get parts(): TagParts {
    return (this.knownParts ??= toTag(this.text));
  }

  get gaps(): TagGaps {
    return (this.knownGaps ??= gapsOf(this.text));
  }

  get squeezed(): string {
    return (this.knownSqueezed ??= squeezed(this.text));
  }

  /** For a `@method`; `''` if it names none. */
  get methodName(): string {
    return (this.knownMethodName ??= methodIn(this.text)?.name ?? '');
  }
}

export class DocCache {
  private readonly tags = new Map<string, ParsedTag>();
  private lastModel: DocText | undefined;
  private lastSpans: readonly TagSpan[] = [];
  private lastEntries: readonly TagEntry[] = [];

  constructor(private readonly doc: Document) {}

  /** A model that is the caller's to change. */
  modelOf({ text, start }: Comment): DocText {
    const { doc } = this;
    return (this.lastModel = new DocText(text, marginAt(doc.text, start), doc.eolAt(start), this.lastModel));
  }

  /** The tags one by one, also where several share a line. */
  entriesOf({ tags: spans }: DocText): readonly TagEntry[] {
    if (spans === this.lastSpans) return this.lastEntries;
    const entries: TagEntry[] = [];
    for (const lines of spans) {
      const { text } = lines;
      const earlier = this.lastEntries[entries.length];
      if (earlier?.lines === lines && earlier.tag.text === text) entries.push(earlier);
      else if (earlier?.tag.text === text && earlier.lines.text === text)
        entries.push({ start: 0, end: text.length, lines, tag: earlier.tag });
      else
        for (const { start, end } of splitTags(text))
          entries.push({ start, end, lines, tag: this.tagOf(text.slice(start, end)) });
    }
    this.lastSpans = spans;
    return (this.lastEntries = entries);
  }

  tagOf(text: string): ParsedTag {
    return this.tags.get(text) ?? this.tags.set(text, new ParsedTag(text)).get(text)!;
  }
}

const caches = new WeakMap<Document, DocCache>();

export const docCacheOf = (doc: Document): DocCache => caches.get(doc) ?? caches.set(doc, new DocCache(doc)).get(doc)!;
