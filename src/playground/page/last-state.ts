// Carries the state over a reload. The address may lag behind the typing, since it cannot be written at once.
import { checkedState, type State } from '../state.js';

const KEY = `php-morph playground ${location.pathname}`;

export function keepForReload(state: State): void {
  try {
    sessionStorage.setItem(KEY, JSON.stringify(state));
  } catch {
    // The storage is full or turned off, so only the address has the state.
  }
}

/** What was kept, if the page has been reloaded. It is given once. */
export function takeAfterReload(): State | undefined {
  try {
    const json = sessionStorage.getItem(KEY);
    sessionStorage.removeItem(KEY);
    const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
    return json !== null && navigation?.type === 'reload' ? checkedState(JSON.parse(json)) : undefined;
  } catch {
    return undefined;
  }
}
