import assert from "node:assert/strict";
import test from "node:test";

import { layOut } from "../../static/js/scenes/retrieval/layout.js";

const AISLE = { columns: 30, levels: 20, cell_width: 1000, cell_height: 1000, faces: 2 };

test("among a few aisles, a face is beside the next or well behind it", () => {
  for (const specs of [[AISLE, AISLE], Array(5).fill(AISLE), [{ ...AISLE, faces: 1, levels: 4 }, AISLE, AISLE, { ...AISLE, faces: 1 }, AISLE]]) {
    const { origins, facesOf } = layOut(specs);
    const faces = specs.flatMap((spec, index) => [...facesOf(spec).values()].map((at) => ({ x: origins[index].x, y: origins[index].y + at * 1000 })));
    for (const [index, one] of faces.entries()) {
      for (const other of faces.slice(0, index)) assert.ok(Math.abs(one.x - other.x) > 30_000 || Math.abs(one.y - other.y) >= 30_000);
    }
  }
});

test("many aisles stand close, until one face of each is chosen", () => {
  const specs = Array(7).fill(AISLE);
  assert.deepEqual([layOut(specs).isCrowded, layOut(specs, 2).isCrowded], [true, false]);
});
