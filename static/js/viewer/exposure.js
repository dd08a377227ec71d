/** Which cuboids of a heap can be seen at all. Most of a full load is hidden by the rest of it. */

/** @typedef {import("./cuboids.js").Cuboid} Cuboid */

/** A bit for each face. */
const [FRONT, REAR, LEFT, RIGHT, BOTTOM, TOP] = [1, 2, 4, 8, 16, 32];
export const ALL_FACES = 63;
/** In mm: a gap that no screen shows. */
const SLACK = 0.01;

/** @type {(x: number, y: number, z: number) => number} Places that share a key are told apart afterwards. */
const keyOf = (x, y, z) => (Math.imul(Math.round(x), 73856093) ^ Math.imul(Math.round(y), 19349663) ^ Math.imul(Math.round(z), 83492791)) >> 2;

/**
 * A face counts as covered where one neighbour, corner to corner with it, is at least as large.
 * That finds the inside of every block of like boxes, at one look-up for each face.
 * @param {Cuboid[]} cuboids
 * @param {(index: number) => boolean} isShown
 * @returns {Uint8Array} for each cuboid, the faces that are not known to be covered; none if it is not shown
 */
export function openFaces(cuboids, isShown) {
  const open = Uint8Array.from(cuboids, (_, index) => (isShown(index) ? ALL_FACES : 0));
  const solid = [...cuboids.keys()].filter((index) => open[index] && !cuboids[index].round);
  const byCorner = new Map(solid.map((index) => [keyOf(cuboids[index].x, cuboids[index].y, cuboids[index].z), index]));
  /** @type {(index: number, x: number, y: number, z: number, one: "dx" | "dy", other: "dy" | "dz", own: number, opposite: number) => void} */
  const meet = (index, x, y, z, one, other, own, opposite) => {
    const next = byCorner.get(keyOf(x, y, z));
    if (next === undefined || next === index) return;
    const [a, b] = [cuboids[index], cuboids[next]];
    if (Math.abs(b.x - x) + Math.abs(b.y - y) + Math.abs(b.z - z) > SLACK) return;
    if (b[one] > a[one] - SLACK && b[other] > a[other] - SLACK) open[index] &= ~own;
    if (a[one] > b[one] - SLACK && a[other] > b[other] - SLACK) open[next] &= ~opposite;
  };
  for (const index of solid) {
    const { x, y, z, dx, dy, dz } = cuboids[index];
    meet(index, x + dx, y, z, "dy", "dz", REAR, FRONT);
    meet(index, x, y + dy, z, "dx", "dz", RIGHT, LEFT);
    meet(index, x, y, z + dz, "dx", "dy", TOP, BOTTOM);
  }
  return open;
}

/**
 * The indices of the cuboids that turn an open face to the eye, nearest first.
 * @param {Cuboid[]} cuboids
 * @param {Uint8Array} open
 * @param {{x: number, y: number, z: number}} eye
 */
export function inSight(cuboids, open, eye) {
  const distances = new Float32Array(cuboids.length);
  const seen = [...cuboids.keys()].filter((index) => {
    const { x, y, z, dx, dy, dz } = cuboids[index];
    distances[index] = (x + dx / 2 - eye.x) ** 2 + (y + dy / 2 - eye.y) ** 2 + (z + dz / 2 - eye.z) ** 2;
    const along = eye.x < x ? FRONT : eye.x > x + dx ? REAR : 0;
    const across = eye.y < y ? LEFT : eye.y > y + dy ? RIGHT : 0;
    const upright = eye.z < z ? BOTTOM : eye.z > z + dz ? TOP : 0;
    return open[index] & (along | across | upright);
  });
  return seen.sort((a, b) => distances[a] - distances[b]);
}
