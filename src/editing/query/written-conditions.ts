// Conditions on captures as `--where` takes them.
import { InvalidCodeError, messageOf } from '../../language/errors/errors.js';
import { isKind } from '../../language/syntax/fields.js';
import type { Kind } from '../../language/syntax/nodes.js';

export type WrittenCondition = RegExp | Kind | { type: string };
export type WrittenConditions = Record<string, WrittenCondition[]>;

function toCondition(text: string): RegExp | Kind {
  if (isKind(text)) return text;
  const [, source, flags] = /^\/([^]*)\/([a-z]*)$/.exec(text) ?? [];
  if (source === undefined)
    throw new InvalidCodeError(`${text} is neither a /regular expression/ nor a kind of node, such as Scalar_String.`);
  try {
    return new RegExp(source, flags);
  } catch (error) {
    throw new InvalidCodeError(`${messageOf(error)}.`);
  }
}

/** Some conditions and one more, such as `A=/body/`, `A=Scalar_String` or `A:App\Cache`. */
export function withWrittenCondition(earlier: WrittenConditions, text: string): WrittenConditions {
  const [, name, sign, rest] = /^\$*(\w+)([=:])([^]*)$/.exec(text) ?? [];
  if (name === undefined) throw new InvalidCodeError("It must look like 'NAME=/regular expression/' or 'NAME:Type'.");
  // A shell eats backslashes, so `App/Cache` does too.
  const condition = sign === ':' ? { type: rest!.replaceAll('/', '\\') } : toCondition(rest!);
  return { ...earlier, [name]: [...(Object.hasOwn(earlier, name) ? earlier[name]! : []), condition] };
}
