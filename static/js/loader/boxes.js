/** The stages that plans of boxes share: building a pallet, and filling a vehicle. */

import { Cargo } from "../scenes/boxes/cargo.js";
import { Cuboids, boundsOf } from "../viewer/cuboids.js";
import { deckBoards } from "../viewer/deck.js";
import { Highlight, ghost } from "../viewer/marks.js";
import * as THREE from "../viewer/three.js";
import { NEXT_COLOUR, outlineOf } from "./map.js";

/**
 * @typedef {import("./page.js").Stage} Stage
 * @typedef {import("../viewer/cuboids.js").Cuboid} Cuboid
 * @typedef {import("../scenes/boxes/cargo.js").PlacedBox} PlacedBox
 */

export class BoxStages {
  /** @param {Omit<import("../plan/context.js").Context, "viewer">} context */
  constructor(context) {
    this.context = context;
    this.cargo = new Cargo(context);
  }

  /**
   * @param {PlacedBox} box
   * @returns {Cuboid}
   */
  coloured = (box) => ({ ...box, colour: this.context.colour(this.cargo.type(box).index), open: this.cargo.type(box).open_top });

  /**
   * @param {PlacedBox} box
   * @param {[string, number][]} distances that say where it goes
   * @returns {import("./page.js").Step}
   */
  step(box, distances) {
    const { format } = this.context;
    const type = this.cargo.type(box);
    return {
      title: box.sku,
      destination: this.cargo.hasStops && this.cargo.stopOf(box),
      outline: outlineOf(box),
      cautions: [Math.abs(box.dz - type.height) > 1e-3 && "Tipped over", type.max_top_load === 0 && "Nothing on top"],
      facts: [
        ...distances.map(([label, mm]) => [label, format.length(mm)]),
        ["Laid as", format.size(box.dx, box.dy, box.dz)],
        type.weight > 0 && ["Weight", format.weight(type.weight)],
      ],
    };
  }

  /**
   * @param {string} title
   * @param {PlacedBox[]} boxes
   * @returns {Stage}
   */
  pallet(title, boxes) {
    const { pallet } = this.context.problem;
    return {
      title,
      noun: "Box",
      length: boxes.length,
      outline: outlineOf({ x: 0, y: 0, dx: pallet.length, dy: pallet.width }),
      bearings: "From above, with your side at the bottom",
      step: (index) => {
        const box = boxes[index];
        return this.step(box, [["From the left", box.x], ["From your side", box.y], ["Above the deck", box.z]]);
      },
      draw: (viewer) => {
        const boards = deckBoards(pallet);
        const load = new GrowingLoad(boxes.map((box) => [this.coloured(box)]));
        const objects = [new Cuboids(boards), load];
        return (index) => {
          load.seek(index);
          viewer.show(objects, { subject: title, bounds: boundsOf([...boards, ...boxes.slice(0, index + 1)]) });
        };
      },
    };
  }
}

/**
 * The parts of a stage that fills a vehicle. It is seen from the door, close to where the work is.
 * @param {string} title
 * @param {{length: number, width: number, height: number, levels?: number}} vehicle
 * @param {() => Cuboid[][]} cuboidsOfSteps
 * @returns {Pick<Stage, "title" | "outline" | "bearings" | "draw">}
 */
export function vehicleStage(title, { length, width, height, levels = 1 }, cuboidsOfSteps) {
  const inside = { x: 0, y: 0, z: 0, dx: length, dy: width, dz: height };
  const decks = Array.from({ length: levels - 1 }, (_, below) => ghost({ ...inside, z: ((below + 1) * height) / levels - 2, dz: 1 }));
  return {
    title,
    outline: outlineOf(inside),
    bearings: "From above, with the door on the right",
    draw(viewer) {
      const load = new GrowingLoad(cuboidsOfSteps());
      const floor = new Cuboids([{ ...inside, z: -height / 50, dz: height / 51, colour: "#cfd6dd" }]);
      const body = new THREE.Group().add(floor, ghost(inside), ...decks, load).rotateZ(-Math.PI / 2);
      body.updateMatrix();
      return (index) => {
        const next = load.seek(index);
        // In whole stretches, so that the camera rests while one wall is built.
        const start = Math.floor(next.x / width) * width;
        const stretch = { ...inside, x: start, dx: Math.min(width * 1.3, length - start) };
        viewer.show([body], { subject: `${title} ${start}`, bounds: boundsOf([stretch, next]).applyMatrix4(body.matrix) });
      };
    },
  };
}

/** Shows what is loaded already in pale colours, and the next step marked. */
class GrowingLoad extends THREE.Group {
  #steps;
  #mesh;
  #ends;
  #highlight = new Highlight();

  /** @param {Cuboid[][]} steps what each adds */
  constructor(steps) {
    super();
    let count = 0;
    this.#steps = steps;
    this.#ends = steps.map((step) => (count += step.length));
    this.#mesh = new Cuboids(steps.flat());
    this.add(this.#mesh, this.#highlight);
  }

  /**
   * @param {number} index
   * @returns {Cuboid} around what that step adds
   */
  seek(index) {
    const step = this.#steps[index];
    const first = this.#ends[index] - step.length;
    this.#mesh.count = this.#ends[index];
    this.#mesh.paint((n) => (n < first ? this.#mesh.cuboids[n].colour : NEXT_COLOUR), (n) => n < first);
    const { min, max } = boundsOf(step);
    const around = { x: min.x, y: min.y, z: min.z, dx: max.x - min.x, dy: max.y - min.y, dz: max.z - min.z };
    this.#highlight.moveTo(around, NEXT_COLOUR);
    return around;
  }
}
