// Holds the state, and has each part of the page follow it.
import { withDefaults, type Start } from '../start.js';
import { EMPTY_STATE, type State } from '../state.js';
import { Address, notify } from './address.js';
import { enableCopyButtons, showJobCode } from './copying.js';
import { byId, fill } from './dom.js';
import { EngineClient } from './engine-client.js';
import { Form } from './form.js';
import { JobPanel } from './job-panel.js';
import { keepForReload, takeAfterReload } from './last-state.js';
import { SAMPLE } from './sample.js';
import { TreePanel } from './tree-panel.js';

const dataIn = (id: string): unknown => JSON.parse(byId(id).textContent);

const { state: given, origin = {} } = dataIn('start') as Start;
const firstState = { ...EMPTY_STATE, ...(given?.source === undefined && SAMPLE), ...given };
const engineUrl = URL.createObjectURL(new Blob([dataIn('engine') as string], { type: 'text/javascript' }));
const treeEngine = new EngineClient(engineUrl);

const address = new Address();
const form: Form = new Form({ onChange: change, onSelectSource: () => tree.followEditor() }, origin.defaults);
const { source: editor } = form.editors;
const tree = new TreePanel(treeEngine, editor);
const job = new JobPanel(new EngineClient(engineUrl), form.editors, origin, {
  onMatch(span) {
    editor.select(span);
    tree.followEditor();
  },
  onLine: (line) => editor.selectLine(line),
  onEnd(reason) {
    refusal = reason;
    showJobCode(state, origin, refusal);
  },
});

let state: State = firstState;
let isTreeDue = true;
/** Since the address was last read. */
let hasChanges = false;
/** Of the last job that ended. */
let refusal: string | undefined;
let pause: ReturnType<typeof setTimeout> | undefined;

/** Shows a state in all that is quick to update. */
function adopt(next: State): void {
  const decidesTree = ['source', 'phpVersion', 'mode', 'target'] as const;
  isTreeDue ||= decidesTree.some((key) => next[key] !== state[key]);
  state = withDefaults(next, origin);
  clearTimeout(pause);
  if (isTreeDue) tree.invalidate();
  job.invalidate();
  form.show(state);
  showJobCode(state, origin, refusal);
}

function compute(): void {
  if (isTreeDue) tree.load(state, origin);
  isTreeDue = false;
  void job.run(state);
}

function change(settings: Partial<State>): void {
  adopt({ ...state, ...settings });
  hasChanges = true;
  // The larger the source, the longer it pays to wait for the next key.
  const milliseconds = Math.min(150 + state.source.length / 2000, 1000);
  pause = setTimeout(() => {
    compute();
    void address.write(state);
  }, milliseconds);
}

/** A source that was made for another file must not show under this file's name. Says whether all was taken. */
function adoptSaved(saved: State): boolean {
  adopt({ ...saved, stamp: firstState.stamp });
  if (origin.path === undefined || saved.stamp === firstState.stamp) return true;
  // As a second step, so that undo leads to the saved source.
  adopt({ ...saved, ...given });
  const undoing = saved.source === state.source ? '' : ' Undo in the PHP brings back the other source.';
  notify(
    `The address is from another file, or from before this one or its settings changed. The page shows ${origin.path} with its own settings.${undoing}`,
  );
  return false;
}

async function followAddress(): Promise<void> {
  clearTimeout(pause);
  hasChanges = false;
  const kept = takeAfterReload();
  const linked = await address.read();
  if (kept) {
    hasChanges = adoptSaved(kept);
    if (hasChanges) void address.write(state);
  } else if (linked) adoptSaved(linked);
  else adopt(linked === null ? firstState : state);
  compute();
}

if (origin.path !== undefined) {
  fill(byId('path'), origin.path);
  document.title = `${origin.path} · ${document.title}`;
}
enableCopyButtons();
addEventListener('pagehide', () => hasChanges && keepForReload(state));
addEventListener('hashchange', () => void followAddress());
void followAddress();
void treeEngine.call('listRules').then((rules) => {
  form.setRules(rules);
  form.show(state);
});
