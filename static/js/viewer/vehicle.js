/** A vehicle around its load: ghosted walls, the cab at x = 0, and open doors at the far end. */

import { Cuboids, boundsOf } from "./cuboids.js";
import { ghost, label } from "./marks.js";
import * as THREE from "./three.js";

const STEEL = "#56636f";
const FLOOR = "#cfd6dd";
const PAINT = "#e9eef3";
const GLASS = "#54718a";

/**
 * @param {{length: number, width: number, height: number, levels?: number, axles?: {position: number}[] | null}} vehicle
 * @returns {{objects: THREE.Object3D[], bounds: THREE.Box3}}
 */
export function vehicleBody({ length, width, height, levels = 1, axles }) {
  // Everything is drawn in proportion to the inside, so that a van looks as right as a trailer.
  const unit = Math.min(width, height * 1.2, length / 2) / 2460;
  const wheel = 440 * unit;
  const ground = -2 * wheel - 130 * unit;
  const nose = -1900 * unit;
  const cab = { x: nose, y: 0.03 * width, z: ground + wheel * 0.9, dx: 1700 * unit, dy: 0.94 * width, dz: 2350 * unit };
  const solid = [
    { x: 0, y: 0, z: -84 * unit, dx: length, dy: width, dz: 80 * unit, colour: FLOOR },
    { x: nose + 200 * unit, y: 0.25 * width, z: -400 * unit, dx: length - nose - 300 * unit, dy: 0.5 * width, dz: 316 * unit, colour: STEEL },
    { ...cab, colour: PAINT },
    { x: nose - 8 * unit, y: cab.y - 8 * unit, z: cab.z + 1350 * unit, dx: 1050 * unit, dy: cab.dy + 16 * unit, dz: 720 * unit, colour: GLASS },
  ];
  const inside = { x: 0, y: 0, z: 0, dx: length, dy: width, dz: height };
  const doors = [0, width].map((y) => ({ x: length, y, z: 0, dx: width / 2, dy: 1, dz: height }));
  const upperDecks = Array.from({ length: levels - 1 }, (_, level) => ({ ...inside, z: ((level + 1) * height) / levels - 2, dz: 1 }));
  const positions = [nose + 850 * unit, ...(axles?.map((axle) => axle.position) ?? [0.76 * length, 0.76 * length + 2.3 * wheel])];
  return {
    objects: [
      new Cuboids(solid),
      wheels(positions, width, wheel, ground),
      ...[inside, ...doors, ...upperDecks].map((room) => ghost(room)),
      label("Door", length + width / 4, width / 2, 0),
    ],
    bounds: boundsOf([...solid, inside, ...doors, { ...inside, z: ground }]),
  };
}

/**
 * @param {number[]} positions of the axles
 * @param {number} width
 * @param {number} radius
 * @param {number} ground
 */
function wheels(positions, width, radius, ground) {
  const tread = radius * 0.7;
  const discs = positions.flatMap((x) =>
    [tread / 2, width - tread / 2].flatMap((y) => [
      { x, y, scale: [1, 1, 1], colour: "#2c343b" },
      { x, y, scale: [0.52, 1.06, 0.52], colour: "#c3cbd3" },
    ]),
  );
  const mesh = new THREE.InstancedMesh(new THREE.CylinderGeometry(radius, radius, tread, 28), new THREE.MeshLambertMaterial(), discs.length);
  discs.forEach(({ x, y, scale, colour }, index) => {
    mesh.setMatrixAt(index, new THREE.Matrix4().makeScale(...scale).setPosition(x, y, ground + radius));
    mesh.setColorAt(index, new THREE.Color(colour));
  });
  mesh.castShadow = true;
  return mesh;
}
