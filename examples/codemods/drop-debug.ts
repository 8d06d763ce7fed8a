import type { Codemod } from 'php-morph';

/** Removes debugging statements, and reports the calls whose result is used. `--option calls=dump,ray` names others. */
const codemod: Codemod = (file, { options, report }) => {
  const names = String(options.calls ?? 'dd,dump,var_dump').split(',');
  const calls = file.astQuery().funcCall().named(names);
  calls.where((call) => call.parent?.kind === 'Stmt_Expression').remove();
  for (const call of calls) report('The result of this call is used, so it stays.', call);
};

export default codemod;
