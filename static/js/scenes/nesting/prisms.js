/** Any number of parts, drawn as upright prisms with one draw call for each kind of outline. */

import * as THREE from "../../viewer/three.js";

const ROUND = 48;
const MOST_OUTLINED_EDGES = 300_000;
const PALE = new THREE.Color("#e4e8ec");

/** @typedef {import("./parts.js").Shape} Shape */
/** @typedef {{x: number, y: number, angle: number}} Pose The angle is in degrees. */

/**
 * Corners at unit size, which a part's `reach` stretches to its own.
 * @param {Shape["outline"]} outline
 * @returns {[number, number][]}
 */
export function cornersOf(outline) {
  if (outline === "rectangle") return [[-1, -1], [1, -1], [1, 1], [-1, 1]];
  const sides = outline === "circle" ? ROUND : outline;
  return Array.from({ length: sides }, (_, k) => [Math.cos((2 * Math.PI * k) / sides), Math.sin((2 * Math.PI * k) / sides)]);
}

/** @param {Shape["outline"]} outline */
function unitSolid(outline) {
  if (outline === "circle") return new THREE.CylinderGeometry(1, 1, 1, ROUND).rotateX(Math.PI / 2).translate(0, 0, 0.5);
  const base = new THREE.Shape(cornersOf(outline).map(([x, y]) => new THREE.Vector2(x, y)));
  return new THREE.ExtrudeGeometry(base, { depth: 1, bevelEnabled: false });
}

/**
 * The ends of its edges, as x, y and z in a row. Only a few flat sides have upright edges to show.
 * @param {Shape["outline"]} outline
 */
function unitEdges(outline) {
  const corners = cornersOf(outline);
  return corners.flatMap((corner, k) => {
    const next = corners[(k + 1) % corners.length];
    return [...corner, 1, ...next, 1, ...(corners.length <= 16 ? [...corner, 0, ...corner, 1] : [])];
  });
}

export class Prisms extends THREE.Group {
  /** For each part: its mesh, its place in that mesh, and where its edges start. */
  #slots = [];
  #edges = null;

  /**
   * @param {Shape[]} shapes of each part
   * @param {{pickable?: boolean}} [options]
   */
  constructor(shapes, { pickable = false } = {}) {
    super();
    this.shapes = shapes;
    const members = new Map();
    shapes.forEach(({ outline }, index) => (members.get(outline) ?? members.set(outline, []).get(outline)).push(index));
    let edgeValues = 0;
    for (const [outline, indices] of members) {
      // Pushed back, so that the edges never flicker through the faces.
      const material = new THREE.MeshLambertMaterial({ polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 1 });
      const mesh = new THREE.InstancedMesh(unitSolid(outline), material, indices.length);
      Object.assign(mesh, { castShadow: true, frustumCulled: false, userData: { pickable, indices } });
      const edges = unitEdges(outline);
      indices.forEach((index, instance) => {
        this.#slots[index] = { mesh, instance, edges, start: edgeValues };
        edgeValues += edges.length;
      });
      this.add(mesh);
    }
    if (edgeValues / 6 <= MOST_OUTLINED_EDGES) {
      this.#edges = new THREE.BufferAttribute(new Float32Array(edgeValues), 3);
      const ink = new THREE.LineBasicMaterial({ color: "#16222d", transparent: true, opacity: 0.55 });
      const lines = new THREE.LineSegments(new THREE.BufferGeometry().setAttribute("position", this.#edges), ink);
      lines.frustumCulled = false;
      this.add(lines);
    }
    this.paint();
  }

  /** @param {(index: number) => Pose | null} poseOf null hides the part */
  place(poseOf) {
    const matrix = new THREE.Matrix4();
    const vector = new THREE.Vector3();
    this.#slots.forEach(({ mesh, instance, edges, start }, index) => {
      const pose = poseOf(index);
      const { reach, height } = this.shapes[index];
      if (pose) matrix.makeRotationZ(THREE.MathUtils.degToRad(pose.angle)).scale(vector.set(...reach, height)).setPosition(pose.x, pose.y, 0);
      else matrix.makeScale(1e-9, 1e-9, 1e-9);
      mesh.setMatrixAt(instance, matrix);
      mesh.instanceMatrix.needsUpdate = true;
      mesh.boundingSphere = null;
      for (let at = 0; this.#edges && at < edges.length; at += 3) {
        vector.fromArray(edges, at).applyMatrix4(matrix).toArray(this.#edges.array, start + at);
      }
    });
    if (this.#edges) this.#edges.needsUpdate = true;
  }

  /** @param {(index: number) => boolean} [isPale] for parts that should step back */
  paint(isPale = () => false) {
    const colour = new THREE.Color();
    this.#slots.forEach(({ mesh, instance }, index) => {
      mesh.setColorAt(instance, colour.set(this.shapes[index].colour).lerp(PALE, isPale(index) ? 0.72 : 0));
      mesh.instanceColor.needsUpdate = true;
    });
  }

  /**
   * The part that a click met.
   * @param {THREE.Intersection | null} hit
   * @returns {number | null}
   */
  static indexOf(hit) {
    return hit ? hit.object.userData.indices[hit.instanceId] : null;
  }
}
