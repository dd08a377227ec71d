/** Things drawn over a load to explain it: ghosted walls, labels and the mark of a choice. */

import { el } from "../lib/dom.js";
import { unitCylinder } from "./cuboids.js";
import * as THREE from "./three.js";

/** @typedef {import("./cuboids.js").Cuboid} Cuboid */

const unitCube = () => new THREE.BoxGeometry().translate(0.5, 0.5, 0.5);

/**
 * @template {THREE.Object3D} Shape
 * @param {Shape} shape of unit size
 * @param {Cuboid} cuboid
 */
function stretch(shape, { x, y, z, dx, dy, dz }) {
  shape.position.set(x, y, z);
  shape.scale.set(dx, dy, dz);
  return shape;
}

/**
 * A room's edges and its far walls, which never hide what is inside.
 * @param {Cuboid} room
 * @param {number} [opacity] of the walls
 */
export function ghost(room, opacity = 0.1) {
  const edges = new THREE.LineBasicMaterial({ color: "#8da0b1", transparent: true, opacity: 0.65 });
  // Pushed back, so that a wall never flickers through the boxes that touch it.
  const behind = { polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 1 };
  const walls = new THREE.MeshBasicMaterial({ color: "#7fa3c0", side: THREE.BackSide, transparent: true, opacity, depthWrite: false, ...behind });
  const shape = new THREE.Group().add(new THREE.LineSegments(new THREE.EdgesGeometry(unitCube()), edges), new THREE.Mesh(unitCube(), walls));
  return stretch(shape, room);
}

/**
 * A tinted space or patch with its edges, such as a void.
 * @param {Cuboid} space
 * @param {string} color
 * @param {number} opacity
 */
export function tint(space, color, opacity) {
  const edges = new THREE.LineSegments(new THREE.EdgesGeometry(unitCube()), new THREE.LineBasicMaterial({ color }));
  const faces = new THREE.Mesh(unitCube(), new THREE.MeshBasicMaterial({ color, opacity, transparent: true, depthWrite: false }));
  return stretch(new THREE.Group().add(edges, faces), space);
}

/** Shared, since finding a cylinder's edges takes a millisecond and a faulty load has dozens of marks. */
const HIGHLIGHTED = [unitCube(), unitCylinder()].map((shape) => [shape, new THREE.EdgesGeometry(shape, 30)]);

/** Shows the chosen box even through the boxes in front of it. */
export class Highlight extends THREE.Group {
  constructor() {
    super();
    const overAll = { depthTest: false, transparent: true };
    const edges = new THREE.LineBasicMaterial({ color: "#0b1c2a", ...overAll });
    this.faces = new THREE.MeshBasicMaterial({ opacity: 0.4, ...overAll });
    for (const [shape, outline] of HIGHLIGHTED) {
      const mark = new THREE.Group().add(new THREE.LineSegments(outline, edges), new THREE.Mesh(shape, this.faces));
      mark.renderOrder = 2;
      this.add(mark);
    }
    this.visible = false;
  }

  /**
   * @param {Cuboid | null} cuboid null hides the mark
   * @param {string} [colour]
   */
  moveTo(cuboid, colour = "#14679b") {
    this.visible = Boolean(cuboid);
    this.faces.color.set(colour);
    this.children[0].visible = !cuboid?.round;
    this.children[1].visible = Boolean(cuboid?.round);
    if (cuboid) stretch(this, cuboid);
  }
}

/**
 * A few words that face the camera, at one size on the screen.
 * @param {string} text
 * @param {number} x
 * @param {number} y
 * @param {number} z
 * @param {number} [size] as a share of the view's height
 */
export function label(text, x, y, z, size = 0.036) {
  const font = "600 30px Inter, sans-serif";
  const canvas = el("canvas", { height: 48 });
  const pen = canvas.getContext("2d");
  if (!pen) return new THREE.Group();
  pen.font = font;
  canvas.width = Math.ceil(pen.measureText(text).width) + 28;
  pen.fillStyle = "rgb(255 255 255 / 90%)";
  pen.roundRect(0, 0, canvas.width, canvas.height, 24);
  pen.fill();
  Object.assign(pen, { font, fillStyle: "#16222d", textAlign: "center", textBaseline: "middle" });
  pen.fillText(text, canvas.width / 2, canvas.height / 2 + 1);
  const map = new THREE.CanvasTexture(canvas);
  map.colorSpace = THREE.SRGBColorSpace;
  const sprite = new THREE.Sprite(new THREE.SpriteMaterial({ map, sizeAttenuation: false, depthTest: false }));
  const height = size * 0.39; // what the viewer's lens spans at unit distance
  sprite.scale.set((height * canvas.width) / canvas.height, height, 1);
  sprite.position.set(x, y, z);
  sprite.renderOrder = 3;
  return sprite;
}

/**
 * A plumb line from the centre of gravity to the height `floor`, which may be above it.
 * @param {THREE.Vector3Like} centre
 * @param {number} floor
 * @param {number} radius
 * @param {boolean} [knowsHeight] if not, the line has no ball
 */
export function plumbLine({ x, y, z }, floor, radius, knowsHeight = true) {
  const paint = (color) => new THREE.MeshBasicMaterial({ color, depthTest: false, transparent: true });
  const ball = (size, colour) => new THREE.Mesh(new THREE.SphereGeometry(size, 20, 12), paint(colour)).translateZ(z - floor);
  const string = new THREE.CylinderGeometry(radius / 8, radius / 8, Math.abs(z - floor)).rotateX(Math.PI / 2).translate(0, 0, (z - floor) / 2);
  const parts = [new THREE.Mesh(string, paint("#16222d")), new THREE.Mesh(new THREE.CircleGeometry(radius * 0.7, 20), paint("#16222d")), ball(radius, "#ffffff"), ball(radius * 0.7, "#16222d")];
  parts.forEach((part, order) => (part.renderOrder = 4 + order));
  const group = new THREE.Group().add(...parts.slice(0, knowsHeight ? undefined : 2));
  group.position.set(x, y, floor);
  return group;
}
