import type { MemberDefinition } from 'php-morph';
import { findAll, isClassLike } from 'php-morph/ast';
import { defineRule } from '../engine/rule.js';
import type { Method } from '../proofs/class-syntax.js';

/** Methods of PHP's own that announce no return type. */
const UNTYPED =
  /::__(con|de)struct|^Serializable::|::(openBlob|getStream\w*)\(|^DOM\w+::(\w+Child|cloneNode|insertBefore|importNode|item|splitText|substringData|\w+AttributeNode\w*|setAttribute|create(?!Comment|TextNode|Document(Fragment)?\()\w+)\(/;

const announcesType = ({ origin, symbol, node }: MemberDefinition) =>
  origin === 'php' && !(node as Method).returnType && !UNTYPED.test(symbol);

/** PHP compares a method with that of the nearest parent alone. */
function overridesPhp({ overridden }: MemberDefinition): boolean {
  const parents = overridden.find(({ owner }) => owner.kind === 'class');
  return parents ? announcesType(parents) : overridden.some(announcesType);
}

const isMarked = ({ attrGroups }: Method) =>
  attrGroups.some(({ attrs }) => attrs.some(({ name }) => /^ReturnTypeWillChange$/i.test(name.name)));

export const returnTypeWillChange = defineRule({
  about: "Marks methods that override PHP's own without a return type with `#[\\ReturnTypeWillChange]`.",
  since: '8.1',
  limits: 'It leaves the methods of traits, and those that declare another type than PHP announces.',
  words: ['extends', 'implements'],
  sample: {
    before: 'class Cart implements Countable\n{\n    public function count()\n    {\n        return 0;\n    }\n}',
    after:
      'class Cart implements Countable\n{\n    #[ReturnTypeWillChange]\n    public function count()\n    {\n        return 0;\n    }\n}',
  },
  run({ file, codebase, change }) {
    for (const owner of findAll(file.statements, isClassLike)) {
      const untyped = owner.stmts.filter(
        (member): member is Method => member.kind === 'Stmt_ClassMethod' && !member.returnType && !isMarked(member),
      );
      if (untyped.length === 0 || !codebase.classOf(owner)?.ancestors.some(({ origin }) => origin === 'php')) continue;
      for (const method of untyped) {
        const definition = codebase.memberOf(method);
        if (definition && overridesPhp(definition))
          change(method, () => file.handleOf(method).addAttribute('\\ReturnTypeWillChange'));
      }
    }
  },
});
