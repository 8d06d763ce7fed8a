import { visibleLine } from '../../language/errors/visible.js';
import { printFindings } from './finding-printer.js';
import type { Finding } from './findings.js';
import type { Flags } from './flags.js';
import { out, placeOf, plural, write, writeJson } from './output.js';
import { openWholeProject } from './project-command.js';

export async function referencesCommand(symbol: string, flags: Flags): Promise<void> {
  const project = openWholeProject(flags);
  const references = project.findReferences(symbol);
  if (flags.json) return writeJson({ references });
  const lines = references.map(({ path, reason, text, ...place }) => {
    const doubt = reason === undefined ? '' : `  ${out.yellow(`(doubt: ${visibleLine(reason)})`)}`;
    return `${out.bold(placeOf(path, place))}: ${visibleLine(text)}${doubt}\n`;
  });
  const findings = references.map(({ path, line, column, reason, text }): Finding => ({
    rule: reason === undefined ? 'reference' : 'doubt',
    level: 'note',
    message: reason === undefined ? text : `${text} (doubt: ${reason})`,
    path,
    line,
    column,
  }));
  await (flags.format ? printFindings(flags.format, project.options, findings) : write(lines.join('')));
  const doubts = references.filter(({ certain }) => !certain).length;
  process.stderr.write(`${plural(references.length - doubts, 'certain reference')}, ${plural(doubts, 'doubt')}\n`);
}
