import assert from "node:assert/strict";
import test from "node:test";

import { Cuboids } from "../../../static/js/viewer/cuboids.js";
import { Shell } from "../../../static/js/viewer/shell.js";
import * as THREE from "../../../static/js/viewer/three.js";

const CUBE = { dx: 100, dy: 100, dz: 100 };
const block = (side) => Array.from({ length: side ** 3 }, (_, n) => ({ x: 100 * (n % side), y: 100 * (Math.floor(n / side) % side), z: 100 * Math.floor(n / side ** 2), ...CUBE }));

/** The lowest corners of what is drawn, in the order of drawing. */
function drawnFrom(shell, ...eye) {
  const camera = new THREE.PerspectiveCamera(22, 1, 50);
  camera.position.set(...eye);
  shell.turnTo(camera);
  return Array.from({ length: shell.count }, (_, place) => String(shell.instanceMatrix.array.slice(16 * place + 12, 16 * place + 15)));
}

test("of a solid block only the sides that face the eye are drawn, nearest first and in their own colours", () => {
  const whole = new Cuboids(block(5));
  whole.paint((index) => (index === 124 ? "#ff0000" : "#0000ff"));
  const shell = new Shell(whole);
  const drawn = drawnFrom(shell, 9000, 9000, 9000);
  assert.deepEqual([drawn.length, drawn[0]], [5 ** 3 - 4 ** 3, "400,400,400"]);
  assert.deepEqual([...shell.instanceColor.array.slice(0, 6)], [1, 0, 0, 0, 0, 1]);
  assert.equal(drawnFrom(shell, 250, 250, 9000).length, 25);
  whole.showOnly((index) => index < 100);
  assert.deepEqual(new Set(drawnFrom(shell, 250, 250, 9000).map((corner) => corner.split(",")[2])), new Set(["300"]));
  assert.equal(drawnFrom(shell, 250, 250, 450).length, 100, "An eye that may cut into the block sees its inside");
});

test("smaller neighbours cover a face together, unless they leave a gap by overlapping", () => {
  const halves = (second) => [0, second].map((y) => ({ x: 100, y, z: 0, ...CUBE, dy: 50 }));
  const drawn = (second) => drawnFrom(new Shell(new Cuboids([{ x: 0, y: 0, z: 0, ...CUBE }, ...halves(second)])), 9000, 40, 50).length;
  assert.deepEqual([drawn(50), drawn(30), drawn(60)], [2, 3, 3]);
});

test("whatever a ray from the eye meets first is drawn", () => {
  let state = 1;
  const chance = () => (state = (state * 48271) % 2147483647) / 2147483647;
  for (let heap = 0; heap < 20; heap++) {
    const odd = (cuboid) => ({ ...cuboid, [["dx", "dy", "dz"][Math.floor(3 * chance())]]: chance() < 0.5 ? 60 : 200 });
    const cuboids = block(4).filter(() => chance() < 0.9).map((cuboid) => (chance() < 0.3 ? odd(cuboid) : cuboid));
    const eye = new THREE.Vector3(chance() - 0.5, chance() - 0.5, chance() - 0.3).setLength(3000);
    const drawn = new Set(drawnFrom(new Shell(new Cuboids(cuboids)), ...eye));
    assert.ok(drawn.size < cuboids.length);
    const boxes = cuboids.map(({ x, y, z, dx, dy, dz }) => new THREE.Box3(new THREE.Vector3(x, y, z), new THREE.Vector3(x + dx, y + dy, z + dz)));
    for (let shot = 0; shot < 300; shot++) {
      const ray = new THREE.Ray(eye).lookAt(new THREE.Vector3(chance(), chance(), chance()).multiplyScalar(400));
      const reaches = boxes.map((box) => ray.intersectBox(box, new THREE.Vector3())?.distanceTo(eye) ?? Infinity);
      const nearest = Math.min(...reaches);
      assert.ok(nearest === Infinity || cuboids.some(({ x, y, z }, index) => reaches[index] < nearest + 1e-6 && drawn.has(`${x},${y},${z}`)));
    }
  }
});
