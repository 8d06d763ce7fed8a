// The private methods that generated code calls. A class gets those that it needs, so it depends on no library.
const METHODS: Record<string, string> = {
  parseDateTime: String.raw`private static function parseDateTime(string $text): \DateTimeImmutable
{
    $pattern = '/^(\d{4})-(\d\d)-(\d\d)T([01]\d|2[0-3]):[0-5]\d:([0-5]\d|60)(\.\d+)?(Z|[+-]([01]\d|2[0-3]):[0-5]\d)$/iD';
    // checkdate() knows no year 0, and the calendar repeats after 400 years.
    if (!preg_match($pattern, $text, $parts) || !checkdate((int) $parts[2], (int) $parts[3], (int) $parts[1] + 400)) {
        throw new \InvalidArgumentException("{$text} is not an RFC 3339 date-time.");
    }

    return new \DateTimeImmutable(strtoupper(substr($text, 0, 19) . substr($parts[6], 0, 7) . $parts[7]));
}`,
  formatDateTime: String.raw`private static function formatDateTime(\DateTimeImmutable $time): string
{
    $fraction = rtrim($time->format('.u'), '.0');
    $zone = $time->getTimezone()->getName() === 'Z' ? 'Z' : $time->format('P');

    return $time->format('Y-m-d\TH:i:s') . $fraction . $zone;
}`,
  parseJsonInteger: `private static function parseJsonInteger(mixed $value): mixed
{
    $isWhole = is_float($value) && floor($value) === $value && $value >= PHP_INT_MIN && $value < PHP_INT_MAX;

    return $isWhole ? (int) $value : $value;
}`,
  parseJsonObject: String.raw`private static function parseJsonObject(array|\stdClass $value): array
{
    if (is_array($value) && $value !== [] && array_is_list($value)) {
        throw new \InvalidArgumentException('Expected an object, but got a list.');
    }

    return (array) $value;
}`,
  jsonSources: String.raw`/**
 * The data that each instance was made from. It is no property, so that it has no part in comparisons.
 */
private static function jsonSources(): \WeakMap
{
    static $sources = new \WeakMap();

    return $sources;
}`,
  comparableJson: String.raw`/**
 * A text that equal data shares: the order of properties does not count, and 1.0 is 1.
 */
private static function comparableJson(mixed $value): string
{
    if ($value instanceof \JsonSerializable) {
        return self::comparableJson($value->jsonSerialize());
    }
    if (!is_array($value) && !$value instanceof \stdClass) {
        return serialize(is_float($value) && abs($value) < PHP_INT_MAX && floor($value) === $value ? (int) $value : $value);
    }
    $members = array_map(self::comparableJson(...), (array) $value);
    ksort($members, SORT_STRING);

    return serialize([is_array($value) && array_is_list($value), $members]);
}`,
  restoreJsonObjects: `/**
 * Turns the arrays that stand for objects into objects, where json_encode() would write a list.
 */
private static function restoreJsonObjects(mixed $value, array $outline): mixed
{
    if (!is_array($value) || $outline === []) {
        return $value;
    }
    $isList = array_is_list($value);
    $isObject = !$isList || isset($outline['object']);
    $restored = [];
    foreach ($value as $key => $item) {
        $inner = $outline[$isObject ? 'keys' : 'tuple'][$key] ?? null;
        foreach ($isObject ? $outline['patterns'] ?? [] : [] as $pattern => $matched) {
            $inner ??= preg_match($pattern, (string) $key) ? $matched : null;
        }
        $inner ??= $outline[$isObject ? 'others' : 'items'] ?? [];
        $restored[$key] = self::restoreJsonObjects($item, $inner);
    }

    return $isList && $isObject ? (object) $restored : $restored;
}`,
};

/** The methods that these bodies call. */
export const supportMethods = (bodies: string[]): string[] =>
  Object.entries(METHODS).flatMap(([name, code]) =>
    bodies.some((body) => body.includes(`self::${name}(`)) ? [code] : [],
  );
