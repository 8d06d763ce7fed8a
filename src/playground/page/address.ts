// Keeps the state in the address of the page.
import { messageOf } from '../../language/errors/errors.js';
import { fromFragment, toFragment } from '../fragment.js';
import type { State } from '../state.js';
import { byId, fill } from './dom.js';

export const notify = (message: string | undefined) => fill(byId('notice'), message);

export class Address {
  /** Whether the address is one that came from outside. Going back in the history has to lead to it again. */
  private isGiven = true;
  private turn = 0;

  /** The state in the address: `null` if there is none, and `undefined` if it cannot be read. */
  async read(): Promise<State | null | undefined> {
    const turn = ++this.turn;
    this.isGiven = true;
    notify(undefined);
    if (location.hash === '') return null;
    try {
      const state = await fromFragment(location.hash);
      return turn === this.turn ? state : undefined;
    } catch (error) {
      if (turn === this.turn) notify(`This link cannot be read: ${messageOf(error)}. Nothing was taken from it.`);
      return undefined;
    }
  }

  async write(state: State): Promise<void> {
    const turn = ++this.turn;
    const fragment = await toFragment(state);
    if (turn !== this.turn) return;
    notify(fragment ? undefined : 'This is too large for a link, so reloading the page may lose your changes.');
    if (fragment === undefined || fragment === location.hash) return;
    history[this.isGiven ? 'pushState' : 'replaceState'](null, '', fragment);
    this.isGiven = false;
  }
}
