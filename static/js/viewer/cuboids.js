/** Any number of boxes, with their edges, in one draw call. */

import * as THREE from "./three.js";

/**
 * A lowest corner and extents, as a plan gives them.
 * @typedef {{x: number, y: number, z: number, dx: number, dy: number, dz: number, colour?: string, open?: boolean}} Cuboid
 */

const VERTEX_HEAD = "attribute float open; varying vec2 face; varying float hollow;";
const VERTEX = "face = uv; hollow = open * step(0.5, normal.z);";
const FRAGMENT_HEAD = "varying vec2 face; varying float hollow;";
// Edges are shaded on each face, a pixel wide, and fade out where a face is only a few pixels across.
const FRAGMENT = `
  vec2 inset = min(face, 1.0 - face);
  vec2 pixel = max(fwidth(face), 1e-6);
  float edge = 1.0 - smoothstep(0.35, 1.35, min(inset.x / pixel.x, inset.y / pixel.y));
  float room = smoothstep(1.0, 9.0, 1.0 / max(pixel.x, pixel.y));
  diffuseColor.rgb *= (1.0 - 0.62 * edge * room) * (1.0 - 0.6 * hollow * step(0.06, min(inset.x, inset.y)));`;

/** @param {{vertexShader: string, fragmentShader: string}} shader */
function addEdges(shader) {
  shader.vertexShader = VERTEX_HEAD + "\n" + shader.vertexShader.replace("#include <begin_vertex>", `$&\n${VERTEX}`);
  shader.fragmentShader = FRAGMENT_HEAD + "\n" + shader.fragmentShader.replace("#include <color_fragment>", `$&\n${FRAGMENT}`);
}

/** Set `count` to draw only the first so many. A hit's `instanceId` is the cuboid's index. */
export class Cuboids extends THREE.InstancedMesh {
  /**
   * @param {Cuboid[]} cuboids
   * @param {{pickable?: boolean}} [options]
   */
  constructor(cuboids, { pickable = false } = {}) {
    const geometry = new THREE.BoxGeometry().translate(0.5, 0.5, 0.5);
    geometry.setAttribute("open", new THREE.InstancedBufferAttribute(Float32Array.from(cuboids, ({ open }) => (open ? 1 : 0)), 1));
    super(geometry, new THREE.MeshLambertMaterial(), cuboids.length);
    this.material.onBeforeCompile = addEdges;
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
    this.cuboids.forEach(({ x, y, z, dx, dy, dz }, index) => {
      const scale = isShown(index) ? 1 : 1e-9;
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
