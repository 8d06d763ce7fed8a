// Each fixture is `=== name`, an edit, the code before it, `---`, and the code after it or `refuses: message`.
// An edit is `pattern ==> replacement` or a script, after an optional `@7.4` for the target. Code without a tag gets `<?php`.
import { readFileSync, readdirSync } from 'node:fs';
import { php } from 'php-morph';
import { b } from 'php-morph/ast';
import { describe } from 'vitest';
import { edits, refuses } from '../support/edits.js';
import { inRepository } from '../support/samples.js';

const folder = inRepository('test/rewrites');

function editFrom(line) {
  if (line.startsWith('file.')) return (file) => new Function('file', 'b', 'php', line)(file, b, php);
  const [pattern, replacement] = line.replaceAll('⏎', '\n').split(/ ==> ?/);
  return (file) => file.rewrite(pattern, replacement);
}

describe.each(readdirSync(folder).filter((name) => name.endsWith('.txt')))('%s', (fixtures) => {
  for (const fixture of readFileSync(`${folder}/${fixtures}`, 'utf8').split(/^=== /m).slice(1)) {
    const [, name, phpVersion, edit, before, after] = /^(.*)\n(?:@(\S+) )?(.*)\n([^]*?)^---\n([^]*)/m.exec(fixture);
    const tag = before.startsWith('<') ? '' : '<?php\n';
    const refusal = /^refuses: (.*)/.exec(after)?.[1];
    if (refusal) refuses(name, tag + before, editFrom(edit), 'InvalidCodeError', refusal, { phpVersion });
    else edits(name, editFrom(edit), [tag + before, tag + after], { once: true, phpVersion });
  }
});
