import type { DocTagNode } from './doc-nodes.js';

/** What follows the name of a tag. A `link` is to a class or a member, a `test` to a method, and `text` is prose. */
export type TagGrammar =
  'variable' | 'type' | 'template' | 'alias' | 'import' | 'method' | 'assertion' | 'link' | 'test' | 'text';

const TAGS: Record<TagGrammar, string> = {
  variable:
    'param param-out param-closure-this param-immediately-invoked-callable param-later-invoked-callable ' +
    'pure-unless-callable-is-impure var var-force file-var property property-read property-write global staticvar',
  type:
    'return real-return throws extends implements use mixin self-out if-this-is require-extends require-implements ' +
    'sealed inheritors yield scope-this closure-scope',
  template: 'template template-covariant template-contravariant',
  alias: 'type',
  import: 'import-type',
  method: 'method',
  assertion: 'assert assert-if-true assert-if-false',
  link: 'see link uses used-by covers coversdefaultclass exception expectedexception inheritdoc copydoc',
  test: 'dataprovider depends',
  text:
    'abstract access api author category copyright deprecated example filesource final fixme ignore internal license ' +
    'note package since source static subpackage todo version',
};

const GRAMMARS = new Map(
  Object.entries(TAGS).flatMap(([grammar, tags]) => tags.split(' ').map((tag) => [tag, grammar as TagGrammar])),
);

const USUAL_SPELLINGS = new Map([
  ['template-extends', 'extends'],
  ['inherits', 'extends'],
  ['template-implements', 'implements'],
  ['template-use', 'use'],
  ['this-out', 'self-out'],
  ['returns', 'return'],
  ['throw', 'throws'],
]);

export const grammarOf = (tag: string): TagGrammar | undefined => GRAMMARS.get(tag);

/** The tag and the tool that a name such as `psalm-template-extends` stands for. */
export function identifyTag(name: string): Pick<DocTagNode, 'tag' | 'tool'> {
  const lower = name.toLowerCase();
  const tool = /^(?:phpstan|psalm|phan)(?=-)/.exec(lower)?.[0] as DocTagNode['tool'];
  const tag = tool ? lower.slice(tool.length + 1) : lower;
  return { tag: USUAL_SPELLINGS.get(tag) ?? tag, tool };
}
