/** Which cuboids of a heap can be seen at all. Most of a full load is hidden by the rest of it. */

/** @typedef {import("./cuboids.js").Cuboid} Cuboid */

/** A bit for each face. */
const [FRONT, REAR, LEFT, RIGHT, BOTTOM, TOP] = [1, 2, 4, 8, 16, 32];
export const ALL_FACES = 63;
/** For each axis: its extent, the two axes of a face across it with their extents, and its near and far face. */
const AXES = /** @type {const} */ ([
  ["x", "dx", "y", "dy", "z", "dz", FRONT, REAR],
  ["y", "dy", "x", "dx", "z", "dz", LEFT, RIGHT],
  ["z", "dz", "x", "dx", "y", "dy", BOTTOM, TOP],
]);
/** In mm: a gap that no screen shows. */
const SLACK = 0.01;

/** @typedef {{left: number, right: number, low: number, high: number}} Patch A rectangle in the plane of a face. */
/** @typedef {Patch & {index: number, contacts: Patch[]}} Face */

/**
 * @param {Cuboid[]} cuboids
 * @param {(index: number) => boolean} isShown
 * @returns {Uint8Array} for each cuboid, the faces that its neighbours do not cover; none if it is not shown
 */
export function openFaces(cuboids, isShown) {
  const open = Uint8Array.from(cuboids, (_, index) => (isShown(index) ? ALL_FACES : 0));
  const solid = [...cuboids.keys()].filter((index) => open[index] && !cuboids[index].round);
  for (const [axis, depth, across, width, up, height, nearBit, farBit] of AXES) {
    /** @type {(index: number) => Face} */
    const faceOf = (index) => {
      const cuboid = cuboids[index];
      return { index, left: cuboid[across], right: cuboid[across] + cuboid[width], low: cuboid[up], high: cuboid[up] + cuboid[height], contacts: [] };
    };
    solid.sort((a, b) => cuboids[a][across] - cuboids[b][across]);
    const beginning = byPlane(solid, (index) => cuboids[index][axis]);
    for (const [plane, ending] of byPlane(solid, (index) => cuboids[index][axis] + cuboids[index][depth])) {
      const [fars, nears] = [ending.map(faceOf), beginning.get(plane)?.map(faceOf) ?? []];
      findContacts(fars, nears);
      for (const face of fars) if (isCovered(face)) open[face.index] &= ~farBit;
      for (const face of nears) if (isCovered(face)) open[face.index] &= ~nearBit;
    }
  }
  return open;
}

/**
 * @param {number[]} indices
 * @param {(index: number) => number} planeOf
 */
function byPlane(indices, planeOf) {
  /** @type {Map<number, number[]>} */
  const planes = new Map();
  for (const index of indices) {
    const plane = Math.round(planeOf(index) / SLACK);
    if (!planes.get(plane)?.push(index)) planes.set(plane, [index]);
  }
  return planes;
}

/**
 * @param {Face[]} faces
 * @param {Face[]} opposite in the same plane. Both are sorted by `left`
 */
function findContacts(faces, opposite) {
  let first = 0;
  for (const face of faces) {
    while (first < opposite.length && opposite[first].right <= face.left) first++;
    for (let next = first; next < opposite.length && opposite[next].left < face.right; next++) {
      const other = opposite[next];
      if (!meet(face, other)) continue;
      const shared = { left: Math.max(face.left, other.left), right: Math.min(face.right, other.right), low: Math.max(face.low, other.low), high: Math.min(face.high, other.high) };
      face.contacts.push(shared);
      other.contacts.push(shared);
    }
  }
}

/** @type {(a: Patch, b: Patch) => boolean} */
const meet = (a, b) => a.low < b.high - SLACK && b.low < a.high - SLACK && a.left < b.right - SLACK && b.left < a.right - SLACK;

/** @param {Patch} patch */
const areaOf = ({ left, right, low, high }) => (right - left) * (high - low);

/**
 * An edit can make neighbours overlap, and then their areas prove nothing.
 * @param {Face} face
 */
function isCovered(face) {
  const { contacts } = face;
  const area = contacts.reduce((sum, patch) => sum + areaOf(patch), 0);
  return area > areaOf(face) - SLACK * (face.right - face.left) && !contacts.some((a, place) => contacts.some((b, other) => other < place && meet(a, b)));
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
