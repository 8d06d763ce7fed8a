// Fuzzing with PHP as the judge. Each function gives the faults that it finds.
import { PhpFile } from 'php-morph';
import { parse, toJson, tokenize } from 'php-morph/ast';
import { mutated, randomEdit, randomFrom } from '../support/random-edits.js';
import { treeFault } from '../support/trees.js';
import { compileErrors, phpVersion } from './php.js';

/** What PHP finds only because it knows the parent, which may be in any file. */
const NEEDS_PARENTS =
  /must be compatible|Access level to|abstract method.* and must therefore|Cannot (override|make)|must not be defined|^Type of/;

/** Valid code must stay valid through any sequence of edits, with a tree that is that of its text. */
export function fuzzEdits(samples, firstSeed, rounds) {
  const [faults, results, version] = [[], [], phpVersion()];
  const before = compileErrors(samples.map(({ text }) => text));
  const valid = samples.filter((_, i) => before[i] === null);
  for (let seed = firstSeed; seed < firstSeed + rounds; seed++) {
    const random = randomFrom(seed);
    const { name, text } = random.pick(valid);
    const file = PhpFile.fromString(text, { phpVersion: version, lazy: seed % 2 === 0 });
    const steps = [];
    try {
      while (steps.length < 6) steps.push({ ...randomEdit(file, random), text: file.toString() });
      const fault = treeFault(file);
      if (fault) throw new Error(fault);
      results.push({ seed, name, steps });
    } catch (error) {
      faults.push(`seed ${seed}, ${name}, after ${steps.map((step) => step.name)}: ${error.message}`);
    }
  }
  compileErrors(results.map(({ steps }) => steps.at(-1).text)).forEach((verdict, i) => {
    if (verdict === null || NEEDS_PARENTS.test(verdict)) return;
    const { seed, name, steps } = results[i];
    const verdicts = compileErrors(steps.map(({ text }) => text));
    const index = verdicts.findIndex(Boolean);
    const line = steps[index].text.split('\n')[Number(/(\d+)$/.exec(verdicts[index])[1]) - 1];
    faults.push(`seed ${seed}, ${name}, ${steps[index].name}: ${verdicts[index]}: ${line?.trim()}`);
  });
  return faults;
}

function accepts(code, version) {
  try {
    return parse(code, { phpVersion: version });
  } catch (error) {
    if (error.name !== 'FileParseError') throw error;
    return undefined;
  }
}

/** The parser must take what PHP takes and refuse its syntax errors; tolerant mode, tokens and lazy bodies must agree with it. */
export function fuzzParser(samples, firstSeed, rounds) {
  const [faults, version] = [[], phpVersion()];
  const texts = Array.from({ length: rounds }, (_, i) => {
    const random = randomFrom(firstSeed + i);
    return mutated(random.pick(samples).text, random);
  });
  compileErrors(texts).forEach((verdict, i) => {
    const text = texts[i];
    const fault = (what) => faults.push(`seed ${firstSeed + i}: ${what}`);
    const strict = accepts(text, version);
    // Whether `<?` opens PHP depends on a setting, and a typed constant is syntax that a newer PHP has.
    if (/<\?(?!php\s|=)|const\s+\w+\s+\w+\s*=/i.test(text)) return;
    if (!strict && verdict === null)
      fault(`refused: ${parse(text, { phpVersion: version, tolerant: true }).errors[0].message}`);
    if (strict && /^(syntax error|Unclosed|Unmatched|Unterminated|Invalid (body|numeric|indent))/.test(verdict))
      fault(`accepted: ${verdict}: ${text.split('\n')[Number(/(\d+)$/.exec(verdict)[1]) - 1]}`);
    if (parse(text, { phpVersion: version, tolerant: true }).errors.length > 0 === Boolean(strict))
      fault('tolerant mode disagrees');
    if (
      tokenize(text)
        .map((token) => token.text)
        .join('') !== text
    )
      fault('the tokens do not join');
    if (strict && toJson(PhpFile.fromString(text, { lazy: true }).statements) !== toJson(parse(text).statements))
      fault('lazy differs');
  });
  return faults;
}
