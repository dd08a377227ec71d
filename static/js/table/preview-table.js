/** The preview's table: the file's own columns and cells, each with what was made of it. */

import { el } from "../lib/dom.js";
import { gettext, interpolate } from "../lib/i18n.js";
import { button } from "./dialogs.js";

/** @typedef {import("./preview.js").Preview} Preview */

/**
 * @param {string} name by which the focus finds it again
 * @param {string[][]} options each a value and its wording
 * @param {string} chosen
 * @param {(value: string) => void} onChoose
 * @param {string} [label]
 */
export function select(name, options, chosen, onChoose, label) {
  return el(
    "select",
    { "data-name": name, "aria-label": label, onchange: ({ target }) => onChoose(target.value) },
    options.map(([value, wording]) => el("option", { value, selected: value === chosen }, wording)),
  );
}

/**
 * The column of every field as it stands, so that changing one never moves another.
 * A field that a question is still about stays open.
 * @param {any} reading
 * @returns {Record<string, string>}
 */
export function columnChoices({ fields, columns, questions }) {
  const asked = questions.flatMap(({ answers }) => answers.map(([value]) => value.split("=")[0]));
  const places = new Map(columns.map(({ key, position }) => [key, `#${position + 1}`]));
  return Object.fromEntries(fields.filter(({ key }) => !asked.includes(key)).map(({ key }) => [key, places.get(key) ?? ""]));
}

/** @param {any} reading @param {Preview} preview */
export function previewTable(reading, preview) {
  const head = el(
    "tr",
    {},
    el("th.line", { scope: "col" }, gettext("Line")),
    reading.columns.map((column) => (reading.matrix ? matrixHeading : heading)(column, reading, preview)),
    el("th.remove", { scope: "col" }, el("span.visually-hidden", {}, gettext("Leave out"))),
  );
  const body = reading.lines.map((line) => lineRows(line, reading, preview));
  const table = el("table.table-grid.preview-table", { "aria-label": gettext("The file as read") }, el("thead", {}, head), el("tbody", {}, body));
  return el("div.table-frame", {}, el("div.table-scroll", {}, table));
}

/** @param {any} column @param {any} reading @param {Preview} preview */
function heading({ position, letter, header, key, unit }, reading, preview) {
  const fields = [["", gettext("Not used")], ...reading.fields.map((field) => [field.key, field.label])];
  const assign = (chosen) => {
    const columns = { ...columnChoices(reading), ...(key && { [key]: "" }), ...(chosen && { [chosen]: `#${position + 1}` }) };
    const { [key]: dropped, [chosen]: replaced, ...units } = preview.choices.units ?? {};
    preview.choose({ columns, units });
  };
  const units = reading.fields.find((field) => field.key === key)?.units.map((symbol) => [symbol, symbol]);
  const measureIn = (symbol) => preview.choose({ units: { ...preview.choices.units, [key]: symbol } });
  return headingCell(key, letter, header, [
    select(`field-${position}`, fields, key, assign, interpolate(gettext("Column %(letter)s is"), { letter })),
    unit && select(`unit-${position}`, units, unit, measureIn, interpolate(gettext("Unit of column %(letter)s"), { letter })),
  ]);
}

/** One column of a matrix names the rows, and any other may hold quantities. @param {any} column @param {any} reading @param {Preview} preview */
function matrixHeading({ position, letter, header, key }, { matrix, fields }, preview) {
  const place = `#${position + 1}`;
  const role = (name) => [name, fields.find((field) => field.key === name).label];
  const names = role(matrix.down);
  const described = matrix.down === "sku" ? [role("description")] : [];
  const roles = key === matrix.down ? [names] : [["", gettext("Not used")], names, ["quantity", gettext("Quantity")], ...described];
  const assign = (chosen) =>
    preview.choose({
      matrix: matrix.arrangement,
      columns: {
        ...preview.choices.columns,
        ...(key === "description" && { description: "" }),
        ...([matrix.down, "description"].includes(chosen) && { [chosen]: place }),
      },
      ...(chosen !== matrix.down && { matrix_columns: { ...matrix.chosen, [place]: chosen === "quantity" } }),
    });
  return headingCell(key, letter, header, select(`field-${position}`, roles, key, assign, interpolate(gettext("Column %(letter)s is"), { letter })));
}

/** @param {string} key @param {string} letter @param {string} header @param {any} controls */
function headingCell(key, letter, header, controls) {
  const source = el("span.source", { title: header }, el("b", {}, letter), header);
  return el(key ? "th" : "th.unused", { scope: "col" }, source, el("span.mapping", {}, controls));
}

/** @param {any} line @param {any} reading @param {Preview} preview */
function lineRows({ line, cells, problems }, reading, preview) {
  const leaveOut = () => preview.choose({ left_out: [...(preview.choices.left_out ?? []), line] });
  const row = el(
    "tr",
    {},
    el("th.line", { scope: "row", "data-label": gettext("Line") }, line),
    cells.map((cell, index) => cellOf(cell, line, reading.columns[index], preview)),
    el("td.remove", {}, button("×", leaveOut, "", { "aria-label": interpolate(gettext("Leave out line %(line)s"), { line }), title: gettext("Leave this line out") })),
  );
  const remarks = problems.map((problem) => el("p.cell-error", {}, interpolate(gettext("Line %(line)s: %(problem)s"), { line, problem })));
  return [row, remarks.length > 0 && el("tr", {}, el("td.line"), el("td", { colspan: cells.length + 1 }, remarks))];
}

/** @param {any} cell @param {number} line @param {any} column @param {Preview} preview */
function cellOf({ text, read, error }, line, { position, letter, header, key, unit }, preview) {
  const errorId = error ? `preview-error-${line}-${position}` : null;
  const correct = ({ target }) => {
    if (preview.drawing || target.value === text) return;
    text = target.value;
    const edits = preview.choices.edits ?? {};
    preview.choose({ edits: { ...edits, [line]: { ...edits[line], [position]: text } } });
  };
  const input = el("input", {
    value: text,
    autocomplete: "off",
    "data-name": `cell-${line}-${position}`,
    "aria-label": interpolate(gettext("Column %(letter)s, line %(line)s"), { letter, line }),
    "aria-invalid": error ? true : null,
    "aria-describedby": errorId,
    onblur: correct,
    onkeydown: (event) => event.key === "Enter" && !event.isComposing && correct(event),
  });
  const isNews = read && read !== text && read !== `${text} ${unit}`;
  const remark = error ? el("p.cell-error", { id: errorId }, error) : isNews && el("p.as-read", {}, read);
  return el(key ? "td" : "td.unused", { "data-label": header || letter }, input, remark);
}
