import type { ClassLike } from 'php-morph/ast';
import { defineRule, type RuleTools } from '../engine/rule.js';
import { propertiesOf } from '../proofs/class-syntax.js';
import { mustDropDefault } from '../proofs/implied-null.js';
import { UNLESS_CLOSED } from '../proofs/outside.js';
import { candidatesIn, keepingOrder, type Candidate } from './promotion-candidates.js';
import { planPromotion, type Plan } from './promotion-plan.js';

function promote(tools: RuleTools, { name, item, parameter, type }: Plan): void {
  const { file } = tools;
  const dropsDefault = mustDropDefault(tools, parameter);
  const [property, given] = [file.handleOf(item), file.handleOf(parameter)];
  if (type) for (const handle of [property, given]) handle.setType(type);
  given.rename(name);
  // Serializers and validators read the docblock, which PHP gives to the promoted property too.
  property.clearValue().promote({ keepVarTag: true });
  if (dropsDefault) given.clearValue();
}

/** All that wait for `closed` share one note. */
function report({ leave }: RuleTools, staying: (Candidate & { reason: string })[]): void {
  const [first, ...alike] = staying.filter(({ reason }) => reason.endsWith(UNLESS_CLOSED));
  const others = alike.length > 0 ? ` (like ${alike.map(({ name }) => `$${name}`).join(', ')})` : '';
  for (const one of staying)
    if (!alike.includes(one)) leave(one.item, `$${one.name} stays${one === first ? others : ''}, as ${one.reason}`);
}

function promoteIn(tools: RuleTools, owner: ClassLike): void {
  const { change, leave } = tools;
  const all = candidatesIn(owner);
  const inOrder = keepingOrder(owner, all);
  // Where other properties stand between them and the constructor, the class is not close enough for a note.
  if (inOrder.length < all.length && all.length === propertiesOf(owner).length) {
    leave(
      all[0]!.constructor.name,
      'the parameters have another order than the properties, which serialize() and foreach would show',
    );
  }
  const candidates = all.filter((one) => inOrder.includes(one));
  const plans: Plan[] = [];
  const staying: (Candidate & { reason: string })[] = [];
  for (const candidate of candidates) {
    const plan = planPromotion(tools, candidate);
    if (typeof plan === 'string') staying.push({ ...candidate, reason: plan });
    else plans.push(plan);
  }
  report(tools, staying);
  const movable = keepingOrder(owner, plans) as Plan[];
  for (const plan of movable)
    change(plan.item, () => {
      // If the one before it was refused or is exempt, it would have to pass that.
      const current = candidatesIn(owner).filter(({ name }) => name === plan.name);
      if (keepingOrder(owner, current).length > 0) promote(tools, plan);
    });
}

export const promoteProperties = defineRule({
  about: 'Declares properties by the parameters of the constructor that are assigned to them.',
  since: '8.0',
  limits:
    "It leaves the properties that would change their order, which `serialize` and `foreach` show. Docblocks stay whole. A property that would lose its default or gain a type needs a final class or `closed`, since an object that skipped the constructor would show it. A private one that starts as `null` needs neither if each read of it is a test such as `isset`, or throws an `Error` on `null`: on such an object one `Error` counts as another, even if it comes a little earlier, and what a dump, a cast or a comparison shows of it does not count. A mapping in XML or YAML, serialized data from before the property existed, and the hooks of a subclass outside the project are not seen. A parameter is renamed only in a private constructor or with `closed` if no code takes the name of the class; a container's configuration and reflection on an object are not searched for its name.",
  words: ['__construct'],
  sample: {
    before:
      'class Mailer\n{\n    private string $host;\n\n    public function __construct(string $host)\n    {\n        $this->host = $host;\n    }\n}',
    after: 'class Mailer\n{\n    public function __construct(\n        private string $host,\n    ) {\n    }\n}',
  },
  run(tools) {
    for (const owner of tools.file.astQuery().classLike()) promoteIn(tools, owner);
  },
});
