/** Aisles with their racks, stock and cranes. A pallet to fetch has a slice for each store that gets some. */

import { gettext, interpolate } from "../../lib/i18n.js";
import { Cuboids, boundsOf } from "../../viewer/cuboids.js";
import { Highlight, label } from "../../viewer/marks.js";
import { RESTING } from "./colouring.js";
import { Crane, hasLeftItsCell } from "./crane.js";
import { layOut } from "./layout.js";

const PAINT = { upright: "#a9bdd0", beam: "#c3cfdb", floor: "#b9c3cc", rail: "#8493a1", back: "#c9d3dc" };
const BRIGHTNESS = 1.4;
const MOST_BARS = 200;
const CROWDED_BARS = 10;
/** As shares of a cell. */
const BAR = 0.05;
const LOAD = { width: 0.8, depth: 0.8, least: 0.42, most: 0.84 };
/** Of several aisles' height, the share to frame: the corners above them are empty. */
const FRAMED = 0.7;
/** How large stock that stays is drawn among many racks, so that the picks stand out. */
const SHRUNK = 0.42;
const MOST_FACES_IN_FULL = 4;
const MOST_NUMBERS = 10;

/**
 * @typedef {import("./work.js").Rack} Rack
 * @typedef {import("./work.js").Trip} Trip
 * @typedef {import("../../viewer/cuboids.js").Cuboid} Cuboid
 * @typedef {{pallet: import("./work.js").Pallet, trip?: Trip}} Spot
 */

export class RackPicture {
  #slices;
  #resting;
  #cranes;
  #highlight = new Highlight();
  #outlines = new Map();
  /** @type {import("./colouring.js").Paint} */
  #paint;

  /**
   * @param {Rack[]} racks
   * @param {number} [face] the only one to draw, as seen with the crane's home on the left
   */
  constructor(racks, face) {
    const specs = racks.map((rack) => rack.spec);
    const { origins, facesOf, faceCount, isCrowded } = layOut(specs, face);
    const loads = racks.flatMap((rack, index) => this.#loadsOf(rack, origins[index], facesOf(rack.spec), faceCount > MOST_FACES_IN_FULL));
    const steel = racks.flatMap((rack, index) => frameOf(rack.spec, origins[index], [...facesOf(rack.spec).values()], racks.length > 1));
    this.#slices = new Cuboids(loads.filter((load) => load.trip), { pickable: true });
    this.#resting = new Cuboids(loads.filter((load) => !load.trip), { pickable: true });
    this.#cranes = racks.map((rack, index) => new Crane(rack, origins[index]));
    const backs = isCrowded || racks.length === 1 ? [] : specs.flatMap((spec, index) => backsOf(spec, origins[index], facesOf(spec)));
    const frames = new Cuboids([...steel, ...backs]);
    const names = racks.map(({ spec }, index) => {
      const { x, y } = origins[index];
      return label(spec.name, x + (spec.columns + 2.5) * spec.cell_width, y + (Math.min(...facesOf(spec).values()) - 0.65) * spec.cell_width, 0);
    });
    // A rack's shadow would only speckle the floor, and its face is lit so that the colours read true.
    for (const mesh of [frames, this.#slices, this.#resting]) {
      mesh.castShadow = false;
      mesh.material.color.setScalar(BRIGHTNESS);
    }
    this.objects = [frames, this.#resting, this.#slices, ...this.#cranes, ...(racks.length > 1 ? names : bearingsOf(racks[0].spec, facesOf(racks[0].spec))), this.#highlight];
    this.bounds = boundsOf(steel);
    if (isCrowded) this.bounds.max.z *= FRAMED;
  }

  /**
   * @param {import("./colouring.js").Paint} paint
   * @param {(trip: Trip, share: import("./work.js").Share) => boolean} [isPale]
   * @param {(pallet: import("./work.js").Pallet) => string} [rest] the colour of what stays
   */
  paint(paint, isPale = () => false, rest = () => RESTING) {
    const slices = this.#slices.cuboids;
    this.#resting.paint((index) => rest(this.#resting.cuboids[index].pallet));
    this.#paint = paint;
    this.#slices.paint(
      (index) => (slices[index].share ? paint(slices[index].trip, slices[index].share) : rest(slices[index].pallet)),
      (index) => slices[index].share && isPale(slices[index].trip, slices[index].share),
    );
  }

  /** @param {number | null} time in seconds; null shows the whole plan, with the cranes at home */
  showAt(time) {
    const slices = this.#slices.cuboids;
    this.#slices.showOnly((index) => {
      const { trip, share } = slices[index];
      return time === null || !hasLeftItsCell(trip, time) || (!share && time >= trip.start + trip.seconds);
    });
    for (const crane of this.#cranes) crane.moveTo(time ?? Infinity, (trip) => this.#paint(trip, trip.shares[0]));
  }

  /** @param {import("./work.js").Pallet | null} pallet */
  mark(pallet) {
    this.#highlight.moveTo(this.#outlines.get(pallet) ?? null);
  }

  /**
   * @param {import("../../viewer/three.js").Intersection} hit
   * @returns {Spot}
   */
  static spotAt(hit) {
    return hit.object.cuboids[hit.instanceId];
  }

  /**
   * @param {Rack} rack
   * @param {{x: number, y: number}} origin
   * @param {Map<number, number>} faces where each that is drawn begins
   * @param {boolean} shrinksRest
   * @returns {(Cuboid & Spot & {share?: import("./work.js").Share})[]}
   */
  #loadsOf(rack, origin, faces, shrinksRest) {
    const { cell_width: width, cell_height: height } = rack.spec;
    const fullest = rack.pallets.reduce((most, { quantity }) => Math.max(most, quantity), 1);
    const trips = new Map(rack.trips.map((trip) => [trip.pallet, trip]));
    return rack.pallets.filter(({ face = 1 }) => faces.has(face)).flatMap((pallet) => {
      const trip = trips.get(pallet);
      const dz = height * (LOAD.least + ((LOAD.most - LOAD.least) * pallet.quantity) / fullest);
      const x = origin.x + (pallet.column - LOAD.width / 2) * width;
      const load = { x, y: origin.y + faces.get(pallet.face ?? 1) * width, z: (pallet.level - 1 + BAR) * height, dx: LOAD.width * width, dy: LOAD.depth * width, dz, colour: RESTING, pallet, trip };
      this.#outlines.set(pallet, load);
      if (!trip) return [shrinksRest ? shrunk(load) : load];
      let below = 0;
      const slice = (items, share) => {
        below += items;
        return { ...load, z: load.z + (dz * (below - items)) / pallet.quantity, dz: (dz * items) / pallet.quantity, share };
      };
      return [...(trip.left ? [slice(trip.left)] : []), ...trip.shares.map((share) => slice(share.quantity, share))];
    });
  }
}

