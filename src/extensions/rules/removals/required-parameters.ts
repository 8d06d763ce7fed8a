import { findByKind, type NodeOf, type TypeNode } from 'php-morph/ast';
import { defineRule } from '../engine/rule.js';
import { hasComments } from '../proofs/source-text.js';

type Parameter = NodeOf<'Param'>;

function allowsNull(type: TypeNode): boolean {
  if (type.kind === 'UnionType') return type.types.some(allowsNull);
  return type.kind === 'NullableType' || (type.kind === 'Identifier' && /^(null|mixed)$/i.test(type.name));
}

/** In `Foo $a = null` the default is what lets the type take null. */
const widensType = ({ type, default: value }: Parameter) =>
  type !== null && !allowsNull(type) && value?.kind === 'Expr_ConstFetch' && value.name.name.toLowerCase() === 'null';

function precedesRequired(parameter: Parameter): boolean {
  const { params } = parameter.parent as NodeOf<'Stmt_Function'>;
  return params.slice(params.indexOf(parameter)).some((later) => !later.default && !later.variadic);
}

export const requiredParameters = defineRule({
  about: 'Removes the default of a parameter that stands before a required one, since no call can use it.',
  // On 8.0 a call with named arguments still could.
  since: '8.1',
  limits: 'It leaves `Type $a = null` until the type itself allows null.',
  sample: { before: 'function pad($width = 10, $text) {}', after: 'function pad($width, $text) {}' },
  run({ file, respell, leave }) {
    for (const parameter of findByKind(file.statements, 'Param')) {
      if (!parameter.default || parameter.hooks.length > 0) continue;
      if (!precedesRequired(parameter) || widensType(parameter)) continue;
      const value = { start: parameter.var.end, end: parameter.end };
      if (hasComments(file, value)) leave(parameter, 'no call can use the default, but it holds a comment');
      else respell(parameter, { ...value, text: '' });
    }
  },
});
