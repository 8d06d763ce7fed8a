import type { ClassDefinition } from 'php-morph';
import { Modifier } from 'php-morph/ast';
import { defineRule, type RuleTools } from '../engine/rule.js';
import { propertiesOf, type Property } from '../proofs/class-syntax.js';
import { isNameHandedOut, mayBeUnserialized } from '../proofs/objects.js';
import { canBeExtendedOutside } from '../proofs/outside.js';
import { mayGetDynamicProperty } from './dynamic-properties.js';
import { isHydrated } from './hydration.js';
import { mayHaveUnknownTrait, traitsOf } from './traits.js';

const VISIBILITY = Modifier.PUBLIC | Modifier.PROTECTED | Modifier.PRIVATE;

const isReadonly = ({ declaration }: Property) =>
  (declaration.flags & Modifier.READONLY) !== 0 && declaration.type !== null;

/** Parent and child must agree on `readonly`, and each file is decided alone, so only a class without either can change. */
function mayChangeAlone(tools: RuleTools, owner: ClassDefinition): boolean {
  if (owner.node.kind === 'Stmt_Class' && owner.node.extends) return owner.parent?.modifiers.readonly === true;
  return !owner.modifiers.abstract && !canBeExtendedOutside(tools, owner) && owner.descendants.length === 0;
}

export const readonlyClasses = defineRule({
  about: 'Moves `readonly` from the properties of a final class to the class, if all of them have it.',
  since: '8.2',
  limits:
    'It leaves a class whose parent is not readonly, that is given dynamic properties, or that an ORM or a serializer maps. Dynamic properties and `unserialize` are looked for in the files that name the class, and in the functions that those pass an object to; an object that gets elsewhere in another way, as in an array, is not followed. Nor is a `class_alias` with a computed name. `closed` adds the classes that nothing extends, unless code takes their names, as a mock or a proxy needs.',
  words: ['readonly'],
  sample: {
    before: 'final class Point\n{\n    public function __construct(public readonly int $x) {}\n}',
    after: 'final readonly class Point\n{\n    public function __construct(public int $x) {}\n}',
  },
  run(tools) {
    const { file, codebase, change, leave } = tools;
    for (const node of file.astQuery().class()) {
      const properties = propertiesOf(node);
      if (!node.name || node.flags & Modifier.READONLY || properties.length === 0 || !properties.every(isReadonly))
        continue;
      const owner = codebase.classOf(node);
      if (!owner || !mayChangeAlone(tools, owner) || mayHaveUnknownTrait(owner)) continue;
      if (!traitsOf(owner).every((trait) => propertiesOf(trait.node).every(isReadonly))) continue;
      if (file.handleOf(node).hasAttribute('\\AllowDynamicProperties')) continue;
      if (isHydrated(tools, owner)) leave(node.name, 'a library may extend it with a proxy, or add properties');
      else if (!owner.isFinal && isNameHandedOut(tools, owner))
        leave(node.name, 'its name is handed out, so a mock or a proxy may extend it; make it final if none does');
      else if (mayBeUnserialized(tools, owner))
        leave(node.name, 'unserialize() may give it a property that it no longer declares');
      else if (mayGetDynamicProperty(tools, owner))
        leave(node.name, 'it may be given a property that it does not declare');
      else
        change(node, () => {
          // A handle would split a group such as `$a, $b`.
          for (const declaration of new Set(properties.map((property) => property.declaration))) {
            const flags = declaration.flags & ~Modifier.READONLY;
            file.astQuery(declaration).replaceProperty('flags', flags & VISIBILITY ? flags : flags | Modifier.PUBLIC);
          }
          file.handleOf(node).setModifiers({ readonly: true });
        });
    }
  },
});
