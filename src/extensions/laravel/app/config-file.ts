// The files of config/.
import { PhpExpression, type PhpFile, type PhpValue } from 'php-morph';
import { sourceOf, type Expr, type Node } from 'php-morph/ast';
import { argumentOf, hasSpread } from '../calls.js';
import { conflictAt } from '../conflict.js';
import { spareHeading } from '../headings.js';
import { withImportsTidied } from '../unused-imports.js';
import { environmentReadsIn, environmentReadsOf, isEnvCall, variableOf, type EnvCall } from './environment.js';

/** The keys of a dotted path. Where the file has a key with dots in it, that key is meant. */
function keysOf(file: PhpFile, path: string): string[] {
  const [keys, parts] = [[] as string[], path.split('.')];
  while (parts.length > 0) {
    const length =
      parts.findLastIndex((_, i) => file.returnArray().has([...keys, parts.slice(0, i + 1).join('.')])) + 1;
    keys.push(parts.splice(0, Math.max(1, length)).join('.'));
  }
  return keys;
}

const defaultOf = (call: EnvCall) => argumentOf(call, 1, 'default');

/** The `env()` that gives a value its default: behind any cast, and the innermost of several. */
function envCallIn(node: Expr | undefined): EnvCall | undefined {
  if (node?.kind.startsWith('Expr_Cast_') && 'expr' in node) return envCallIn(node.expr ?? undefined);
  if (!node || !isEnvCall(node) || hasSpread(node)) return undefined;
  return envCallIn(defaultOf(node)) ?? node;
}

/** For each cast, whether a value means the same after it. */
const SURVIVES: Partial<Record<Node['kind'], (value: PhpValue) => boolean>> = {
  Expr_Cast_Int: (value) => typeof value !== 'object' && /^-?\d+$/.test(String(value)),
  Expr_Cast_Double: (value) => typeof value === 'number' || (typeof value === 'string' && /^-?[\d.]+$/.test(value)),
  Expr_Cast_Bool: (value) => typeof value === 'boolean' || value === 0 || value === 1,
  Expr_Cast_String: (value) => typeof value !== 'object' && typeof value !== 'boolean',
  Expr_Cast_Array: (value) => typeof value === 'object' && value !== null,
};

export function getConfig(file: PhpFile, path: string): PhpValue | undefined {
  const keys = keysOf(file, path);
  const call = envCallIn(file.returnArray().nodeAt(keys));
  if (!call) return file.returnArray().get(keys);
  const fallback = defaultOf(call);
  return fallback ? file.astQuery(fallback.parent!).evaluate()[0] : null;
}

/** Throws if `value` in the place of `old` would read less of the environment. A lone `env()` may be swapped for another. */
function checkKeepsEnvironment(file: PhpFile, path: string, old: Expr | undefined, value: PhpValue): void {
  const reads = old ? environmentReadsIn(file, old) : [];
  const given = environmentReadsOf(value).map(variableOf);
  if (reads.length === 1 && envCallIn(old) && value instanceof PhpExpression && given.length > 0) return;
  const lost = reads.find((read) => !given.includes(variableOf(read)));
  if (!lost) return;
  const wayOut = old?.kind === 'Expr_Array' ? 'Set its items one by one' : 'Give code that has it, with php.code()';
  throw conflictAt(file, lost, `Setting ${path} would drop ${sourceOf(lost)}. ${wayOut}, or call removeConfig first.`);
}

export function setConfig(file: PhpFile, path: string, value: PhpValue): void {
  const keys = keysOf(file, path);
  const config = file.returnArray();
  const old = config.nodeAt(keys);
  const bringsItsOwn = value instanceof PhpExpression && environmentReadsOf(value).length > 0;
  const call = bringsItsOwn ? undefined : envCallIn(old);
  checkKeepsEnvironment(file, path, call ? defaultOf(call) : old, value);
  if (!call) return void config.set(keys, value);

  // This changes nothing, but throws if other code overrides the call.
  config.set(keys, config.get(keys)!);
  if (value === null && !defaultOf(call)) return;
  for (let around: Node = call; around !== old!.parent; around = around.parent!)
    if (!(value instanceof PhpExpression) && SURVIVES[around.kind]?.(value) === false)
      throw conflictAt(file, around, `The cast would change the new value of ${path}. Give a value of its type.`);
  const hasNames = call.args.some((argument) => argument.kind === 'Arg' && argument.name);
  file.astQuery(call).setArgument(hasNames ? 'default' : 1, value);
}

export function removeConfig(file: PhpFile, path: string): void {
  const keys = keysOf(file, path);
  withImportsTidied(file, () => {
    const item = file.returnArray().nodeAt(keys)?.parent;
    if (item?.kind === 'ArrayItem') spareHeading(file, item);
    file.returnArray().remove(keys);
  });
}
