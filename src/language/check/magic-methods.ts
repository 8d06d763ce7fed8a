import { Modifier, type ClassLike, type NodeOf } from '../syntax/nodes.js';
import { isConstructor } from './declared-keys.js';
import type { Checker } from './rule.js';
import { builtinsIn, hasClassIn } from './types.js';

interface Signature {
  /** The type that each parameter must accept, if it has one. Without this, any parameters do. */
  parameters?: string[];
  /** The return types that are allowed besides `never`. */
  returns?: string[];
  static?: true;
  inEnum?: true;
  /** PHP 7 does not look at the signature at all. */
  unchecked?: true;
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
  __sleep: { parameters: [], returns: ['array'], unchecked: true },
  __wakeup: { parameters: [], returns: ['void'], unchecked: true },
  __serialize: { parameters: [], returns: ['array'], unchecked: true },
  __unserialize: { parameters: ['array'], returns: ['void'], unchecked: true },
  __set_state: { parameters: ['array'], returns: ['object'], static: true, unchecked: true },
};

type Method = NodeOf<'Stmt_ClassMethod'>;

function checkTypes(node: Method, { parameters = [], returns }: Signature, check: Checker): void {
  node.params.forEach(({ type }, i) => {
    const wanted = parameters[i];
    const accepts = builtinsIn(type).some(
      (builtin) =>
        builtin === wanted ||
        builtin === 'mixed' ||
        (builtin === 'iterable' && wanted === 'array' && check.has('iterableAsUnion')),
    );
    check.refuse(type && wanted && !accepts, `Parameter ${i + 1} of ${node.name.name}() must be of the type ${wanted}`);
  });
  if (!returns?.length || !node.returnType) return;
  const fits =
    builtinsIn(node.returnType).every((builtin) => builtin === 'never' || returns.includes(builtin)) &&
    (returns.includes('object') || !hasClassIn(node.returnType));
  check.refuse(!fits, `Method ${node.name.name}() must return ${returns[0]}`);
}

/** Whether PHP 7 takes a method for the constructor because it has the name of its class. */
const isOldConstructor = (node: Method, owner: ClassLike, check: Checker) =>
  owner.kind === 'Stmt_Class' &&
  owner.name?.name.toLowerCase() === node.name.name.toLowerCase() &&
  check.scopeAt(owner).namespace === '' &&
  !owner.stmts.some(isConstructor) &&
  check.has('constructorsNamedAsClass');

export function checkMagicMethod(node: Method, owner: ClassLike, check: Checker): void {
  const isStatic = Boolean(node.flags & Modifier.STATIC);
  const name = `Method ${node.name.name}()`;
  check.refuseOnTarget(
    (isStatic || node.returnType) && isOldConstructor(node, owner, check),
    `${name} is a constructor, which cannot be static or have a return type`,
  );
  const lower = node.name.name.toLowerCase();
  if (!Object.hasOwn(SIGNATURES, lower)) return;
  const signature = SIGNATURES[lower]!;
  const { parameters, returns, static: mustBeStatic = false, inEnum, unchecked } = signature;
  check.refuse(owner.kind === 'Stmt_Enum' && !inEnum, `${name} is not allowed in an enum`);
  check.refuse(returns?.length === 0 && node.returnType, `${name} cannot have a return type`);
  if (unchecked && !check.has('typedMagicMethods')) return;
  if (parameters) {
    const fixed = node.params.filter((parameter) => !parameter.variadic);
    check.refuse(fixed.length !== parameters.length, `${name} must take exactly ${parameters.length} parameters`);
    check.refuse(
      fixed.some(({ byRef }) => byRef),
      `${name} cannot take a reference`,
    );
  }
  const isTyped = node.returnType || node.params.some(({ type }) => type);
  if ((isStatic === mustBeStatic && !isTyped) || lower === '__construct') return;
  if (!check.has('typedMagicMethods'))
    return check.refuse(lower === '__clone' && node.returnType, `${name} cannot have a return type`);
  check.refuse(isStatic !== mustBeStatic, `${name} ${mustBeStatic ? 'must' : 'cannot'} be static`);
  checkTypes(node, signature, check);
}
