import { join } from 'node:path';
import { PhpFile, php, snippet } from 'php-morph';
import { expect, it } from 'vitest';
import { code } from '../support/edits.js';
import { folderWith } from '../support/folders.js';

const TEMPLATES = {
  'members.php': code`
    <?php

    namespace Templates;

    use Lib\Clock;
    use Lib\Unused;

    class Members
    {
        const LIMIT = ___VALUE___;

        /**
         * Gets ___NOTE___.
         *
         * @return ___TYPE___[]
         */
        public function finder(Clock $clock): ?___TYPE___
        {
            // ___NOTE___
            return ___TYPE___::get___Name___($this->___name___, '___NOTE___', "$clock: ___NOTE___", ___VALUE___ * 2);
        }
    }
  `,
  'files/job.php': '<?php\n\nnamespace ___NAMESPACE___;\n\nclass ___Name___Job extends ___BASE___\n{\n}\n',
  'hasMany.php': '<?php trait T { function ___METHOD___() { return mine(); } }',
};
const dirs = () => ({ dirs: [folderWith(TEMPLATES)] });

it('escapes each value for its place, brings the imports, and takes the style of the file', () => {
  const file = PhpFile.fromString('<?php\nnamespace App;\n\nclass A {\n\tfunction a( $a ) {\n\t}\n}\n');
  const values = { ___TYPE___: 'Lib\\Post', name: 'blog_post', NOTE: "it's $x */ ?>\nmore", value: php.code('1 + 1') };
  for (const run of [1, 2])
    file.addMethod(snippet('finder', values, dirs()), { position: run === 1 ? 'last' : undefined });
  expect(file.toString()).toBe(
    code`
      <?php
      namespace App;

      use Lib\Clock;
      use Lib\Post;

      class A {
          function a( $a ) {
          }

          /**
           * Gets it's $x *\/ ?>
           * more.
           *
           * @return Post[]
           */
          public function finder( Clock $clock ): ?Post {
              // it's $x */ ? >
              // more
              return Post::getBlogPost( $this->blog_post, "it's \$x */ ?>\nmore", "$clock: it's \$x */ ?>\nmore", ( 1 + 1 ) * 2 );
          }
      }
    `.replaceAll('    ', '\t'),
  );
});

it('takes any value where a constant could stand', () => {
  expect(snippet('LIMIT', { VALUE: { a: 'f()' } }, dirs()).toString()).toBe("const LIMIT = ['a' => 'f()'];");
});

it('makes a whole file', () => {
  const file = PhpFile.create(
    join(folderWith(), 'a.php'),
    snippet('files/job', { namespace: 'App\\Jobs', name: 'send mail', base: 'Lib\\Job' }, dirs()),
  );
  expect(file.toString()).toBe(
    '<?php\n\nnamespace App\\Jobs;\n\nuse Lib\\Job;\n\nclass SendMailJob extends Job\n{\n}\n',
  );
});

it("lets the user's folders win over the built-in snippets", () => {
  const file = PhpFile.fromString('<?php\nclass A\n{\n}', { snippets: dirs().dirs });
  expect(
    file
      .addMethod(file.snippet('hasMany', { method: 'posts' }))
      .getMethod('posts')
      .getBody(),
  ).toBe('return mine();');
});

it('says what there is', () => {
  expect(() => snippet('fnider', {}, dirs())).toThrow(
    /^There is no snippet fnider\. There are: files\/job, hasMany, members, finder, LIMIT, laravel\/relations\/belongsTo, /,
  );
  expect(() => snippet('finder', { type: 'A' }, dirs())).toThrow(
    'needs a value for ___NOTE___, ___Name___, ___VALUE___. Its placeholders are: ___NOTE___, ___TYPE___, ___Name___, ___VALUE___.',
  );
});

it('refuses a value that would become a doc tag', () => {
  expect(() =>
    snippet('finder', { type: 'A', name: 'a', note: 'it\n@deprecated', value: 1 }, dirs()).toString(),
  ).toThrow('would become a tag');
});

it('refuses a name that carries code', () => {
  expect(() => snippet('finder', { type: 'A', name: 'a); evil(', note: '', value: 1 }, dirs()).toString()).toThrow(
    'not a valid name',
  );
});
