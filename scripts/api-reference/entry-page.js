// The page of one entry point: each declaration with its signatures, its JSDoc, and links to the types that it names.
import { ReflectionKind } from 'typedoc';
import { wordForPattern } from '../parameter-word.js';
import { membersOf, parametersOf, signaturesOf, typeTextOf } from './declarations.js';
import { alphabetically, code, link, paragraphs, table } from './markdown.js';

const { Class, Constructor, Module, Reference, TypeAlias, Variable } = ReflectionKind;

const NODES = link('Nodes, builders and query steps', 'nodes.md');
const RULES = link('The rules', '../rules.md');
/** Where the members are listed that a table makes. */
const LISTED_IN = {
  b: NODES,
  Builders: NODES,
  Kind: NODES,
  NodeOf: NODES,
  Query: NODES,
  QueryCore: NODES,
  RuleName: RULES,
  rules: RULES,
};

const partsText = (parts) => parts.map(({ text }) => text).join('');

/** The JSDoc. Overloads share that of the first. */
function commentOf(reflection) {
  const holders = [reflection, reflection.getSignature, ...signaturesOf(reflection)];
  const texts = holders.flatMap((holder) => {
    const { summary = [], blockTags = [] } = holder?.comment ?? {};
    return [partsText(summary), ...blockTags.map(({ tag, content }) => `${tag} ${partsText(content)}`)];
  });
  return paragraphs([...new Set(texts)]);
}

function typeParametersText({ typeParameters = [] }) {
  return typeParameters.length > 0 ? `<${typeParameters.map(({ name }) => name).join(', ')}>` : '';
}

function parameterText(parameter) {
  const { name, flags, defaultValue } = parameter;
  const type = typeTextOf(parameter);
  const word = name === '__namedParameters' ? wordForPattern(type) : name;
  return `${flags.isRest ? '...' : ''}${word}${flags.isOptional || defaultValue !== undefined ? '?' : ''}: ${type}`;
}

function signatureText(reflection, signature) {
  const parameters = parametersOf(signature).map(parameterText);
  if (reflection.kindOf(Constructor)) return `new ${reflection.parent.name}(${parameters.join(', ')})`;
  const name = `${reflection.flags.isStatic ? 'static ' : ''}${reflection.name.replace('[', '[Symbol.')}${typeParametersText(signature)}`;
  return `${name}(${parameters.join(', ')}): ${typeTextOf(signature)}`;
}

/** The declaration as TypeScript, or nothing for one that its members describe. */
function declarationText(reflection) {
  const { name, type, getSignature } = reflection;
  const isPlainObject = (!type || type.type === 'reflection') && signaturesOf(reflection).length === 0;
  const isListed = isPlainObject && membersOf(reflection).length > 0;
  if (reflection.kindOf(TypeAlias))
    return isListed ? '' : `type ${name}${typeParametersText(reflection)} = ${typeTextOf(reflection)}`;
  const signatures = signaturesOf(reflection).map((signature) => signatureText(reflection, signature));
  if (signatures.length > 0) return signatures.join('\n');
  if (getSignature) return `${reflection.setSignature ? '' : 'readonly '}${name}: ${typeTextOf(getSignature)}`;
  if (!type || (isListed && reflection.kindOf(Variable))) return '';
  return `const ${name}: ${typeTextOf(reflection)}`;
}

const relatives = (reflection, key) =>
  (reflection[key] ?? []).flatMap(({ reflection: next }) => (next ? [next, ...relatives(next, key)] : []));

/** `urls` has the place of each declaration of every page. */
export function entryPage({ specifier, file, sections }, urls, { unexported, namedTypes }) {
  const linkTo = (reflection) => link(reflection.name, urls.get(reflection).replace(`${file}#`, '#'));
  const linksTo = (reflections) => [...new Set(reflections)].filter((one) => urls.has(one)).map(linkTo);
  const sentence = (start, items) => items.length > 0 && `${start} ${items.join(', ')}.`;

  function describe(reflection, fields = []) {
    const declaration = declarationText(reflection);
    const named = [...(declaration ? [reflection] : []), ...fields]
      .flatMap((one) => namedTypes.get(one) ?? [])
      .filter((one) => one !== reflection && one !== reflection.parent);
    const listing = reflection.parent.kindOf(Module) && Object.hasOwn(LISTED_IN, reflection.name);
    return [
      declaration && `\`\`\`ts\n${declaration}\n\`\`\``,
      commentOf(reflection),
      table(['Field', 'Type', ''], fields.map(fieldRow)),
      sentence('See', [...linksTo(named), ...(listing ? [LISTED_IN[reflection.name]] : [])]),
    ];
  }

  const fieldRow = (field) => [
    code(`${field.name}${field.flags.isOptional ? '?' : ''}`),
    code(field.type ? typeTextOf(field) : declarationText(field)),
    commentOf(field),
  ];

  function inheritance({ reflection, inherited }) {
    const bases = linksTo(relatives(reflection, 'extendedTypes'));
    const names = inherited
      .map(({ name }) => name)
      .sort(alphabetically)
      .map(code);
    const sentences = reflection.kindOf(Class)
      ? [
          sentence('It also has the members of', bases),
          sentence('Its members are also on', linksTo(relatives(reflection, 'extendedBy'))),
        ]
      : [sentence('It extends', bases), sentence('It also has', names)];
    return [...sentences, unexported.has(reflection) && 'This name cannot be imported.'].filter(Boolean).join(' ');
  }

  function entryText(entry) {
    const { reflection, title, members, fields } = entry;
    if (reflection.kindOf(Reference))
      return paragraphs(
        `### ${title}`,
        `The same as ${linkTo(reflection.getTargetReflectionDeep())} of \`php-morph\`.`,
      );
    return paragraphs(
      `### ${title}`,
      describe(reflection, fields),
      inheritance(entry),
      members.map((member) => paragraphs(`#### ${member.title}`, describe(member.reflection))),
    );
  }

  const contents = sections.map(
    ({ title, entries }) => `- **${title}:** ${linksTo(entries.map(({ reflection }) => reflection)).join(', ')}`,
  );
  return paragraphs(
    `# ${specifier}`,
    `Part of the ${link('API reference', 'README.md')}.`,
    contents.join('\n'),
    sections.map(({ title, entries }) => paragraphs(`## ${title}`, entries.map(entryText))),
  );
}
