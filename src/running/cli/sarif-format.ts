// Findings as a log in SARIF 2.1.0.
import type { Finding } from './findings.js';
import type { Replacement } from '../runner/hunks.js';
import { VERSION } from './version.js';

const artifactAt = (path: string) => ({
  uri: path.split('/').map(encodeURIComponent).join('/'),
  uriBaseId: '%SRCROOT%',
});

function toReplacement({ start, removed, added }: Replacement): object {
  // To SARIF, a byte order mark is no part of the first line.
  const textOf = (lines: string[]) => (start === 1 ? lines.join('').replace(/^\ufeff/, '') : lines.join(''));
  const deletedLines = textOf(removed).split('\n');
  return {
    deletedRegion: {
      startLine: start,
      startColumn: 1,
      endLine: start + deletedLines.length - 1,
      endColumn: deletedLines.at(-1)!.length + 1,
    },
    insertedContent: { text: textOf(added) },
  };
}

/** In a message, `{0}` would be a placeholder and `[a](1)` a link. */
const messageWith = (text: string) => ({
  text: text.replace(/[{}]/g, '$&$&').replace(/\[([^[\]]*)\](?=\()/g, '\\[$1\\]'),
});

function toResult({ rule, level, message, path, line, column, endLine, fix }: Finding): object {
  const result = { ruleId: rule, level, message: messageWith(message || rule) };
  if (path === undefined) return result;
  const artifactLocation = artifactAt(path);
  const region = { startLine: line ?? 1, startColumn: column, endLine };
  return {
    ...result,
    locations: [{ physicalLocation: { artifactLocation, region } }],
    fixes: fix && [
      {
        description: { text: 'Make the change.' },
        artifactChanges: [{ artifactLocation, replacements: [toReplacement(fix)] }],
      },
    ],
  };
}

/** GitHub refuses a whole log for one result without a place, so what has none is a notification. */
export function toSarif(findings: readonly Finding[], isComplete: boolean): object {
  const placed = findings.filter(({ path }) => path !== undefined);
  const toolExecutionNotifications = findings
    .filter(({ path }) => path === undefined)
    .map(({ level, message }) => ({ level, message: messageWith(message) }));
  const rules = [...new Set(placed.map(({ rule }) => rule))].map((id) => ({ id }));
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'php-morph', version: VERSION, rules } },
        invocations: [{ executionSuccessful: isComplete, toolExecutionNotifications }],
        columnKind: 'utf16CodeUnits',
        results: placed.map(toResult),
      },
    ],
  };
}
