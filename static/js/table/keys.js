/** The keys and clipboard actions that people know from spreadsheets. */

import { formatCells, isWholeTable, parseCells } from "./clipboard.js";
import { PAGE_ROWS } from "./grid.js";

/** @typedef {import("./grid.js").Grid} Grid */

/**
 * @param {Grid} grid
 * @param {{leave: () => void, preview: (text: string) => void}} editor
 */
export function bindKeys(grid, editor) {
  grid.host.addEventListener("keydown", (event) => {
    // While an input method is composing, Enter and the arrows choose among its candidates.
    if (!event.target.matches("input") || event.isComposing) return;
    const action = grid.owner.readOnly
      ? movement(grid, event)
      : (shortcut(grid, event) ?? movement(grid, event) ?? editingKey(grid, event, editor));
    if (!action) return;
    event.preventDefault();
    action();
  });
  grid.host.addEventListener("copy", (event) => copy(grid, event));
  if (grid.owner.readOnly) return;
  grid.host.addEventListener("cut", (event) => copy(grid, event) && write(grid, () => ""));
  grid.host.addEventListener("paste", (event) => {
    const text = event.clipboardData.getData("text/plain");
    const cells = parseCells(text);
    if (!text || (cells.length === 1 && cells[0].length === 1 && !grid.hasRange)) return;
    event.preventDefault();
    if (isWholeTable(cells)) editor.preview(text);
    else paste(grid, cells, () => editor.preview(text));
  });
}

/**
 * Drops cells in at the selected range's corner; a single cell fills the range.
 * @param {Grid} grid
 * @param {string[][]} cells
 * @param {() => void} whenTooWide so that no cell is lost off the right edge
 */
export function paste(grid, cells, whenTooWide) {
  if (cells.length === 1 && cells[0].length === 1) return write(grid, () => cells[0][0]);
  const { rows, columns } = grid.range;
  const tucked = [...grid.rows.columns.keys()].filter((column) => column > grid.visible.at(-1));
  const targets = [...grid.visible.filter((column) => column >= columns[0]), ...tucked];
  if (cells.some((line) => line.slice(targets.length).some(Boolean))) return whenTooWide();
  grid.change(
    cells.flatMap((line, down) =>
      line.slice(0, targets.length).map((text, across) => [rows[0] + down, targets[across], text]),
    ),
  );
}

/** @param {Grid} grid @param {(row: number, column: number) => string} textFor */
function write(grid, textFor) {
  const { rows, columns } = grid.range;
  grid.change(rows.flatMap((row) => columns.map((column) => [row, column, textFor(row, column)])));
}

/** @param {Grid} grid @param {ClipboardEvent} event */
function copy(grid, event) {
  if (!grid.hasRange) return false;
  const { rows, columns } = grid.range;
  const cells = rows.map((row) => columns.map((column) => grid.rows.text(row, column)));
  event.clipboardData.setData("text/plain", formatCells(cells));
  event.preventDefault();
  return true;
}

/** @param {Grid} grid @param {KeyboardEvent} event @returns {(() => void) | undefined} */
function shortcut(grid, event) {
  if (!(event.ctrlKey || event.metaKey) || event.altKey) return undefined;
  const { rows } = grid.range;
  const redrawn = (change) => () => {
    change();
    grid.draw();
  };
  const remove = redrawn(() => {
    grid.rows.remove(rows[0], rows.length);
    grid.cursor = grid.anchor = { row: rows[0], column: grid.cursor.column };
  });
  return {
    z: redrawn(() => (event.shiftKey ? grid.rows.redo() : grid.rows.undo())),
    y: redrawn(() => grid.rows.redo()),
    d: () => write(grid, (_, column) => grid.rows.text(rows[0] - (rows.length === 1 ? 1 : 0), column)),
    enter: redrawn(() => grid.rows.insert(rows[0])),
    delete: grid.editing ? undefined : remove,
    backspace: grid.editing ? undefined : remove,
    a: grid.editing
      ? undefined
      : () => {
          grid.anchor = { row: Math.max(0, grid.rows.length - 1), column: grid.visible.at(-1) };
          grid.moveTo({ row: 0, column: 0 }, true);
        },
  }[event.key.toLowerCase()];
}

/** @param {Grid} grid @param {KeyboardEvent} event @returns {(() => void) | undefined} */
function movement(grid, event) {
  const { row, column } = grid.cursor;
  const { visible } = grid;
  const far = event.ctrlKey || event.metaKey;
  const across = (step) => ({ row, column: visible[visible.indexOf(column) + step] ?? column });
  const { selectionStart, selectionEnd, value } = event.target;
  const place = {
    ArrowUp: { row: far ? 0 : row - 1, column },
    ArrowDown: { row: far ? grid.rows.length - 1 : row + 1, column },
    PageUp: { row: row - PAGE_ROWS, column },
    PageDown: { row: row + PAGE_ROWS, column },
    ArrowLeft: (!grid.editing || selectionEnd === 0) && across(-1),
    ArrowRight: (!grid.editing || selectionStart === value.length) && across(1),
    Home: !grid.editing && { row: far ? 0 : row, column: visible[0] },
    End: !grid.editing && { row: far ? grid.rows.length - 1 : row, column: visible.at(-1) },
  }[event.key];
  return place && !event.altKey ? () => grid.moveTo(place, event.shiftKey) : undefined;
}

/**
 * @param {Grid} grid
 * @param {KeyboardEvent} event
 * @param {{leave: () => void}} editor
 * @returns {(() => void) | undefined}
 */
function editingKey(grid, event, editor) {
  const { row, column } = grid.cursor;
  const input = event.target;
  const isLast = column === grid.visible.at(-1);
  const clear = grid.hasRange ? () => write(grid, () => "") : undefined;
  const nextRow = () => grid.moveTo({ row: row + 1, column: 0 });
  const startsNewRow = isLast && row === grid.rows.length - 1;
  return {
    Enter: () => {
      if (startsNewRow && !event.shiftKey) nextRow();
      else grid.moveTo({ row: row + (event.shiftKey ? -1 : 1), column });
    },
    Tab: isLast && !event.shiftKey && row < grid.rowCount - 1 ? nextRow : undefined,
    F2: () => {
      grid.editing = true;
      input.setSelectionRange(input.value.length, input.value.length);
    },
    Escape: () => grid.revert() || editor.leave(),
    Delete: clear,
    Backspace: clear,
  }[event.key];
}
