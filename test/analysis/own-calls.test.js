import { buildIndex } from 'php-morph';
import { expect, it } from 'vitest';
import { folderWith } from '../support/folders.js';

it('finds calls on $this after it is passed by reference, by an alias, and where it is narrowed', () => {
  const root = folderWith({
    'a.php': `<?php
      trait T { function hidden() {} }
      class A {
        use T { hidden as shown; }
        function own() {}
        function passes() { notify([&$this]); $this->OWN(); $this->shown(); }
        function narrows() { if ($this instanceof B) $this->own(); }
      }
      class B extends A { function own() {} }`,
  });
  const { methods } = buildIndex('.', { root }).classes.find(({ name }) => name === 'A');
  expect(methods.map(({ calls }) => calls)).toEqual([[], ['A::own', 'T::hidden'], ['B::own']]);
});
