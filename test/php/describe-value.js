/** A value in a form that both languages can write exactly: strings as their bytes, floats as their bits. */
export const DESCRIBE = `function describe($v, $wholeFloatsAsInts = false) {
    if (is_array($v)) return array_map(fn ($k) => [describe($k), describe($v[$k], $wholeFloatsAsInts)], array_keys($v));
    if (is_float($v) && $wholeFloatsAsInts && abs($v) < 2 ** 53 && (string) $v !== '-0' && $v == (int) $v) $v = (int) $v;
    if (is_float($v)) return is_nan($v) ? 'NAN' : 'f' . bin2hex(pack('E', $v));
    return is_string($v) ? 's' . bin2hex($v) : (is_int($v) ? "i$v" : $v);
}`;

const isIntKey = (key) => /^(0|-?[1-9]\d*)$/.test(key) && BigInt.asIntN(64, BigInt(key)) === BigInt(key);

export function describeValue(value) {
  if (typeof value === 'string')
    return `s${value.replace(/[\udc80-\udcff]|[^]/gu, (char) => (/[\udc80-\udcff]/u.test(char) ? (char.charCodeAt(0) & 255).toString(16) : Buffer.from(char).toString('hex')))}`;
  if (typeof value === 'bigint' || (Number.isSafeInteger(value) && !Object.is(value, -0))) return `i${value}`;
  if (typeof value === 'number')
    return Number.isNaN(value)
      ? 'NAN'
      : `f${Buffer.from(new Float64Array([value]).buffer)
          .reverse()
          .toString('hex')}`;
  if (typeof value !== 'object' || value === null) return value;
  return [...(value instanceof Map ? value : Object.entries(value))].map(([key, item]) => [
    describeValue(isIntKey(key) ? BigInt(key) : key),
    describeValue(item),
  ]);
}
