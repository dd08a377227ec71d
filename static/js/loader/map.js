/** Where a step goes, drawn flat. Without WebGL this is the whole picture. */

import { el, svg } from "../lib/dom.js";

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
  const [xs, ys] = [0, 1].map((axis) => [...stage.outline, ...current.outline].map((point) => point[axis]));
  const [left, right, bottom, top] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
  return [
    svg(
      "svg",
      { viewBox: `${left} ${-top} ${right - left} ${top - bottom}`, role: "img", "aria-label": `Where ${current.title} goes` },
      polygon("ground", stage.outline),
      earlier.map(({ outline }) => polygon("earlier", outline)),
      polygon("current", current.outline, current.colour),
    ),
    el("small", {}, stage.bearings),
  ];
}
