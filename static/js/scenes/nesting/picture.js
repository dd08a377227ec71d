/** Sheets with their parts, ready for the viewer. */

import { grounds } from "./parts.js";
import { Prisms } from "./prisms.js";

const SPACING = 0.22;

/**
 * Several sheets lie in rows, the first at the back left, as on a page.
 * @param {import("./parts.js").Sheet[]} sheets all of one size
 * @param {Map<string, import("./parts.js").Shape>} shapes
 * @param {Record<string, any>} labels
 */
export function pictureOf(sheets, shapes, labels) {
  const { length, width } = sheets[0];
  const tallest = sheets.reduce((most, { parts }) => parts.reduce((own, { name }) => Math.max(own, shapes.get(name).height), most), 0);
  const space = SPACING * Math.min(length, width) + tallest / 2;
  const columns = Math.min(sheets.length, Math.max(1, Math.round(Math.sqrt((1.7 * sheets.length * width) / length))));
  const places = sheets.map((_, index) => ({ x: (index % columns) * (length + space), y: -Math.floor(index / columns) * (width + space), length, width }));
  const spots = sheets.flatMap(({ parts }, sheet) =>
    parts.map(({ name, x, y, angle }, part) => ({ name, x: x + places[sheet].x, y: y + places[sheet].y, angle, sheet, part })),
  );
  const prisms = new Prisms(spots.map(({ name }) => shapes.get(name)), { pickable: true });
  prisms.place((index) => spots[index]);
  const { objects, bounds } = grounds(labels, places, tallest);
  return { prisms, spots, places, tallest, objects: [prisms, ...objects], bounds };
}
