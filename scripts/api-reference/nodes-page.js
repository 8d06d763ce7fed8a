// The page of what the node table gives: each kind's fields, its builder, and the steps of a query.
import { builders, fieldSteps, kindSteps } from '../table-calls.js';
import { alphabetically, anchorMaker, code, link, paragraphs, table } from './markdown.js';

const HEAD = `# Nodes, builders and query steps

Part of the [API reference](README.md). Each kind of [node](../ast.md) has a builder in \`b\` of \`php-morph/ast\`, and a step that descends to it in a [query](../queries.md). A builder takes an object of fields, or the value of its main field.

A field's type is one or more alternatives, then \`[]\` for a list of them, then \`?\` if it may be null. \`Expr\` is any \`Expr_\` or \`Scalar_\` kind, \`Stmt\` any \`Stmt_\` kind, and \`AnyName\` any \`Name\` kind. \`Type\` is a name, an \`Identifier\`, or a nullable, union or intersection type. \`Argument\` is an \`Arg\` or a \`VariadicPlaceholder\`, \`Adaptation\` a rule of a trait use, and \`HookBody\` an expression or statements. \`flags\` is a number of \`Modifier\` or \`UseType\`.`;

const [GROUP_STEPS, FIELD_STEPS] = ['Steps to several kinds', 'Steps into a field'];
const urlOf = (heading) => `nodes.md#${anchorMaker()(heading)}`;
const stepsTo = (kind) => kindSteps.filter(({ kinds }) => kinds.length === 1 && kinds[0] === kind);

function kindText({ name, kind, fields, mainField }) {
  const calls = [`b.${name}(${mainField ?? ''})`, ...stepsTo(kind).map((step) => `query.${step.name}()`)];
  const typed = Object.entries(fields).map(([field, type]) => code(`${field}: ${type}`));
  return paragraphs(`### ${kind}`, `${calls.map(code).join(', ')}. Fields: ${typed.join(', ') || 'none'}.`);
}

export function nodesPage() {
  const rowFor = (suffix) => (step) => [code(`query.${step.name}${suffix}`), step.kinds.join(', ')];
  return paragraphs(
    HEAD,
    '## Kinds',
    builders.toSorted((a, b) => alphabetically(a.kind, b.kind)).map(kindText),
    `## ${GROUP_STEPS}`,
    table(['Step', 'Descends to'], kindSteps.filter(({ kinds }) => kinds.length > 1).map(rowFor('()'))),
    `## ${FIELD_STEPS}`,
    `These are properties. For a field that has the name of a step above, use ${link(code("field('class')"), 'php-morph.md#querycorefield')}.`,
    table(['Step', 'A field of'], fieldSteps.map(rowFor(''))),
  );
}

/** The calls of this page, for the index. */
export const nodeCalls = [
  ...builders.map(({ name, kind }) => ({ name, title: `b.${name}`, url: urlOf(kind) })),
  ...kindSteps.map(({ name, kinds }) => ({
    name,
    title: `Query.${name}`,
    url: urlOf(kinds.length === 1 ? kinds[0] : GROUP_STEPS),
  })),
  ...fieldSteps.map(({ name }) => ({ name, title: `Query.${name}`, url: urlOf(FIELD_STEPS) })),
];
