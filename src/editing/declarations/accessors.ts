import { snakeCase, studlyCase } from '../../language/names/letter-case.js';
import type { MethodSpec, PropertySpec } from '../specs/specs.js';
import { supports } from '../../language/syntax/features.js';
import { hasKey, type KeysOf } from '../../language/syntax/list-index.js';
import type { ClassLike, Node, NodeOf } from '../../language/syntax/nodes.js';
import type { Version } from '../../language/syntax/version.js';

const CASES = { snake: /[a-z]_[a-z]/, camel: /[a-z][A-Z]/ };

const byCase: KeysOf = (member) =>
  member.kind !== 'Stmt_ClassMethod' || member.name.name.startsWith('__')
    ? []
    : (['snake', 'camel'] as const).filter((key) => CASES[key].test(member.name.name));

function hasSnakeCaseMethods(owner: ClassLike): boolean {
  const has = (key: string) => hasKey(owner, owner.stmts, byCase, key);
  const count = (key: string) => owner.stmts.filter((member) => byCase(member).includes(key)).length;
  return has('snake') && (!has('camel') || count('snake') > count('camel'));
}

/** The name of the last setter of a class, if it has one. */
export function lastSetterName({ stmts }: ClassLike): string | undefined {
  const isSetter = (member: Node): member is NodeOf<'Stmt_ClassMethod'> =>
    member.kind === 'Stmt_ClassMethod' && /^set[A-Z_]/.test(member.name.name);
  return stmts.findLast(isSetter)?.name.name;
}

/** A class whose methods are in snake case gets accessors in snake case. */
function accessorName(prefix: string, property: string, owner: ClassLike): string {
  return hasSnakeCaseMethods(owner) ? `${prefix}_${snakeCase(property)}` : prefix + studlyCase(property);
}

const access = ({ name, static: isStatic }: PropertySpec) => (isStatic ? `self::$${name}` : `$this->${name}`);

export function getterSpec(property: PropertySpec, owner: ClassLike): MethodSpec {
  return {
    name: accessorName('get', property.name, owner),
    static: property.static,
    returns: property.type,
    body: `return ${access(property)};`,
  };
}

interface SetterManner {
  /** Another setter of the class. */
  model: { getBody(): string | undefined; getReturnType(): string | undefined } | undefined;
  fluent: boolean | undefined;
  version: Version;
}

export function setterSpec(
  property: PropertySpec,
  owner: ClassLike,
  { model, fluent, version }: SetterManner,
): MethodSpec {
  const { name, type } = property;
  const modelBody = model?.getBody() ?? '';
  const isModelFluent = modelBody.endsWith('return $this;');
  const isFluent = !property.static && (fluent ?? isModelFluent);
  const ownType = supports(version, 'staticReturnType') ? 'static' : 'self';
  const usual = isFluent ? ownType : supports(version, 'voidType') ? 'void' : undefined;
  const returns =
    model && isFluent === isModelFluent && /^(|void|self|static)$/.test(model.getReturnType() ?? '')
      ? model.getReturnType()
      : usual;
  const ending = isFluent ? `${modelBody.endsWith(';\nreturn $this;') ? '\n' : '\n\n'}return $this;` : '';
  return {
    name: accessorName('set', name, owner),
    static: property.static,
    parameters: [{ name, type }],
    returns,
    body: `${access(property)} = $${name};${ending}`,
  };
}
