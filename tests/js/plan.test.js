import assert from "node:assert/strict";
import test from "node:test";

import { money } from "../../static/js/lib/format.js";
import { gettext, interpolate, ngettext } from "../../static/js/lib/i18n.js";
import { Place } from "../../static/js/loader/place.js";
import { applyGuide, stepsOf } from "../../static/js/plan/guide.js";
import { bodyOf, palletOf, priceOf, vehicleOf, vehicleTitle } from "../../static/js/scenes/boxes/carriers.js";
import { colourings } from "../../static/js/scenes/boxes/colouring.js";
import { ticks } from "../../static/js/scenes/boxes/curve.js";
import { stowed } from "../../static/js/scenes/boxes/placement.js";
import { boardsOf, solidOf } from "../../static/js/scenes/boxes/units.js";
import { runningGear } from "../../static/js/viewer/running-gear.js";
import { Solids } from "../../static/js/viewer/solids.js";

const BOX = { x: 100, y: 0, z: 0, dx: 600, dy: 400, dz: 900 };
const INSIDE = { length: 13620, width: 2460, height: 2700, levels: 2 };

test("a price has two decimals or none", () => {
  assert.deepEqual([14.5, 2300, 0.999].map(money), ["14.50", "2,300", "1"]);
});

test("text is English until a catalog is loaded, and a value is never filled in turn", (t) => {
  assert.equal(ngettext("box", "boxes", 0), "boxes");
  assert.equal(interpolate("%(a)s, %(b)s", { a: "%(b)s $&", b: 0 }), "%(b)s $&, 0");
  globalThis.django = { gettext: () => "Tür", ngettext: () => "箱" };
  t.after(() => delete globalThis.django);
  assert.deepEqual([gettext("Door"), ngettext("box", "boxes", 2)], ["Tür", "箱"]);
});

test("a guide reaches the trucks and pallets of a dispatch, and a live layout has a step a unit", () => {
  const plan = { kind: "dispatch", loading: { kind: "trucks", trucks: [{ pallets: [{ x: 1 }] }] } };
  applyGuide(plan, { skus: {}, loads: [{ title: "Truck 1", pallets: [{ steps: [] }] }] });
  assert.deepEqual(plan.loading.trucks, [{ title: "Truck 1", pallets: [{ x: 1, steps: [] }] }]);
  assert.deepEqual(stepsOf({}, 2).map(({ start, end }) => [start, end]), [[0, 1], [1, 2]]);
});

test("a load finds its own type, and a price shows only where the problem gives any", () => {
  const problem = { fleet: [{ name: "A" }, { name: "B", cost: 0 }] };
  assert.deepEqual(["A", "B"].map((type) => priceOf(problem, vehicleOf(problem, { type }))), [1, 0]);
  const unpriced = { pallet_types: [{ name: "A" }, { name: "B" }] };
  assert.equal(priceOf(unpriced, palletOf(unpriced, { type: "B" })), null);
  assert.equal(palletOf({ pallet: {} }, { bare: true }), null);
});

test("a container has no wheels, and a rig has its axles where it says", () => {
  assert.equal(runningGear(INSIDE, bodyOf(INSIDE, false)), null);
  assert.deepEqual([13620, 7000].map((length) => bodyOf({ length }, true)), ["trailer", "rigid"]);
  const rig = { kingpin: 1670, trailer_axles: 9300, wheelbase: 3800, fifth_wheel: 3330, max: { drive: 11500, trailer: 24000 } };
  const [steer, drive, ...trailer] = runningGear({ ...INSIDE, rig }, "trailer").axles;
  assert.deepEqual([steer, drive, trailer.length, trailer[1]], [-1660, 2140, 3, 9300]);
});

test("a ready-made pallet keeps its outer size, deck and all", () => {
  const unit = { packing: "pallet" };
  const { z, dz } = solidOf(BOX, unit);
  const boards = boardsOf(BOX, unit);
  assert.deepEqual([z, z + dz], [144, 900]);
  assert.deepEqual([Math.min(...boards.map((b) => b.z)), Math.max(...boards.map((b) => b.z + b.dz))], [0, 144]);
  assert.deepEqual(boardsOf(BOX, { packing: "crate" }), []);
});

test("a turned pallet's boxes ride on its deck, and a bare stack on its level", () => {
  const problem = { pallet: { length: 1200, width: 800, deck_height: 144 }, truck: INSIDE };
  const pallets = [{ x: 1000, y: 50, level: 0, turned: true, boxes: [BOX] }, { x: 3000, y: 0, level: 1, bare: true, boxes: [BOX, BOX] }];
  const { boxes, boards, starts } = stowed(problem, { pallets });
  assert.deepEqual(starts, [0, 1, 3]);
  assert.deepEqual(boxes.slice(0, 2), [{ x: 1400, y: 150, z: 144, dx: 400, dy: 600, dz: 900 }, { ...BOX, x: 3100, z: 1350 }]);
  assert.deepEqual([...new Set(boards.map(({ under }) => under))], [0]);
});

test("boxes and cylinders keep their places in one list", () => {
  const solids = new Solids([false, true, false, true, true].map((round) => ({ ...BOX, round })));
  const [boxes, cylinders] = solids.children;
  assert.deepEqual([solids.indexOf({ object: boxes, instanceId: 1 }), solids.indexOf({ object: cylinders, instanceId: 2 })], [2, 4]);
  assert.equal(solids.indexOf(null), null);
  solids.shown = 3;
  assert.deepEqual([boxes.count, cylinders.count], [2, 1]);
});

test("ticks are round", () => {
  assert.deepEqual(ticks(25_920, 6), [0, 5000, 10_000, 15_000, 20_000, 25_000]);
  assert.deepEqual(ticks(3, 7), [0, 0.5, 1, 1.5, 2, 2.5, 3]);
});

test("an address names a box, and opens the step that holds it", () => {
  const written = [];
  Object.assign(globalThis, { location: { hash: "#2-12", pathname: "/" }, addEventListener() {}, history: { replaceState: (...given) => written.push(given[2]) } });
  const place = new Place([[4], [8, 14, 20]]);
  assert.deepEqual([place.stage, place.step], [1, 1]);
  place.next();
  assert.deepEqual(written, ["#2-9", "#2-15"]);
});

test("the legend gives a box's label only where the name does not begin with it", () => {
  const types = [
    { index: 0, product: "Mineralwasser", label: "Mineralw…" },
    { index: 1, product: "Shampoo 250 ml", label: "Sham 250" },
  ];
  const { sku } = colourings({ colour: String }, { type: (box) => types[box.type] }, [{ type: 0 }, { type: 1 }]);
  assert.deepEqual(sku.paint().legend.map(({ label }) => label), ["Mineralwasser", "Sham 250 · Shampoo 250 ml"]);
});

test("a live load is called what the finished plan will call it", () => {
  assert.equal(vehicleTitle({}, 0, "trailer", "containers"), "Vehicle 1");
  assert.equal(vehicleTitle({}, 1, "container", "containers"), "Container 2");
  assert.equal(vehicleTitle({}, 0, "container", "trucks"), "Truck 1");
});