/** @param {Cuboid} load */
const shrunk = (load) => ({
  ...load,
  x: load.x + (load.dx * (1 - SHRUNK)) / 2,
  y: load.y + (load.dy * (1 - SHRUNK)) / 2,
  dx: load.dx * SHRUNK,
  dy: load.dy * SHRUNK,
  dz: load.dz * SHRUNK,
});

/**
 * The numbers of one aisle's columns, levels and faces.
 * @param {any} spec
 * @param {Map<number, number>} faces
 */
function bearingsOf({ columns, levels, cell_width: width, cell_height: height }, faces) {
  const some = (count) => {
    const step = [1, 2, 5, 10, 20, 50, 100, 200, 500].find((each) => count / each <= MOST_NUMBERS) ?? 1000;
    return Array.from({ length: Math.floor(count / step) }, (_, index) => (index + 1) * step);
  };
  const front = Math.min(-1.3, ...faces.values()) * width;
  const title = (face) => interpolate(gettext("Face %(face)s"), { face });
  return [
    ...some(columns).map((column) => label(String(column), column * width, front - 0.6 * width, 0, 0.03)),
    ...some(levels).map((level) => label(String(level), (columns + 1.1) * width, width, (level - 0.5) * height, 0.03)),
    ...(faces.size > 1 ? [...faces] : []).map(([face, y]) => label(title(face), (columns / 2) * width, (y + 0.4) * width, (levels + 0.3) * height)),
  ];
}

/**
 * @param {any} spec
 * @param {{x: number, y: number}} origin
 * @param {number[]} faces where each begins, in cell widths
 * @param {boolean} isOneOfSeveral then each face is one light frame, which hides little
 * @returns {Cuboid[]}
 */
function frameOf({ columns, levels, cell_width: width, cell_height: height }, { x, y }, faces, isOneOfSeveral) {
  const bar = BAR * width;
  const [nearest, most] = [Math.min(-0.5, ...faces), isOneOfSeveral ? CROWDED_BARS : MOST_BARS];
  const spread = (count) => Array.from({ length: Math.min(count, most) + 1 }, (_, index) => Math.round(index * Math.max(1, count / most)));
  const planes = faces.flatMap((at) => (isOneOfSeveral ? [LOAD.depth * width] : [0, LOAD.depth * width - bar]).map((depth) => y + at * width + depth));
  const bars = planes.flatMap((face) => [
    ...spread(columns).map((column) => ({ x: x + (column + 0.5) * width - bar / 2, y: face, z: 0, dx: bar, dy: bar, dz: levels * height, colour: PAINT.upright })),
    ...spread(levels).map((level) => ({ x: x + width / 2, y: face, z: level * height, dx: columns * width, dy: bar, dz: BAR * height, colour: PAINT.beam })),
  ]);
  const floor = { x: x - 2 * width, y: y + (nearest - 1) * width, z: -bar, dx: (columns + 3.5) * width, dy: (2.6 - nearest) * width, dz: bar, colour: PAINT.floor };
  const rail = { x: x - 1.5 * width, y: y - 0.65 * width - bar, z: 0, dx: (columns + 2.3) * width, dy: 2 * bar, dz: bar, colour: PAINT.rail };
  return [...bars, floor, rail];
}

/**
 * A wall behind each face, so that it reads as one rack from afar.
 * @param {any} spec
 * @param {{x: number, y: number}} origin
 * @param {Map<number, number>} faces
 * @returns {Cuboid[]}
 */
function backsOf({ columns, levels, cell_width: width, cell_height: height }, { x, y }, faces) {
  const wall = { x: x + width / 2, z: 0, dx: columns * width, dy: BAR * width, dz: levels * height, colour: PAINT.back };
  return [...faces.values()].map((at) => ({ ...wall, y: y + (at + LOAD.depth + BAR) * width }));
}
