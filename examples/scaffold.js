// A generator that can run twice: the second time it adds what is new, and keeps what a person wrote in between.
import { PhpFile, studlyCase } from 'php-morph';
import { copyOfApp } from './copy-of-app.js';

const root = copyOfApp();

function makeService(name, actions) {
  const methods = actions.map((action) => ({ name: action, returns: 'void', body: '//' }));
  return PhpFile.createClass(
    `App\\Services\\${studlyCase(name)}`,
    { final: true, methods },
    { root, ifExists: 'merge' },
  ).addDependency('log', 'Psr\\Log\\LoggerInterface');
}

makeService('billing', ['charge']).save();
PhpFile.loadClass('App\\Services\\Billing', { root })
  .getMethod('charge')
  .setBody("$this->log->info('charged');")
  .end()
  .save();
process.stdout.write(makeService('billing', ['charge', 'refund']).diff());
