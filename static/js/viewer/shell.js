/** Draws in place of some `Cuboids` only those in sight, nearest first, so that few pixels are painted twice. */

import { ALL_FACES, inSight, openFaces } from "./exposure.js";
import * as THREE from "./three.js";

/** In depths of the camera's near plane: an eye so close may cut into the heap, and see its inside. */
const CLOSE = 2;

/** It casts no shadow. The cuboids themselves are still what is painted, hidden and hit by rays. */
export class Shell extends THREE.InstancedMesh {
  #whole;
  /** @type {Uint8Array} */
  #open = new Uint8Array();
  /** @type {boolean[]} As `#open` was found for. */
  #shown = [];
  /** @type {THREE.BufferAttribute[][]} Each attribute of the instances: the whole's, and this one's. */
  #attributes;

  /** @param {import("./cuboids.js").Cuboids} whole */
  constructor(whole) {
    super(whole.geometry.clone(), whole.material, whole.cuboids.length);
    this.#whole = whole;
    this.instanceColor = new THREE.InstancedBufferAttribute(new Float32Array(3 * this.count), 3);
    const both = (/** @type {(mesh: THREE.InstancedMesh) => any} */ of) => [whole, this].map(of);
    this.#attributes = [both((mesh) => mesh.instanceMatrix), both((mesh) => mesh.instanceColor), both(({ geometry }) => geometry.attributes.labelCell), both(({ geometry }) => geometry.attributes.finish)];
    this.boundingSphere = whole.boundingSphere;
    this.frustumCulled = false;
    this.userData.pickable = whole.userData.pickable;
    whole.visible = false;
  }

  /**
   * The viewer calls this before each frame.
   * @param {THREE.PerspectiveCamera} camera
   */
  turnTo(camera) {
    const whole = this.#whole;
    if (whole.shown.some((isShown, index) => isShown !== this.#shown[index])) this.#open = openFaces(whole.cuboids, (index) => whole.shown[index]);
    this.#shown = whole.shown;
    const eye = this.worldToLocal(camera.position.clone());
    const isClose = (whole.boundingBox?.distanceToPoint(eye) ?? 0) < CLOSE * camera.near;
    const seen = inSight(whole.cuboids, isClose ? Uint8Array.from(whole.shown, (isShown) => (isShown ? ALL_FACES : 0)) : this.#open, eye);
    this.count = seen.length;
    for (const [from, to] of this.#attributes) {
      seen.forEach((index, place) => to.copyAt(place, from, index));
      to.needsUpdate = true;
    }
  }
}
