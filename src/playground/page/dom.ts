// Text only ever enters the page as text nodes and attribute values. Nothing here parses HTML.
import { visible } from '../../language/errors/visible.js';

export const byId = <E extends HTMLElement = HTMLElement>(id: string): E => document.getElementById(id) as E;

export type Content = Node | string | undefined | false;

const toNodes = (contents: Content[]) =>
  contents.flatMap((content) => (typeof content === 'string' ? visible(content) : content || []));

/** Control characters in its texts are spelled out, as the command does. */
export function element<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  className: string,
  ...contents: Content[]
): HTMLElementTagNameMap[K] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...toNodes(contents));
  return made;
}

export const fill = (target: HTMLElement, ...contents: Content[]): void => target.replaceChildren(...toNodes(contents));

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${count.toLocaleString('en')} ${count === 1 ? one : many}`;
