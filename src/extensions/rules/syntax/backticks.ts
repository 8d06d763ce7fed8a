import { b, type Expr, type NodeOf } from 'php-morph/ast';
import { defineRule, type RuleTools } from '../engine/rule.js';
import { namespaceAt } from '../proofs/places.js';
import { isSurely } from '../proofs/types.js';

type Backticks = NodeOf<'Expr_ShellExec'>;

/** Backticks always call PHP's own function, whatever the namespace declares or imports. */
function functionName({ file, codebase }: RuleTools, command: Backticks): string {
  const namespace = namespaceAt(command);
  const isImported = file
    .getImportSpecs()
    .some(({ kind, alias }) => kind === 'function' && alias.toLowerCase() === 'shell_exec');
  const isDeclared = namespace !== undefined && codebase.find(`${namespace}\\shell_exec()`) !== undefined;
  return isImported || isDeclared ? '\\shell_exec' : 'shell_exec';
}

function commandOf(tools: RuleTools, { parts }: Backticks): Expr {
  const operands = parts.map((part) => (part.kind === 'InterpolatedStringPart' ? b.value(part.value) : part));
  const [first, second] = parts;
  // Alone, a value would not become a string under strict types. Before other code, it would become one too late.
  const needsCast =
    first!.kind !== 'InterpolatedStringPart' &&
    (second ? second.kind !== 'InterpolatedStringPart' : !isSurely(tools, first!, 'string'));
  if (needsCast) operands[0] = b.castString(operands[0]);
  return operands.reduce((left, right) => b.concat({ left, right }));
}

export const backticks = defineRule({
  about: 'Calls `shell_exec()` in place of backticks.',
  since: '5.3',
  due: '8.5',
  limits: 'Empty backticks, which only throw, are reported.',
  words: ['`'],
  sample: {
    before: '$listing = `ls $folder`;',
    after: "$listing = shell_exec('ls ' . $folder);",
  },
  run(tools) {
    tools.replace(tools.file.astQuery().shellExec(), (command) =>
      command.parts.length === 0
        ? tools.leave(command, 'the backticks are deprecated, and hold no command')
        : b.funcCall({ name: b.name(functionName(tools, command)), args: [b.arg(commandOf(tools, command))] }),
    );
  },
});
