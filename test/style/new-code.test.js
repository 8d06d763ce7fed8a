import { PhpFile } from 'php-morph';
import { b } from 'php-morph/ast';
import { describe, expect, it } from 'vitest';
import { code, edits } from '../support/edits.js';

describe('the space after fn and function', () => {
  edits(
    'is copied by source on one line, whose calls stay as they are',
    (file) => file.appendCode('run(fn($x) => $x->fn(1), static function () {});'),
    code`
       <?php
       run(fn ($a) => 1, function() {});
      +run(fn ($x) => $x->fn(1), static function() {});
    `,
  );

  edits(
    'stays as it was typed in a file without closures',
    (file) => file.appendCode('run(fn ($x) => 1);'),
    code`
       <?php
       start();
      +run(fn ($x) => 1);
    `,
  );

  edits(
    'is copied by a built node',
    (file) => file.traverse({ Scalar_String: () => b.arrowFunction({ params: [], expr: b.variable('v') }) }),
    code`
       <?php
      -run(fn ($a) => 1, 'v');
      +run(fn ($a) => 1, fn () => $v);
    `,
  );
});

describe('a docblock and a text that were cut from a file', () => {
  const body = code`
    /**
     * Added up.
     */
    const SUM = 1
        + 2;

    const MORE = 3
        + 4;

    /**
     * A note.
     */
    const NOTE = <<<TEXT
        Stir.
        TEXT;

    /** Few. */
    #[Lazy]
    public $vats = [
        1,
    ];

    /**
     * Counts.
     */
    #[Pure]
    public function count(
        int $from,
    ): int {
        return $from;
    }
  `;
  const classWith = (unit) => `<?php\nclass A\n{\n${body.replace(/^(?=.)/gm, '    ').replaceAll('    ', unit)}}\n`;

  it.each([
    ['    ', '\n'],
    ['\t', '\r\n'],
  ])('come out at the margin of another class, from %j and %j', (unit, eol) => {
    const source = PhpFile.fromString(classWith(unit).replaceAll('\n', eol));
    const target = PhpFile.fromString('<?php\nclass A\n{\n}\n');
    const whole = (member) => `${member.docblock.text}\n${member.text}`;
    for (const constant of source.getConstants()) target.addConstant(whole(constant));
    target.addProperty(whole(source.getProperty('vats'))).addMethod(whole(source.getMethod('count')));
    expect(target.toString()).toBe(classWith('    '));
  });

  it('may stand in an indented template', () => {
    const method = PhpFile.fromString(classWith('    ')).getMethod('count');
    const added = (source) => PhpFile.fromString('<?php\nclass A\n{\n}\n').addMethod(source).toString();
    expect(added(`\n      ${method.docblock.text}\n      ${method.text}\n`)).toBe(
      added(`${method.docblock.text}\n${method.text}`),
    );
  });
});

edits(
  'a constant between two groups joins its own series',
  (file) => file.addConstant({ name: 'SIZE_S', value: 1 }, { position: { after: 'HOP_B' } }),
  code`
     <?php
     class Vat
     {
         const HOP_A = 1;
         const HOP_B = 2;
     
    +    const SIZE_S = 1;
         const SIZE_L = 2;
     }
  `,
);

describe('a template whose first tags hold no code', () => {
  it.each([
    ['<?php\n/**\n * Menu.\n */\n?>\n<ul>', '<?php\n/**\n * Menu.\n */\n\ndeclare(strict_types=1);\n?>\n<ul>'],
    ['<?php // Menu ?>\n<ul>', '<?php // Menu\n\ndeclare(strict_types=1);\n?>\n<ul>'],
    ['<?php /* Menu */ ?><?= $a ?>', '<?php /* Menu */ declare(strict_types=1); ?><?= $a ?>'],
    ['<?php ?><ul>', '<?php declare(strict_types=1); ?><ul>'],
  ])('takes strict_types into them: %j', (before, after) => {
    expect(PhpFile.fromString(before).setStrictTypes(true).toString()).toBe(after);
  });

  it('takes a namespace and an import there too', () => {
    const file = PhpFile.fromString('<?php\n// Menu\n?>\n<ul>').setNamespace('Views').addImport('App\\Menu');
    expect(file.toString()).toBe('<?php\n// Menu\n\nnamespace Views;\n\nuse App\\Menu;\n?>\n<ul>');
  });
});
