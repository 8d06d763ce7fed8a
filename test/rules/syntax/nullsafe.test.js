import { casesOf } from '../../support/rule-cases.js';

const { changes, leaves } = casesOf(
  'nullsafe',
  (code) => `function f($a, ?DateTime $d, ?SimpleXMLElement $x, ?Countable $c) {\n    ${code}\n}\n`,
);

changes('a call', 'return $a === null ? null : $a->b(1);', 'return $a?->b(1);');
changes('a chain', 'return null !== $a->b ? $a->b->c()[0]->d : null;', 'return $a->b?->c()[0]->d;');
changes('other tests', 'g(is_null($a) ? null : $a->b, isset($a) ? $a->b : null);', 'g($a?->b, $a?->b);');
changes('the truth of an object', 'g($d ? $d->b() : null, !$d ? null : $d->b());', 'g($d?->b(), $d?->b());');
leaves('what may be false', 'g($a ? $a->b : null, $x ? $x->b : null, $c ? $c->count() : null);');
leaves(
  'what may be missing',
  'g(isset($a->b) ? $a->b->c : null, isset($z) ? $z->b : null, isset($a, $d) ? $a->b : null);',
);
leaves('a call that runs twice', 'return g() === null ? null : g()->b;');
leaves('an item and a callable', 'g($a === null ? null : $a[0]->b, $a === null ? null : $a->b(...));');
leaves('a longer chain and ??', 'g(($a === null ? null : $a->b)->c(), ($a === null ? null : $a->b) ?? 1);');
leaves('a returned reference', 'return fn &() => $a === null ? null : $a->b;');

const TERNARY = '($a === null ? null : $a->b()->c)';
for (const place of ["'x' . %", '% === 1', '!%', '(int) %', '$c ?? %', '$c ? % : 1', '[%]', 'fn () => %'])
  changes(
    `a ternary in ${place}, without its parentheses`,
    `g(${place.replace('%', TERNARY)});`,
    `g(${place.replace('%', '$a?->b()->c')});`,
  );
changes(
  'only its own parentheses',
  `if ${TERNARY} g(($d?->e) . ${TERNARY});`,
  'if ($a?->b()->c) g(($d?->e) . $a?->b()->c);',
);
leaves('the class of instanceof', `g($c instanceof ${TERNARY});`);
