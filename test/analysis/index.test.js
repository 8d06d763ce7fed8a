import { buildIndex } from 'php-morph';
import { expect, it } from 'vitest';
import { code } from '../support/edits.js';
import { folderWith } from '../support/folders.js';

const FILES = {
  'core.php': code`
    <?php
    function save( $type ) {
        /**
         * Fires on saving.
         *
         * @param int $id
         */
        do_action( "save_{$type}", 1 );
        return apply_filters( 'the_' . 'title', do_action( $type ) );
    }
    class Base { function boot() { save( 'a' ); } }
  `,
  'plugin.php': code`
    <?php
    namespace Acme;
    class Plugin extends \Base {
        function __construct(private \Base $base) {
            add_action( 'save_page', [ $this, 'boot' ], 5 );
            add_filter( 'the_title', __NAMESPACE__ . '\shout' );
            $this->base->boot();
            $unknown->boot();
        }
    }
    function shout() { new Plugin( save( 1 ) ); }
    shout();
  `,
  'broken.php': '<?php (',
};
const index = () => buildIndex('.', { root: folderWith(FILES) });

it('ties calls in both directions', () => {
  const { functions, classes, files } = index();
  expect(functions.map(({ id, calls, calledBy }) => [id, calls, calledBy])).toEqual([
    ['save', [], ['Base::boot', 'Acme\\shout']],
    ['Acme\\shout', ['Acme\\Plugin::__construct', 'save'], ['plugin.php']],
  ]);
  expect(classes[1].methods[0]).toMatchObject({
    signature: 'function __construct(private \\Base $base)',
    file: 'plugin.php',
    line: 4,
    calls: ['Base::boot'],
  });
  expect(files[0]).toMatchObject({ path: 'broken.php', error: expect.stringContaining('Syntax error') });
});

it('lists hooks with their listeners, dynamic ones too', () => {
  const listeners = [{ file: 'plugin.php', line: 5, callback: 'Base::boot', priority: 5 }];
  expect(index().hooks).toEqual([
    { name: 'save_page', kind: 'action', doc: null, firedBy: [], listeners },
    {
      name: 'save_{$type}',
      kind: 'action',
      doc: { summary: 'Fires on saving.', description: '', tags: ['@param int $id'] },
      firedBy: [{ file: 'core.php', line: 8, caller: 'save' }],
      listeners,
    },
    {
      name: 'the_title',
      kind: 'filter',
      doc: null,
      firedBy: [{ file: 'core.php', line: 9, caller: 'save' }],
      listeners: [{ file: 'plugin.php', line: 6, callback: 'Acme\\shout', priority: 10 }],
    },
  ]);
});

it("reads a listener's priority as PHP does", () => {
  const priorities = ['1_000', '010', '- 5', '-0x10', '$late'];
  const root = folderWith({
    'a.php': `<?php ${priorities.map((one) => `add_action('init', 'f', ${one});`).join('\n')}`,
  });
  const [{ listeners }] = buildIndex('.', { root }).hooks;
  expect(listeners.map(({ priority }) => priority)).toEqual([1000, 8, -5, -16, null]);
});

it('follows inferred types and trait rules, and leaves out what is not sure', () => {
  const root = folderWith({
    'a.php': code`
      <?php
      trait Loud { function ring() {} }
      trait Soft { function ring() {} }
      class Bell { use Loud, Soft { Soft::ring insteadof Loud; } }
      class Door { function ring() {} /** @return Bell[] */ function bells() {} }
      function chained(Door $door) { foreach ($door->bells() as $bell) $bell->ring(); }
      function narrowed($any) { if ($any instanceof Door) $any->ring(); }
      function either(Bell|Door $one) { $one->ring(); }
      function overwritten(Door $door, $all) { foreach ($all as $door) $door->ring(); }
    `,
  });
  expect(buildIndex('.', { root }).functions.map(({ calls }) => calls)).toEqual([
    ['Door::bells', 'Soft::ring'],
    ['Door::ring'],
    [],
    [],
  ]);
});
