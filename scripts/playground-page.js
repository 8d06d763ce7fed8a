// Makes the playground: one HTML page with its style, its script, the script of its workers, and their licences.
import { createHash } from 'node:crypto';
import { readFileSync, readdirSync } from 'node:fs';
import { build, transform } from 'esbuild';

/** No module of Node resolves under these options, and nothing stands in for one. */
export const FOR_BROWSERS = {
  bundle: true,
  platform: 'browser',
  target: 'es2023',
  loader: { '.txt': 'text' },
  alias: { 'php-morph': './src/playground/engine/php-morph.ts', 'php-morph/ast': './src/ast.ts' },
  write: false,
  logLevel: 'warning',
};

const read = (path) => readFileSync(path, 'utf8');
const escapeHtml = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

async function bundle(path) {
  const options = { entryPoints: [path], minify: true, legalComments: 'none', metafile: true };
  const { outputFiles, metafile } = await build({ ...FOR_BROWSERS, ...options });
  return { code: outputFiles[0].text, inputs: Object.keys(metafile.inputs) };
}

/** Our licence, and that of each package from which anything is bundled. */
function licencesOf(inputs) {
  const packages = inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
  const namesByText = new Map();
  for (const folder of ['.', ...new Set(packages.sort())]) {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    if (!file) throw new Error(`${folder} has no licence file to put in the playground.`);
    const text = read(`${folder}/${file}`).trim();
    namesByText.set(text, [...(namesByText.get(text) ?? []), JSON.parse(read(`${folder}/package.json`)).name]);
  }
  return [...namesByText].map(([text, names]) => `== ${names.join(', ')} ==\n\n${text}`).join('\n\n\n');
}

/** Only the page's own script runs, and nothing is fetched. CodeMirror adds styles, and draws its markers from data URLs. */
const policyFor = (script) =>
  [
    "default-src 'none'",
    `script-src 'sha256-${createHash('sha256').update(script).digest('base64')}'`,
    'worker-src blob:',
    "style-src 'unsafe-inline'",
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');

export async function playgroundPage() {
  const [page, engine, style] = await Promise.all([
    bundle('src/playground/page/main.ts'),
    bundle('src/playground/engine/worker.ts'),
    transform(read('src/playground/page/page.css'), { loader: 'css', minify: true }),
  ]);
  // esbuild escapes `</script`. After `<!--`, a `<script` would keep the element from ending all the same.
  const script = page.code.replace(/(?<!\(\?)<!--/g, '\\x3c!--');
  const parts = {
    policy: `<meta http-equiv="Content-Security-Policy" content="${policyFor(script)}" />`,
    style: `<style>${style.code}</style>`,
    licences: `<pre>${escapeHtml(licencesOf([...page.inputs, ...engine.inputs]))}</pre>`,
    scripts: [
      '<script type="application/json" id="start">{}</script>',
      `<script type="application/json" id="engine">${JSON.stringify(engine.code).replace(/<(?=[!/])/g, '\\u003c')}</script>`,
      `<script>${script}</script>`,
    ].join('\n'),
  };
  return read('src/playground/page/page.html').replace(/<!-- (\w+) -->/g, (_, name) => parts[name]);
}
