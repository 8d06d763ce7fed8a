import type { DocTag, PhpFile } from 'php-morph';
import { findAll, type Node } from 'php-morph/ast';
import { defineRule } from '../engine/rule.js';
import { namespaceAt } from '../proofs/places.js';
import { Prover, declaredTypeOf, isDeclaration, type Declaration } from '../type-prover/prover.js';
import { typeSource } from '../type-prover/type-words.js';

/** Names and keywords alone: `positive-int`, `$this` and `int[]` say more than any native type. */
const PLAIN_TYPE = /^\??[\w\\]+( ?\| ?[\w\\]+)*$/;

function saysNothingMore({ type = '', description, resolvedType }: DocTag, written: string): boolean {
  const isStatic = (text: string) => text.split(/[?| ]+/).includes('static');
  if (description !== '' || !PLAIN_TYPE.test(type) || isStatic(type) !== isStatic(written)) return false;
  return resolvedType !== undefined && String(resolvedType) === String(resolvedType.enforced);
}

/** A closure has no handle that would shorten the names in its type. */
function withImports(file: PhpFile, closure: Node, type: string): string {
  const namespace = namespaceAt(closure) ?? '';
  return type.replaceAll(/\\[^|]+/g, (name) => file.importName(name, { namespace }));
}

function declare(file: PhpFile, node: Declaration, type: string, startsAsNull: boolean): void {
  const isRepeated = (name: string, variable?: string) => (tag: DocTag) =>
    tag.name === name && (variable === undefined || tag.variable === variable) && saysNothingMore(tag, type);
  if (node.kind === 'Param') {
    const owner = file.handleOf(node.parent as Extract<Node, { kind: 'Stmt_Function' | 'Stmt_ClassMethod' }>);
    const { name } = file.handleOf(node).setType(type);
    owner.docblock.removeTag(isRepeated('param', name));
  } else if (node.kind === 'PropertyItem') {
    const property = file.handleOf(node).setType(type);
    if (startsAsNull) property.setValue(null);
    property.docblock.removeTag(isRepeated('var'));
  } else if (node.kind === 'Stmt_Function' || node.kind === 'Stmt_ClassMethod')
    file.handleOf(node).setReturnType(type).docblock.removeTag(isRepeated('return'));
  else file.astQuery(node).replaceProperty('returnType', withImports(file, node, type));
}

export const nativeTypes = defineRule({
  about:
    'Declares the types of properties, parameters and results where the code proves them, and drops the tags that then say nothing more.',
  since: '7.1',
  onRequest: true,
  editsDocblocks: true,
  limits:
    'A docblock is no proof without the option `trustDocblocks`, but a type that it gives is preferred if all values fit it. ' +
    'With that option, a docblock that is wrong becomes a `TypeError` or a conversion. ' +
    'What outside code can override, call or write needs `closed`. It leaves the result of a method that another overrides, an empty method that can be overridden, ' +
    'the parameters of closures and of methods that override or are overridden, references, and sums of integers, which may overflow. ' +
    'A public property needs `trustDocblocks` too. It does not see a member that is reached by reflection in a package or from a file that does not name its class, a mapping file or `$object->$name` ' +
    'from an unrelated class, nor an object that a library makes without its constructor or from old serialized data, nor a subclass of a `class_alias` with a computed name.',
  words: ['function', 'fn', 'class'],
  sample: {
    before:
      'final class Tank\n{\n    private $levels = [];\n\n    /** @return bool */\n    public function isEmpty()\n    {\n        return $this->levels === [];\n    }\n}',
    after:
      'final class Tank\n{\n    private array $levels = [];\n\n    public function isEmpty(): bool\n    {\n        return $this->levels === [];\n    }\n}',
  },
  run(tools) {
    const { file, change, leave } = tools;
    const prover = new Prover(tools);
    for (const node of findAll(file.statements, isDeclaration)) {
      const verdict = declaredTypeOf(node) ? undefined : prover.verdictOn(node);
      if (verdict?.reason !== undefined) leave(node, verdict.reason);
      else if (verdict) {
        const type = typeSource(verdict.type, prover.selfAt(node));
        change(node, () => declare(file, node, type, verdict.startsAsNull === true));
      }
    }
  },
});
