// Shows the command and the codemod for a state, and copies them.
import { messageOf } from '../../language/errors/errors.js';
import { codemodFor, commandFor } from '../job-code.js';
import type { Origin } from '../start.js';
import type { State } from '../state.js';
import { byId, fill } from './dom.js';

const CONFIRMATION_MILLISECONDS = 2000;

export function showJobCode(state: State, origin: Origin): void {
  for (const [id, write] of [
    ['command', commandFor],
    ['codemod', codemodFor],
  ] as const) {
    let isWritten = true;
    try {
      fill(byId(id), write(state, origin));
    } catch (error) {
      fill(byId(id), messageOf(error));
      isWritten = false;
    }
    byId(id).classList.toggle('failure', !isWritten);
    byId<HTMLButtonElement>(`copy-${id}`).disabled = !isWritten || (state.mode !== 'rule' && state.pattern === '');
  }
}

/** Where the browser refuses the clipboard, the text is selected instead. */
async function copy(source: HTMLElement): Promise<string> {
  try {
    await navigator.clipboard.writeText(source.textContent);
    return 'Copied';
  } catch {
    source.closest('details')?.setAttribute('open', '');
    getSelection()?.selectAllChildren(source);
    return 'Selected: press Ctrl-C';
  }
}

export function enableCopyButtons(): void {
  for (const id of ['command', 'codemod', 'query']) {
    const button = byId(`copy-${id}`);
    const label = button.textContent;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const confirm = (message: string) => {
      button.style.minWidth = `${button.offsetWidth}px`;
      fill(button, message);
      clearTimeout(timer);
      timer = setTimeout(() => fill(button, label), CONFIRMATION_MILLISECONDS);
    };
    button.addEventListener('click', () => void copy(byId(id)).then(confirm));
  }
}
