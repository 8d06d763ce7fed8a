import { join } from 'node:path';
import { PhpFile } from 'php-morph';
import { describe, expect, it } from 'vitest';
import { composerJson, folderWith } from '../support/folders.js';

describe('a name that was read', () => {
  it.each([
    ['namespace A; use L\\Error;', '?\\Error'],
    ['use L\\Error;', '?\\Error'],
    ['namespace A; class Error {}', '?\\Error'],
    ['namespace A; new Error();', '?\\Error'],
    ['namespace A;', '?Error'],
  ])('means the same elsewhere after %s', (head, read) => {
    const source = (type) => `<?php ${head} function a(): ?\\Error {} function b()${type} {}`;
    const file = PhpFile.fromString(source(''));
    expect(file.getFunction('a').getReturnType()).toBe(read);
    file.getFunction('b').setReturnType(read);
    expect(file.toString()).toBe(source(': ?\\Error'));
  });

  it('keeps its backslash as a parent, an interface, a trait and an attribute', () => {
    const found = PhpFile.fromString(
      '<?php namespace A; use L\\{P, I, T, M}; #[\\M] class K extends \\P implements \\I, I { use \\T; }',
    ).getClass();
    const names = [found.getExtends(), found.getImplements(), found.getTraits(), found.getAttributes()[0].name];
    expect(names).toEqual(['\\P', ['\\I', 'L\\I'], ['\\T'], '\\M']);
  });
});

describe('setNamespace', () => {
  it('imports the classes of links and annotations that the project declares', () => {
    const body = '/**\n * @Mark\n * @see Tool::run()\n * @see Nothing\n */\nclass K {}\n';
    const root = folderWith({
      'composer.json': composerJson(),
      'src/K.php': `<?php\n\nnamespace App;\n\n${body}`,
      'src/Mark.php': '<?php namespace App; class Mark {}',
      'src/Tool.php': '<?php namespace App; class Tool {}',
    });
    const file = PhpFile.load(join(root, 'src/K.php')).setNamespace('B');
    expect(file.toString()).toBe(`<?php\n\nnamespace B;\n\nuse App\\Mark;\nuse App\\Tool;\n\n${body}`);
  });
});

describe('a class in a sloppy tag', () => {
  it.each(['@param $a Old', '@param $a Old[] the rest', '@property $a Old|null', '@exception Old if it fails'])(
    'follows a rename: %s',
    (tag) => {
      const source = `<?php class Old {}\n/** ${tag} */\nfunction f($a) {}`;
      const file = PhpFile.fromString(source);
      file.getClass().rename('Fresh');
      expect(file.toString()).toBe(source.replaceAll('Old', 'Fresh'));
    },
  );
});
