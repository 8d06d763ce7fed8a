import { findByKind } from 'php-morph/ast';
import { defineRule } from '../engine/rule.js';
import { writtenName } from '../proofs/calls.js';
import { calledName, isCallback, unguardedCalls, willBreakOnRemoval } from './old-calls.js';
import { isGuarded } from './version-guards.js';

/** By the version that deprecates or removes them: each alias, with the function that it stands for. */
const ALIASES_BY_VERSION: Record<string, Record<string, string>> = {
  '7.0': { set_socket_blocking: 'stream_set_blocking' },
  '7.2': { read_exif_data: 'exif_read_data' },
  '7.3': {
    mbereg: 'mb_ereg',
    mbereg_match: 'mb_ereg_match',
    mbereg_replace: 'mb_ereg_replace',
    mbereg_search: 'mb_ereg_search',
    mbereg_search_getpos: 'mb_ereg_search_getpos',
    mbereg_search_getregs: 'mb_ereg_search_getregs',
    mbereg_search_init: 'mb_ereg_search_init',
    mbereg_search_pos: 'mb_ereg_search_pos',
    mbereg_search_regs: 'mb_ereg_search_regs',
    mbereg_search_setpos: 'mb_ereg_search_setpos',
    mberegi: 'mb_eregi',
    mberegi_replace: 'mb_eregi_replace',
    mbregex_encoding: 'mb_regex_encoding',
    mbsplit: 'mb_split',
  },
  '7.4': { is_real: 'is_float' },
  '8.0': {
    imap_header: 'imap_headerinfo',
    pg_clientencoding: 'pg_client_encoding',
    pg_cmdtuples: 'pg_affected_rows',
    pg_errormessage: 'pg_last_error',
    pg_fieldisnull: 'pg_field_is_null',
    pg_fieldname: 'pg_field_name',
    pg_fieldnum: 'pg_field_num',
    pg_fieldprtlen: 'pg_field_prtlen',
    pg_fieldsize: 'pg_field_size',
    pg_fieldtype: 'pg_field_type',
    pg_freeresult: 'pg_free_result',
    pg_getlastoid: 'pg_last_oid',
    pg_numfields: 'pg_num_fields',
    pg_numrows: 'pg_num_rows',
    pg_result: 'pg_fetch_result',
    pg_setclientencoding: 'pg_set_client_encoding',
  },
  '8.5': { mysqli_execute: 'mysqli_stmt_execute', socket_set_timeout: 'stream_set_timeout' },
};

const ALIASES = new Map(
  Object.entries(ALIASES_BY_VERSION).flatMap(([due, aliases]) =>
    Object.entries(aliases).map(([alias, name]) => [alias, { name, due }] as const),
  ),
);

export const functionAliases = defineRule({
  about: 'Calls functions by their own names where PHP has given up an alias, such as `is_real`.',
  since: '5.4',
  due: '7.0',
  limits: 'Each is changed from the version that deprecates it, also in a string that is passed for a `callable`.',
  words: [...ALIASES.keys()],
  sample: { before: '$isFraction = is_real($amount);', after: '$isFraction = is_float($amount);' },
  run(tools) {
    for (const alias of new Set(unguardedCalls(tools, (name) => ALIASES.has(name)).map(writtenName))) {
      const { name, due } = ALIASES.get(alias)!;
      if (!tools.targets(due)) continue;
      tools.rewrite(`${alias}($$$ARGS)`, (_, call) =>
        willBreakOnRemoval(tools, call) ? `${name}($$$ARGS)` : undefined,
      );
    }
    for (const string of findByKind(tools.file.statements, 'Scalar_String')) {
      const alias = ALIASES.get(calledName(string));
      if (!alias || !tools.targets(alias.due) || !isCallback(tools, string) || isGuarded(string, calledName(string)))
        continue;
      const quote = tools.file.toString()[string.start] === '"' ? '"' : "'";
      tools.respell(string, { start: string.start, end: string.end, text: quote + alias.name + quote });
    }
  },
});
