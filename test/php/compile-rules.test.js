// Each version judges all single samples and a seventh of the matrices. ALL_SAMPLES=1 gives each version everything.
import { readFileSync } from 'node:fs';
import { PhpFile } from 'php-morph';
import { expect, it } from 'vitest';
import { MATRICES } from './compile-samples/matrices.js';
import { PHP_VERSIONS, wasmPhp } from './wasm-php.js';

const SAMPLES = readFileSync(new URL('compile-samples/samples.txt', import.meta.url), 'utf8')
  .split('\n')
  .filter((line) => line !== '' && !line.startsWith('# '))
  .map((line) => line.replaceAll('⏎', '\n'));

const anyOf = (...patterns) => new RegExp(patterns.map(({ source }) => source).join('|'));

/** Our reasons to refuse code that PHP compiles, and that is sure to fail when it is declared or reached. */
const FAILS_WHEN_RUN = anyOf(
  /is not allowed in an enum|is built into the enum|must have a value of the type|Two cases have/,
  /Cannot use "(self|parent)" (in a class that has none|outside a class)|A trait cannot be called|static must be written/,
  /Cannot name the argument|The name of the (class|const) \S+ is already in use|Cannot use a name twice|Cannot list an interface twice/,
  /cannot extend|cannot be a parent|Override needs a parent|both a set hook and a get hook/,
  /Cannot use array as the value|An array cannot be a key|Cannot write to \$this/,
);

/** Our reasons to refuse code that the target compiles only because it reads it in another way than later versions. */
const MEANS_SOMETHING_ELSE_LATER = anyOf(
  /\b(mixed|never|readonly|match|__PROPERTY__)\b|"\?->" needs|A trait rule can change only|A nested ternary/i,
  /Cannot take a reference through|AllowDynamicProperties cannot stand|cannot be called assert|both final and private/,
);

/** Sources that only an older grammar reads. New code is always read with the newest. */
const OLD_GRAMMAR = /\$a\{0\}|B\\ C|B \\C|\\ X|__PROPERTY__|\bmatch\b.*[^}];$|^match:/;

/** Where we are known to differ from PHP, in either direction. */
const GAPS = anyOf(
  /use (function|const) \w+ as (self|parent)|^clone\(\);|^; declare|namespace Shop; class Cart \{\} namespace Shop;/,
  /public (self|B) \$a \{ set\((iterable|array\|Traversable|callable)|^#\[Attribute\((self::)?X\)\]|\('a' \. 'b'\)::class/,
  /case \w = ('a'\[5\]|true \? 1 : X);|const X = Y; case/,
  /g\((a: )?(count|is_int)\(\$a\)[[-]|trim\(\$a\)\[0\] \?\?=|sprintf\('a'\)\[0\]|foreach \(\(clone/,
);

/** Why adding a source to an empty file is refused, if it is. A namespace is not added as code. */
function refusalOf(source, phpVersion) {
  const [, head = '', namespace, code = source] = /^(.*namespace ([\w\\]+);) ?(.*)$/s.exec(source) ?? [];
  try {
    if (code === '') PhpFile.fromString('<?php\n', { phpVersion }).setNamespace(namespace);
    else PhpFile.fromString(`<?php\n${head}\n`, { phpVersion }).appendCode(code);
  } catch (error) {
    if (error.name !== 'InvalidCodeError') throw error;
    return error.reason;
  }
}

it.each(PHP_VERSIONS)('refuses what PHP %s refuses to compile', async (version) => {
  const php = await wasmPhp(version);
  const isOwnShare = (_, i) => process.env.ALL_SAMPLES || PHP_VERSIONS[i % PHP_VERSIONS.length] === version;
  // PHP 7 reads an attribute as a comment up to the end of its line.
  const sources = [...SAMPLES, ...Object.values(MATRICES).flat().filter(isOwnShare)].filter(
    (source) => version !== '7.4' || !source.includes('#['),
  );
  const disagreements = [];
  let invalid = 0;
  for (const source of sources) {
    const [verdict, refusal] = [await php.lint(`<?php\n${source}\n`), refusalOf(source, version)];
    if (verdict) invalid++;
    if (Boolean(verdict) === Boolean(refusal) || GAPS.test(source)) continue;
    const isMeant =
      refusal &&
      (FAILS_WHEN_RUN.test(refusal) ||
        MEANS_SOMETHING_ELSE_LATER.test(refusal) ||
        (refusal.includes('Syntax error') && OLD_GRAMMAR.test(source)) ||
        source.includes('__PROPERTY__::'));
    if (!isMeant) disagreements.push(`${source}    ${verdict ?? refusal}`);
  }
  expect(disagreements).toEqual([]);
  expect(Math.min(invalid, sources.length - invalid)).toBeGreaterThan(sources.length / 5);
});
