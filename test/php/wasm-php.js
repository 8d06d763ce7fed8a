// Every PHP from 7.4 on as the judge, compiled to WebAssembly.
import { PHP, loadPHPRuntime } from '@php-wasm/universal';
import { readFileSync } from 'node:fs';

export const PHP_VERSIONS = ['7.4', '8.0', '8.1', '8.2', '8.3', '8.4', '8.5'];

const SETTINGS = [
  'display_errors=1',
  'html_errors=0',
  'log_errors=0',
  'fatal_error_backtraces=0',
  'opcache.enable=0',
  'short_open_tag=0',
];

/** A runtime aborts after about two thousand requests, so a new one takes over well before. */
const REQUESTS_PER_RUNTIME = 800;

const COMPILES = 'It compiles.';

/** After a fatal error in a parameter's default, a runtime no longer works out constants when it compiles, and takes this. */
const NEEDS_FOLDING = '<?php class A { public array $a = PHP_INT_SIZE; }';

const buildOf = (version) => import(`@php-wasm/node-${version.replace('.', '-')}`);

async function newRuntime(version) {
  const build = await buildOf(version);
  const php = new PHP(await loadPHPRuntime(await build.getPHPLoaderModule(), { processId: 1 }));
  php.writeFile('/internal/shared/php.ini', SETTINGS.join('\n'));
  php.writeFile('/lint.php', readFileSync(new URL('lint.php', import.meta.url)));
  return php;
}

/** A runtime of its own with the intl extension loaded. The caller ends it with `exit()`. */
export async function phpWithIntl(version) {
  const php = await newRuntime(version);
  const build = await buildOf(version);
  php.writeFile('/intl.so', readFileSync(await build.getIntlExtensionPath()));
  php.writeFile('/internal/shared/php.ini', [...SETTINGS, 'extension=/intl.so'].join('\n'));
  return php;
}

async function start(version) {
  let php = await newRuntime(version);
  let requests = 0;

  async function renew() {
    php.exit();
    php = await newRuntime(version);
    requests = 0;
  }

  async function request(scriptPath, source) {
    requests++;
    php.writeFile('/source.php', source);
    try {
      return (await php.run({ scriptPath })).text;
    } catch (error) {
      // A fatal error in PHP is an answer too.
      if (error.response) return error.response.text;
      throw error;
    }
  }

  // Requests share /source.php, so each waits for the one before.
  let queue = Promise.resolve();
  function outputOf(scriptPath, source) {
    const output = queue.then(async () => {
      const text = await request(scriptPath, source);
      const isSpoiled = text.includes('Fatal error') && (await request('/lint.php', NEEDS_FOLDING)) === COMPILES;
      if (isSpoiled || requests >= REQUESTS_PER_RUNTIME) await renew();
      return text;
    });
    queue = output.catch(() => undefined);
    return output;
  }

  return {
    /** What a script prints, with its warnings and errors. Each call is a fresh request. */
    run: (source) => outputOf('/source.php', source),
    /** Why PHP does not compile a source, or `undefined` if it does. Nothing is run. */
    async lint(source) {
      const output = await outputOf('/lint.php', source);
      return output === COMPILES ? undefined : output.trim().replace(/ in \S+ on line \d+[^]*$/, '');
    },
  };
}

const started = new Map();

/** A promise of one of `PHP_VERSIONS`, as `{ run, lint }`. It is started once. */
export function wasmPhp(version) {
  if (!started.has(version)) started.set(version, start(version));
  return started.get(version);
}
