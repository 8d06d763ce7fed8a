import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { NotFoundError, PhpExpression, Project, type PhpFile, type ProjectOptions } from 'php-morph';
import { getConfig } from './config-file.js';
import { NOT_THE_APP } from './finders.js';

/** The model of the default guard's provider. */
function userClassIn(auth: PhpFile): string | undefined {
  const textAt = (path: string) => {
    const value = getConfig(auth, path);
    return value instanceof PhpExpression ? value.name : typeof value === 'string' ? value : undefined;
  };
  const provider = textAt(`guards.${textAt('defaults.guard') ?? 'web'}.provider`) ?? 'users';
  return (textAt(`providers.${provider}.model`) ?? textAt('providers.users.model'))?.replace(/^\\/, '');
}

export function findUser(options: ProjectOptions): PhpFile {
  const project = Project.open(options.root, options);
  const { root } = project.options;
  const has = (path: string) => existsSync(join(root, path));
  const name = has('config/auth.php') ? userClassIn(project.load('config/auth.php')) : undefined;
  const usual = ['app/Models/User.php', 'app/User.php'].filter(has).map((path) => project.load(path));
  const declares = (file: PhpFile) =>
    file.getClasses().some((handle) => file.codebase.classOf(handle)?.name.toLowerCase() === name!.toLowerCase());
  const found =
    name === undefined
      ? usual[0]
      : (usual.find(declares) ??
        project
          .in(NOT_THE_APP, { onError: () => undefined })
          .where('className', name)
          .first());
  if (found) return found;
  throw new NotFoundError(
    name === undefined
      ? 'There is no user model: config/auth.php names none, and neither app/Models/User.php nor app/User.php exists.'
      : `config/auth.php names ${name} as the user model, and the app has no such class.`,
    { path: root },
  );
}
