import { shortName, type ClassHandle, type PhpFile } from 'php-morph';
import { defineRule, type RuleTools } from '../engine/rule.js';
import { AnnotationReader, declarationsOf, docCommentOf } from './annotation-reader.js';
import { convert, namespaceOf, type Conversion, type Documented } from './attribute-conversion.js';
import { ORM } from './doctrine-arguments.js';
import { mappingAttributes } from './doctrine-mapping.js';
import { mappingLibrary, usesSimpleReader } from './doctrine-names.js';
import { Obstacle, orObstacle, refuse } from './obstacle.js';

type Owner = ClassHandle<PhpFile>;

export const doctrineAttributes = defineRule({
  about: 'Turns the mapping annotations of Doctrine ORM into attributes.',
  since: '8.0',
  onRequest: true,
  editsDocblocks: true,
  limits:
    'A class is converted whole or not at all, since a metadata driver reads only one of the two forms. Mend every class that is reported and run the rule again, then switch the driver. Overrides need PHP 8.1, and named queries have no attribute. Annotations without an import are converted only if Doctrine is in `vendor`.',
  followUp:
    "switch Doctrine's metadata driver to attributes (type: attribute, or AttributeDriver) once no class is reported as left",
  words: [
    'Doctrine\\ORM',
    '@Entity',
    '@MappedSuperclass',
    '@Embeddable',
    '@Column',
    'ToOne',
    'ToMany',
    '@Pre',
    '@Post',
  ],
  sample: {
    before: `use Doctrine\\ORM\\Mapping as ORM;

/**
 * @ORM\\Entity
 * @ORM\\Table(name="beers", indexes={@ORM\\Index(columns={"style"})})
 */
class Beer
{
    /** @ORM\\Column(length=40) */
    private string $style;
}`,
    after: `use Doctrine\\ORM\\Mapping as ORM;

#[ORM\\Entity]
#[ORM\\Table(name: 'beers')]
#[ORM\\Index(columns: ['style'])]
class Beer
{
    #[ORM\\Column(length: 40)]
    private string $style;
}`,
  },
  run(tools) {
    for (const owner of tools.file.getClasses()) if (!owner.fullName.startsWith(ORM)) convertClass(tools, owner);
  },
});

function convertClass(tools: RuleTools, owner: Owner): void {
  const { file, change, leave } = tools;
  const isSimple = usesSimpleReader(tools.codebase, owner);
  const reader = new AnnotationReader(tools, owner, mappingLibrary(tools.codebase, owner, isSimple));
  // In a trait or a mapped superclass, a bare name may be looked for in the namespace of each entity that has it.
  const isEntity = owner.docblock.getTags().some(({ annotation }) => shortName(annotation?.name ?? '') === 'Entity');
  const plan = (declaration: Documented): Conversion | undefined => {
    const { tags, annotations } = reader.read(declaration);
    if (tags.length === 0) return undefined;
    if (tools.isExempt(declaration)) refuse('a member is exempt from this rule');
    if (declaration.getAttributes().some(({ name }) => name.startsWith(ORM)))
      refuse('it is mapped by attributes as well; remove one of the two forms');
    if (declaration === owner) checkVendorTraits(tools, owner);
    return {
      declaration,
      tags,
      attributes: mappingAttributes(tools, annotations, isEntity ? namespaceOf(owner) : undefined),
    };
  };

  const conversions: Conversion[] = [];
  let isWhole = true;
  for (const declaration of declarationsOf(owner)) {
    const result = orObstacle(() => plan(declaration));
    if (result instanceof Obstacle) {
      isWhole = false;
      const place = tools.isExempt(declaration) ? owner : declaration;
      leave(place, `${result.message} (all of ${owner.name} is left, and the attribute driver would miss its mapping)`);
    } else if (result) conversions.push(result);
  }
  if (!isWhole || conversions.length === 0) return;
  change(owner, () => {
    if (isSimple) file.addImport('Doctrine\\ORM\\Mapping', { alias: 'ORM', namespace: namespaceOf(owner) });
    for (const conversion of conversions) convert(file, namespaceOf(owner), conversion);
    const hasJoinColumns = (other: Owner) =>
      declarationsOf(other).some(({ docblock }) => docblock.hasTag(`${ORM}JoinColumns`));
    if (file.hasImport(`${ORM}JoinColumns`) && !file.getClasses().some(hasJoinColumns))
      file.removeImport(`${ORM}JoinColumns`);
  });
}

/** A trait's properties are read by the driver of the class that uses it, and no rule changes `vendor`. */
function checkVendorTraits({ codebase }: RuleTools, owner: Owner): void {
  for (const { kind, origin, name, node } of codebase.classOf(owner)?.ancestors ?? []) {
    if (kind !== 'trait' || origin !== 'vendor') continue;
    const isOnlyAnnotated = node.stmts.some(
      (member) => 'attrGroups' in member && member.attrGroups.length === 0 && docCommentOf(member).includes('@ORM\\'),
    );
    if (isOnlyAnnotated) refuse(`the trait ${name} is mapped by annotations only; update its package`);
  }
}
