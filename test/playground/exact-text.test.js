import { EditorState } from '@codemirror/state';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ExactText } from '../../src/playground/page/exact-text.ts';

const asInEditor = (text) => EditorState.create({ doc: text }).doc.toString();
const text = (...units) => fc.string({ unit: fc.constantFrom('a', '😀', '\ufeff', '\u2028', '\n', ...units) });

it("agrees with CodeMirror's positions, also after a change", () => {
  const property = fc.property(text('\r', '\r\n'), text(), fc.nat(), fc.nat(), (source, inserted, a, b) => {
    const exact = new ExactText(source);
    const shown = asInEditor(source);
    const [from, to] = [a, b].map((n) => n % (shown.length + 1)).sort((x, y) => x - y);
    expect(asInEditor(source.slice(0, exact.toOffset(from)))).toBe(shown.slice(0, from));
    expect(exact.toPosition(exact.toOffset(from))).toBe(from);
    const changed = exact.changed([{ from, to, text: inserted }]);
    expect(asInEditor(changed.text)).toBe(shown.slice(0, from) + inserted + shown.slice(to));
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

it('keeps mixed line ends, and ends a new line as its neighbour', () => {
  const changes = [1, 3].map((at) => ({ from: at, to: at, text: '\nx' }));
  expect(new ExactText('a\r\nb\nc').changed(changes).text).toBe('a\r\nx\r\nb\nx\nc');
});
