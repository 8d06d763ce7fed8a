import { shortName } from 'php-morph';
import { b, findAncestor, isClassLike, isFunctionLike, sourceOf, type Node, type NodeOf } from 'php-morph/ast';
import { defineRule, type RuleTools } from '../engine/rule.js';
import { isInMethod, namespaceBlockOf } from '../proofs/places.js';
import { isDereferenced, isTakenByReference } from '../proofs/results.js';

/** The classes that are imported before a place, each with its alias or short name. */
function importsBefore(place: Node, statements: readonly Node[]): { full: string; alias: string }[] {
  return statements.flatMap((use) => {
    if ((use.kind !== 'Stmt_Use' && use.kind !== 'Stmt_GroupUse') || use.end > place.start) return [];
    const prefix = use.kind === 'Stmt_GroupUse' ? `${use.prefix.name}\\` : '';
    const ofClasses = use.uses.filter((item) => use.type < 2 && item.type < 2);
    return ofClasses.map(({ name, alias }) => ({
      full: prefix + name.name,
      alias: alias?.name ?? shortName(name.name),
    }));
  });
}

/** `::class` takes its letter case from the import or the namespace, so these must spell the name exactly. */
function nameAt(place: Node, full: string) {
  const scope = namespaceBlockOf(place);
  const imports = importsBefore(place, scope.stmts);
  const imported = imports.find((one) => one.full === full);
  if (imported) return b.name(imported.alias);
  const short = shortName(full);
  const isNeighbour = scope.kind === 'Stmt_Namespace' && `${scope.name?.name}\\${short}` === full;
  const isTaken = imports.some(({ alias }) => alias.toLowerCase() === short.toLowerCase());
  return isNeighbour && !isTaken ? b.name(short) : b.nameFullyQualified(full);
}

/** A string that is joined to another is more likely a namespace. */
const isClassName = ({ codebase }: RuleTools, string: NodeOf<'Scalar_String'>) =>
  /^[a-z_]\w*(\\[a-z_]\w*)+$/i.test(string.value) &&
  !sourceOf(string)!.startsWith('<<<') &&
  !string.parent!.kind.endsWith('Concat') &&
  !isDereferenced(string) &&
  codebase.findClass(string.value)?.name === string.value;

/** A closure may be bound to another class, which changes `self` but not `__CLASS__`. */
function hasFixedSelf(place: Node): boolean {
  const isScope = (node: Node) => isClassLike(node) || isFunctionLike(node) || node.kind === 'Attribute';
  const scope = findAncestor(place, isScope);
  const owner = scope?.kind === 'Stmt_ClassMethod' ? scope.parent! : scope;
  return owner !== undefined && isClassLike(owner) && owner.kind !== 'Stmt_Trait' && owner.name !== null;
}

export const classConstants = defineRule({
  about: 'Writes `::class` in place of a class name in a string, `get_called_class()` and `__CLASS__`.',
  since: '5.5',
  limits:
    'A string must have a namespace, no leading backslash, and the exact spelling of a class that the codebase declares. `__CLASS__` stays in traits, closures and anonymous classes.',
  sample: {
    before: "$type = 'Random\\Randomizer';",
    after: '$type = \\Random\\Randomizer::class;',
  },
  run(tools) {
    const strings = tools.file
      .astQuery()
      .string()
      .where((string) => isClassName(tools, string));
    tools.replace(strings, (string) =>
      b.classConstFetch({ class: nameAt(string, string.value), name: b.identifier('class') }),
    );
    const source = tools.file.toString().toLowerCase();
    if (source.includes('get_called_class'))
      tools.rewrite('get_called_class()', (_, call) =>
        isInMethod(call) && !isDereferenced(call) && !isTakenByReference(tools, call) ? 'static::class' : undefined,
      );
    if (source.includes('__class__'))
      tools.rewrite('__CLASS__', (_, name) =>
        hasFixedSelf(name) && !isDereferenced(name) ? 'self::class' : undefined,
      );
  },
});
