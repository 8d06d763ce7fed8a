import { LaravelFile as File } from 'php-morph/laravel';
import { describe, expect, it } from 'vitest';
import { edits, refuses } from '../../support/edits.js';
import { folderWith } from '../../support/folders.js';

const config = (value) => `<?php return ['providers' => ${value}];`;
const defaults = (calls) => config(`ServiceProvider::defaultProviders()${calls}->toArray()`);
const app = (calls) => `<?php return Application::configure()${calls}->create();`;
const MAIL = '\\Illuminate\\Mail\\MailServiceProvider';
const options = { File, imports: 'qualified' };

describe('addProvider', () => {
  const add = (file) => file.addProvider('P');
  for (const [name, before, after] of [
    ['merges', defaults('->except([A::class])'), defaults('->except([A::class])->merge([\n    P::class,\n])')],
    [
      'ends an exception',
      defaults('->merge([P::class])->except([A::class, P::class])'),
      defaults('->merge([P::class])->except([A::class])'),
    ],
    [
      'passes over the replacements',
      defaults('->merge([B::class])->replace([A::class => C::class])'),
      defaults('->merge([B::class, P::class])->replace([A::class => C::class])'),
    ],
    ['sees a replacement', ...Array(2).fill(defaults(`->replace([${MAIL}::class => P::class])`))],
    ['sees a string', ...Array(2).fill("<?php return ['P'];")],
    ['follows array_merge', config('array_merge([A::class], $b)'), config('array_merge([A::class, P::class], $b)')],
    ['uses withProviders', app('->withProviders([A::class])'), app('->withProviders([A::class, P::class])')],
    ['adds withProviders', app(''), app('->withProviders([\n    P::class,\n])')],
  ])
    edits(name, add, [before, after], { ...options, lfOnly: true });

  refuses('needs a list', config('providers()'), add, 'ConflictError', 'are computed', options);
  refuses('knows its calls', defaults('->only([])'), add, 'ConflictError', 'is not known', options);
  refuses("leaves auth's providers", config("['users' => []]"), add, 'NotFoundError', 'no list', options);

  it('refuses a list that the app does not load', () => {
    const root = folderWith({
      'bootstrap/app.php': app('->withProviders([], false)'),
      'bootstrap/providers.php': '<?php return [];',
    });
    expect(() => add(File.load('bootstrap/providers.php', { root }))).toThrow('does not load');
  });
});

describe('removeProvider', () => {
  const remove = (file) => file.removeProvider('P');
  edits(
    'takes it from every merge, and leaves the exceptions',
    remove,
    [
      defaults("->merge([P::class])->except([P::class])->merge([A::class, 'P'])"),
      defaults('->merge([])->except([P::class])->merge([A::class])'),
    ],
    options,
  );
  edits(
    'excepts a default',
    (file) => file.removeProvider(MAIL),
    [
      defaults('->except([\n    \\A\\B::class,\n])'),
      defaults(`->except([\n    \\A\\B::class,\n    ${MAIL}::class,\n])`),
    ],
    options,
  );
  refuses('leaves a condition', config('[$a ? P::class : A::class]'), remove, 'ConflictError', 'this code', options);
  refuses(
    'leaves a replacement',
    defaults('->replace([A::class => P::class])'),
    remove,
    'ConflictError',
    'place',
    options,
  );
});
