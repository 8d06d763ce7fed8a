// Templates in which every kind of statement and clause meets the PHP tags, comments and bodies of each style.
import fc from 'fast-check';

function templateFrom(numbers) {
  let [drawn, marks] = [0, 0];
  const below = (count) => (drawn < numbers.length ? numbers[drawn++] % count : 0);
  const pick = (...choices) => choices[below(choices.length)];
  const one = (...makers) => pick(...makers)();
  const some = (make, most) => Array.from({ length: below(most + 1) }, make);
  const gap = () => pick(' ', ' ', ' ', ' ', '\n', '\n', '\n    ', ' // c\n', ' /* c */ ');
  const spaced = (...tokens) =>
    tokens.reduce((text, token) => text + (/[;:{}]$/.test(text) && below(8) === 7 ? '' : gap()) + token);
  const html = () =>
    pick(
      '',
      '\n',
      '\n\n',
      `<p${marks++}>`,
      `\n<p${marks++}>\n`,
      `<b><?= ${marks++} ?>\n</b>`,
      `\n<?= ${marks++}; ?>\n`,
    );
  const leave = () => `?>${html()}<?php `;
  const test = () => pick('($a)', '($b)', '(!$a)');
  const list = (depth) => some(() => (below(3) === 2 ? leave() : statement(depth)), 3);
  const block = (depth) => spaced('{', ...list(depth), '}');
  const body = (depth) =>
    below(12) === 11 ? pick(';', '?><?php ') : below(2) === 0 ? statement(depth, true) : block(depth);
  const cases = (depth) => some(() => spaced(`case ${marks++}:`, ...list(depth)), 2);
  function statement(outer, isBare) {
    const depth = outer - 1;
    const end = () => (below(3) < 2 ? ';' : isBare ? ' ?><?php ' : ` ${leave()}`);
    const echo = () => `echo ${marks++}${end()}`;
    if (depth < 0) return echo();
    const branches = (rest) => [
      ...rest(`if ${test()}`),
      ...some(() => rest(`elseif ${test()}`), 1).flat(),
      ...some(() => rest('else'), 1).flat(),
    ];
    return one(
      echo,
      () => spaced(...branches((head) => [head, body(depth)])),
      () => spaced(...branches((head) => [head, body(depth)])),
      () => spaced(...branches((head) => [`${head}:`, ...list(depth)]), `endif${end()}`),
      () => spaced(...branches((head) => [`${head}:`, ...list(depth)]), `endif${end()}`),
      () => spaced('foreach ([1] as $v)', body(depth)),
      () => spaced('foreach ([1] as $v):', ...list(depth), `endforeach${end()}`),
      () => spaced('switch ($a):', ...cases(depth), `endswitch${end()}`),
      () => spaced('switch ($a) {', ...cases(depth), '}'),
      () => spaced('try', block(depth), 'catch (A)', block(depth), ...some(() => spaced('finally', block(depth)), 1)),
    );
  }
  return `${pick('', '<html>\n')}<?php ${spaced(statement(3), ...list(1))}${pick('', ' ?>\nend')}`;
}

/** Some do not parse, as an `if` without braces may take the `else:` after it. */
export const randomTemplate = fc.array(fc.nat(1e6), { minLength: 20, maxLength: 200, size: 'max' }).map(templateFrom);
