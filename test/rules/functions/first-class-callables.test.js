import { casesOf } from '../../support/rule-cases.js';

const { changes, leaves } = casesOf(
  'first-class-callables',
  (code) => `function run(callable $task) { $task(); }
function keep(callable $task) { $GLOBALS['tasks'][] = $task; }
class A {
    function open() {}
    private function hidden() {}
    static function plain() {}
    static function late() { return new static(); }
    function each(callable $task) { $task(); }
    /** @param A $said */
    function f(array $list, A $other, $said) { ${code} }
}`,
);

changes('a callback of PHP', "usort($list, [$this, 'hidden']);", 'usort($list, $this->hidden(...));');
changes(
  'a method of another object',
  "array_map(array($other, 'open'), $list);",
  'array_map($other->open(...), $list);',
);
changes('a static method', "array_map([__CLASS__, 'plain'], $list);", 'array_map(self::plain(...), $list);');
changes('the called class', "array_map([static::class, 'late'], $list);", 'array_map(static::late(...), $list);');
changes('a variable that is only called', "$task = [$this, 'open']; $task();", '$task = $this->open(...); $task();');
changes('an argument that is only called', "run([$this, 'open']);", 'run($this->open(...));');
changes('fromCallable', "return \\Closure::fromCallable([$this, 'hidden']);", 'return $this->hidden(...);');
changes(
  'an argument of a method in an application',
  "$this->each([$this, 'open']);",
  '$this->each($this->open(...));',
  { closed: true },
);

leaves('an argument of a method that may be overridden', "$this->each([$this, 'open']);");
leaves('a callback that is kept', "keep([$this, 'open']); spl_autoload_register([$this, 'open']); g([$this, 'open']);");
leaves('an array that is data', "array_map(null, [$this, 'open']); return [$this, 'open'];");
leaves('a variable that is looked at', "$task = [$this, 'open']; $task(); echo $task[1];");
leaves('a private method that the callee cannot call', "run([$this, 'hidden']);");
leaves('a method that is not known', "array_map([$this, 'gone'], $list);");
leaves('an object that only a docblock vouches for', "array_map([$said, 'open'], $list);");
leaves('a method that asks for the called class', "array_map([self::class, 'late'], $list);");
leaves('an instance method by its class', "array_map([A::class, 'open'], $list);");

casesOf('first-class-callables').changes(
  'padded code without padding the dots',
  "function f( DateTime $d ) { return array_map( array( $d, 'format' ), g() ); }",
  'function f( DateTime $d ) { return array_map( $d->format(...), g() ); }',
);

leaves('a pair with a comment', "usort($list, [$this, /* b */ 'open']);", 'a comment would lose its place');

changes(
  'the name of a function',
  "array_map('trim', $list); run('time');",
  'array_map(trim(...), $list); run(time(...));',
);
changes('a name in fromCallable', "return Closure::fromCallable('trim');", 'return trim(...);');
leaves(
  'a name that is kept, data or unknown',
  "keep('time'); strlen('trim'); array_map('gone', $list); array_map('compact', $list);",
);
casesOf('first-class-callables').changes(
  'a name that the namespace has too',
  "namespace A; function trim() {} array_map('trim', $a);",
  'namespace A; function trim() {} array_map(\\trim(...), $a);',
);
leaves('a string that is no name', "array_map('0', $list); Closure::fromCallable('1a');");

leaves(
  'a callable that is called on the spot',
  "$now = new DateTime(); call_user_func([$now, 'format'], 'Y'); [$now, 'getOffset']();",
);
