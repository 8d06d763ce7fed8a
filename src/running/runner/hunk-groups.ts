// Which hunks of a file's diff come from one change, and so are taken or left together.
import { shiftAfter, type Stretch } from '../../editing/edit/stretches.js';
import type { Range } from '../../language/syntax/nodes.js';
import { trim } from '../../language/syntax/trim.js';
import { linesOf } from '../../workspace/file/line-changes.js';
import type { StoredFile } from '../../workspace/file/stored-file.js';
import { hunksOf, replacementsOf, type Hunk } from './hunks.js';

/** Hunks by their indexes. */
export interface HunkGroups {
  /** Each is one question. Every hunk is in one, and only a hunk of `imports` can be in several. */
  groups: number[][];
  /** The hunks that only add imports for other hunks. Later changes may rely on them too. */
  imports: number[];
}

/** Lines that the diff removes and adds, as ranges of the two texts. */
type Difference = Pick<Stretch, 'old' | 'fresh'>;

/** Hunks in a row that no cut can part, with the changes that made them. */
interface Section {
  hunks: number[];
  changes: Set<number>;
}

function lineStartsOf(text: string): number[] {
  const starts = [0];
  for (const line of linesOf(text)) starts.push(starts.at(-1)! + line.length);
  return starts;
}

function differencesOf(hunks: readonly Hunk[], oldText: string, newText: string): Difference[][] {
  const [oldStarts, newStarts] = [lineStartsOf(oldText), lineStartsOf(newText)];
  let addedLines = 0;
  return hunks.map((hunk) =>
    replacementsOf(hunk).map(({ start, removed, added }) => {
      const oldLine = start - 1;
      const newLine = start - 1 + addedLines;
      addedLines += added.length - removed.length;
      return {
        old: { start: oldStarts[oldLine]!, end: oldStarts[oldLine + removed.length]! },
        fresh: { start: newStarts[newLine]!, end: newStarts[newLine + added.length]! },
      };
    }),
  );
}

/**
 * A diff may pair lines otherwise than the edits did. So two hunks are parted only at a point between them
 * that no edit touched, and that the diff and the edits move equally far.
 */
function sectionsOf(hunks: readonly Difference[][], stretches: readonly Stretch[]): Section[] {
  const sections: Section[] = [];
  let open: number[] = [];
  let taken = 0;
  /** The gap before the stretch of this index is the first that may hold a cut. */
  let firstGap = 0;
  const close = (gap: number) => {
    sections.push({ hunks: open, changes: new Set(stretches.slice(taken, gap).flatMap(({ changes }) => changes)) });
    [open, taken, firstGap] = [[], gap, gap];
  };
  for (const [index, differences] of hunks.entries()) {
    open.push(index);
    const last = differences.at(-1)!;
    const next = hunks[index + 1]?.[0];
    if (!next) break;
    while (firstGap < stretches.length && stretches[firstGap]!.old.start < last.old.end) firstGap++;
    for (let gap = firstGap; gap <= stretches.length && (stretches[gap - 1]?.old.end ?? 0) <= next.old.start; gap++) {
      if (shiftAfter(stretches[gap - 1]) !== last.fresh.end - last.old.end) continue;
      close(gap);
      break;
    }
  }
  close(stretches.length);
  return sections;
}

function isSubsequence(part: string, whole: string): boolean {
  let found = 0;
  for (let i = 0; i < whole.length; i++) if (whole[i] === part[found]) found++;
  return found === part.length;
}

/** A test for whether lines only gain imports. */
function importTestFor({ doc, baseline }: StoredFile): (difference: Difference) => boolean {
  const statements = [...new Set(doc.scopes.flatMap(({ imports }) => imports.map(({ statement }) => statement)))];
  const hasOnlyImports = ({ start, end }: Range) => {
    const inside = statements.filter((statement) => statement.start < end && start < statement.end);
    const gapStarts = [start, ...inside.map((statement) => statement.end)];
    return gapStarts.every((from, i) => trim(doc.text.slice(from, inside[i]?.start ?? end)) === '');
  };
  return ({ old, fresh }) =>
    hasOnlyImports(fresh) && isSubsequence(baseline.slice(old.start, old.end), doc.textOf(fresh));
}

function sectionsByChange(sections: readonly Section[]): Map<number, Section[]> {
  const byChange = new Map<number, Section[]>();
  for (const section of sections)
    for (const change of section.changes) (byChange.get(change) ?? byChange.set(change, []).get(change)!).push(section);
  return byChange;
}

/** For a file whose document has a history. */
export function hunkGroupsOf(file: StoredFile, diff: Uint8Array): HunkGroups {
  const hunks = differencesOf(hunksOf(Buffer.from(diff).toString('latin1')), file.baseline, file.doc.text);
  const sections = sectionsOf(hunks, file.doc.history!.stretches);
  const byChange = sectionsByChange(sections);
  const addsImports = importTestFor(file);
  const ofImports = new Set(sections.filter((section) => section.hunks.every((i) => hunks[i]!.every(addsImports))));
  const doesMore = (change: number) => byChange.get(change)!.some((section) => !ofImports.has(section));
  const shared = new Set([...ofImports].filter(({ changes }) => changes.size > 0 && [...changes].every(doesMore)));
  const seen = new Set(shared);
  const groups: number[][] = [];
  for (const first of sections) {
    if (seen.has(first)) continue;
    // Both sets grow while they are walked.
    const group = new Set([first]);
    const changes = new Set(first.changes);
    for (const change of changes)
      for (const section of byChange.get(change)!) {
        if (!shared.has(section) && !group.has(section)) for (const other of section.changes) changes.add(other);
        group.add(section);
      }
    for (const section of group) seen.add(section);
    groups.push([...group].flatMap((section) => section.hunks).sort((a, b) => a - b));
  }
  return { groups, imports: [...shared].flatMap((section) => section.hunks) };
}
