/** A plan's boxes and cylinders in 3D. Every index here is a place in the list that it was given. */

import { Cuboids } from "./cuboids.js";
import { Shell } from "./shell.js";
import * as THREE from "./three.js";

/** @typedef {import("./cuboids.js").Cuboid} Cuboid */

export class Solids extends THREE.Group {
  /** @type {{mesh: Cuboids, indices: number[]}[]} One mesh for each shape, with the index of each of its instances. */
  #parts;
  #count;

  /**
   * @param {Cuboid[]} cuboids
   * @param {{pickable?: boolean, labels?: import("./three.js").Texture}} [options]
   */
  constructor(cuboids, options = {}) {
    super();
    this.cuboids = cuboids;
    this.#count = cuboids.length;
    this.#parts = [false, true].flatMap((round) => {
      const indices = [...cuboids.keys()].filter((index) => Boolean(cuboids[index].round) === round);
      return indices.length ? [{ mesh: new Cuboids(indices.map((index) => cuboids[index]), { ...options, round }), indices }] : [];
    });
    for (const { mesh } of this.#parts) this.add(mesh);
  }

  /** From now on, what cannot be seen is not drawn. That suits a view with no shadows and no replay. */
  skipHidden() {
    for (const { mesh } of this.#parts) this.add(new Shell(mesh));
  }

  /** How many are drawn, from the first on. */
  get shown() {
    return this.#count;
  }

  set shown(count) {
    this.#count = count;
    for (const { mesh, indices } of this.#parts) mesh.count = indices.findLastIndex((index) => index < count) + 1;
  }

  /**
   * Which solid a ray has hit, or null if it is none of these.
   * @param {{object: unknown, instanceId?: number} | null} hit
   */
  indexOf(hit) {
    return this.#parts.find(({ mesh }) => mesh === hit?.object)?.indices[hit?.instanceId ?? -1] ?? null;
  }

  /** @param {(index: number) => boolean} isShown */
  showOnly(isShown) {
    for (const { mesh, indices } of this.#parts) mesh.showOnly((instance) => isShown(indices[instance]));
  }

  /**
   * @param {(index: number) => string} colourOf
   * @param {(index: number) => boolean} [isPale] for those that should step back
   */
  paint(colourOf, isPale = () => false) {
    for (const { mesh, indices } of this.#parts) mesh.paint((instance) => colourOf(indices[instance]), (instance) => isPale(indices[instance]));
  }
}
