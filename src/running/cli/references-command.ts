import type { Flags } from './flags.js';
import { out, placeOf, plural, write, writeJson } from './output.js';
import { openWholeProject } from './project-command.js';

export async function referencesCommand(symbol: string, flags: Flags): Promise<void> {
  const references = openWholeProject(flags).findReferences(symbol);
  if (flags.json) return writeJson({ references });
  const lines = references.map(({ path, reason, text, ...place }) => {
    const doubt = reason === undefined ? '' : `  ${out.yellow(`(doubt: ${reason})`)}`;
    return `${out.bold(placeOf(path, place))}: ${text}${doubt}\n`;
  });
  await write(lines.join(''));
  const doubts = references.filter(({ certain }) => !certain).length;
  process.stderr.write(`${plural(references.length - doubts, 'certain reference')}, ${plural(doubts, 'doubt')}\n`);
}
