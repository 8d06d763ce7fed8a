import type { RuleInfo } from '../../extensions/rules/index.js';
import { NotFoundError } from '../../language/errors/errors.js';
import { suggest } from '../../language/errors/suggest.js';
import { out, write, writeJson } from './output.js';

type Listed = Omit<RuleInfo, 'words'> & { name: string };

/** The oldest target for which it runs without being named. */
const whenOf = ({ onRequest, due, since }: Listed) => (onRequest ? '--only' : (due ?? since));

function listOf(all: readonly Listed[]): string {
  const width = Math.max(...all.map(({ name }) => name.length));
  const inOrder = all.toSorted(
    (a, b) => Number(a.onRequest ?? false) - Number(b.onRequest ?? false) || whenOf(a).localeCompare(whenOf(b)),
  );
  return inOrder
    .map((rule) => `${out.cyan(rule.name.padEnd(width))}  ${whenOf(rule).padEnd(6)}  ${rule.about}\n`)
    .join('');
}

function detailsOf(rule: Listed): string {
  const { name, about, limits, followUp, since, sample } = rule;
  const code = (title: string, text: string) => `${out.bold(title)}\n${text.replace(/^(?=.)/gm, '    ')}`;
  const when = rule.onRequest ? `Runs with --only ${name}.` : `Runs for a target from PHP ${whenOf(rule)} on.`;
  const parts = [
    `${out.bold(name)}: ${about}`,
    `${when} Its result needs PHP ${since}.`,
    limits,
    followUp,
    code(sample.after === undefined ? 'It reports' : 'Before', sample.before),
    sample.after && code('After', sample.after),
  ];
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}

export async function rulesCommand(wanted: string | undefined, flags: { json?: boolean }): Promise<void> {
  const { rules } = await import('../../extensions/rules/index.js');
  const all = Object.entries(rules).map(
    ([name, { about, since, due, onRequest, limits, followUp, sample }]): Listed => ({
      name,
      about,
      since,
      due,
      onRequest,
      limits,
      followUp,
      sample,
    }),
  );
  if (wanted === undefined) return flags.json ? writeJson({ rules: all }) : write(listOf(all));
  const found = all.find(({ name }) => name === wanted);
  if (!found)
    throw new NotFoundError(`There is no rule ${JSON.stringify(wanted)}.${suggest(wanted, Object.keys(rules))}`);
  return flags.json ? writeJson(found) : write(detailsOf(found));
}
