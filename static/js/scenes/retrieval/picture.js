/** Racks with their stock and cranes. A pallet to fetch has a slice for each store that gets some. */

import { Cuboids, boundsOf } from "../../viewer/cuboids.js";
import { Highlight, label } from "../../viewer/marks.js";
import { RESTING } from "./colouring.js";
import { Crane, hasLeftItsCell } from "./crane.js";

const PAINT = { upright: "#a9bdd0", beam: "#c3cfdb", floor: "#b9c3cc", rail: "#8493a1" };
const BRIGHTNESS = 1.4;
const MOST_BARS = 200;
/** As shares of a cell. */
const BAR = 0.05;
const LOAD = { width: 0.8, depth: 0.8, least: 0.42, most: 0.84 };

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

  /** @param {Rack[]} racks */
  constructor(racks) {
    const origins = placesOf(racks.map((rack) => rack.spec));
    const loads = racks.flatMap((rack, index) => this.#loadsOf(rack, origins[index]));
    const steel = racks.flatMap((rack, index) => frameOf(rack.spec, origins[index]));
    this.#slices = new Cuboids(loads.filter((load) => load.trip), { pickable: true });
    this.#resting = new Cuboids(loads.filter((load) => !load.trip), { pickable: true });
    this.#cranes = racks.map((rack, index) => new Crane(rack, origins[index]));
    const frames = new Cuboids(steel);
    const names = racks.map(({ spec }, index) => {
      const { x, y } = origins[index];
      return label(spec.name, x + (spec.columns * spec.cell_width) / 2, y, spec.levels * spec.cell_height * 1.07);
    });
    // A rack's shadow would only speckle the floor, and its face is lit so that the colours read true.
    for (const mesh of [frames, this.#slices, this.#resting]) {
      mesh.castShadow = false;
      mesh.material.color.setScalar(BRIGHTNESS);
    }
    this.objects = [frames, this.#resting, this.#slices, ...this.#cranes, ...(racks.length > 1 ? names : []), this.#highlight];
    this.bounds = boundsOf(steel);
  }

  /**
   * @param {import("./colouring.js").Paint} paint
   * @param {(trip: Trip, share: import("./work.js").Share) => boolean} [isPale]
   */
  paint(paint, isPale = () => false) {
    const slices = this.#slices.cuboids;
    this.#paint = paint;
    this.#slices.paint(
      (index) => (slices[index].share ? paint(slices[index].trip, slices[index].share) : RESTING),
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
   * @returns {(Cuboid & Spot & {share?: import("./work.js").Share})[]}
   */
  #loadsOf(rack, origin) {
    const { cell_width: width, cell_height: height } = rack.spec;
    const fullest = rack.pallets.reduce((most, { quantity }) => Math.max(most, quantity), 1);
    const trips = new Map(rack.trips.map((trip) => [trip.pallet, trip]));
    return rack.pallets.flatMap((pallet) => {
      const trip = trips.get(pallet);
      const dz = height * (LOAD.least + ((LOAD.most - LOAD.least) * pallet.quantity) / fullest);
      const x = origin.x + (pallet.column - LOAD.width / 2) * width;
      const load = { x, y: origin.y, z: (pallet.level - 1 + BAR) * height, dx: LOAD.width * width, dy: LOAD.depth * width, dz, colour: RESTING, pallet, trip };
      this.#outlines.set(pallet, load);
      if (!trip) return [load];
      let below = 0;
      const slice = (items, share) => {
        below += items;
        return { ...load, z: load.z + (dz * (below - items)) / pallet.quantity, dz: (dz * items) / pallet.quantity, share };
      };
      return [...(trip.left ? [slice(trip.left)] : []), ...trip.shares.map((share) => slice(share.quantity, share))];
    });
  }
}

/**
 * @param {any} spec
 * @param {{x: number, y: number}} origin
 * @returns {Cuboid[]}
 */
function frameOf({ columns, levels, cell_width: width, cell_height: height }, { x, y }) {
  const bar = BAR * width;
  const spread = (count) => Array.from({ length: Math.min(count, MOST_BARS) + 1 }, (_, index) => Math.round(index * Math.max(1, count / MOST_BARS)));
  const bars = [y, y + LOAD.depth * width - bar].flatMap((face) => [
    ...spread(columns).map((column) => ({ x: x + (column + 0.5) * width - bar / 2, y: face, z: 0, dx: bar, dy: bar, dz: levels * height, colour: PAINT.upright })),
    ...spread(levels).map((level) => ({ x: x + width / 2, y: face, z: level * height, dx: columns * width, dy: bar, dz: BAR * height, colour: PAINT.beam })),
  ]);
  const floor = { x: x - 2 * width, y: y - 2 * width, z: -bar, dx: (columns + 3.5) * width, dy: 3.6 * width, dz: bar, colour: PAINT.floor };
  const rail = { x: x - 1.5 * width, y: y - 0.65 * width - bar, z: 0, dx: (columns + 2.3) * width, dy: 2 * bar, dz: bar, colour: PAINT.rail };
  return [...bars, floor, rail];
}

/**
 * Stands racks in rows, far enough apart that none hides another from the corner view.
 * @param {any[]} specs
 */
function placesOf(specs) {
  const length = Math.max(...specs.map(({ columns, cell_width: width }) => (columns + 6) * width));
  const depth = Math.max(...specs.map(({ levels, cell_height: height, cell_width: width }) => 1.75 * levels * height + 5 * width));
  const across = Math.max(1, Math.ceil(Math.sqrt((specs.length * depth) / length)));
  return specs.map((_, index) => ({ x: (index % across) * length, y: Math.floor(index / across) * depth }));
}
