// Whether a library fills the properties of a class by reflection.
import type { ClassDefinition } from 'php-morph';
import type { RuleTools } from '../engine/rule.js';
import { findMethod, propertiesOf } from '../proofs/class-syntax.js';

/** The attributes and annotations of libraries that fill objects by reflection, by their namespace or last name. */
const HYDRATING_LIBRARY = /^(Doctrine|Gedmo|Cycle|ApiPlatform|JMS|Symfony\\Component\\Serializer|ORM|ODM|MongoDB)\\/i;

const HYDRATING_NAME = /(^|\\)(Entity|Embeddable|MappedSuperclass|Document|Column|Id|ApiResource|Inject\w*|Autowired)$/;

/** These describe a class that is itself an annotation, or silence a tool. */
const ANNOTATION_SYNTAX = /^Doctrine\\Common\\Annotations\\/i;

const META_ANNOTATION = /(^|\\)(Annotation|Target|Enum|Required|NamedArgumentConstructor|Attributes?)$/;

/** Whether an ORM, a serializer or a container fills its properties, as its attributes and annotations show. */
export function isHydrated({ file }: RuleTools, { node }: ClassDefinition): boolean {
  const handles = [file.handleOf(node), ...propertiesOf(node).map((property) => file.handleOf(property.node))];
  const names = handles.flatMap((handle) => [
    ...handle.getAttributes().map(({ name }) => name),
    ...handle.docblock.getTags().map((tag) => tag.annotation?.name ?? tag.name),
  ]);
  const marks = names.map((name) => name.replace(/^\\/, ''));
  // The reader of annotations writes the public properties of one that has no constructor.
  const isFilledAnnotation = marks.some((name) => /(^|\\)Annotation$/.test(name)) && !findMethod(node, '__construct');
  const isMapping = (name: string) =>
    !ANNOTATION_SYNTAX.test(name) &&
    !META_ANNOTATION.test(name) &&
    (HYDRATING_LIBRARY.test(name) || HYDRATING_NAME.test(name));
  return findMethod(node, 'loadMetadata') !== undefined || isFilledAnnotation || marks.some(isMapping);
}
