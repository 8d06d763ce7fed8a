// Makes docs/rules.md from what the built rules say of themselves. A test fails if the page is out of date.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { diffLines } from 'diff';
import { rules } from 'php-morph/rules';

const HEAD = `# The rules

What [\`upgrade\`](upgrade.md) runs. A rule is listed under the oldest target for which it runs. \`npm run docs\` makes this page from the rules' own samples, which run as tests.`;

const headingOf = ({ onRequest, due, since }) => (onRequest ? 'On request' : `PHP ${due ?? since}`);

function sampleOf({ before, after }) {
  if (after === undefined) return `\`\`\`php\n${before}\n\`\`\``;
  const lines = diffLines(`${before}\n`, `${after}\n`).flatMap(({ value, added, removed }) =>
    value
      .slice(0, -1)
      .split('\n')
      .map((line) => `${added ? '+' : removed ? '-' : ' '}${line}`.trimEnd()),
  );
  return `\`\`\`diff\n${lines.join('\n')}\n\`\`\``;
}

function sectionOf([name, { about, limits, sample, since, onRequest }]) {
  const text = onRequest ? `${about} It needs PHP ${since}.` : about;
  return [`### ${name}`, text, sampleOf(sample), limits].filter(Boolean).join('\n\n');
}

export function rulesPage() {
  const entries = Object.entries(rules).sort(([a], [b]) => a.localeCompare(b, 'en'));
  const versions = [...new Set(entries.map(([, rule]) => headingOf(rule)))].filter((one) => one !== 'On request');
  const groups = [...versions.sort(), 'On request'].map((heading) =>
    [`## ${heading}`, ...entries.filter(([, rule]) => headingOf(rule) === heading).map(sectionOf)].join('\n\n'),
  );
  return `${[HEAD, ...groups].join('\n\n')}\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  writeFileSync(new URL('../docs/rules.md', import.meta.url), rulesPage());
