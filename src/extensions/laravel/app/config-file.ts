// The files of config/, and the list of providers.
import { NotFoundError, PhpExpression, type PhpFile, type PhpValue } from 'php-morph';
import { isName, type Expr, type NodeOf } from 'php-morph/ast';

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

const defaultOf = (call: NodeOf<'Expr_FuncCall'>) =>
  call.args.find(
    (argument, i): argument is NodeOf<'Arg'> =>
      argument.kind === 'Arg' && (argument.name ? argument.name.name === 'default' : i === 1),
  );

/** The `env()` that gives a value its default: behind any cast, and the innermost of several. */
function envCallIn(node: Expr | undefined): NodeOf<'Expr_FuncCall'> | undefined {
  if (node?.kind.startsWith('Expr_Cast_') && 'expr' in node) return envCallIn(node.expr ?? undefined);
  if (node?.kind !== 'Expr_FuncCall' || !isName(node.name) || node.name.name.toLowerCase() !== 'env') return undefined;
  return envCallIn(defaultOf(node)?.value) ?? node;
}

export function getConfig(file: PhpFile, path: string): PhpValue | undefined {
  const keys = keysOf(file, path);
  const call = envCallIn(file.returnArray().nodeAt(keys));
  const fallback = call && defaultOf(call);
  return call ? (fallback ? file.astQuery(fallback).evaluate()[0] : null) : file.returnArray().get(keys);
}

export function setConfig(file: PhpFile, path: string, value: PhpValue): void {
  const keys = keysOf(file, path);
  const bringsItsOwn = value instanceof PhpExpression && /\benv\s*\(/.test(value.text);
  const call = bringsItsOwn ? undefined : envCallIn(file.returnArray().nodeAt(keys));
  if (!call) return void file.returnArray().set(keys, value);
  // This changes nothing, but throws if other code overrides the call.
  file.returnArray().set(keys, file.returnArray().get(keys)!);
  if (value !== null || defaultOf(call))
    file
      .astQuery(call)
      .setArgument(call.args.some((argument) => argument.kind === 'Arg' && argument.name) ? 'default' : 1, value);
}

export const removeConfig = (file: PhpFile, path: string): unknown => file.returnArray().remove(keysOf(file, path));

/** The returned list of bootstrap/providers.php, or in config/app.php the array under `providers` or the one merged in there. */
export function providerList(file: PhpFile) {
  const all = file.returnArray();
  const node = all.nodeAt('providers');
  if (!node && all.keys().some((key) => typeof key === 'string'))
    throw new NotFoundError('The file has no list of providers. Since Laravel 11 it is in bootstrap/providers.php.', {
      path: file.path,
    });
  if (!node || node.kind === 'Expr_Array') return node ? all.at('providers') : all;
  return file.astQuery(file.astQuery(node).methodCall().named('merge').first()?.args[0] ?? node).array();
}
