// Actions that stay strings, since Laravel puts a namespace before those and not before `A::class`.
import { php, type PhpFile } from 'php-morph';
import { actionParts, isResource, methodOf, type RouteSpec } from './route-code.js';
import type { RouteEntry, Scope } from './route.js';

const rootOf = (name: string) => name.split('\\')[0];

/** The spec with its action as code, if that is a string which is relative to a namespace of controllers. */
export function withStringAction(file: PhpFile, spec: RouteSpec, scope: Scope, all: RouteEntry[]): RouteSpec {
  const { action } = spec;
  if (typeof action !== 'string') return spec;
  const [controller, method] = actionParts(action)!;
  if (method === undefined ? scope.controller : isResource(methodOf(spec))) return spec;
  const others = all.flatMap(({ actionNode: node, scope: { namespace } }) =>
    namespace === scope.namespace && node?.kind === 'Scalar_String' && node.value.includes('@') ? [node.value] : [],
  );
  const root = rootOf(controller);
  const isRelative =
    root === controller
      ? !file.getImports('class').includes(file.resolveName(controller)) &&
        (others.length > 0 || (method !== undefined && Boolean(scope.namespace)))
      : root !== '' && root !== 'App' && others.some((other) => rootOf(other) === root);
  return isRelative ? { ...spec, action: php.code(file.toCode(action)) } : spec;
}
