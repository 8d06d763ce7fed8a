import { parsers } from 'prettier/plugins/markdown';

const descendantsOf = (node) => [node, ...(node.children ?? []).flatMap(descendantsOf)];
const textOf = (node) => node.value ?? (node.children ?? []).map(textOf).join('');

/** The `links` of a page, to pictures too, and the `anchors` that it has on GitHub. */
export async function readMarkdown(text) {
  const nodes = descendantsOf(await parsers.markdown.parse(text, {}));
  const inHtml = (attribute) =>
    nodes
      .filter(({ type }) => type === 'html')
      .flatMap(({ value }) => [...value.matchAll(new RegExp(`\\b(?:${attribute})="([^"]*)"`, 'g'))])
      .map(([, value]) => value);
  const anchors = new Set(inHtml('id|name'));
  for (const heading of nodes.filter(({ type }) => type === 'heading')) {
    const slug = textOf(heading)
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-');
    let anchor = slug;
    for (let count = 1; anchors.has(anchor); count++) anchor = `${slug}-${count}`;
    anchors.add(anchor);
  }
  return { anchors, links: [...nodes.flatMap(({ url }) => url ?? []), ...inHtml('href|src|srcset')] };
}
