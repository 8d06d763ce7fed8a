import { Modifier, type ClassLike, type NodeOf } from '../syntax/nodes.js';
import type { Checker } from './rule.js';
import { builtinsIn } from './types.js';

interface Signature {
  /** The type that each parameter must accept, if it has one. Without this, any parameters do. */
  parameters?: string[];
  /** The return types that are allowed besides `never`. */
  returns?: string[];
  static?: true;
  inEnum?: true;
}

const SIGNATURES: Record<string, Signature> = {
  __construct: { returns: [] },
  __destruct: { parameters: [], returns: [] },
  __clone: { parameters: [], returns: ['void'] },
  __get: { parameters: ['string'] },
  __set: { parameters: ['string', ''], returns: ['void'] },
  __isset: { parameters: ['string'], returns: ['bool', 'true', 'false'] },
  __unset: { parameters: ['string'], returns: ['void'] },
  __call: { parameters: ['string', 'array'], inEnum: true },
  __callstatic: { parameters: ['string', 'array'], static: true, inEnum: true },
  __invoke: { inEnum: true },
  __tostring: { parameters: [], returns: ['string'] },
  __debuginfo: { parameters: [], returns: ['array', 'null'] },
  __sleep: { parameters: [], returns: ['array'] },
  __wakeup: { parameters: [], returns: ['void'] },
  __serialize: { parameters: [], returns: ['array'] },
  __unserialize: { parameters: ['array'], returns: ['void'] },
  __set_state: { parameters: ['array'], static: true },
};

export function checkMagicMethod(node: NodeOf<'Stmt_ClassMethod'>, owner: ClassLike, check: Checker): void {
  const lower = node.name.name.toLowerCase();
  if (!Object.hasOwn(SIGNATURES, lower)) return;
  const { parameters, returns, static: isStatic = false, inEnum } = SIGNATURES[lower]!;
  const name = `Method ${node.name.name}()`;
  check.refuse(owner.kind === 'Stmt_Enum' && !inEnum, `${name} is not allowed in an enum`);
  check.refuse(Boolean(node.flags & Modifier.STATIC) !== isStatic, `${name} ${isStatic ? 'must' : 'cannot'} be static`);
  if (parameters) {
    check.refuse(
      node.params.filter((parameter) => !parameter.variadic).length !== parameters.length,
      `${name} must take exactly ${parameters.length} parameters`,
    );
    node.params.forEach(({ type, byRef }, i) => {
      const wanted = parameters[i];
      const accepts = builtinsIn(type).some(
        (builtin) => builtin === wanted || builtin === 'mixed' || (builtin === 'iterable' && wanted === 'array'),
      );
      check.refuse(byRef, `${name} cannot take a reference`);
      check.refuse(
        type && wanted && !accepts,
        `Parameter ${i + 1} of ${node.name.name}() must be of the type ${wanted}`,
      );
    });
  }
  if (!returns || !node.returnType) return;
  const given = builtinsIn(node.returnType);
  const fits =
    returns.length > 0 &&
    given.length > 0 &&
    given.every((builtin) => builtin === 'never' || returns.includes(builtin));
  check.refuse(!fits, returns.length > 0 ? `${name} must return ${returns[0]}` : `${name} cannot have a return type`);
}
