import { snakeCase, studlyCase } from '../../language/names/letter-case.js';
import type { MethodSpec, PropertySpec } from '../specs/specs.js';
import { supports } from '../../language/syntax/features.js';
import type { Version } from '../../language/syntax/version.js';

/** A class whose methods are in snake case gets accessors in snake case. */
function accessorName(prefix: string, property: string, methodNames: string[]): string {
  const words = methodNames.filter((name) => !name.startsWith('__'));
  const isSnake =
    words.filter((name) => /[a-z]_[a-z]/.test(name)).length > words.filter((name) => /[a-z][A-Z]/.test(name)).length;
  return isSnake ? `${prefix}_${snakeCase(property)}` : prefix + studlyCase(property);
}

const access = ({ name, static: isStatic }: PropertySpec) => (isStatic ? `self::$${name}` : `$this->${name}`);

export function getterSpec(property: PropertySpec, methodNames: string[]): MethodSpec {
  return {
    name: accessorName('get', property.name, methodNames),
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
  methodNames: string[],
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
    name: accessorName('set', name, methodNames),
    static: property.static,
    parameters: [{ name, type }],
    returns,
    body: `${access(property)} = $${name};${ending}`,
  };
}
