// What the command `upgrade` runs on each file. It is a bundle of its own, which workers load.
import { upgrade } from '../../extensions/rules/index.js';
import { Composer } from '../../workspace/composer/composer.js';
import type { Codemod, CodemodContext } from '../runner/codemod.js';
import { upgradeFrom } from './upgrade-from.js';

const upgradeFile: Codemod = (file, context) => {
  const { folder, options } = file.stored;
  const required = Composer.near(folder!)?.version;
  if (required === undefined && options.phpVersion === undefined)
    return context.report('No composer.json says which PHP this file needs, so it is left. --to sets a target.');

  const report: CodemodContext['report'] = (message, at, data) => {
    // The command says once what is left to do after a rule.
    if (!(data as { isFollowUp?: boolean }).isFollowUp) context.report(message, at, data);
  };
  const from = upgradeFrom(context.options.from as string | undefined, folder!);
  return upgrade(file, {
    ...context,
    options: { ...context.options, from },
    report,
  });
};

export default Object.assign(upgradeFile, upgrade);
