/** Where a step goes, drawn flat. Without WebGL this is the whole picture. */

import { el, svg } from "../lib/dom.js";

/** Of the step at hand, whatever its SKU: a pale colour of the palette would not stand out. */
export const NEXT_COLOUR = "#ff8a00";
/** Enough to cover a floor; earlier ones lie underneath. */
const MOST_EARLIER_STEPS = 600;

/**
 * @param {{x: number, y: number, dx: number, dy: number}} rectangle
 * @returns {import("./page.js").Outline}
 */
export const outlineOf = ({ x, y, dx, dy }) => [[x, y], [x + dx, y], [x + dx, y + dy], [x, y + dy]];

/**
 * @param {import("./page.js").Stage} stage
 * @param {number} index
 */
export function flatMap(stage, index) {
  const current = stage.step(index);
  const count = Math.min(index, MOST_EARLIER_STEPS);
  const earlier = Array.from({ length: count }, (_, n) => stage.step(index - count + n)).filter(({ level }) => level === current.level);
  const polygon = (kind, outline, fill) => svg(`polygon.${kind}`, { points: outline.map(([x, y]) => `${x},${-y}`).join(" "), fill });
  const { left, top, width, height } = frameOf([...stage.outline, ...current.outline]);
  return [
    svg(
      "svg",
      { viewBox: `${left} ${-top} ${width} ${height}`, role: "img", "aria-label": `Where ${current.title} goes` },
      polygon("ground", stage.outline),
      earlier.map(({ outline }) => polygon("earlier", outline)),
      polygon("current", current.outline, NEXT_COLOUR),
    ),
    el("small", {}, stage.bearings),
  ];
}

/**
 * Whether a map fits better under the 3D view than beside it.
 * @param {import("./page.js").Outline} outline
 */
export function isLong(outline) {
  const { width, height } = frameOf(outline);
  return width > 1.55 * height;
}

/** @param {import("./page.js").Outline} points */
function frameOf(points) {
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
  const [left, top] = [Math.min(...xs), Math.max(...ys)];
  return { left, top, width: Math.max(...xs) - left, height: top - Math.min(...ys) };
}
