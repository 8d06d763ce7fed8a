<?php
// Checks values against types in the notation of `String(type)`. It shares no code with what it judges.

final class TypeText
{
    private array $tokens;

    public function __construct(string $text)
    {
        preg_match_all('/\'(?:\\\\.|[^\'\\\\])*\'|[\w\\\\\x80-\xff-]+|\.\.\.|\S/s', $text, $found);
        $this->tokens = $found[0];
    }

    private function eat(string $token): bool
    {
        return ($this->tokens[0] ?? null) === $token && array_shift($this->tokens);
    }

    /** A test for the values of the type that comes next. */
    public function union(): Closure
    {
        $tests = [];
        do $tests[] = $this->intersection(); while ($this->eat('|'));
        return fn ($value) => array_filter($tests, fn ($test) => $test($value)) !== [];
    }

    private function intersection(): Closure
    {
        $tests = [];
        do $tests[] = $this->atom(); while ($this->eat('&'));
        return fn ($value) => array_filter($tests, fn ($test) => !$test($value)) === [];
    }

    private function listUpTo(string $end): array
    {
        for ($tests = []; !$this->eat($end); $this->eat(',')) $tests[] = $this->union();
        return $tests;
    }

    private function shape(): Closure
    {
        $items = [];
        $isSealed = true;
        for (; !$this->eat('}'); $this->eat(',')) {
            if ($this->eat('...')) {
                $isSealed = false;
            } elseif (in_array($this->tokens[1], [':', '?'], true)) {
                $key = array_shift($this->tokens);
                $isOptional = $this->eat('?');
                $this->eat(':');
                $items[$key[0] === "'" ? stripslashes(substr($key, 1, -1)) : $key] = [$this->union(), $isOptional];
            } else {
                $items[] = [$this->union(), false];
            }
        }
        return function ($value) use ($items, $isSealed) {
            if (!is_array($value) || ($isSealed && array_diff_key($value, $items))) return false;
            foreach ($items as $key => [$test, $isOptional]) {
                if (array_key_exists($key, $value) ? !$test($value[$key]) : !$isOptional) return false;
            }
            return true;
        };
    }

    private function atom(): Closure
    {
        if ($this->eat('(')) return $this->listUpTo(')')[0];
        $name = array_shift($this->tokens);
        if ($this->eat('{')) return $this->shape();
        $args = $this->eat('<') ? $this->listUpTo('>') : [];
        if ($this->eat('(')) {
            $this->listUpTo(')');
            $this->eat(':');
            $this->intersection();
        }
        $hasItems = function (array $array) use ($args) {
            foreach (array_slice($array, 0, 20, true) as $key => $item) {
                if (($args && !end($args)($item)) || (count($args) > 1 && !$args[0]($key))) return false;
            }
            return true;
        };
        return fn ($value) => match ($name) {
            'mixed' => true,
            'never' => false,
            'null', 'true', 'false' => $value === constant($name),
            'bool', 'int', 'float', 'string', 'object' => ("is_$name")($value),
            'class-string' => is_string($value),
            // Whether a private method can be called depends on who asks.
            'callable' => is_callable($value, true),
            'resource' => str_starts_with(gettype($value), 'resource'),
            'array' => is_array($value) && $hasItems($value),
            'list' => is_array($value) && array_is_list($value) && $hasItems($value),
            'iterable' => is_array($value) ? $hasItems($value) : $value instanceof Traversable,
            default => self::isInstance($value, $name),
        };
    }

    private static function isInstance(mixed $value, string $name): bool
    {
        $isTemplate = preg_match('/^(T[A-Z]\w*|[A-Z]\d?|\w*Template)$/', $name) === 1;
        return $isTemplate || $value instanceof $name;
    }
}

final class Watched
{
    private const MOST_LOOKS = 30;

    public static array $types;
    public static array $tests = [];
    public static array $looks = [];
    public static array $misfits = [];

    public static function value(int $id, mixed $value): mixed
    {
        self::$looks[$id] = (self::$looks[$id] ?? 0) + 1;
        if (self::$looks[$id] > self::MOST_LOOKS) return $value;
        $type = self::$types[$id];
        self::$tests[$type] ??= (new TypeText($type))->union();
        if (!self::$tests[$type]($value)) self::$misfits[$id] = get_debug_type($value);
        return $value;
    }
}

Watched::$types = json_decode(file_get_contents('types.json'));
register_shutdown_function(function () {
    file_put_contents('seen.json', json_encode(['ids' => array_keys(Watched::$looks), 'misfits' => (object) Watched::$misfits]));
});
