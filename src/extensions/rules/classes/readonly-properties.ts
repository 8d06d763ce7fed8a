import type { ClassDefinition } from 'php-morph';
import { Modifier, type Node } from 'php-morph/ast';
import { defineRule, type RuleTools } from '../engine/rule.js';
import { findMethod, memberNameOf, propertiesOf, type Method, type Property } from '../proofs/class-syntax.js';
import { whyWrittenByForce } from '../proofs/forced-writes.js';
import { isThis } from '../proofs/node-tests.js';
import { mayBeConstructedTwice, runAtMostOnce } from './construction.js';
import { isHydrated } from './hydration.js';
import { writesTo } from './property-writes.js';

/** Whether it is not public, and PHP would take `readonly` on it. */
function isCandidate({ node, declaration }: Property, closed: boolean): boolean {
  const { flags, type, hooks } = declaration;
  const isHidden = flags & Modifier.PRIVATE || (closed && flags & Modifier.PROTECTED);
  const isPlain = node.kind === 'Param' ? !node.byRef : !node.default;
  return Boolean(isHidden && isPlain && type && hooks.length === 0 && !(flags & (Modifier.STATIC | Modifier.READONLY)));
}

const isInitialisation = (write: Node) =>
  write.kind === 'Expr_PropertyFetch' &&
  isThis(write.var) &&
  memberNameOf(write) !== undefined &&
  write.parent?.kind === 'Expr_Assign' &&
  write.parent.var === write;

function isWrittenOnce(tools: RuleTools, { node }: Property, constructor: Method): boolean {
  const property = tools.codebase.memberOf(node);
  // All declarations of one property must agree on `readonly`.
  if (!property || property.overridden.length > 0) return false;
  if (property.modifiers.visibility !== 'private' && property.relatives.length > 0) return false;
  const writes = writesTo(tools, property);
  if (!writes) return false;
  if (node.kind === 'Param') return writes.length === 0;
  return writes.length > 0 && writes.every(isInitialisation) && runAtMostOnce(writes, constructor);
}

function obstacleIn(tools: RuleTools, owner: ClassDefinition): string | undefined {
  if (isHydrated(tools, owner)) return 'a library may write its properties by reflection';
  return mayBeConstructedTwice(tools, owner) ? 'its constructor may be called twice on one object' : undefined;
}

export const readonlyProperties = defineRule({
  about: 'Makes private properties `readonly` if only the constructor sets them, once.',
  since: '8.1',
  limits:
    'Passing a property to a function that cannot be found counts as a write. It leaves classes with the attributes or annotations of an ORM, a serializer or a container, and those that a helper of the project may write by reflection or from a bound closure. A helper that takes any object and any name counts if one file names both it (or its class) and the class, or if the name of the class is used as a value; an object that gets to it by a longer way is not followed. A helper in a package, a mapping in XML or YAML, and a subclass of a `class_alias` with a computed name are not seen. `closed` adds protected properties.',
  words: ['__construct'],
  sample: {
    before: 'class Mailer\n{\n    public function __construct(private string $host) {}\n}',
    after: 'class Mailer\n{\n    public function __construct(private readonly string $host) {}\n}',
  },
  run(tools) {
    const { file, codebase, closed, change, leave } = tools;
    for (const node of file.astQuery().class()) {
      const constructor = findMethod(node, '__construct');
      if (!constructor || node.flags & Modifier.READONLY) continue;
      const settled = propertiesOf(node).filter(
        (property) => isCandidate(property, closed) && isWrittenOnce(tools, property, constructor),
      );
      if (settled.length === 0) continue;
      const obstacle = obstacleIn(tools, codebase.classOf(node)!);
      if (obstacle) {
        leave(node.name ?? node, obstacle);
        continue;
      }
      for (const { node: property, declaration } of settled) {
        const forced = whyWrittenByForce(tools, codebase.memberOf(property)!);
        if (forced) {
          leave(node.name ?? node, forced);
          continue;
        }
        // A group such as `private int $a, $b;` is not split.
        if (declaration.kind === 'Stmt_Property' && declaration.props.length > 1) continue;
        change(property, () => file.handleOf(property).setModifiers({ readonly: true }));
      }
    }
  },
});
