// The command, and the codemod, that do what the playground shows.
import { withWrittenCondition, type WrittenCondition } from '../editing/query/written-conditions.js';
import { visibleLine } from '../language/errors/visible.js';
import { checkUpgradeRange } from '../language/syntax/upgrade-range.js';
import { regExpLiteral, shellWord, stringLiteral } from './quoting.js';
import type { Origin } from './start.js';
import { conditionsIn, type State } from './state.js';

const flag = (name: string, value: string | boolean) => (value === true ? [name] : value ? [name, value] : []);

/** One that is off is named too, unless the project is known to have it off. */
function switchFlag(name: string, isOn: boolean, isOnInProject = true): string[] {
  if (isOn) return [`--${name}`];
  return isOnInProject ? [`--no-${name}`] : [];
}

/** An operand that starts with a dash would be taken for a flag. */
function commandLine(name: string, operands: string[], flags: string[], origin: Origin): string {
  const allOperands = origin.path === undefined ? operands : [...operands, origin.path];
  const allFlags = [...flags, ...(origin.flags ?? [])];
  const hasDash = allOperands.some((operand) => operand.startsWith('-'));
  const words = hasDash ? [...allFlags, '--', ...allOperands] : [...allOperands, ...allFlags];
  return `npx php-morph ${name} ${words.map(shellWord).join(' ')}`;
}

/** It writes nothing until `--dry-run` is taken out. Throws if a shell cannot take the texts. */
export function commandFor(state: State, origin: Origin): string {
  const { mode, pattern, replacement, phpVersion } = state;
  if (mode === 'rule') {
    const flags = [
      ...flag('--only', state.rule),
      ...flag('--from', state.from),
      ...flag('--to', state.target),
      ...switchFlag('closed', state.closed, origin.defaults?.closed),
      ...switchFlag('trust-docblocks', state.trustDocblocks, origin.defaults?.trustDocblocks),
    ];
    return commandLine('upgrade', [], [...flags, '--dry-run'], origin);
  }
  const flags = [...conditionsIn(state).flatMap((line) => ['--where', line]), ...flag('--php-version', phpVersion)];
  if (mode === 'find') return commandLine('find', [pattern], flags, origin);
  flags.push(...flag('--import-names', state.importNames), '--dry-run');
  return commandLine('rewrite', [pattern, replacement], flags, origin);
}

function conditionCode(condition: WrittenCondition): string {
  if (condition instanceof RegExp) return regExpLiteral(condition);
  return typeof condition === 'string' ? stringLiteral(condition) : `{ type: ${stringLiteral(condition.type)} }`;
}

function whereCode(state: State): string | false {
  const entries = Object.entries(conditionsIn(state).reduce(withWrittenCondition, {})).map(([name, conditions]) => {
    const list = conditions.map(conditionCode).join(', ');
    return `${/^\d/.test(name) ? stringLiteral(name) : name}: ${conditions.length > 1 ? `[${list}]` : list}`;
  });
  return entries.length > 0 && `where: { ${entries.join(', ')} }`;
}

/** The last argument of a call, with its comma, if any option is set. */
function optionsCode(...options: (string | false)[]): string {
  const set = options.filter(Boolean);
  return set.length > 0 ? `, { ${set.join(', ')} }` : '';
}

const findCode = (state: State) => `
const codemod: Codemod = (file, { report }) => {
  const matches = file.match(${stringLiteral(state.pattern)}${optionsCode(whereCode(state))});
  const nodes = matches.get();
  matches.texts().forEach((text, i) => report(text, nodes[i]));
};

export default codemod;
`;

function rewriteCode(state: State): string {
  const options = optionsCode(whereCode(state), state.importNames && 'importNames: true');
  return `
const codemod: Codemod = (file) => {
  file.rewrite(${stringLiteral(state.pattern)}, ${stringLiteral(state.replacement)}${options});
};

export default codemod;
`;
}

function ruleCode({ rule, from, target, closed, trustDocblocks }: State): string {
  checkUpgradeRange(from || undefined, target);
  const options = [
    '...context.options',
    from && `from: ${stringLiteral(from)}`,
    closed && 'closed: true',
    trustDocblocks && 'trustDocblocks: true',
  ].filter(Boolean);
  const given = options.length > 1 ? `{ ...context, options: { ${options.join(', ')} } }` : 'context';
  return `import { rules } from 'php-morph/rules';

const rule = rules[${stringLiteral(rule)}];
const codemod: Codemod = (file, context) => rule(file, ${given});

// The rule's properties tell the runner how to load files for it.
export default Object.assign(codemod, rule);
`;
}

const BODIES = { find: findCode, rewrite: rewriteCode, rule: ruleCode };

/** Its first line is a comment with the command that runs it. Throws if a condition is malformed, or the versions allow no upgrade. */
export function codemodFor(state: State, origin: Origin): string {
  const version = flag('--php-version', state.mode === 'rule' ? state.target : state.phpVersion);
  const usage = visibleLine(commandLine('run', ['codemod.ts'], [...version, '--dry-run'], origin));
  return `// ${usage}\nimport type { Codemod } from 'php-morph';\n${BODIES[state.mode](state)}`;
}
