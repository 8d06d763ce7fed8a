import { LaravelFile } from 'php-morph/laravel';
import { describe, expect, it } from 'vitest';
import { edits } from '../support/edits.js';

const model = (...members) =>
  `<?php\n\nclass Lamp extends Model\n{\n${members.map((member) => `    ${member}\n`).join('')}}\n`;
const changes = (name, edit, before, after) => edits(name, edit, [before, after], { File: LaravelFile });

describe.each(['Fillable', 'Guarded', 'Hidden', 'Visible', 'Appends'])('the list %s', (list) => {
  const listing = (items) => model(`protected $${list.toLowerCase()} = [${items}];`);
  const before = listing("'watts', 'shade'");

  it('is read', () => expect(LaravelFile.fromString(before)[`get${list}`]()).toEqual(['watts', 'shade']));
  changes('gains a name', (file) => file[`add${list}`]('cord'), before, listing("'watts', 'shade', 'cord'"));
  changes('loses a name', (file) => file[`remove${list}`]('watts'), before, listing("'shade'"));
  changes('is emptied', (file) => file[`clear${list}`](), before, listing(''));
});

changes('unguards', (file) => file.unguard(), model("protected $guarded = ['id'];"), model('protected $guarded = [];'));
changes(
  'clears the casts',
  (file) => file.clearCasts(),
  model("protected $casts = ['on' => 'bool'];"),
  model('protected $casts = [];'),
);
changes(
  'sets the connection',
  (file) => file.setConnection('attic'),
  model("protected $connection = 'hall';"),
  model("protected $connection = 'attic';"),
);
changes(
  'removes a provider',
  (file) => file.removeProvider('App\\One'),
  '<?php return [App\\One::class, App\\Two::class];',
  '<?php return [App\\Two::class];',
);
changes(
  'removes a setting',
  (file) => file.removeConfig('a.b'),
  "<?php return ['a' => ['b' => 1, 'c' => 2]];",
  "<?php return ['a' => ['c' => 2]];",
);
