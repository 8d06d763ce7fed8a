import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { testFixtures } from 'php-morph/testing';
import { describe, expect, it } from 'vitest';

const beside = (name) => new URL(name, import.meta.url);
const run = (name) => execFileSync(process.execPath, [fileURLToPath(beside(name))], { encoding: 'utf8' });

it.each([
  ['migration-columns.js', 'users: name, email\nreviews: user_id, body, stars\n'],
  ['side-effects.js', "app/Providers/AppServiceProvider.php:7: ini_set('precision', '14');\n"],
])('%s prints what it finds', (name, output) => expect(run(name)).toBe(output));

it.each([
  ['main-job.js', '+    public function isAdmin(): bool\n+    {\n+        return $this->admin;\n+    }\n }\n'],
  [
    'scaffold.js',
    "         $this->log->info('charged');\n     }\n+\n+    public function refund(): void\n+    {\n+        //\n+    }\n }\n",
  ],
  ['laravel.js', '    beers ||--o{ reviews : "reviews"\n'],
  ['json-schema.js', '+enum BeerStyle: string\n'],
  ['api-index.js', '### `App\\Models\\User`\n'],
])('%s runs', (name, part) => expect(run(name)).toContain(part));

describe.each(['modern-strings', 'strict-types', 'drop-debug'])('the codemod %s', (name) =>
  testFixtures(it, beside(`codemods/${name}.ts`), beside(`codemods/${name}.fixtures`)),
);
