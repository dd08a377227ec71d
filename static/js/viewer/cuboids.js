/** Any number of boxes, with their edges, in one draw call. */

import { paintSurface } from "./surface.js";
import * as THREE from "./three.js";

/**
 * A lowest corner and extents, as a plan gives them.
 * @typedef {{x: number, y: number, z: number, dx: number, dy: number, dz: number, colour?: string, round?: boolean, finish?: number, labelCell?: number[]}} Cuboid
 */

const NO_LABELS = new THREE.Texture();
const ROUND_SIDES = 24;

/** An upright cylinder in the unit cube. Its `uv` is 0 or 1 on the rims alone, where edges are drawn. */
export function unitCylinder() {
  const geometry = new THREE.CylinderGeometry(0.5, 0.5, 1, ROUND_SIDES).rotateX(Math.PI / 2).translate(0.5, 0.5, 0.5);
  const { position, normal, uv } = geometry.attributes;
  for (let vertex = 0; vertex < uv.count; vertex++) {
    const toRim = 0.5 - Math.hypot(position.getX(vertex) - 0.5, position.getY(vertex) - 0.5);
    uv.setXY(vertex, 0.5, Math.abs(normal.getZ(vertex)) > 0.5 ? toRim : position.getZ(vertex));
  }
  return geometry;
}

/** Set `count` to draw only the first so many. A hit's `instanceId` is the cuboid's index. */
export class Cuboids extends THREE.InstancedMesh {
  /** @type {boolean[]} By index, as `showOnly` left them. */
  shown = [];

  /**
   * @param {Cuboid[]} cuboids
   * @param {{pickable?: boolean, round?: boolean, labels?: THREE.Texture}} [options] `labels` holds each `labelCell`
   */
  constructor(cuboids, { pickable = false, round = false, labels = NO_LABELS } = {}) {
    const geometry = round ? unitCylinder() : new THREE.BoxGeometry().translate(0.5, 0.5, 0.5);
    const cells = new Float32Array(4 * cuboids.length);
    cuboids.forEach(({ labelCell }, index) => labelCell && cells.set(labelCell, 4 * index));
    geometry.setAttribute("labelCell", new THREE.InstancedBufferAttribute(cells, 4));
    geometry.setAttribute("finish", new THREE.InstancedBufferAttribute(Float32Array.from(cuboids, ({ finish }) => finish ?? 0), 1));
    super(geometry, new THREE.MeshLambertMaterial(), cuboids.length);
    Object.assign(this.material, { onBeforeCompile: paintSurface(labels), defines: round ? { ROUND: "" } : {} });
    this.cuboids = cuboids;
    this.castShadow = true;
    this.frustumCulled = false;
    this.userData.pickable = pickable;
    this.showOnly(() => true);
    this.computeBoundingBox();
    this.computeBoundingSphere();
    this.paint((index) => cuboids[index].colour ?? "#ffffff");
  }

  /** @param {(index: number) => boolean} isShown */
  showOnly(isShown) {
    const matrix = new THREE.Matrix4();
    this.shown = this.cuboids.map((_, index) => isShown(index));
    this.cuboids.forEach(({ x, y, z, dx, dy, dz }, index) => {
      const scale = this.shown[index] ? 1 : 1e-9;
      this.setMatrixAt(index, matrix.makeScale(dx * scale, dy * scale, dz * scale).setPosition(x, y, z));
    });
    this.instanceMatrix.needsUpdate = true;
  }

  /**
   * @param {(index: number) => string} colourOf
   * @param {(index: number) => boolean} [isPale] for boxes that should step back
   */
  paint(colourOf, isPale = () => false) {
    const parsed = new Map();
    const pale = new THREE.Color("#e4e8ec");
    const mixed = new THREE.Color();
    for (let index = 0; index < this.cuboids.length; index++) {
      const colour = colourOf(index);
      if (!parsed.has(colour)) parsed.set(colour, new THREE.Color(colour));
      this.setColorAt(index, mixed.lerpColors(parsed.get(colour), pale, isPale(index) ? 0.55 : 0));
    }
    if (this.instanceColor) this.instanceColor.needsUpdate = true;
  }
}

/** @param {Cuboid[]} cuboids */
export function boundsOf(cuboids) {
  const bounds = new THREE.Box3();
  const point = new THREE.Vector3();
  for (const { x, y, z, dx, dy, dz } of cuboids) {
    bounds.expandByPoint(point.set(x, y, z)).expandByPoint(point.set(x + dx, y + dy, z + dz));
  }
  return bounds;
}
