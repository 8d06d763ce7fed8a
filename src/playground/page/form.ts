// The editors and controls in which the user sets the state. Each control has the name of its setting.
import { NEWEST, versionName } from '../../language/syntax/version.js';
import type { RuleEntry } from '../protocol.js';
import type { Defaults } from '../start.js';
import type { State } from '../state.js';
import { CodeEditor, type EditorOptions } from './code-editor.js';
import { byId, element, fill } from './dom.js';

const VERSIONS = ['5.6', '7.0', '7.1', '7.2', '7.3', '7.4'];
for (let version = 800; version <= NEWEST; version++) VERSIONS.push(versionName(version));

type CodeKey = 'source' | 'pattern' | 'replacement';
type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

export interface FormListener {
  onChange(change: Partial<State>): void;
  onSelectSource(): void;
}

const valueOf = (control: Control) =>
  control.type === 'checkbox' ? (control as HTMLInputElement).checked : control.value;

/** The manual's texts have code between backticks. */
const withCode = (text: string) => text.split('`').map((part, i) => (i % 2 ? element('code', '', part) : part));

export class Form {
  readonly editors: Record<CodeKey, CodeEditor>;
  private readonly controls = [...document.querySelectorAll<Control>('input[name], select[name], textarea[name]')];
  private rules: RuleEntry[] = [];

  constructor(listener: FormListener, defaults: Defaults | undefined) {
    const editor = (key: CodeKey, options: Partial<EditorOptions>) =>
      new CodeEditor(byId(key), {
        labelledBy: `${key}-label`,
        onChange: (text) => listener.onChange({ [key]: text }),
        ...options,
      });
    this.editors = {
      source: editor('source', { isFile: true, onSelect: () => listener.onSelectSource() }),
      pattern: editor('pattern', { placeholder: 'in_array($A, $B)' }),
      replacement: editor('replacement', { placeholder: 'Nothing, which removes the matches' }),
    };
    // No flag unsets a version that the project names.
    if (defaults?.phpVersion) byId('php-version').replaceChildren();
    if (defaults?.from) byId('from').replaceChildren();
    for (const id of ['php-version', 'from', 'target'])
      byId(id).append(...VERSIONS.toReversed().map((version) => new Option(version)));
    for (const control of this.controls)
      control.addEventListener('input', () => listener.onChange({ [control.name]: valueOf(control) }));
    byId('load-sample').addEventListener('click', () => {
      if (!this.chosenRule) return;
      listener.onChange({ source: this.chosenRule.sample });
      // Undo is a key of the editor.
      this.editors.source.focus();
    });
  }

  /** `show` has to follow. */
  setRules(rules: RuleEntry[]): void {
    this.rules = rules;
    byId('rule').replaceChildren(...rules.map(({ name }) => new Option(name)));
  }

  show(state: State): void {
    for (const key of Object.keys(this.editors) as CodeKey[]) this.editors[key].setText(state[key]);
    for (const control of this.controls) showValue(control, state[control.name as keyof State]);
    for (const part of document.querySelectorAll<HTMLElement>('[data-modes]'))
      part.hidden = !part.dataset.modes!.split(' ').includes(state.mode);
    const rule = this.chosenRule;
    fill(byId('about-rule'), ...withCode(rule ? `${rule.about} It needs PHP ${rule.since}.` : ''));
    fill(byId('rule-limits'), ...withCode(rule?.limits ?? ''));
    byId('limits').hidden = !rule?.limits;
  }

  private get chosenRule(): RuleEntry | undefined {
    return this.rules.find(({ name }) => name === byId<HTMLSelectElement>('rule').value);
  }
}

function showValue(control: Control, value: string | boolean): void {
  if (typeof value === 'boolean') (control as HTMLInputElement).checked = value;
  else if (control.type === 'radio') (control as HTMLInputElement).checked = control.value === value;
  else if (control.value !== value) {
    // A link or a project may name what the list lacks, such as PHP 5.3.
    if (control instanceof HTMLSelectElement && ![...control.options].some((option) => option.value === value))
      control.append(new Option(value));
    control.value = value;
  }
}
