// Makes four edits to a model, prints the diff and saves.
import { PhpFile } from 'php-morph';
import { copyOfApp } from './copy-of-app.js';

const file = PhpFile.load('app/Models/User.php', { root: copyOfApp() })
  .addTrait('App\\Concerns\\HasUuid')
  .addProperty({ name: 'table', visibility: 'protected', value: 'members' })
  .addMethod('public function isAdmin(): bool { return $this->admin; }')
  .addDocTag('@property bool $admin');

process.stdout.write(file.diff());
file.save();
