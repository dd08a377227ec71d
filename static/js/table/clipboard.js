/** Cells as spreadsheets put them on the clipboard: tabs between them, quotes around line breaks. */

/**
 * @param {string} text
 * @returns {string[][]}
 */
export function parseCells(text) {
  const rows = [[]];
  const cell = /(?:"((?:[^"]|"")*)"|([^\t\r\n]*))(\t|\r\n|\r|\n|$)/g;
  for (const [, quoted, bare, end] of text.replace(/[\r\n]+$/, "").matchAll(cell)) {
    rows.at(-1).push((quoted?.replaceAll('""', '"') ?? bare).replace(/[\r\n\t]+/g, " ").trim());
    if (!end) break;
    if (end !== "\t") rows.push([]);
  }
  return rows;
}

/** @param {string[][]} rows */
export function formatCells(rows) {
  const quote = (text) => (text.startsWith('"') ? `"${text.replaceAll('"', '""')}"` : text);
  return rows.map((cells) => cells.map(quote).join("\t")).join("\n");
}

/**
 * Whether a paste is a table of its own, with a header or in CSV, rather than cells to drop in place.
 * @param {string[][]} rows
 */
export function isWholeTable(rows) {
  if (rows.length < 2) return false;
  if (rows.every((cells) => cells.length === 1)) {
    const [header, next] = [rows[0][0], rows.at(-1)[0]];
    return /[,;]/.test(next) && /\p{L}[^,;]*[,;]/u.test(header) && /[,;]\s*"?\d/.test(rows[1][0] + next);
  }
  const hasNumber = (cells) => cells.some((text) => /^[\d０-９]/.test(text));
  const filled = (cells) => cells.filter(Boolean).length;
  const hasTitle = filled(rows[0]) === 1 && rows.slice(1, 10).some((cells) => filled(cells) > 2 && !hasNumber(cells));
  return hasTitle || (!hasNumber(rows[0]) && rows.some(hasNumber));
}
