// The pieces of Markdown that the pages of the reference share.

export const code = (text) => (text.includes('`') ? `\`\` ${text} \`\`` : `\`${text}\``);

export const link = (text, target) => `[${text}](${target})`;

export const paragraphs = (...parts) => parts.flat().filter(Boolean).join('\n\n');

export function table(head, rows) {
  const line = (cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|').replaceAll('\n', ' ')).join(' | ')} |`;
  return rows.length > 0 && [head, head.map(() => '---'), ...rows].map(line).join('\n');
}

/** Gives a function that takes the headings of one page in order, and gives the anchor that GitHub makes of each. */
export function anchorMaker() {
  const counts = new Map();
  return (heading) => {
    const slug = heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-');
    const count = counts.get(slug) ?? 0;
    counts.set(slug, count + 1);
    return count > 0 ? `${slug}-${count}` : slug;
  };
}

export const alphabetically = (a, b) => a.localeCompare(b, 'en');
