import { toTag } from '../../language/doc-syntax/tags.js';
import { addImportSpec } from '../edit/imports.js';
import { ConflictError } from '../../language/errors/errors.js';
import { checkSpec } from '../specs/check-spec.js';
import type { AddOptions, ClassSpec } from '../specs/specs.js';
import { writerAt } from '../edit/refer.js';
import { fitted } from '../specs/spec-names.js';
import { isWholeComment, partsOf } from '../specs/write-doc.js';
import { addAttribute } from './attributes.js';
import type { TargetClass } from './target-class.js';
import type { Docblock } from '../docblock/docblock.js';

/** Adds what a spec has and the class lacks. */
export function mergeSpec(target: TargetClass<unknown>, given: Partial<ClassSpec>): void {
  const { doc, handle } = target;
  const spec = fitted(given, writerAt(doc, handle.node, ''));
  addParts(target, spec, 'skip');
  if (spec.extends && handle.kind === 'class' && !handle.getExtends())
    handle.setExtends([spec.extends].flat()[0] ?? null);
  for (const attribute of spec.attributes ?? []) addAttribute(doc, handle.node, attribute, { ifExists: 'skip' });
  mergeDoc(handle.docblock, spec);
}

/** Adds the imports, interfaces, traits and members of a spec. */
export function addParts(
  target: TargetClass<unknown>,
  spec: Partial<ClassSpec>,
  ifExists: AddOptions['ifExists'],
): void {
  const { doc, handle } = target;
  checkSpec(spec, 'class', { isPartial: true });
  if (spec.kind && spec.kind !== handle.kind)
    throw new ConflictError(`${target.label} is no ${spec.kind}.`, doc.placeOf(handle.node));
  for (const found of spec.imports ?? []) addImportSpec(doc, doc.scopeAt(handle.node), found);
  for (const name of [...(handle.kind === 'interface' ? [spec.extends ?? []].flat() : []), ...(spec.implements ?? [])])
    handle.addImplements(name);
  for (const trait of spec.traits ?? [])
    handle.addTrait(
      typeof trait === 'string' ? trait : trait.name,
      typeof trait === 'string' ? {} : { rules: trait.rules },
    );
  for (const input of spec.cases ?? []) handle.addCase(input, { ifExists });
  for (const input of spec.constants ?? []) handle.addConstant(input, { ifExists });
  for (const input of spec.properties ?? []) handle.addProperty(input, { ifExists });
  for (const input of spec.methods ?? []) handle.addMethod(input, { ifExists });
}

function mergeDoc(docblock: Docblock<unknown>, { doc }: Partial<ClassSpec>): void {
  if (doc === undefined) return;
  if (!docblock.exists) {
    docblock.set(doc);
    return;
  }
  if (isWholeComment(doc)) return;
  const { summary, tags = [] } = partsOf(doc);
  if (summary && !docblock.summary) docblock.setSummary(summary);
  for (const tag of tags) {
    const [name, variable] = [toTag(tag).name, /\$([\w\x80-\uffff]+)/.exec(tag)?.[1]];
    if (!variable || !docblock.getTags(name).some((old) => old.variable === variable)) docblock.addTag(tag);
  }
}
