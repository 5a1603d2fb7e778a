import { insertBlocks } from './blocks.ts';
import type { Editing } from './editing.ts';
import { create, isBlock, isEmpty } from './elements.ts';

const NEW_COLUMNS = 3;
const NEW_ROWS = 2;

function createCell(name: string): HTMLElement {
  const cell = create(name, create('br'));
  if (name === 'th') cell.setAttribute('scope', 'col');
  return cell;
}

function createRow(name: string, length: number): HTMLElement {
  return create('tr', ...Array.from({ length }, () => createCell(name)));
}

export function insertTable(editor: Editing): void {
  const head = createRow('th', NEW_COLUMNS);
  const rows = Array.from({ length: NEW_ROWS }, () => createRow('td', NEW_COLUMNS));
  const table = create('table', create('thead', head), create('tbody', ...rows));
  insertBlocks(editor, [table], head.firstChild ?? undefined);
}

/** Rows and columns can be added and removed only where no cell spans several. */
export function isPlainTable(table: HTMLTableElement): boolean {
  return [...table.rows].every(({ cells }) => [...cells].every((cell) => cell.colSpan * cell.rowSpan === 1));
}

type TableChange = (cell: HTMLTableCellElement, row: HTMLTableRowElement, table: HTMLTableElement) => Node;

function removeTable(table: HTMLTableElement): Node {
  const line = create('p', create('br'));
  table.replaceWith(line);
  return line;
}

export const TABLE_CHANGES: Record<string, TableChange> = {
  addRow(_cell, row, table) {
    const added = createRow('td', row.cells.length);
    const [body] = table.tBodies;
    if (row.parentElement === table.tHead && body) body.prepend(added);
    else row.after(added);
    return added.firstChild ?? added;
  },
  addColumn(cell, _row, table) {
    for (const { cells } of table.rows) {
      const neighbour = cells[cell.cellIndex];
      neighbour?.after(createCell(neighbour.closest('thead') ? 'th' : 'td'));
    }
    return cell.nextSibling ?? cell;
  },
  removeRow(_cell, row, table) {
    const neighbour = table.rows[row.rowIndex + 1] ?? table.rows[row.rowIndex - 1];
    row.remove();
    return neighbour?.cells[0] ?? removeTable(table);
  },
  removeColumn({ cellIndex }, row, table) {
    for (const { cells } of table.rows) cells[cellIndex]?.remove();
    return row.cells[Math.max(cellIndex - 1, 0)] ?? removeTable(table);
  },
  removeTable: (_cell, _row, table) => removeTable(table),
};

export function changeTable(editor: Editing, change: TableChange): void {
  const cell = editor.findAtCaret('td, th') as HTMLTableCellElement | undefined;
  const row = cell?.closest('tr');
  const table = cell?.closest('table');
  if (cell && row && table) editor.change(() => change(cell, row, table));
}

/** Whether deleting from the caret, backwards or forwards, would cross the edge of a cell. */
function isAtCellEdge(root: HTMLElement, caret: Range, isBackwards: boolean): boolean {
  for (let node: Node | null = caret.startContainer; node && node !== root; node = node.parentNode) {
    if (!(node instanceof Element) || !isBlock(node)) continue;
    const between = new Range();
    between.selectNodeContents(node);
    if (isBackwards) between.setEnd(caret.startContainer, caret.startOffset);
    else between.setStart(caret.startContainer, caret.startOffset);
    if (!isEmpty(between.cloneContents())) return false;
    const neighbour = isBackwards ? node.previousElementSibling : node.nextElementSibling;
    if (node.matches('td, th') || neighbour?.matches('table')) return true;
  }
  return false;
}

/** Squire would join two cells as it joins two paragraphs. Tab moves between cells, and out of the last. */
export function protectCells(root: HTMLElement): void {
  function onKey(event: KeyboardEvent): void {
    const selection = getSelection();
    if (!selection?.rangeCount || event.target !== root) return;
    const caret = selection.getRangeAt(0);
    if (event.key === 'Backspace' || event.key === 'Delete') {
      if (caret.collapsed && isAtCellEdge(root, caret, event.key === 'Backspace')) event.preventDefault();
    } else if (event.key === 'Tab') {
      const { startContainer: node } = caret;
      const cell = (node instanceof Element ? node : node.parentElement)?.closest('td, th');
      const cells = [...(cell?.closest('table')?.querySelectorAll('td, th') ?? [])];
      const next = cell && cells[cells.indexOf(cell) + (event.shiftKey ? -1 : 1)];
      if (!next) return;
      event.preventDefault();
      selection.selectAllChildren(next);
      if (isEmpty(next)) selection.collapseToStart();
    }
  }
  // Before Squire, which listens on the root itself.
  root.parentElement?.addEventListener('keydown', onKey, true);
}
