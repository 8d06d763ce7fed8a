// Generates classes for a JSON Schema and prints them.
import { join } from 'node:path';
import { Project } from 'php-morph';
import { generateClasses } from 'php-morph/generate';
import { copyOfApp } from './copy-of-app.js';

const root = copyOfApp();
const { project } = generateClasses(join(root, 'beer.schema.json'), {
  namespace: 'App\\Data',
  out: join(root, 'app/Data'),
  project: Project.open(root),
});
process.stdout.write(project.diff());
