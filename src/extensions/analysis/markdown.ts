import type { ApiIndex, Hook, IndexedClass, IndexedFunction, IndexedMember, SourcePlace } from './api-index.js';
import { code, codeBlock, inline, prose } from './markdown-text.js';

const at = ({ file, line }: SourcePlace) => code(`${file}:${line}`);
const listed = (label: string, items: string[]) =>
  items.length > 0 ? [`${label}: ${items.map(code).join(', ')}`] : [];

function described({ doc }: Pick<IndexedMember, 'doc'>): string[] {
  return doc
    ? [
        prose(doc.summary),
        prose(doc.description),
        doc.tags.map((tag) => `- ${code(tag.replace(/\s+/g, ' '))}`).join('\n'),
      ].filter(Boolean)
    : [];
}

const section = (level: string, title: string, member: IndexedMember) => [
  `${level} ${code(title)}`,
  codeBlock(member.signature, 'php'),
  at(member),
  ...described(member),
];
const callable = (level: string, found: IndexedFunction) => [
  ...section(level, `${found.id}()`, found),
  ...listed('Calls', found.calls),
  ...listed('Called by', found.calledBy),
];

function classSection(found: IndexedClass): string[] {
  const members = [...found.constants, ...found.properties].map(
    ({ signature, doc }) => `- ${code(signature)}${doc?.summary ? `: ${inline(doc.summary)}` : ''}`,
  );
  return [
    ...section('###', found.name, found),
    ...(members.length > 0 ? [members.join('\n')] : []),
    ...found.methods.flatMap((method) => callable('####', method)),
  ];
}

function hookSection(hook: Hook): string[] {
  const fired = hook.firedBy.map(
    (place) => `- Fired ${place.caller ? `by ${code(place.caller)} ` : ''}at ${at(place)}`,
  );
  const heard = hook.listeners.map(
    (listener) => `- Heard by ${code(listener.callback.replace(/\s+/g, ' '))}, added at ${at(listener)}`,
  );
  return [`### ${code(hook.name)} (${hook.kind})`, ...described(hook), [...fired, ...heard].join('\n')];
}

/** An index as one Markdown page. */
export function indexToMarkdown({ classes, functions, hooks }: ApiIndex): string {
  const chapter = (title: string, blocks: string[]) => (blocks.length > 0 ? [`## ${title}`, ...blocks] : []);
  const chapters = [
    chapter('Classes', classes.flatMap(classSection)),
    chapter(
      'Functions',
      functions.flatMap((found) => callable('###', found)),
    ),
    chapter('Hooks', hooks.flatMap(hookSection)),
  ];
  return `${['# API index', ...chapters.flat()].join('\n\n')}\n`;
}
