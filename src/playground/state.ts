// All that a user can set in the playground. It is plain data, and comes from outside in a link.
import { trim } from '../language/syntax/trim.js';
import { NEWEST, versionName } from '../language/syntax/version.js';

export const MODES = ['find', 'rewrite', 'rule'] as const;

export interface State {
  source: string;
  /** Tells which file, with which settings, the page was made for. It is `''` on a page without a file. */
  stamp: string;
  /** The oldest PHP that must run the result of a pattern, or `''` if that is not known. */
  phpVersion: string;
  mode: (typeof MODES)[number];
  pattern: string;
  /** Conditions on captures as `--where` takes them, one on each line. */
  where: string;
  replacement: string;
  importNames: boolean;
  rule: string;
  /** The oldest PHP that the source ran on before a rule, or `''` if that is not known. */
  from: string;
  /** The PHP that a rule upgrades to. */
  target: string;
  closed: boolean;
  trustDocblocks: boolean;
}

export const EMPTY_STATE: Readonly<State> = {
  source: '',
  stamp: '',
  phpVersion: '',
  mode: 'find',
  pattern: '',
  where: '',
  replacement: '',
  importNames: false,
  rule: 'null-coalescing',
  from: '',
  target: versionName(NEWEST),
  closed: false,
  trustDocblocks: false,
};

const FORMS: Partial<Record<keyof State, RegExp>> = {
  phpVersion: /^([5-9]\.\d{1,2})?$/,
  mode: new RegExp(`^(${MODES.join('|')})$`),
  rule: /^[a-z][a-z\d-]*$/,
  from: /^([5-9]\.\d{1,2})?$/,
  target: /^[5-9]\.\d{1,2}$/,
};

/** The state that some data describes. What it leaves out has its default. Throws if anything else is amiss. */
export function checkedState(data: unknown): State {
  if (typeof data !== 'object' || data === null || Array.isArray(data)) throw new Error('it holds no settings');
  for (const [key, value] of Object.entries(data) as [keyof State, unknown][]) {
    if (!Object.hasOwn(EMPTY_STATE, key)) throw new Error('it has a setting that this page does not know');
    if (typeof value !== typeof EMPTY_STATE[key] || FORMS[key]?.test(value as string) === false)
      throw new Error(`its setting "${key}" is not valid`);
  }
  // A link without `from` has one version for patterns and rules.
  return { ...EMPTY_STATE, from: (data as Partial<State>).phpVersion ?? '', ...data };
}

export const conditionsIn = ({ where }: State): string[] =>
  where
    .split(/\r\n?|\n/)
    .map(trim)
    .filter((line) => line !== '');
