// JavaScript's `**` is often a digit off: `10 ** -4` is 0.00009999999999999999. The C library that PHP calls rounds to
// the nearest float, so this works the power out in fixed-point arithmetic and rounds once.

const BITS = 192n;
const ONE = 1n << BITS;

/** A positive finite float as `mantissa × 2 ** exponent`, with a mantissa of exactly 53 bits. */
function decompose(value: number): [mantissa: bigint, exponent: bigint] {
  const [bits] = new BigUint64Array(Float64Array.of(value).buffer) as unknown as [bigint];
  const biased = bits >> 52n;
  const fraction = BigInt.asUintN(52, bits);
  if (biased > 0n) return [fraction | (1n << 52n), biased - 1075n];
  const missing = BigInt(53 - fraction.toString(2).length);
  return [fraction << missing, -1074n - missing];
}

/** The natural logarithm of a fixed-point number from 1 to 2, by the series of atanh. */
function logarithm(value: bigint): bigint {
  const ratio = ((value - ONE) << BITS) / (value + ONE);
  let sum = 0n;
  for (let term = ratio, n = 1n; term > 0n; term = (term * ratio * ratio) >> (2n * BITS), n += 2n) sum += term / n;
  return 2n * sum;
}

function exponential(value: bigint): bigint {
  let sum = 0n;
  for (let term = ONE, n = 1n; term > 0n; term = ((term * value) >> BITS) / n++) sum += term;
  return sum;
}

/** A result this near to halfway between two floats is rounded differently by different C libraries. */
const DOUBT = 1 / 128;

/** `base ** exponent` as C's `pow` gives it, or `undefined` where that depends on the C library. */
export function floatPower(base: number, exponent: number): number | undefined {
  if (base === 1 || (base === -1 && Math.abs(exponent) === Infinity)) return 1;
  const rough = base ** exponent;
  if (rough === 0 || !Number.isFinite(rough) || exponent === 0) return rough;

  const [mantissa, scale] = decompose(Math.abs(base));
  const [factor, factorScale] = decompose(Math.abs(exponent));
  const ln2 = logarithm(2n * ONE);
  const logOfBase = logarithm(mantissa << (BITS - 52n)) + (scale + 52n) * ln2;
  const logOfResult = (BigInt(Math.sign(exponent)) * logOfBase * factor) << factorScale;
  const twos = logOfResult / ln2 - (logOfResult < 0n ? 1n : 0n);
  // Below this a float has fewer digits, and the rounding here would not be the last.
  if (twos < -1022n) return undefined;

  const significand = exponential(logOfResult - twos * ln2);
  const dropped = Number(BigInt.asUintN(Number(BITS) - 52, significand)) / Number(ONE >> 52n);
  if (Math.abs(dropped - 0.5) < DOUBT) return undefined;
  return Math.sign(rough) * (Number(significand) / Number(ONE)) * powerOfTwo(twos);
}

const powerOfTwo = (exponent: bigint): number => (exponent < 0n ? 1 / Number(1n << -exponent) : Number(1n << exponent));
