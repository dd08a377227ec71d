/** A stacker crane in its aisle, at any moment of its trips. */

import { Cuboids } from "../../viewer/cuboids.js";
import * as THREE from "../../viewer/three.js";
import { axisSeconds } from "./work.js";

const PAINT = { mast: "#f2a20c", carriage: "#2b3a48" };

export class Crane extends THREE.Group {
  #rack;
  #origin;
  #carriage;
  #load;

  /**
   * @param {import("./work.js").Rack} rack
   * @param {{x: number, y: number}} origin of the rack: its front face, level with the crane's home
   */
  constructor(rack, origin) {
    super();
    const { cell_width: width, cell_height: height, levels } = rack.spec;
    const part = (x, z, dx, dz, colour, dy = 0.9) => ({ x: x * width, y: (-0.65 - dy / 2) * width, z: z * height, dx: dx * width, dy: dy * width, dz: dz * height, colour });
    this.#rack = rack;
    this.#origin = origin;
    this.#load = new Cuboids([part(-0.4, 0.2, 0.8, 0.6)]);
    this.#carriage = new THREE.Group().add(new Cuboids([part(-0.5, 0.08, 1, 0.12, PAINT.carriage), part(-0.56, 0.08, 0.1, 0.8, PAINT.carriage)]), this.#load);
    this.add(new Cuboids([part(-0.8, 0, 0.24, levels + 0.2, PAINT.mast, 0.3), part(-1.3, 0, 0.74, 0.3, PAINT.mast, 0.6)]), this.#carriage);
    this.moveTo(Infinity);
  }

  /**
   * @param {number} time in seconds since the first trip began
   * @param {(trip: import("./work.js").Trip) => string} [colourOf] the pallet that it may carry
   */
  moveTo(time, colourOf) {
    const { spec, trips } = this.#rack;
    const trip = trips.find(({ start, seconds }) => time < start + seconds);
    let [along, up] = [0, 0];
    this.#load.visible = Boolean(trip) && hasLeftItsCell(trip, time);
    if (trip) {
      const fromHome = trip.seconds / 2 - Math.abs(time - trip.start - trip.seconds / 2);
      [along, up] = axisSeconds(spec, trip.pallet).map((seconds) => THREE.MathUtils.smoothstep(fromHome, 0, seconds));
      along *= trip.pallet.column * spec.cell_width;
      up *= (trip.pallet.level - 1) * spec.cell_height;
      this.#load.paint(() => colourOf(trip));
    }
    this.position.set(this.#origin.x + along, this.#origin.y, 0);
    this.#carriage.position.z = up;
  }
}

/**
 * @param {import("./work.js").Trip} trip
 * @param {number} time
 */
export const hasLeftItsCell = ({ start, seconds }, time) => time >= start + seconds / 2;
