// Shows the command and the codemod for a state, and copies them.
import { messageOf } from '../../language/errors/errors.js';
import { codemodFor, commandFor } from '../job-code.js';
import type { Origin } from '../start.js';
import type { State } from '../state.js';
import { byId, fill } from './dom.js';

const CONFIRMATION_MILLISECONDS = 2000;

function showCode(id: string, write: () => string, hasJob: boolean): void {
  let isWritten = true;
  try {
    fill(byId(id), write());
  } catch (error) {
    fill(byId(id), messageOf(error));
    isWritten = false;
  }
  byId(id).classList.toggle('failure', !isWritten);
  byId<HTMLButtonElement>(`copy-${id}`).disabled = !isWritten || !hasJob;
}

/** The command refuses what the page does. A codemod makes fewer checks, so a refused job has none. */
export function showJobCode(state: State, origin: Origin, refusal: string | undefined): void {
  const hasJob = state.mode === 'rule' || state.pattern !== '';
  const writeCodemod = () => {
    if (refusal !== undefined) throw new Error(refusal);
    return codemodFor(state, origin);
  };
  showCode('command', () => commandFor(state, origin), hasJob);
  showCode('codemod', writeCodemod, hasJob);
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
