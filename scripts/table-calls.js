// The calls that are made from tables when the library loads. They have no declaration of their own, and so no JSDoc.
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { nameFilters } from 'php-morph/generate';
import { rules } from 'php-morph/rules';

/** The tables are not exported, so they are read from the source. */
async function importTables() {
  const contents = `
    export { KIND_STEPS } from './editing/query/steps.ts';
    export { NODE_TABLE } from './language/syntax/node-table.ts';
    export { mainField } from './language/toolkit/builders.ts';
    export { kindName } from './language/toolkit/kind-names.ts';`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: fileURLToPath(new URL('../src', import.meta.url)) },
    bundle: true,
    format: 'esm',
    platform: 'node',
    write: false,
  });
  return import(`data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString('base64')}`);
}

const { KIND_STEPS, NODE_TABLE, kindName, mainField } = await importTables();
const kinds = Object.keys(NODE_TABLE);

/** For each kind of node, its builder `b[name]`, and the field that the builder takes as a shortcut. */
export const builders = kinds.map((kind) => ({
  name: kindName(kind),
  kind,
  fields: NODE_TABLE[kind],
  mainField: mainField(kind),
}));

/** The methods of a query that descend, each with the kinds that it finds. */
export const kindSteps = [...KIND_STEPS].map(([name, found]) => ({ name, kinds: found }));

/** The properties of a query that step into a field, each with the kinds that have that field. */
export const fieldSteps = [...new Set(Object.values(NODE_TABLE).flatMap(Object.keys))]
  .filter((name) => !KIND_STEPS.has(name))
  .sort()
  .map((name) => ({ name, kinds: kinds.filter((kind) => name in NODE_TABLE[kind]) }));

/** The functions in `nameFilters`. */
export const filterNames = Object.keys(nameFilters);

/** The codemods in `rules`. */
export const ruleCalls = Object.entries(rules).map(([name, { about }]) => ({ name, about }));
