import { PhpFile } from 'php-morph';
import { describe, expect, it } from 'vitest';
import { code, edits, refuses } from '../support/edits.js';

describe('text that would be a tag', () => {
  const text = 'Never write\n@deprecated here';
  const docOf = (file) => file.getMethod('a').docblock;
  const calls = {
    setSummary: (file) => docOf(file).setSummary(text),
    'setSummary of a new docblock': (file) => file.getClass().docblock.setSummary(text),
    setDescription: (file) => docOf(file).setDescription(text.replace('\n', '\r ')),
    setParam: (file) => docOf(file).setParam('x', 'int', text),
    setReturn: (file) => docOf(file).setReturn('int', text),
    setVar: (file) => docOf(file).setVar('int', text),
    setProperty: (file) => docOf(file).setProperty('p', 'int', text),
    setMethod: (file) => docOf(file).setMethod({ name: 'm', doc: text }),
    addTag: (file) => docOf(file).addTag(`@see ${text}`),
    set: (file) => docOf(file).set({ description: text }),
    'the doc of a spec': (file) => file.addMethod({ name: 'b', doc: text }),
    'the tags of a spec': (file) => file.addProperty({ name: 'b', doc: { tags: [`@var int ${text}`] } }),
    'the doc of a parameter': (file) => file.getMethod('a').addParameter({ name: 'y', doc: text }),
  };
  const source = '<?php\nclass A {\n    /** @param int $x */\n    function a($x) {}\n}\n';
  for (const [name, call] of Object.entries(calls))
    refuses(`is refused by ${name}`, source, call, 'InvalidCodeError', '"@deprecated here" would be read as a tag');
});

it('writes back what it read, with examples of tags and nested tags', () => {
  const comment = code`
    /**
     * Routes.
     *
     *     @Route("/a")
     *
     * \`\`\`
     * @Route("/b")
     * \`\`\`
     *
     * @param array $args {
     *     @type int $depth
     * }
     */
  `;
  const { docblock } = PhpFile.fromString(`<?php\n${comment}function a($args) {}`).getFunction('a');
  const doc = {
    summary: docblock.summary,
    description: docblock.description,
    tags: docblock.getTags().map((tag) => tag.text),
  };
  const file = PhpFile.fromString('<?php\nfunction b($args) {}\n');
  expect(file.getFunction('b').docblock.set(doc).text).toBe(comment.trimEnd());
  expect(file.addFunction({ name: 'c', doc }).getFunction('c').docblock.text).toBe(comment.trimEnd());
});

edits(
  'a slash does not meet the star before it',
  (file) => file.getFunction('a').docblock.setSummary('/etc is read.'),
  code`
     <?php
     /**
    - *Reads.
    + * /etc is read.
      */
     function a() {}
  `,
);

describe('byte A0 in an unknown encoding', () => {
  const edited = (source, edit) => {
    const file = PhpFile.fromBuffer(Buffer.from(source, 'latin1'));
    edit(file);
    return file.toBuffer().toString('latin1');
  };

  it('stays at the end of a docblock that opens up', () => {
    expect(
      edited('<?php\n/** \x88\xa0 */\nfunction a() {}', (file) => file.getFunction('a').docblock.addTag('@api')),
    ).toBe('<?php\n/**\n * \x88\xa0\n *\n * @api\n */\nfunction a() {}');
  });

  it('stays in a description when the type changes', () => {
    expect(
      edited('<?php\n/** @return int \x88\xa0 */\nfunction a() {}', (file) =>
        file.getFunction('a').docblock.setReturn('bool'),
      ),
    ).toBe('<?php\n/** @return bool \x88\xa0 */\nfunction a() {}');
  });

  it('is text that keeps a docblock', () => {
    expect(
      edited('<?php\n/**\n * \xa0\n * @api\n */\nfunction a() {}', (file) =>
        file.getFunction('a').docblock.removeTag('api'),
      ),
    ).toBe('<?php\n/**\n * \xa0\n */\nfunction a() {}');
  });

  it('stays at the end of a body that is copied', () => {
    expect(
      edited('<?php\nfunction a() {\n    // \x88\xa0\n}\nfunction b() {\n}', (file) =>
        file.getFunction('b').setBody(file.getFunction('a').getBody()),
      ),
    ).toBe('<?php\nfunction a() {\n    // \x88\xa0\n}\nfunction b() {\n    // \x88\xa0\n}');
  });
});

describe('brackets in prose that pair across tags', () => {
  for (const [open, close] of ['{}', '()', '[]', '<>']) {
    const source = (first) =>
      `<?php\n/**\n * @param ${first}\n * @param int $b closing ${close}\n */\nfunction f($a, $b) {}\n`;
    edits(`keep the next tag with ${open}`, (file) => file.getFunction('f').docblock.setParam('a', 'string', 'new'), [
      source(`int $a opening ${open}`),
      source('string $a new'),
    ]);
  }
});
