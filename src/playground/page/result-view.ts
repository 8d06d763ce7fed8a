// Shows what a job came to: an error, the diff, a rule's reports, and the matches.
import type { FoundMatch, Outcome, RuleReport, Span } from '../protocol.js';
import type { State } from '../state.js';
import { diffElement } from './diff-view.js';
import { byId, counted, element, fill, type Content } from './dom.js';
import { captureClass } from './marks.js';

const MAX_ITEMS = 200;
const EXCERPT_LENGTH = 120;

export interface ResultListener {
  onMatch(span: Span): void;
  onLine(line: number): void;
}

function excerpt(source: string, { start, end }: Span): string {
  const text = source.slice(start, Math.min(end, start + EXCERPT_LENGTH)).replace(/[ \t]*[\r\n][ \t\r\n]*/g, ' ');
  return end - start > EXCERPT_LENGTH ? `${text}…` : text;
}

function item(line: number, onClick: () => void, ...contents: Content[]): HTMLElement {
  const button = element('button', 'link place', `line ${line}`);
  button.addEventListener('click', onClick);
  return element('li', '', button, element('div', '', ...contents));
}

function list<T>(title: string, items: T[], total: number, toItem: (one: T) => HTMLElement): Content[] {
  if (total === 0) return [];
  const left = total - Math.min(items.length, MAX_ITEMS);
  return [
    element('h3', '', title),
    element('ul', title.toLowerCase(), ...items.slice(0, MAX_ITEMS).map(toItem)),
    left > 0 && element('p', 'note', `And ${left.toLocaleString('en')} more.`),
  ];
}

function summaryOf({ mode }: State, { count, diff, reports, error }: Outcome): string {
  const found = mode === 'rule' ? counted(count, 'change') : counted(count, 'match', 'matches');
  if (error) return count > 0 ? `${found}, and an error` : 'Error';
  if (reports.length > 0) return `${found}, ${counted(reports.length, 'report')}`;
  return mode === 'rewrite' && count > 0 && diff === '' ? `${found}, no change` : found;
}

export function showMessage(summary: string, message: string, className = 'note'): void {
  fill(byId('summary'), summary);
  fill(byId('result'), element('p', className, message));
}

export function showOutcome(state: State, outcome: Outcome, listener: ResultListener): void {
  const { error, hint, diff, reports, matches, count, captureNames } = outcome;
  const captureItem = ({ name, span }: FoundMatch['captures'][number]) =>
    element(
      'span',
      'captured',
      element('code', captureClass(name, captureNames), `$${name}`),
      ' ',
      span ? element('code', '', excerpt(state.source, span)) : element('em', '', 'nothing'),
    );
  const matchItem = (match: FoundMatch) =>
    item(
      match.line,
      () => listener.onMatch(match),
      element('code', 'matched', excerpt(state.source, match)),
      ...match.captures.map(captureItem),
    );
  const reportItem = ({ line, message }: RuleReport) =>
    line === undefined ? element('li', '', message) : item(line, () => listener.onLine(line), message);
  const nothing = state.mode === 'rule' ? 'The rule changes nothing here.' : 'The pattern matches nothing.';
  fill(byId('summary'), summaryOf(state, outcome));
  fill(
    byId('result'),
    error &&
      element('div', 'error', element('p', '', error.message), error.frame ? element('pre', '', error.frame) : false),
    !error && count === 0 && element('p', 'note', hint ? `${nothing} ${hint}` : nothing),
    diff !== '' && diffElement(diff),
    ...list('Reports', reports, reports.length, reportItem),
    ...list('Matches', matches, state.mode === 'rule' ? 0 : count, matchItem),
  );
}
