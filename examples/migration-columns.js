// Lists the columns that each migration creates.
import { PhpFile } from 'php-morph';
import { copyOfApp } from './copy-of-app.js';

for (const file of PhpFile.in('database/migrations', { root: copyOfApp() })) {
  const create = file.astQuery().method().named('up').staticCall().where('class', 'Schema').named('create');
  const columns = create.args.closure().methodCall().where('var', '$table').args.value.string().value.get();
  console.log(`${create.args.evaluate()[0]}: ${columns.join(', ')}`);
}
