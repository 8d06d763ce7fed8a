// An ARIA tree. Only the rows in sight are elements, so it stays quick however many there are.
import type { Row } from '../protocol.js';
import { element } from './dom.js';

const ROW_HEIGHT = 24;
const SPARE_ROWS = 10;
/** Where all rows in sight are deeper than this, they move left together. */
const MAX_SHARED_DEPTH = 12;

export interface TreeListener {
  /** The user has selected a row. */
  onSelect(row: Row): void;
  onToggle(row: Row): void;
}

export class TreeView {
  private rows: Row[] = [];
  private selected = 0;
  private readonly canvas = element('div', 'rows');

  constructor(
    private readonly box: HTMLElement,
    private readonly listener: TreeListener,
  ) {
    this.canvas.role = 'none';
    box.append(this.canvas);
    box.addEventListener('scroll', () => this.draw());
    box.addEventListener('keydown', (event) => this.handleKey(event));
    box.addEventListener('click', (event) => this.handleClick(event));
    new ResizeObserver(() => this.draw()).observe(box);
  }

  /** The selection stays with its node. */
  setRows(rows: Row[]): void {
    const id = this.rows[this.selected]?.id;
    this.rows = rows;
    this.selected = this.indexOf(id);
    this.canvas.style.height = `${rows.length * ROW_HEIGHT}px`;
    this.draw();
  }

  /** A row that is out of sight comes to the middle. */
  select(id: number): void {
    const { box } = this;
    const index = this.indexOf(id);
    const fromTop = index * ROW_HEIGHT - box.scrollTop;
    if (fromTop < 0 || fromTop > box.clientHeight) box.scrollTop += fromTop - box.clientHeight / 2;
    this.show(index);
  }

  private indexOf(id: number | undefined): number {
    return Math.max(
      0,
      this.rows.findIndex((row) => row.id === id),
    );
  }

  private show(index: number): void {
    const { box } = this;
    this.selected = index;
    const top = index * ROW_HEIGHT;
    const margin = Math.min(2 * ROW_HEIGHT, box.clientHeight / 4);
    box.scrollTop = Math.min(top - margin, Math.max(box.scrollTop, top + ROW_HEIGHT + margin - box.clientHeight));
    this.draw();
  }

  private choose(index: number): void {
    this.show(Math.max(0, Math.min(index, this.rows.length - 1)));
    this.listener.onSelect(this.rows[this.selected]!);
  }

  private handleKey(event: KeyboardEvent): void {
    const { rows, selected } = this;
    const row = rows[selected];
    if (!row || event.altKey || event.ctrlKey || event.metaKey) return;
    const page = Math.max(1, Math.floor(this.box.clientHeight / ROW_HEIGHT) - 1);
    const toggle = () => row.isOpen !== undefined && this.listener.onToggle(row);
    const parent = () => rows.findLastIndex(({ depth }, i) => i < selected && depth < row.depth);
    const actions: Record<string, () => unknown> = {
      ArrowDown: () => this.choose(selected + 1),
      ArrowUp: () => this.choose(selected - 1),
      ArrowRight: () => (row.isOpen ? this.choose(selected + 1) : toggle()),
      ArrowLeft: () => (row.isOpen ? toggle() : this.choose(parent())),
      PageDown: () => this.choose(selected + page),
      PageUp: () => this.choose(selected - page),
      Home: () => this.choose(0),
      End: () => this.choose(rows.length - 1),
      Enter: toggle,
      ' ': () => this.choose(selected),
    };
    if (!Object.hasOwn(actions, event.key)) return;
    event.preventDefault();
    actions[event.key]!();
  }

  private handleClick(event: MouseEvent): void {
    const target = event.target as HTMLElement;
    const index = Number(target.closest<HTMLElement>('.row')?.dataset.index);
    const row = this.rows[index];
    if (!row) return;
    // No scrolling, so that a second click finds the row under the pointer.
    this.selected = index;
    this.draw();
    this.listener.onSelect(row);
    const wantsToggle = target.classList.contains('twisty') || event.detail === 2;
    if (wantsToggle && row.isOpen !== undefined) this.listener.onToggle(row);
  }

  private draw(): void {
    const { box, rows, selected } = this;
    const first = Math.max(0, Math.floor(box.scrollTop / ROW_HEIGHT) - SPARE_ROWS);
    const inSight = rows.slice(first, Math.ceil((box.scrollTop + box.clientHeight) / ROW_HEIGHT) + SPARE_ROWS);
    const shift = Math.max(0, Math.min(...inSight.map(({ depth }) => depth)) - MAX_SHARED_DEPTH);
    const indexes = new Set(inSight.map((_, i) => first + i));
    // A screen reader needs the selected row even if it is scrolled away.
    if (rows[selected]) indexes.add(selected);
    this.canvas.replaceChildren(...[...indexes].sort((a, b) => a - b).map((index) => this.rowElement(index, shift)));
    if (rows[selected]) box.setAttribute('aria-activedescendant', `node-${rows[selected].id}`);
  }

  private rowElement(index: number, shift: number): HTMLElement {
    const { id, depth, field, kind, excerpt, isOpen, position, siblingCount } = this.rows[index]!;
    const item = element(
      'div',
      'row',
      element('span', 'twisty'),
      field !== '' && element('span', 'field', `${field} `),
      element('span', 'kind', `${kind} `),
      element('span', 'excerpt', excerpt),
    );
    item.id = `node-${id}`;
    item.role = 'treeitem';
    item.ariaLevel = String(depth + 1);
    item.ariaPosInSet = String(position);
    item.ariaSetSize = String(siblingCount);
    item.ariaSelected = String(index === this.selected);
    item.ariaExpanded = isOpen === undefined ? null : String(isOpen);
    item.dataset.index = String(index);
    item.style.top = `${index * ROW_HEIGHT}px`;
    item.style.height = `${ROW_HEIGHT}px`;
    item.style.setProperty('--depth', String(Math.max(0, depth - shift)));
    return item;
  }
}
