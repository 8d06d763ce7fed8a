// CodeMirror for PHP, behind offsets in the exact text. Tab is not bound, so that it always moves the focus.
import { defaultKeymap, history, historyKeymap, isolateHistory } from '@codemirror/commands';
import { php } from '@codemirror/lang-php';
import { bracketMatching, indentOnInput, indentUnit, syntaxHighlighting } from '@codemirror/language';
import { lintGutter, lintKeymap, setDiagnostics } from '@codemirror/lint';
import { Annotation, StateEffect, StateField, Transaction, type Extension } from '@codemirror/state';
import * as view from '@codemirror/view';
import { classHighlighter } from '@lezer/highlight';
import type { Span, SyntaxProblem } from '../protocol.js';
import { ExactText, type EditorChange } from './exact-text.js';

const { Decoration, EditorView } = view;

export interface Mark extends Span {
  className: string;
  title?: string;
}

export interface EditorOptions {
  /** The id of the element that names the editor. */
  labelledBy: string;
  /** A whole file has an open tag and line numbers. Anything else is code from its start. */
  isFile?: boolean;
  placeholder?: string;
  onChange(text: string): void;
  /** Hears of selections that the user makes. */
  onSelect?(): void;
}

/** On transactions that are not the user's. */
const fromPage = Annotation.define<true>();
const newMarks = StateEffect.define<view.DecorationSet>();
const marksField = StateField.define({
  create: () => Decoration.none,
  update: (marks, { effects, changes }) => effects.find((effect) => effect.is(newMarks))?.value ?? marks.map(changes),
  provide: (field) => EditorView.outerDecorations.from(field),
});

const extensionsFor = ({ labelledBy, isFile, placeholder }: EditorOptions): Extension => [
  history(),
  view.highlightSpecialChars(),
  view.drawSelection(),
  view.keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
  php({ plain: !isFile }),
  syntaxHighlighting(classHighlighter),
  bracketMatching(),
  indentOnInput(),
  indentUnit.of('    '),
  marksField,
  EditorView.contentAttributes.of({ 'aria-labelledby': labelledBy }),
  isFile ? [view.lineNumbers(), lintGutter()] : EditorView.lineWrapping,
  placeholder ? view.placeholder(placeholder) : [],
];

export class CodeEditor {
  private exact = new ExactText('');
  private readonly view: view.EditorView;

  constructor(
    parent: HTMLElement,
    private readonly options: EditorOptions,
  ) {
    const listener = EditorView.updateListener.of((update) => this.follow(update));
    this.view = new EditorView({ parent, extensions: [extensionsFor(options), listener] });
  }

  get selection(): Span {
    const { from, to } = this.view.state.selection.main;
    return { start: this.exact.toOffset(from), end: this.exact.toOffset(to) };
  }

  /** The user can undo it, unless it is the first text. */
  setText(text: string): void {
    if (text === this.exact.text) return;
    const { length } = this.view.state.doc;
    this.exact = new ExactText(text);
    this.view.dispatch({
      changes: { from: 0, to: length, insert: text },
      selection: { anchor: 0 },
      annotations: [fromPage.of(true), Transaction.addToHistory.of(length > 0), isolateHistory.of('full')],
      scrollIntoView: length > 0,
    });
  }

  focus(): void {
    this.view.focus();
  }

  select(span: Span): void {
    const { from, to } = this.rangeOf(span);
    this.selectRange(from, to);
  }

  selectLine(line: number): void {
    const { doc } = this.view.state;
    const { from, to } = doc.line(Math.min(line, doc.lines));
    this.selectRange(from, to);
  }

  setMarks(marks: readonly Mark[]): void {
    const ranges = marks.flatMap(({ className, title, ...span }) => {
      const { from, to } = this.rangeOf(span);
      const mark = Decoration.mark({ class: className, attributes: title === undefined ? {} : { title } });
      return from < to ? mark.range(from, to) : [];
    });
    this.view.dispatch({ effects: newMarks.of(Decoration.set(ranges, true)) });
  }

  setProblems(problems: readonly SyntaxProblem[]): void {
    const diagnostics = problems.map(({ message, ...span }) => ({
      ...this.rangeOf(span),
      severity: 'error' as const,
      message,
    }));
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  private rangeOf({ start, end }: Span): { from: number; to: number } {
    return { from: this.exact.toPosition(start), to: this.exact.toPosition(end) };
  }

  private selectRange(from: number, to: number): void {
    const effects = EditorView.scrollIntoView(from, { yMargin: 48, xMargin: 48 });
    this.view.dispatch({ selection: { anchor: to, head: from }, effects, annotations: fromPage.of(true) });
  }

  private follow(update: view.ViewUpdate): void {
    if (update.transactions.some((transaction) => transaction.annotation(fromPage))) return;
    if (update.docChanged) {
      const changes: EditorChange[] = [];
      update.changes.iterChanges((from, to, _, __, text) => changes.push({ from, to, text: text.toString() }));
      this.exact = this.exact.changed(changes);
      this.options.onChange(this.exact.text);
    } else if (update.selectionSet) this.options.onSelect?.();
  }
}
