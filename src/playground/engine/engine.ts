import { rules } from '../../extensions/rules/index.js';
import type { Engine } from '../protocol.js';
import { readingOf, runJob } from './jobs.js';
import { MemoryFile } from './memory-file.js';
import { detailsOf } from './node-details.js';
import { Outline } from './outline.js';

export function createEngine(): Engine {
  let file = MemoryFile.fromString('');
  let outline = new Outline(file.host.doc.root);
  return {
    listRules: () =>
      Object.entries(rules)
        .map(([name, { about, since, limits, sample }]) => ({
          name,
          about,
          since,
          limits,
          sample: `<?php\n\n${sample.before}\n`,
        }))
        .sort((a, b) => (a.name < b.name ? -1 : 1)),
    runJob,
    load(state, origin) {
      file = MemoryFile.fromString(state.source, { ...readingOf(state, origin), tolerant: true });
      const { root, faults } = file.host.doc;
      outline = new Outline(root);
      return { problems: faults.map(({ start, end, message }) => ({ start, end, message })), rows: outline.rows() };
    },
    setOpen(id, isOpen) {
      outline.setOpen(id, isOpen);
      return outline.rows();
    },
    reveal(span) {
      const { id, hasOpened } = outline.reveal(span);
      return { id, rows: hasOpened ? outline.rows() : undefined };
    },
    describe: (id) => detailsOf(file, outline.nodeOf(id)),
  };
}
